/**
 * The request that a thread works for: who made it, at which address, and how it is refused.
 *
 * <p>It uses no other package below {@code geoserver}.
 */
package org.geotrend.geoserver.internal.request;

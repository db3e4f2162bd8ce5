/**
 * Adds a result to the catalog, replaces it or removes it, all or nothing, without touching what others made.
 *
 * <p>Below {@code geoserver}, it may use {@code request}, {@code jobs} and {@code layers}.
 */
package org.geotrend.geoserver.internal.publish;

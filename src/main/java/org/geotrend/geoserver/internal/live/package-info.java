/**
 * Live layers: trends that are computed while WMS draws them, with nothing stored.
 *
 * <p>Below {@code geoserver}, it may use {@code request}, {@code jobs} and {@code layers}.
 */
package org.geotrend.geoserver.internal.live;

/**
 * Opens a raster layer of the catalog as a stack, with the caller's rights, and tells where a raster lies.
 *
 * <p>Below {@code geoserver}, it may use {@code request}.
 */
package org.geotrend.geoserver.internal.layers;

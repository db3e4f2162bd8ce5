/**
 * What lies behind {@link org.geotrend.stack.Crs} and {@link org.geotrend.stack.PixelAreas}: GeoTIFF keys, their
 * conversion to and from GeoTools, and the area scale of a projection. It may use {@code tiff} and {@code files}.
 */
package org.geotrend.stack.internal.crs;

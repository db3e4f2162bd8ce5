/**
 * Reads the header of one GeoTIFF, with the files beside it, as GDAL does: its grid, its mask, and what the values of
 * each band mean. It may use {@code tiff}, {@code crs} and {@code files}.
 */
package org.geotrend.stack.internal.geotiff;

/**
 * What a job leaves behind: the GeoTIFF, its summary and warnings, and its styles for GeoServer and QGIS. {@link
 * org.geotrend.output.TrendJob} runs the operator over a whole raster, and is the place to start reading.
 *
 * <p>This package may use {@code stats}, {@code analysis}, {@code stack} and {@code operator}. It knows nothing of
 * GeoServer.
 */
package org.geotrend.output;

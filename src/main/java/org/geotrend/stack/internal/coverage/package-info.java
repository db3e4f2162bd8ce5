/**
 * Reads a GeoTools coverage reader, such as that of a GeoServer layer, as a stack. {@link
 * org.geotrend.stack.CoverageSource} is the way in.
 *
 * <p>A <em>granule</em> is one entry of the reader's index: a file of an ImageMosaic, or one time of a NetCDF variable.
 * Pixels take one of two <em>routes</em>. They are read straight from the files where those are GeoTIFFs and the layer
 * changes nothing in them, and otherwise through the reader.
 *
 * <p>This package may use GeoTools, {@code cf}, {@code granules} and the packages that {@code granules} uses, but not
 * GeoServer.
 */
package org.geotrend.stack.internal.coverage;

/**
 * A raster time series on one grid, read window by window. {@link org.geotrend.stack.Stack} is what every reader
 * gives and what the operator takes; {@link org.geotrend.stack.Grid} and {@link org.geotrend.stack.Crs} say where its
 * pixels are.
 *
 * <p>The readers are in the packages below {@code internal}. They use the types of this package, and a few classes here
 * ({@code GeoTiffStacks}, {@code CoverageSource}, {@code NameDates}, {@code Crs} and {@code PixelAreas}) are public
 * fronts that call them. Apart from those packages, this one may use {@code analysis} and {@code org.geotrend.internal}.
 */
package org.geotrend.stack;

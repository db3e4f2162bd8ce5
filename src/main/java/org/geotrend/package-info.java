/**
 * The small Java API, and the place for a program to start. {@link org.geotrend.AnalysisBuilder} describes an analysis.
 * {@link org.geotrend.RasterTrend} opens a raster time series and writes its result.
 * {@link org.geotrend.SeriesTrend} tests one series. docs/java.md has examples.
 *
 * <p>This package may use all packages from {@code stats} to {@code output}, and none of those uses it.
 */
package org.geotrend;

/**
 * What was asked, apart from any data. {@link org.geotrend.analysis.Input} and {@link org.geotrend.analysis.Band}
 * declare each input and each output band once. {@link org.geotrend.analysis.Analysis} is a checked request, and {@link
 * org.geotrend.analysis.Timeline} is the series of time steps that it makes of a source's times.
 *
 * <p>This package may use {@code stats}, JTS and Jackson. It knows nothing of rasters or servers.
 */
package org.geotrend.analysis;

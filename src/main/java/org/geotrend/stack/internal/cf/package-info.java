/**
 * Interprets the header of a NetCDF variable by the CF conventions: its axes, its times, its packing and its missing
 * values. The command line and the plugin share it, so that a file means the same to both. It may use {@code memory} and Unidata's
 * netCDF-Java.
 *
 * <p>The plugin jars hold this package but not that library, which comes with GeoServer's NetCDF extension. So these
 * classes are loaded only for a NetCDF layer, and they may call only methods that have the same signature in netCDF-Java
 * 4.5, against which they are compiled, and in 5.x, which GeoServer has. For example, {@code NetcdfFile.getVariables} and
 * {@code Variable.getDimensions} have other return types in 5.x. {@code CfApiTest} lists the methods that are allowed.
 */
package org.geotrend.stack.internal.cf;

/**
 * Reads NetCDF files that follow the CF conventions as a stack. It may use {@code cache}, {@code cf}, {@code memory}
 * and Unidata's library. It is left out of the plugin jars, because GeoServer reads NetCDF through a coverage reader.
 */
package org.geotrend.stack.internal.netcdf;

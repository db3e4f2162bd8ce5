/**
 * Deprecated forwarders to the NetCDF reader, kept for programs that call it by these names. They may use only that
 * reader.
 */
package org.geotrend.cli.netcdf;

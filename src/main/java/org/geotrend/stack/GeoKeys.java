package org.geotrend.stack;

/**
 * A CRS as GeoTIFF stores it: the three GeoKey tags. A result takes its source's keys as they are, so no CRS is lost in
 * translation.
 */
public record GeoKeys(int[] directory, double[] doubles, String ascii) {}

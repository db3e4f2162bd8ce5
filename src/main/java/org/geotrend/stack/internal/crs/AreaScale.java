package org.geotrend.stack.internal.crs;

/** How a CRS distorts area. */
public interface AreaScale {
    /** The square metres on the ellipsoid in one square unit of the CRS, at a position; NaN off its map. */
    double at(double x, double y);
}

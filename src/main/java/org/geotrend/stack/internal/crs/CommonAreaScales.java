package org.geotrend.stack.internal.crs;

import java.util.Set;
import org.geotrend.stack.GeoKeys;
import org.jspecify.annotations.Nullable;

/**
 * The area scales of the CRSs that most rasters have, by formula (Snyder 1987, Map Projections: A Working Manual). They
 * spare the command line the seconds that GeoTools takes to start its EPSG database.
 */
public final class CommonAreaScales {
    private static final double MAJOR = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;
    private static final double QUARTER_MERIDIAN = 10_001_965.729;
    private static final double UTM_SCALE = 0.9996;

    /** WGS 84, ETRS89 and NAD83, whose ellipsoids agree to 0.1 mm. */
    private static final Set<Integer> DEGREES = Set.of(4326, 4258, 4269);

    /** LAEA Europe, the Albers grids of the USA and Australia, and EASE-Grid 2.0. */
    private static final Set<Integer> EQUAL_AREA = Set.of(3035, 5070, 3577, 6931, 6932, 6933);

    /** GeoTIFF's numbers for Lambert azimuthal, Albers and sinusoidal. */
    private static final Set<Integer> EQUAL_AREA_METHODS = Set.of(10, 11, 24);

    private static final int METHOD_KEY = 3075;
    private static final int LINEAR_UNIT_KEY = 3076;
    private static final int METRE = 9001;

    private CommonAreaScales() {}

    /** Null for any other CRS. */
    public static @Nullable AreaScale of(GeoKeys keys) {
        int code = GeoKeyDirectory.code(keys);
        if (DEGREES.contains(code)) {
            return (longitude, latitude) -> Math.pow(Math.PI / 180, 2)
                    * radiusSquared(Math.toRadians(latitude))
                    * Math.abs(Math.cos(Math.toRadians(latitude)));
        }
        if ((code / 100 == 326 || code / 100 == 327) && code % 100 >= 1 && code % 100 <= 60) {
            double equator = code / 100 == 327 ? 10_000_000 : 0;
            return (x, y) -> utm((x - 500_000) / UTM_SCALE, (y - equator) / UTM_SCALE);
        }
        boolean ownEqualArea = code == 0
                && EQUAL_AREA_METHODS.contains(GeoKeyDirectory.value(keys, METHOD_KEY))
                && GeoKeyDirectory.value(keys, LINEAR_UNIT_KEY) == METRE;
        return EQUAL_AREA.contains(code) || ownEqualArea ? (x, y) -> 1 : null;
    }

    private static double utm(double east, double north) {
        double rectifying = north / QUARTER_MERIDIAN * Math.PI / 2;
        double footpoint = rectifying + 3 * ECCENTRICITY_SQUARED / 8 * Math.sin(2 * rectifying);
        return Math.pow(UTM_SCALE * Math.cosh(east / Math.sqrt(radiusSquared(footpoint))), -2);
    }

    /** The product of the two radii of curvature. */
    private static double radiusSquared(double latitude) {
        return MAJOR
                * MAJOR
                * (1 - ECCENTRICITY_SQUARED)
                / Math.pow(1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitude), 2), 2);
    }
}

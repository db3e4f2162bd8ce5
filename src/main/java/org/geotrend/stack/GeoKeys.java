package org.geotrend.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A CRS as GeoTIFF stores it: the three GeoKey tags. A result takes its source's keys as they are, so no CRS is lost in
 * translation.
 */
public record GeoKeys(int[] directory, double[] doubles, String ascii) {
    static final GeoKeys NONE = new GeoKeys(new int[0], new double[0], "");

    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_TYPE = 2048;
    private static final int PROJECTED_TYPE = 3072;
    private static final int USER_DEFINED = 32767;
    private static final Set<Integer> CITATIONS = Set.of(1026, 2049, 3073, 4097);

    /** The keys of an EPSG code. */
    static GeoKeys ofCode(int code, boolean geographic) {
        int[] directory = {
            1,
            1,
            0,
            3,
            MODEL_TYPE,
            0,
            1,
            geographic ? 2 : 1,
            RASTER_TYPE,
            0,
            1,
            1,
            geographic ? GEOGRAPHIC_TYPE : PROJECTED_TYPE,
            0,
            1,
            code
        };
        return new GeoKeys(directory, new double[0], "");
    }

    /** A key whose value is one short; 0 where absent. */
    int value(int key) {
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i] == key && directory[i + 1] == 0) {
                return directory[i + 3];
            }
        }
        return 0;
    }

    /** A key whose value is a double. */
    double number(int key, double absent) {
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i] == key && directory[i + 1] == Tags.GEO_DOUBLES && directory[i + 3] < doubles.length) {
                return doubles[directory[i + 3]];
            }
        }
        return absent;
    }

    boolean isEmpty() {
        return value(MODEL_TYPE) == 0 && value(GEOGRAPHIC_TYPE) == 0 && value(PROJECTED_TYPE) == 0;
    }

    boolean isGeographic() {
        return value(MODEL_TYPE) == 2;
    }

    /** The EPSG code of the whole CRS; 0 where it has none. */
    int code() {
        int code = value(isGeographic() ? GEOGRAPHIC_TYPE : PROJECTED_TYPE);
        return code == USER_DEFINED ? 0 : code;
    }

    /** Whether the georeferencing is of the centres of pixels. */
    boolean isPixelPoint() {
        return value(RASTER_TYPE) == 2;
    }

    /** These keys, for georeferencing that is of the corners of pixels. */
    GeoKeys asPixelArea() {
        int[] changed = directory.clone();
        for (int i = 4; i + 3 < changed.length; i += 4) {
            if (changed[i] == RASTER_TYPE) {
                changed[i + 3] = 1;
            }
        }
        return new GeoKeys(changed, doubles, ascii);
    }

    /** What the keys say, without the names in them. */
    List<Double> definition() {
        List<Double> definition = new ArrayList<>();
        for (int i = 4; i + 3 < directory.length; i += 4) {
            int key = directory[i];
            if (key != RASTER_TYPE && !CITATIONS.contains(key)) {
                definition.add((double) key);
                definition.add(number(key, value(key)));
            }
        }
        return definition;
    }
}

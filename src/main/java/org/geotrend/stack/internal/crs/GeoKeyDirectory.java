package org.geotrend.stack.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geotrend.stack.GeoKeys;
import org.geotrend.stack.Tags;

/** Reads and makes the key directory of {@link GeoKeys}, as GeoTIFF 1.1 lays it out. */
public final class GeoKeyDirectory {
    public static final GeoKeys NONE = new GeoKeys(new int[0], new double[0], "");

    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_TYPE = 2048;
    private static final int PROJECTED_TYPE = 3072;
    private static final int USER_DEFINED = 32767;
    private static final Set<Integer> CITATIONS = Set.of(1026, 2049, 3073, 4097);

    private GeoKeyDirectory() {}

    /** The keys of an EPSG code. */
    public static GeoKeys ofCode(int code, boolean geographic) {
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
    static int value(GeoKeys keys, int key) {
        int[] directory = keys.directory();
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i] == key && directory[i + 1] == 0) {
                return directory[i + 3];
            }
        }
        return 0;
    }

    /** A key whose value is a double. */
    static double number(GeoKeys keys, int key, double absent) {
        int[] directory = keys.directory();
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i] == key
                    && directory[i + 1] == Tags.GEO_DOUBLES
                    && directory[i + 3] < keys.doubles().length) {
                return keys.doubles()[directory[i + 3]];
            }
        }
        return absent;
    }

    public static boolean isEmpty(GeoKeys keys) {
        return value(keys, MODEL_TYPE) == 0 && value(keys, GEOGRAPHIC_TYPE) == 0 && value(keys, PROJECTED_TYPE) == 0;
    }

    public static boolean isGeographic(GeoKeys keys) {
        return value(keys, MODEL_TYPE) == 2;
    }

    /** The EPSG code of the whole CRS; 0 where it has none. */
    public static int code(GeoKeys keys) {
        int code = value(keys, isGeographic(keys) ? GEOGRAPHIC_TYPE : PROJECTED_TYPE);
        return code == USER_DEFINED ? 0 : code;
    }

    /** Whether the georeferencing is of the centres of pixels. */
    public static boolean isPixelPoint(GeoKeys keys) {
        return value(keys, RASTER_TYPE) == 2;
    }

    /** These keys, for georeferencing that is of the corners of pixels. */
    public static GeoKeys asPixelArea(GeoKeys keys) {
        int[] changed = keys.directory().clone();
        for (int i = 4; i + 3 < changed.length; i += 4) {
            if (changed[i] == RASTER_TYPE) {
                changed[i + 3] = 1;
            }
        }
        return new GeoKeys(changed, keys.doubles(), keys.ascii());
    }

    /** The keys and their values as one list, without the free-text names, so that two CRSs can be compared. */
    public static List<Double> definition(GeoKeys keys) {
        int[] directory = keys.directory();
        List<Double> definition = new ArrayList<>();
        for (int i = 4; i + 3 < directory.length; i += 4) {
            int key = directory[i];
            if (key != RASTER_TYPE && !CITATIONS.contains(key)) {
                definition.add((double) key);
                definition.add(number(keys, key, value(keys, key)));
            }
        }
        return definition;
    }
}

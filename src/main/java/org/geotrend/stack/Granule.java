package org.geotrend.stack;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One time at one place.
 *
 * @param label what messages call it
 * @param variables where each is stored, by its position in the stack; all on one grid. Some may be absent.
 */
record Granule(Instant time, String label, Map<Integer, FileBand> variables) {

    /** A band of a file, counted from 0. */
    record FileBand(GeoTiff tiff, int band) {
        BandInfo info() {
            return tiff.bands().get(band);
        }
    }

    static Granule of(Instant time, String label, List<FileBand> bands) {
        Map<Integer, FileBand> variables = new HashMap<>();
        bands.forEach(band -> variables.put(variables.size(), band));
        return new Granule(time, label, variables);
    }

    GeoTiff tiff() {
        return variables.values().iterator().next().tiff;
    }
}

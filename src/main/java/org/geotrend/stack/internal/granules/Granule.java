package org.geotrend.stack.internal.granules;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/**
 * One time at one place.
 *
 * @param label what messages call it
 * @param variables where each is stored, by its position in the stack; all on one grid. Some may be absent.
 */
public record Granule(Instant time, String label, Map<Integer, FileBand> variables) {

    public static Granule of(Instant time, String label, List<FileBand> bands) {
        Map<Integer, FileBand> variables = new HashMap<>();
        bands.forEach(band -> variables.put(variables.size(), band));
        return new Granule(time, label, variables);
    }

    GeoTiff tiff() {
        return variables.values().iterator().next().tiff();
    }
}

package org.geotrend.stack.internal.granules;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/**
 * The data of one time at one place: one file, one band of a file, or several of those with a variable each.
 *
 * @param label what messages call it
 * @param variables the band that holds each variable, by the variable's position in the stack. All are on one grid. A
 *     variable that this granule lacks has no entry.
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

package org.geotrend.stack.internal.granules;

import java.time.Instant;
import java.util.List;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/**
 * A dated file or band, before it is known whether others hold further variables for its time.
 *
 * @param label what messages call it
 * @param rest its name without its time
 */
public record DatedBands(Instant time, String label, String rest, List<FileBand> bands) {

    GeoTiff tiff() {
        return bands.get(0).tiff();
    }
}

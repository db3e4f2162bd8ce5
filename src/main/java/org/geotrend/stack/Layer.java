package org.geotrend.stack;

import java.time.Instant;
import java.util.List;
import org.geotrend.stack.Granule.FileBand;

/**
 * A dated file or band, before it is known whether others hold further variables for its time.
 *
 * @param label what messages call it
 * @param rest its name without its time
 */
record Layer(Instant time, String label, String rest, List<FileBand> bands) {

    GeoTiff tiff() {
        return bands.get(0).tiff();
    }
}

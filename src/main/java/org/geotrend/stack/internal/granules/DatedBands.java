package org.geotrend.stack.internal.granules;

import java.time.Instant;
import java.util.List;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/**
 * A file, or one band of a file, with its time. {@link Variables} sorts these into variables and granules.
 *
 * @param label what messages call it
 * @param rest its name without the time
 */
public record DatedBands(Instant time, String label, String rest, List<FileBand> bands) {

    GeoTiff tiff() {
        return bands.get(0).tiff();
    }
}

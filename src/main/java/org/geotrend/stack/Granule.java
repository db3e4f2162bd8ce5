package org.geotrend.stack;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One time at one place.
 *
 * @param label what messages call it
 * @param variables where each variable is stored; all on one grid
 */
record Granule(Instant time, String label, List<FileBand> variables) {

    /** A band of a file, counted from 0. */
    record FileBand(GeoTiff tiff, int band, Stack.Variable variable) {
        FileBand(GeoTiff tiff, int band) {
            this(tiff, band, tiff.variable(band));
        }
    }

    /** A file whose bands are the variables. */
    static Granule of(GeoTiff tiff, Instant time) {
        return new Granule(
                time,
                tiff.file().name(),
                IntStream.range(0, tiff.image().bands())
                        .mapToObj(band -> new FileBand(tiff, band))
                        .toList());
    }

    Grid grid() {
        return variables.get(0).tiff.grid();
    }
}

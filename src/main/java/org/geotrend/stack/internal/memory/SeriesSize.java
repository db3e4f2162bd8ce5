package org.geotrend.stack.internal.memory;

import java.util.Locale;
import org.geotrend.analysis.Timeline;

/** Refuses a series that is too long to be tested in the heap, whether it comes from a table or from rasters. */
public final class SeriesSize {
    /** A little less than the kernel was measured to need for each observation, when it computes every statistic. */
    private static final int FOR_EVERY_STATISTIC = 300;

    private SeriesSize() {}

    /** Checks one series, of which every statistic is computed. */
    public static void checkPoint(Timeline timeline) {
        check(timeline, FOR_EVERY_STATISTIC);
    }

    /** Checks the series of a block of pixels. What the kernel needs besides depends on the bands, and is left out. */
    public static void checkBlock(Timeline timeline, long pixels) {
        check(timeline, pixels * Double.BYTES);
    }

    private static void check(Timeline timeline, long bytesEach) {
        int observations = timeline.axis().size();
        Heap.require(
                (double) observations * bytesEach,
                String.format(Locale.ROOT, "testing %,d observations", observations),
                timeline.steps().isEmpty()
                        ? "Give fewer rows"
                        : "Composite them with --aggregate month, choose a shorter --time");
    }
}

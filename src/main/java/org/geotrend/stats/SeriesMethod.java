package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;

/**
 * A published method, written for one series at a time: a trend test, an estimate of the slope, or a search for a
 * change.
 *
 * <p>A method reads what it needs from the {@link PixelSeries}, applies its formulas, and puts the numbers into the
 * {@link Results}. It knows nothing of blocks, threads or gaps. {@link Kernel} makes one instance for each thread, so a
 * method may keep scratch arrays in its fields, but it must carry nothing over from one series to the next.
 */
interface SeriesMethod {
    /**
     * A method that uses S, ranks or pairwise slopes of the whole series. The kernel then prepares those for many
     * pixels together, which is faster and gives the same numbers.
     */
    interface OnRanks extends SeriesMethod {}

    /** The constructor of a trend test. */
    interface Factory {
        SeriesMethod create(TimeAxis axis, TestSettings settings);
    }

    /**
     * The statistics that this method answers for. The chosen test also answers for S, its variance, Z, p and the sign,
     * and need not list them. If it lists a statistic that another method usually gives, such as the limits of Sen's
     * slope, then it takes that statistic over.
     */
    default Set<Statistic> statistics() {
        return Set.of();
    }

    /**
     * Computes one series, which has at least three observations. A statistic that is not set has no value. Setting one
     * that is not wanted does no harm, so {@link Results#wants} is needed only to skip costly work.
     */
    void compute(PixelSeries series, Results results);
}

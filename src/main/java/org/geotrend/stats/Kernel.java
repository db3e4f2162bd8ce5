package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelBatch;
import org.geotrend.stats.internal.batch.QuantizedBatch;
import org.geotrend.stats.internal.series.Interruption;
import org.geotrend.stats.internal.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * Computes trend statistics for blocks of pixels, each pixel from its own valid observations on their real times.
 *
 * <p>A pixel's result depends on nothing but its series: not on its neighbours, the block, or what else is wanted. An
 * instance is cheap to make, keeps its scratch memory from call to call, and serves one thread at a time.
 */
public final class Kernel {
    /** Pixels are checked this many at a time for having no data at all. */
    private static final int STRETCH = 64;

    private final double[] axis;
    private final TestSettings settings;
    private final int fewest;
    private final Results results;
    private final Series series;
    private final @Nullable LeastSquaresStatistics leastSquares;
    private final @Nullable SeasonalStatistics seasonal;
    private final boolean ranked;
    /** The pixels with enough observations that wait to be computed together. */
    private final int[] waiting;

    private int waitingCount;
    private @Nullable RankStatistics wide;
    private @Nullable RankStatistics single;

    /** A kernel that computes the wanted statistics, and only what they need. */
    public Kernel(TimeAxis axis, TestSettings settings, Set<Statistic> wanted) {
        this.axis = axis.t();
        this.settings = settings;
        fewest = Math.max(3, settings.minObservations());
        results = new Results(wanted);
        series = new Series(axis.t());
        leastSquares = LeastSquaresStatistics.wanted(settings, results)
                ? new LeastSquaresStatistics(axis.size(), settings, results)
                : null;
        seasonal =
                SeasonalStatistics.wanted(settings, results) ? new SeasonalStatistics(axis, settings, results) : null;
        ranked = RankStatistics.wanted(settings, results);
        waiting = new int[QuantizedBatch.CAPACITY];
    }

    /** A bound on the scratch memory of one instance for that many times, whatever the test and the statistics. */
    public static long workingBytes(int times) {
        long batches = times > QuantizedBatch.LONGEST ? 0 : QuantizedBatch.CAPACITY * (1_400 + 104L * times);
        return (3 << 20) + 600L * times + batches;
    }

    /**
     * Computes the pixels {@code from} to {@code from + count − 1}.
     *
     * @param x the values as {@code x[time][pixel]}, finite or NaN for missing; not modified
     * @param out receives {@code out[statistic.ordinal()][pixel]} for the wanted statistics, NaN for no value; its
     *     other rows may be null
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public void compute(double[][] x, int from, int count, double[][] out) {
        results.writeTo(out);
        waitingCount = 0;
        for (int start = from, end; start < from + count; start = end) {
            Interruption.check();
            end = Math.min(from + count, start + STRETCH);
            results.clear(start, end);
            if (!empty(x, start, end)) {
                enqueue(x, start, end);
            }
        }
        flush(x);
        results.writeTo(new double[0][]); // the caller's block need not outlive the call
    }

    private boolean empty(double[][] x, int start, int end) {
        for (int time = 0; time < axis.length; time++) {
            double[] row = x[time];
            for (int pixel = start; pixel < end; pixel++) {
                if (!Double.isNaN(row[pixel])) {
                    return false;
                }
            }
        }
        return true;
    }

    private void enqueue(double[][] x, int start, int end) {
        for (int pixel = start; pixel < end; pixel++) {
            int found = 0;
            for (int time = 0; time < axis.length && found < fewest; time++) {
                found += Series.valid(x[time][pixel]);
            }
            if (found < fewest) {
                results.set(Statistic.N, pixel, found);
            } else {
                waiting[waitingCount++] = pixel;
                if (waitingCount == waiting.length) {
                    flush(x);
                }
            }
        }
    }

    private void flush(double[][] x) {
        if (ranked) {
            computeRanked(x);
        }
        if (!ranked || leastSquares != null || seasonal != null) {
            computeOthers(x);
        }
        waitingCount = 0;
    }

    private void computeRanked(double[][] x) {
        if (waitingCount >= QuantizedBatch.FEWEST && axis.length <= QuantizedBatch.LONGEST) {
            if (wide == null) {
                wide = new RankStatistics(new QuantizedBatch(axis), settings, results);
            }
            wide.compute(x, waiting, 0, waitingCount);
            return;
        }
        for (int i = 0; i < waitingCount; i++) {
            if (single == null) {
                single = new RankStatistics(new PixelBatch(axis, 1), settings, results);
            }
            single.compute(x, waiting, i, 1);
        }
    }

    private void computeOthers(double[][] x) {
        for (int i = 0; i < waitingCount; i++) {
            Interruption.check();
            series.load(x, waiting[i]);
            results.set(Statistic.N, waiting[i], series.n);
            if (leastSquares != null) {
                leastSquares.compute(series, waiting[i]);
            }
            if (seasonal != null) {
                seasonal.compute(series, waiting[i]);
            }
        }
    }
}

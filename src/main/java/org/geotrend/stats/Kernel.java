package org.geotrend.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geotrend.stats.internal.batch.OutOfLine;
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
 *
 * <p>The formulas are not here. The kernel gives each wanted statistic to the {@link SeriesMethod} that answers for it,
 * sets aside the pixels with too few observations, and passes the others to those methods in batches.
 */
public final class Kernel {
    /** Pixels are checked this many at a time for having no data at all. */
    private static final int STRETCH = 64;

    private final double[] axis;
    private final int fewest;
    private final Statistic[] wanted;
    private final boolean wantsN;
    /** The results of the methods that have something to compute: of those that work on ranks, and of the others. */
    private final List<Results> onRanks = new ArrayList<>();

    private final List<Results> others = new ArrayList<>();
    /** The pixels with enough observations that wait to be computed together. */
    private final int[] waiting = new int[QuantizedBatch.CAPACITY];

    private int waitingCount;
    private @Nullable PixelBatch many;
    private @Nullable PixelBatch single;

    /** A kernel that computes the wanted statistics, and only what they need. */
    public Kernel(TimeAxis axis, TestSettings settings, Set<Statistic> wanted) {
        this.axis = axis.t();
        this.wanted = wanted.toArray(new Statistic[0]);
        wantsN = wanted.contains(Statistic.N);
        fewest = Math.max(3, settings.minObservations());
        SeriesMethod test = settings.test().method(axis, settings);
        Set<Statistic> ofTest = EnumSet.copyOf(Results.OF_THE_TEST);
        ofTest.addAll(test.statistics());
        ofTest.retainAll(wanted);
        for (SeriesMethod method : underAnyTest(axis, settings)) {
            Set<Statistic> ofMethod = new HashSet<>(method.statistics());
            ofMethod.retainAll(wanted);
            ofMethod.removeAll(ofTest);
            employ(method, ofMethod, settings);
        }
        employ(test, ofTest, settings);
    }

    /**
     * The methods whose statistics can be had whichever test is chosen. Sen's comes first, since those that detrend a
     * series can then reuse its slope.
     */
    private static List<SeriesMethod> underAnyTest(TimeAxis axis, TestSettings settings) {
        return List.of(
                new Sen(axis, settings),
                new MannKendall(axis, settings),
                new HamedRao(axis, settings),
                new Pettitt(axis),
                new LeastSquares(axis, settings));
    }

    private void employ(SeriesMethod method, Set<Statistic> statistics, TestSettings settings) {
        if (statistics.isEmpty()) {
            return;
        }
        if (method instanceof SeriesMethod.OnRanks) {
            onRanks.add(new Results(method, statistics, settings.alternative(), QuantizedBatch.CAPACITY));
        } else {
            others.add(new Results(method, statistics, settings.alternative(), 1));
        }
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
        waitingCount = 0;
        onRanks.forEach(results -> results.open(out));
        others.forEach(results -> results.open(out));
        try {
            for (int start = from, end; start < from + count; start = end) {
                Interruption.check();
                end = Math.min(from + count, start + STRETCH);
                for (Statistic statistic : wanted) {
                    Arrays.fill(out[statistic.ordinal()], start, end, statistic == Statistic.N ? 0 : Double.NaN);
                }
                if (!empty(x, start, end)) {
                    enqueue(x, start, end, out);
                }
            }
            flush(x, out);
        } finally {
            // The caller's block need not outlive the call.
            onRanks.forEach(Results::close);
            others.forEach(Results::close);
            if (single != null) {
                single.release();
            }
        }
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

    private void enqueue(double[][] x, int start, int end, double[][] out) {
        for (int pixel = start; pixel < end; pixel++) {
            int found = 0;
            for (int time = 0; time < axis.length && found < fewest; time++) {
                found += Series.valid(x[time][pixel]);
            }
            if (found >= fewest) {
                waiting[waitingCount++] = pixel;
                if (waitingCount == waiting.length) {
                    OutOfLine.run(() -> flush(x, out));
                }
            } else if (wantsN) {
                out[Statistic.N.ordinal()][pixel] = found;
            }
        }
    }

    /** Computes the waiting pixels: their ranks in one batch where that pays, and all else one pixel at a time. */
    private void flush(double[][] x, double[][] out) {
        boolean together =
                !onRanks.isEmpty() && waitingCount >= QuantizedBatch.FEWEST && axis.length <= QuantizedBatch.LONGEST;
        if (together) {
            if (many == null) {
                many = new QuantizedBatch(axis);
            }
            load(many, x, 0, waitingCount, out);
            fill(onRanks, many);
        }
        if (waitingCount > 0 && (!together || !others.isEmpty())) {
            if (single == null) {
                single = new PixelBatch(axis, 1);
            }
            for (int i = 0; i < waitingCount; i++) {
                load(single, x, i, 1, out);
                if (!together) {
                    fill(onRanks, single);
                }
                fill(others, single);
            }
        }
        waitingCount = 0;
    }

    private void load(PixelBatch batch, double[][] x, int from, int count, double[][] out) {
        Interruption.check();
        batch.load(x, waiting, from, count);
        if (wantsN) {
            double[] row = out[Statistic.N.ordinal()];
            for (int p = 0; p < count; p++) {
                row[batch.pixel[p]] = batch.n[p];
            }
        }
    }

    private static void fill(List<Results> ofMethods, PixelBatch batch) {
        for (int i = 0; i < ofMethods.size(); i++) {
            ofMethods.get(i).fill(batch);
        }
    }
}

package org.geotrend.stats;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Short ways to call the kernel. */
final class Kernels {
    static final Set<Statistic> ALL = Set.copyOf(EnumSet.allOf(Statistic.class));

    private Kernels() {}

    static TestSettings settings(TrendTest test) {
        return settings(test, test == TrendTest.YUE_WANG ? 1 : TestSettings.ALL_LAGS);
    }

    static TestSettings settings(TrendTest test, int lags) {
        return new TestSettings(test, lags, Alternative.TWO_SIDED, false, 0.05, 3);
    }

    /** The times 1 to n. */
    static TimeAxis steps(int n) {
        return TimeAxis.of(IntStream.rangeClosed(1, n).asDoubleStream().toArray());
    }

    /** An axis whose season is the position modulo the period. */
    static TimeAxis seasonal(double[] t, int period) {
        return new TimeAxis(
                t,
                IntStream.range(0, t.length).map(i -> i % period).toArray(),
                IntStream.range(0, t.length).map(i -> i / period).toArray());
    }

    /** Every statistic of one series. */
    static Map<Statistic, Double> one(TimeAxis axis, TestSettings settings, double... x) {
        return pixel(block(axis, settings, ALL, new double[][] {x}), 0);
    }

    /** {@code out[statistic][pixel]} for {@code series[pixel][time]}. */
    static double[][] block(TimeAxis axis, TestSettings settings, Set<Statistic> wanted, double[][] series) {
        double[][] out = rows(wanted, series.length);
        new Kernel(axis, settings, wanted).compute(byTime(series), 0, series.length, out);
        return out;
    }

    static double[][] byTime(double[][] series) {
        double[][] x = new double[series[0].length][series.length];
        for (int time = 0; time < x.length; time++) {
            for (int pixel = 0; pixel < series.length; pixel++) {
                x[time][pixel] = series[pixel][time];
            }
        }
        return x;
    }

    /** IntRows for the wanted statistics alone, filled with a value that none of them takes. */
    static double[][] rows(Set<Statistic> wanted, int pixels) {
        double[][] out = new double[Statistic.values().length][];
        for (Statistic statistic : wanted) {
            out[statistic.ordinal()] = new double[pixels];
            Arrays.fill(out[statistic.ordinal()], -123.456);
        }
        return out;
    }

    static Map<Statistic, Double> pixel(double[][] out, int pixel) {
        Map<Statistic, Double> values = new EnumMap<>(Statistic.class);
        for (Statistic statistic : Statistic.values()) {
            if (out[statistic.ordinal()] != null) {
                values.put(statistic, out[statistic.ordinal()][pixel]);
            }
        }
        return values;
    }
}

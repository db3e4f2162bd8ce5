package org.geotrend.stats;

import org.apache.commons.numbers.arrays.Selection;

/** The ranks of the confidence limits of Sen's slope (Sen 1968), and the intercepts that go with the slope. */
final class Sen {
    private Sen() {}

    /** The rank of the lower limit among the slopes, from 0; {@code z} is the two-sided normal quantile. */
    static long lowerRank(long pairs, double variance, double z) {
        return Math.max(0, (long) Math.rint((pairs - z * Math.sqrt(variance)) / 2) - 1);
    }

    /** The rank of the upper limit, likewise. */
    static long upperRank(long pairs, double variance, double z) {
        return Math.min(pairs - 1, (long) Math.rint((pairs + z * Math.sqrt(variance)) / 2));
    }

    /** The value at t = 0 of the line through the median time and the median value (Conover 1980). */
    static double intercept(Series series, double slope, double[] scratch) {
        int n = series.n;
        double medianTime = n % 2 == 1 ? series.t[n / 2] : (series.t[n / 2 - 1] + series.t[n / 2]) / 2;
        System.arraycopy(series.x, 0, scratch, 0, n);
        return median(scratch, n) - slope * medianTime;
    }

    /** The median of x − slope·t. */
    static double jointIntercept(Series series, double slope, double[] scratch) {
        for (int i = 0; i < series.n; i++) {
            scratch[i] = series.x[i] - slope * series.t[i];
        }
        return median(scratch, series.n);
    }

    private static double median(double[] values, int n) {
        Selection.select(values, 0, n, n / 2);
        if (n % 2 == 1) {
            return values[n / 2];
        }
        double below = values[0];
        for (int i = 1; i < n / 2; i++) {
            below = Math.max(below, values[i]);
        }
        return (below + values[n / 2]) / 2;
    }
}

package org.geotrend.stats;

import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.series.Series;

/**
 * What goes with Sen's (1968) slope, the median of the pairwise slopes: the ranks of its confidence limits among them,
 * and its two intercepts.
 */
final class Sen {
    private final double alpha;
    private final double[] scratch;
    private final OrderStatistics selection = new OrderStatistics();
    private double quantile = Double.NaN;

    /** For limits of the level 1 − alpha. */
    Sen(int capacity, double alpha) {
        this.alpha = alpha;
        scratch = new double[capacity];
    }

    /** The rank of the lower limit, from 0, given the variance of S. */
    long lowerRank(long pairs, double variance) {
        return Math.max(0, (long) Math.rint(((double) pairs - reach(variance)) / 2) - 1);
    }

    /** The rank of the upper limit, likewise. */
    long upperRank(long pairs, double variance) {
        return Math.min(pairs - 1, (long) Math.rint(((double) pairs + reach(variance)) / 2));
    }

    /** Writes the intercepts at t = 0: of the line through the medians, and the median of x − slope·t. */
    void writeIntercepts(Results results, int pixel, Series series, double slope) {
        int n = series.n;
        if (results.wants(Statistic.SEN_INTERCEPT)) {
            double medianTime = (series.t[(n - 1) / 2] + series.t[n / 2]) / 2;
            System.arraycopy(series.x, 0, scratch, 0, n);
            results.set(Statistic.SEN_INTERCEPT, pixel, median(n) - slope * medianTime);
        }
        if (results.wants(Statistic.SEN_INTERCEPT_JOINT) && Double.isFinite(slope)) {
            for (int i = 0; i < n; i++) {
                scratch[i] = series.x[i] - slope * series.t[i];
            }
            results.set(Statistic.SEN_INTERCEPT_JOINT, pixel, median(n));
        }
    }

    private double reach(double variance) {
        if (Double.isNaN(quantile)) {
            quantile = CriticalValues.z(alpha, Alternative.TWO_SIDED);
        }
        return quantile * Math.sqrt(variance);
    }

    private double median(int n) {
        selection.select(scratch, 0, n, (n - 1) / 2, n / 2);
        return selection.middle(n % 2 == 1);
    }
}

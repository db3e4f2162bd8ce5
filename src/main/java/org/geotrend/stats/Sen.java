package org.geotrend.stats;

import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Series;

/**
 * Sen's (1968) slope, its confidence limits and its two intercepts.
 *
 * <p>The slope is the median of the N slopes (x_j − x_i) / (t_j − t_i) between all pairs of observations. Its limits
 * are the slopes at the ranks round((N − C) / 2) and round((N + C) / 2) + 1, counted from 1. C is the normal quantile
 * of 1 − alpha / 2 times the standard deviation of S.
 */
final class Sen implements SeriesMethod.OnRanks {
    private final double alpha;
    private final double[] scratch;
    private final OrderStatistics selection = new OrderStatistics();
    private double quantile = Double.NaN;

    Sen(TimeAxis axis, TestSettings settings) {
        alpha = settings.alpha();
        scratch = new double[axis.size()];
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(SEN_SLOPE, SEN_LOWER, SEN_UPPER, SEN_INTERCEPT, SEN_INTERCEPT_JOINT);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        if (results.wants(SEN_SLOPE)) {
            results.set(SEN_SLOPE, series.senSlope());
        }
        if (results.wants(SEN_INTERCEPT) || results.wants(SEN_INTERCEPT_JOINT)) {
            setIntercepts(series.observations(), series.senSlope(), results);
        }
        if (results.wants(SEN_LOWER) || results.wants(SEN_UPPER)) {
            long pairs = Pairs.among(series.size());
            double variance = MannKendall.variance(series);
            results.setSenLimits(lowerRank(pairs, variance), upperRank(pairs, variance));
        }
    }

    /** The rank of the lower limit among the sorted slopes, counted from 0, given the variance of S. */
    long lowerRank(long pairs, double variance) {
        return Math.max(0, (long) Math.rint(((double) pairs - c(variance)) / 2) - 1);
    }

    /** The rank of the upper limit, likewise. */
    long upperRank(long pairs, double variance) {
        return Math.min(pairs - 1, (long) Math.rint(((double) pairs + c(variance)) / 2));
    }

    /** Sets both intercepts at t = 0: median x − slope · median t, and the median of x − slope·t. */
    void setIntercepts(Series series, double slope, Results results) {
        int n = series.n;
        if (results.wants(SEN_INTERCEPT)) {
            double medianTime = (series.t[(n - 1) / 2] + series.t[n / 2]) / 2;
            System.arraycopy(series.x, 0, scratch, 0, n);
            results.set(SEN_INTERCEPT, median(n) - slope * medianTime);
        }
        if (results.wants(SEN_INTERCEPT_JOINT) && Double.isFinite(slope)) {
            for (int i = 0; i < n; i++) {
                scratch[i] = series.x[i] - slope * series.t[i];
            }
            results.set(SEN_INTERCEPT_JOINT, median(n));
        }
    }

    /**
     * Writes x_i − slope·i, with i from 1.
     *
     * <p>Keep to this very form. The two observations that give Sen's slope have equal detrended values on paper, so
     * rounding decides their ranks, and any other form would round unlike the established packages.
     */
    static void detrendByPosition(Series series, double slope, double[] detrended) {
        double position = 1;
        for (int i = 0; i < series.n; i++) {
            detrended[i] = series.x[i] - slope * position++;
        }
    }

    /** Writes x_i − slope·(t_i − t_1). */
    static void detrendByTime(Series series, double slope, double[] detrended) {
        double start = series.t[0];
        for (int i = 0; i < series.n; i++) {
            detrended[i] = series.x[i] - slope * (series.t[i] - start);
        }
    }

    private double c(double variance) {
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

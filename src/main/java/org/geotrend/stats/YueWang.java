package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Autocorrelation;

/**
 * The Mann-Kendall test with the variance correction of Yue and Wang (2004).
 *
 * <p>The series is detrended with Sen's slope. With r_k the autocorrelation of what is left at lag k, the variance of S
 * is multiplied by n / n* = 1 + 2 Σ (1 − k / n) r_k. There is no factor if what is left is constant.
 */
final class YueWang implements SeriesMethod.OnRanks {
    private final int lags;
    private final double[] detrended;
    private final Autocorrelation autocorrelation;

    YueWang(TimeAxis axis, TestSettings settings) {
        lags = settings.lags();
        detrended = new double[axis.size()];
        autocorrelation = new Autocorrelation(axis.size());
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(Statistic.VARIANCE_RATIO);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        Sen.detrendByPosition(series.observations(), series.slopeByPosition(), detrended);
        double factor = factor(series.size());
        results.set(Statistic.VARIANCE_RATIO, factor);
        results.setScore(series.s(), factor * MannKendall.variance(series));
    }

    private double factor(int n) {
        if (!autocorrelation.load(detrended, n)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int k = 1; k <= Math.min(lags, n - 1); k++) {
            sum += (1 - (double) k / n) * autocorrelation.at(k);
        }
        return 1 + 2 * sum;
    }
}

package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Series;

/**
 * The Mann-Kendall test with the variance correction of Hamed and Rao (1998).
 *
 * <p>The series is detrended with Sen's slope and then ranked. With r_k the autocorrelation of those ranks at lag k,
 * the variance of S is multiplied by
 *
 * <pre>n / n* = 1 + 2 Σ (n − k)(n − k − 1)(n − k − 2) r_k / (n(n − 1)(n − 2))</pre>
 *
 * <p>The sum takes only the lags at which r_k is significant at 5%. The factor can be negative, and is reported as it
 * is. A constant or an exact line leaves nothing to correlate: it has S, but no factor and no p.
 */
final class HamedRao implements SeriesMethod.OnRanks {
    private static final double Z_95 = 1.959963984540054;

    private final int lags;

    HamedRao(TimeAxis unused, TestSettings settings) {
        lags = settings.lags();
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(Statistic.VARIANCE_RATIO);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        PixelSeries detrended = series.derive(HamedRao::detrend);
        double factor = detrended == null ? Double.NaN : factor(detrended);
        results.set(Statistic.VARIANCE_RATIO, factor);
        if (Double.isNaN(factor)) {
            results.set(Statistic.S, series.s());
        } else {
            results.setScore(series.s(), factor * MannKendall.variance(series));
        }
    }

    /**
     * The paper has evenly spaced times. Where they are uneven or have gaps, the trend is removed on the real times.
     */
    private static int detrend(PixelSeries series, double[] detrended) {
        Series observed = series.observations();
        double slope = series.slopeByPositionIfEven();
        if (series.evenlySpaced()) {
            Sen.detrendByPosition(observed, slope, detrended);
        } else {
            Sen.detrendByTime(observed, slope, detrended);
        }
        return observed.n;
    }

    private double factor(PixelSeries detrended) {
        int n = detrended.size();
        // r_k is products[k] / products[0].
        double[] products = detrended.laggedRankProducts(lags);
        if (products[0] == 0) {
            return Double.NaN;
        }
        double bound = Z_95 / Math.sqrt(n) * products[0];
        double sum = 0;
        for (int k = 1; k <= Math.min(lags, n - 3); k++) { // later lags have the weight 0
            if (Math.abs(products[k]) > bound) {
                sum += weight(n, k) * (products[k] / products[0]);
            }
        }
        return 1 + 2 * sum / weight(n, 0);
    }

    private static double weight(int n, int lag) {
        return (n - lag) * (n - lag - 1.0) * (n - lag - 2.0);
    }
}

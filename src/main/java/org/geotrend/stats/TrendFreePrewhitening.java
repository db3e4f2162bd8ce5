package org.geotrend.stats;

import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Autocorrelation;

/**
 * The Mann-Kendall test after trend-free pre-whitening (Yue, Pilon, Phinney and Cavadias 2002).
 *
 * <p>Sen's slope b is taken out of the series, which leaves d_i = x_i − b·i. The lag-1 autocorrelation r_1 of d is
 * taken out next, whether or not it is significant, and the trend is put back. So the n − 1 values d_{i+1} − r_1·d_i +
 * b·i are tested. If d is constant it has no autocorrelation, and there is no result.
 */
final class TrendFreePrewhitening implements SeriesMethod.OnRanks {
    private final double[] detrended;
    private final Autocorrelation autocorrelation;

    TrendFreePrewhitening(TimeAxis axis, TestSettings unused) {
        detrended = new double[axis.size()];
        autocorrelation = new Autocorrelation(axis.size());
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        PixelSeries whitened = series.derive(this::whiten);
        if (whitened != null) {
            results.setScore(whitened.s(), MannKendall.variance(whitened));
        }
    }

    private int whiten(PixelSeries series, double[] whitened) {
        int n = series.size();
        double slope = series.slopeByPosition();
        Sen.detrendByPosition(series.observations(), slope, detrended);
        if (!autocorrelation.load(detrended, n)) {
            return 0;
        }
        double r = autocorrelation.at(1);
        for (int i = 1; i < n; i++) {
            whitened[i - 1] = detrended[i] - r * detrended[i - 1] + slope * i;
        }
        return n - 1;
    }
}

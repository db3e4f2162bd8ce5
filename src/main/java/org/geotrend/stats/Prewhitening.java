package org.geotrend.stats;

import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Autocorrelation;

/**
 * The Mann-Kendall test after pre-whitening (von Storch 1995).
 *
 * <p>With r_1 the lag-1 autocorrelation of the series, the n − 1 values x_{i+1} − r_1·x_i are tested, whether or not
 * r_1 is significant. A constant series has no autocorrelation, and so no result.
 */
final class Prewhitening implements SeriesMethod.OnRanks {
    private final Autocorrelation autocorrelation;

    Prewhitening(TimeAxis axis, TestSettings unused) {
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
        double[] x = series.observations().x;
        int n = series.size();
        if (!autocorrelation.load(x, n)) {
            return 0;
        }
        double r = autocorrelation.at(1);
        for (int i = 1; i < n; i++) {
            whitened[i - 1] = x[i] - r * x[i - 1];
        }
        return n - 1;
    }
}

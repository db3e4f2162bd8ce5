package org.geotrend.stats;

import org.geotrend.stats.internal.series.Autocorrelation;

/** The variance correction of Yue and Wang (2004): n / n* = 1 + 2 Σ (1 − k / n) r_k of the detrended series. */
final class YueWang {
    private final Autocorrelation autocorrelation;

    YueWang(int capacity) {
        autocorrelation = new Autocorrelation(capacity);
    }

    /** The factor n / n*, or NaN if the detrended series is constant. */
    double factor(double[] detrended, int n, int lags) {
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

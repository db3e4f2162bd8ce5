package org.geotrend.stats;

import org.geotrend.stats.internal.series.Autocorrelation;

/**
 * Takes the lag-1 autocorrelation out of a series before it is tested, whether or not it is significant: from the
 * values themselves (von Storch 1995), or from the detrended values with the trend then put back (Yue, Pilon, Phinney
 * and Cavadias 2002).
 */
final class Prewhitening {
    private final Autocorrelation autocorrelation;

    Prewhitening(int capacity) {
        autocorrelation = new Autocorrelation(capacity);
    }

    /**
     * Writes the n − 1 values y_{i+1} − r_1(y)·y_i + trend·i, with i from 1.
     *
     * @return false if y is constant, and so has no autocorrelation
     */
    boolean whiten(double[] y, int n, double trend, double[] whitened) {
        if (!autocorrelation.load(y, n)) {
            return false;
        }
        double r = autocorrelation.at(1);
        for (int i = 1; i < n; i++) {
            whitened[i - 1] = y[i] - r * y[i - 1] + trend * i;
        }
        return true;
    }
}

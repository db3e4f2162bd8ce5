package org.geotrend.stats;

/**
 * The variance correction of Hamed and Rao (1998): n / n* = 1 + 2 Σ (n − k)(n − k − 1)(n − k − 2) r_k / (n(n − 1)(n −
 * 2)), over the lags k at which the autocorrelation r_k of the ranks of the detrended series is significant at 5%.
 *
 * <p>The factor can be negative; it is returned as it is.
 */
final class HamedRao {
    static final double Z_95 = 1.959963984540054;

    private final Ranking ranking;
    private final Autocorrelation autocorrelation;
    private final double[] ranks;

    HamedRao(int capacity) {
        ranking = new Ranking(capacity);
        autocorrelation = new Autocorrelation(capacity);
        ranks = new double[capacity];
    }

    /** The factor n / n*, or NaN if the detrended series is constant. */
    double factor(double[] detrended, int n, int lags) {
        ranking.rank(detrended, 0, n);
        ranking.midRanks(ranks);
        if (!autocorrelation.load(ranks, n)) {
            return Double.NaN;
        }
        double bound = bound(n);
        double sum = 0;
        for (int k = 1; k <= Math.min(lags, n - 3); k++) {
            double r = autocorrelation.at(k);
            if (Math.abs(r) > bound) {
                sum += weight(n, k) * r;
            }
        }
        return factor(n, sum);
    }

    /** The size beyond which an autocorrelation is significant. */
    static double bound(int n) {
        return Z_95 / Math.sqrt(n);
    }

    static double weight(int n, int lag) {
        return (n - lag) * (n - lag - 1.0) * (n - lag - 2.0);
    }

    /** The factor from the weighted sum of the significant autocorrelations. */
    static double factor(int n, double sum) {
        return 1 + 2 * sum / weight(n, 0);
    }
}

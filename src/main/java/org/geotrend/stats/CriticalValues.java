package org.geotrend.stats;

import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The size that a statistic must exceed to be significant at the level alpha. It is positive under every alternative,
 * so for a decrease the statistic must lie below minus this value.
 */
public final class CriticalValues {
    private CriticalValues() {}

    /** For a standard normal statistic. */
    public static double z(double alpha, Alternative alternative) {
        return Math.sqrt(2) * InverseErfc.value(2 * tail(alpha, alternative));
    }

    /** For the t statistic of a least-squares slope through n observations; NaN for fewer than three. */
    public static double t(double alpha, Alternative alternative, int n) {
        return n < 3 ? Double.NaN : TDistribution.of(n - 2.0).inverseSurvivalProbability(tail(alpha, alternative));
    }

    /** For White's statistic: chi-square with 2 degrees of freedom. */
    public static double chiSquare(double alpha) {
        return -2 * Math.log(alpha);
    }

    private static double tail(double alpha, Alternative alternative) {
        return alternative == Alternative.TWO_SIDED ? alpha / 2 : alpha;
    }
}

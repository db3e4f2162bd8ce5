package org.geotrend.stats;

import org.apache.commons.numbers.gamma.Erfc;

/** The formulas of the Mann-Kendall test (Mann 1945; Kendall 1975), given S and the ties. */
final class MannKendall {
    private static final double SQRT_2 = Math.sqrt(2);

    private MannKendall() {}

    static long pairs(int n) {
        return (long) n * (n - 1) / 2;
    }

    /** c(c − 1)(2c + 5), in double: it overflows an int from c = 1,024. */
    static double varianceTerm(int c) {
        return c * (c - 1.0) * (2.0 * c + 5);
    }

    /** The variance of S without a trend; {@code tieTerm} sums {@link #varianceTerm} over the groups of ties. */
    static double variance(int n, double tieTerm) {
        return (varianceTerm(n) - tieTerm) / 18;
    }

    /** Z with the continuity correction: 0 where S is 0, and otherwise NaN unless the variance is positive. */
    static double z(double s, double variance) {
        if (s == 0) {
            return 0;
        }
        return variance > 0 ? (s - Math.signum(s)) / Math.sqrt(variance) : Double.NaN;
    }

    /** The normal p, by erfc, which keeps its precision where 1 − cdf would be 0. */
    static double p(double z, Alternative alternative) {
        return switch (alternative) {
            case TWO_SIDED -> Erfc.value(Math.abs(z) / SQRT_2);
            case INCREASING -> Erfc.value(z / SQRT_2) / 2;
            case DECREASING -> Erfc.value(-z / SQRT_2) / 2;
        };
    }

    /** Kendall's tau-b against times without ties; NaN for a constant series. */
    static double tau(double s, double pairs, double tiedPairs) {
        return s / Math.sqrt((pairs - tiedPairs) * pairs);
    }
}

package org.geotrend.stats;

import org.geotrend.stats.internal.series.NormalTail;

/** The formulas of the Mann-Kendall test (Mann 1945; Kendall 1975), given S and the ties. */
final class MannKendall {
    private MannKendall() {}

    /** c(c − 1)(2c + 5), in double: it overflows an int from c = 1,024. */
    static double varianceTerm(int c) {
        return c * (c - 1.0) * (2.0 * c + 5);
    }

    /** The variance of S without a trend; {@code tieTerm} sums {@link #varianceTerm} over the groups of ties. */
    static double variance(int n, double tieTerm) {
        return (varianceTerm(n) - tieTerm) / 18;
    }

    /** The normal p, from the tail itself, which keeps its precision where 1 − cdf would be 0. */
    static double p(double z, Alternative alternative) {
        return switch (alternative) {
            case TWO_SIDED -> 2 * NormalTail.above(Math.abs(z));
            case INCREASING -> NormalTail.above(z);
            case DECREASING -> NormalTail.above(-z);
        };
    }

    /** Kendall's tau-b against times without ties; NaN for a constant series. */
    static double tau(double s, long pairs, long tiedPairs) {
        return s / Math.sqrt((double) (pairs - tiedPairs) * (double) pairs);
    }
}

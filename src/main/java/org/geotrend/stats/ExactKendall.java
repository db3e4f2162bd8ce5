package org.geotrend.stats;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;

/**
 * The exact distribution of S for a series without ties (Kendall 1975, chapter 4).
 *
 * <p>Without a trend every order of the values is as likely as any other, and the i-th value adds 0 to i − 1 falling
 * pairs with equal chances. The tables (170 kB) are built when the first exact p is asked for.
 */
final class ExactKendall {
    /** {@code AT_MOST[n][k]} is the chance of at most k falling pairs among n values. */
    private static final double[][] AT_MOST = tables();

    private ExactKendall() {}

    static double p(int n, double s, Alternative alternative) {
        return switch (alternative) {
            case TWO_SIDED -> Math.min(1, 2 * atLeast(n, Math.abs(s)));
            case INCREASING -> atLeast(n, s);
            case DECREASING -> atLeast(n, -s);
        };
    }

    private static double atLeast(int n, double s) {
        return AT_MOST[n][(int) (Pairs.among(n) - s) / 2];
    }

    private static double[][] tables() {
        double[][] tables = new double[TestSettings.EXACT_LIMIT + 1][];
        double[] chance = {1};
        tables[0] = chance;
        for (int n = 1; n < tables.length; n++) {
            double[] next = new double[chance.length + n - 1];
            for (int k = 0; k < chance.length; k++) {
                for (int added = 0; added < n; added++) {
                    next[k + added] += chance[k] / n;
                }
            }
            chance = next;
            double[] sums = Arrays.copyOf(chance, chance.length);
            for (int k = 1; k < sums.length; k++) {
                sums[k] = Math.min(1, sums[k] + sums[k - 1]);
            }
            tables[n] = sums;
        }
        return tables;
    }
}

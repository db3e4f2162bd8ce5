package org.geotrend.stats;

import java.util.Arrays;
import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.NormalTail;
import org.geotrend.stats.internal.series.Pairs;

/**
 * The Mann-Kendall test (Mann 1945; Kendall 1975), and Kendall's tau.
 *
 * <p>Among all pairs of observations, S is the number in which the later value is the larger, less the number in which
 * it is the smaller. Without a trend, S has the mean 0 and the {@linkplain #variance(int, double) variance} below, and
 * is close to normal. {@link NormalScores} turns the two into Z and p. A short series without ties can have its p from
 * the exact distribution of S instead.
 */
final class MannKendall implements SeriesMethod.OnRanks {
    private final TestSettings settings;

    MannKendall(TimeAxis unused, TestSettings settings) {
        this.settings = settings;
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(Statistic.TAU);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        int n = series.size();
        double s = series.s();
        if (results.wants(Statistic.TAU)) {
            results.set(Statistic.TAU, tau(s, Pairs.among(n), series.tiedPairs()));
        }
        if (settings.exact() && series.tiedPairs() == 0 && n <= TestSettings.EXACT_LIMIT) {
            results.setScore(s, variance(series), Exact.p(n, s, settings.alternative()));
        } else {
            results.setScore(s, variance(series));
        }
    }

    /** The variance of a series' S without a trend. */
    static double variance(PixelSeries series) {
        return variance(series.size(), series.tieTerm());
    }

    /** (n(n − 1)(2n + 5) − Σ c(c − 1)(2c + 5)) / 18, where the sum over the groups of c equal values is given. */
    static double variance(int n, double tieTerm) {
        return (varianceTerm(n) - tieTerm) / 18;
    }

    /** c(c − 1)(2c + 5). It is computed in double, as it overflows an int from c = 1,024. */
    static double varianceTerm(int c) {
        return c * (c - 1.0) * (2.0 * c + 5);
    }

    /** The p of a standard normal Z. It is taken from the tail itself, which stays precise where 1 − cdf would be 0. */
    static double p(double z, Alternative alternative) {
        return switch (alternative) {
            case TWO_SIDED -> 2 * NormalTail.above(Math.abs(z));
            case INCREASING -> NormalTail.above(z);
            case DECREASING -> NormalTail.above(-z);
        };
    }

    /** Kendall's tau-b of the values against their times, which never tie. It is NaN for a constant series. */
    static double tau(double s, long pairs, long tiedPairs) {
        return s / Math.sqrt((double) (pairs - tiedPairs) * (double) pairs);
    }

    /**
     * The exact distribution of S for a series without ties (Kendall 1975, chapter 4).
     *
     * <p>Without a trend every order of the values is as likely as any other, and the i-th value adds 0 to i − 1
     * falling pairs with equal chances. The tables (170 kB) are built when the first exact p is asked for.
     */
    private static final class Exact {
        /** {@code AT_MOST[n][k]} is the chance of at most k falling pairs among n values. */
        private static final double[][] AT_MOST = tables();

        private Exact() {}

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
}

package org.geotrend.stats;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.geotrend.stats.internal.series.Autocorrelation;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;

/**
 * Checks of what the plain Mann-Kendall test assumes, from which the warnings are made. Both checks work on the ranks
 * of the least-squares residuals, in O(n log n). A NaN in {@code x} is a missing value.
 */
public final class Diagnostics {
    private static final int FEWEST = 8;

    private Diagnostics() {}

    /**
     * The one-sided p for a positive lag-1 autocorrelation of the detrended series. Gaps are closed up.
     *
     * @return NaN for fewer than eight observations or a straight line
     */
    public static double lag1P(double[] t, double[] x) {
        Series series = series(t, x);
        int n = series.n;
        double[] ranks = new double[n];
        Autocorrelation autocorrelation = new Autocorrelation(n);
        if (!rankResiduals(series, ranks) || !autocorrelation.load(ranks, n)) {
            return Double.NaN;
        }
        // Fitting a level and a slope each lower the mean of r_1 by about 1 / n.
        double z = (autocorrelation.at(1) + 2.0 / n) * n / Math.sqrt(n - 3.0);
        return MannKendall.p(z, Alternative.INCREASING);
    }

    /**
     * The p that the detrended values do not differ by calendar month (Kruskal and Wallis 1952, with ties).
     *
     * @param month each time's month, from any origin
     * @return NaN for fewer than eight observations, a straight line, one month alone, or fewer than two observations a
     *     month on average
     */
    public static double cycleP(double[] t, double[] x, int[] month) {
        Series series = series(t, x);
        int n = series.n;
        double[] ranks = new double[n];
        if (!rankResiduals(series, ranks)) {
            return Double.NaN;
        }
        double[] sums = new double[12];
        int[] counts = new int[12];
        double total = 0;
        for (int i = 0; i < n; i++) {
            int group = Math.floorMod(month[series.index[i]], 12);
            sums[group] += ranks[i];
            counts[group]++;
            total += ranks[i] * ranks[i];
        }
        int months = 0;
        double between = 0;
        for (int group = 0; group < 12; group++) {
            if (counts[group] > 0) {
                months++;
                between += sums[group] * sums[group] / counts[group];
            }
        }
        if (months < 2 || n < 2 * months) {
            return Double.NaN;
        }
        return RegularizedGamma.Q.value((months - 1) / 2.0, (n - 1) * between / total / 2);
    }

    private static Series series(double[] t, double[] x) {
        double[][] column = new double[x.length][];
        Arrays.setAll(column, i -> new double[] {x[i]});
        Series series = new Series(t);
        series.load(column, 0);
        return series;
    }

    /** Writes the centred ranks of the residuals, or returns false if the series is too short or an exact line. */
    private static boolean rankResiduals(Series series, double[] ranks) {
        if (series.n < FEWEST) {
            return false;
        }
        LeastSquares line = new LeastSquares(series.n, Alternative.TWO_SIDED);
        line.fit(series);
        if (!Double.isFinite(line.t)) {
            return false;
        }
        // Where many values are equal, such as the zeros of a desert, a line fitted to the few others would turn them
        // into a ramp. So from a quarter of all pairs being tied, the values themselves are ranked.
        Sorter sorter = new Sorter(series.n);
        Ranking ranking = new Ranking(series.n);
        ranking.take(series.x, series.n);
        ranking.sort(sorter);
        if (4 * ranking.tiedPairs < Pairs.among(series.n)) {
            Arrays.setAll(ranks, line::residual);
            ranking.take(ranks, series.n);
            ranking.sort(sorter);
        }
        int[] centred = new int[series.n];
        ranking.centredRanks(centred);
        Arrays.setAll(ranks, i -> centred[i]);
        return true;
    }
}

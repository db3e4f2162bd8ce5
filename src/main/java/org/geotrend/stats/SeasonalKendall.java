package org.geotrend.stats;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;

/**
 * The seasonal Kendall test: S summed over the seasons, with the variance for independent seasons (Hirsch, Slack and
 * Smith 1982) or with the covariances between them (Hirsch and Slack 1984).
 */
final class SeasonalKendall {
    /** The pairs within each season of the series last tested. */
    final Pairs pairs;
    /** The variance of S if the seasons are independent. */
    double variance;

    /** The valid observations, season after season; season g ends before {@code ends[g]}. */
    private final double[] t;

    private final double[] x;
    private final int[] ends;
    private final int seasons;
    private final int[] seasonOfTime;
    private final int[] yearOfTime;
    private final int[] next;
    /** For each observation in time order, its place in {@link #x}. */
    private final int[] place;
    /** The year of each value of {@link #x}. */
    private final int[] year;

    private final int[] signs;
    private final double[] oneSeason;
    private final Ranking ranking;
    private final Sorter sorter;

    SeasonalKendall(TimeAxis axis, Sorter sorter) {
        this.sorter = sorter;
        int size = axis.size();
        seasonOfTime = new int[size];
        yearOfTime = new int[size];
        seasons = renumber(axis.season(), seasonOfTime);
        int years = renumber(axis.cycle(), yearOfTime);
        t = new double[size];
        x = new double[size];
        pairs = new Pairs(seasons);
        pairs.t = t;
        pairs.x = x;
        ends = pairs.ends;
        next = new int[seasons];
        place = new int[size];
        year = new int[size];
        signs = new int[years];
        oneSeason = new double[size];
        ranking = new Ranking(size);
    }

    void test(Series series) {
        sortBySeason(series);
        pairs.count = 0;
        pairs.falling = 0;
        pairs.tied = 0;
        double terms = 0;
        for (int g = 0, start = 0; g < seasons; start = ends[g++]) {
            int n = ends[g] - start;
            if (n > 1) {
                System.arraycopy(x, start, oneSeason, 0, n);
                ranking.take(oneSeason, n);
                ranking.sort(sorter);
                pairs.count += Pairs.among(n);
                pairs.falling += ranking.falling;
                pairs.tied += ranking.tiedPairs;
                terms += MannKendall.varianceTerm(n) - ranking.tieTerm;
            }
        }
        variance = terms / 18;
    }

    /** The sum of the seasons' S. */
    double s() {
        return (double) (pairs.count - pairs.tied - 2 * pairs.falling);
    }

    private void sortBySeason(Series series) {
        Arrays.fill(ends, 0);
        for (int i = 0; i < series.n; i++) {
            ends[seasonOfTime[series.index[i]]]++;
        }
        for (int g = 0, start = 0; g < seasons; start = ends[g++]) {
            next[g] = start;
            ends[g] += start;
        }
        for (int i = 0; i < series.n; i++) {
            int to = next[seasonOfTime[series.index[i]]]++;
            place[i] = to;
            t[to] = series.t[i];
            x[to] = series.x[i];
            year[to] = yearOfTime[series.index[i]];
        }
    }

    /**
     * The variance of S with the covariances, for the series last tested.
     *
     * <p>The paper sums (K_gh + 4 Σ_i R_ig R_ih − Y(n_g + 1)(n_h + 1)) / 3 over all pairs of seasons g and h. Let A_ij
     * be Σ_g sign(x_jg − x_ig) between the years i and j, a missing value giving 0. Then Σ K_gh = Σ_{i<j} A_ij², and as
     * 2 R_ig − n_g − 1 is a sum of such signs, the rest is Σ_i (Σ_j A_ij)²: no loop over pairs of seasons is needed.
     */
    double correlatedVariance(Series series) {
        double twiceK = 0;
        double rankProducts = 0;
        for (int i = 0; i < series.n; ) {
            Arrays.fill(signs, 0);
            for (int thisYear = year[place[i]]; i < series.n && year[place[i]] == thisYear; i++) {
                int g = seasonOfTime[series.index[i]];
                for (int j = g == 0 ? 0 : ends[g - 1]; j < ends[g]; j++) {
                    signs[year[j]] += (x[j] > series.x[i] ? 1 : 0) - (x[j] < series.x[i] ? 1 : 0);
                }
            }
            double sum = 0;
            for (double a : signs) {
                twiceK += a * a;
                sum += a;
            }
            rankProducts += sum * sum;
        }
        return (twiceK / 2 + rankProducts) / 3;
    }

    /** Numbers the distinct labels from 0, and returns how many there are. */
    private static int renumber(int[] labels, int[] numbers) {
        int[] distinct = labels.clone();
        Arrays.sort(distinct);
        int count = 0;
        for (int label : distinct) {
            if (count == 0 || label != distinct[count - 1]) {
                distinct[count++] = label;
            }
        }
        for (int i = 0; i < labels.length; i++) {
            numbers[i] = Arrays.binarySearch(distinct, 0, count, labels[i]);
        }
        return count;
    }
}

package org.geotrend.stats;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.slopes.SeasonalSeries;

/**
 * The seasonal Kendall test for seasons that depend on each other (Hirsch and Slack 1984). It differs from {@link
 * SeasonalKendall} only in the variance of S, which includes the covariances between the seasons.
 *
 * <p>The paper sums (K_gh + 4 Σ_i R_ig R_ih − Y(n_g + 1)(n_h + 1)) / 3 over all pairs of seasons g and h, for Y years.
 * The same sum is found here without a loop over pairs of seasons. Let A_ij be Σ_g sign(x_jg − x_ig) between the years
 * i and j, where a missing value gives 0. Then Σ K_gh = Σ_{i &lt; j} A_ij². And since 2 R_ig − n_g − 1 is a sum of such
 * signs, the other two terms add up to Σ_i (Σ_j A_ij)².
 */
final class CorrelatedSeasonalKendall extends SeasonalKendall {
    /** A_ij for one year i and every year j. */
    private int[] signs = {};

    CorrelatedSeasonalKendall(TimeAxis axis, TestSettings settings) {
        super(axis, settings);
    }

    @Override
    double variance(Series observed, SeasonalSeries bySeason) {
        if (signs.length == 0) {
            signs = new int[bySeason.years];
        }
        double[] x = bySeason.x;
        int[] year = bySeason.year;
        double twiceK = 0;
        double rankProducts = 0;
        for (int k = 0; k < observed.n; ) {
            Arrays.fill(signs, 0);
            int i = bySeason.yearOfTime[observed.index[k]];
            for (; k < observed.n && bySeason.yearOfTime[observed.index[k]] == i; k++) {
                int g = bySeason.seasonOfTime[observed.index[k]];
                for (int j = bySeason.start(g), end = bySeason.end(g); j < end; j++) {
                    signs[year[j]] += (x[j] > observed.x[k] ? 1 : 0) - (x[j] < observed.x[k] ? 1 : 0);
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
}

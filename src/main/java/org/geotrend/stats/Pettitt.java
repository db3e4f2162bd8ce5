package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;

/**
 * Pettitt's (1979) change point: the first split k at which U = |2 Σ_{i ≤ k} rank_i − k(n + 1)| is largest, with p =
 * min(1, 2 exp(−6U² / (n³ + n²))).
 */
final class Pettitt implements SeriesMethod.OnRanks {
    private final int[] ranks;

    Pettitt(TimeAxis axis) {
        ranks = new int[axis.size()];
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(Statistic.CHANGE_INDEX, Statistic.CHANGE_P);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        int n = series.size();
        series.centredRanks(ranks); // 2·rank − (n + 1), so U is the size of their running sum
        double largest = -1;
        int lastBefore = 0;
        long sum = 0;
        for (int k = 0; k < n; k++) {
            sum += ranks[k];
            if (Math.abs((double) sum) > largest) {
                largest = Math.abs((double) sum);
                lastBefore = k;
            }
        }
        results.set(Statistic.CHANGE_INDEX, series.observations().index[lastBefore]);
        results.set(Statistic.CHANGE_P, Math.min(1, 2 * Math.exp(-6 * largest * largest / ((n + 1.0) * n * n))));
    }
}

package org.geotrend.stats;

import org.geotrend.stats.internal.series.Ranking;

/**
 * Pettitt's (1979) change point: the first split k at which U = |2 Σ_{i ≤ k} rank_i − k(n + 1)| is largest, with p =
 * min(1, 2 exp(−6U² / (n³ + n²))).
 */
final class Pettitt {
    /** The position, from 0, of the last observation before the change. */
    int last;

    double p;

    private final int[] ranks;

    Pettitt(int capacity) {
        ranks = new int[capacity];
    }

    void test(Ranking ranking) {
        int n = ranking.n;
        ranking.centredRanks(ranks);
        double largest = -1;
        long sum = 0;
        for (int k = 0; k < n; k++) {
            sum += ranks[k];
            if (Math.abs((double) sum) > largest) {
                largest = Math.abs((double) sum);
                last = k;
            }
        }
        p = Math.min(1, 2 * Math.exp(-6 * largest * largest / ((n + 1.0) * n * n)));
    }
}

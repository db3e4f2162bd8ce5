package org.geotrend.stats;

/** Pettitt's (1979) change point: the first split at which U = |2 Σ_{i ≤ k} rank_i − k(n + 1)| is largest. */
final class Pettitt {
    /** The position, from 0, of the last observation before the change. */
    int last;

    double p;

    void test(double[] ranks, int n) {
        double largest = -1;
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += 2 * ranks[k] - (n + 1);
            if (Math.abs(sum) > largest) {
                largest = Math.abs(sum);
                last = k;
            }
        }
        p = Math.min(1, 2 * Math.exp(-6 * largest * largest / ((n + 1.0) * n * n)));
    }
}

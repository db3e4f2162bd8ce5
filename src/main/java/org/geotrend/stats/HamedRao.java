package org.geotrend.stats;

import java.util.Arrays;

/**
 * The variance correction of Hamed and Rao (1998): n / n* = 1 + 2 Σ (n − k)(n − k − 1)(n − k − 2) r_k / (n(n − 1)(n −
 * 2)), over the lags k at which the autocorrelation r_k of the ranks of the detrended series is significant at 5%.
 *
 * <p>The factor can be negative, and is returned as it is. Centred ranks are whole numbers, so their lagged products
 * are exact whichever way they are summed: across a lane, or by {@link LaggedProducts}.
 */
final class HamedRao {
    private static final double Z_95 = 1.959963984540054;

    private final int lags;
    private final int[] ranks;
    private final double[] products;
    private final LaggedProducts lagged = new LaggedProducts();
    private int[][] laneRanks = {};
    private int[][] laneProducts = {};

    HamedRao(int capacity, int lags) {
        this.lags = lags;
        ranks = new int[capacity];
        products = new double[capacity];
    }

    /** Writes n / n* for each pixel of a lane of detrended series without gaps; NaN where one is constant. */
    void factors(Lane lane, double[] factors) {
        boolean across = lane instanceof WideLane;
        if (across) {
            multiplyAcross(lane);
        }
        for (int p = 0; p < lane.size; p++) {
            int n = lane.n[p];
            if (across) {
                for (int k = 0; k <= lastLag(n); k++) {
                    products[k] = laneProducts[k][p];
                }
            } else {
                lane.ranking(p).centredRanks(ranks);
                lagged.compute(ranks, n, lastLag(n), products);
            }
            factors[p] = factor(n);
        }
    }

    /** Later lags have the weight 0. */
    private int lastLag(int n) {
        return Math.max(0, Math.min(lags, n - 3));
    }

    private double factor(int n) {
        if (products[0] == 0) {
            return Double.NaN;
        }
        double bound = Z_95 / Math.sqrt(n) * products[0];
        double sum = 0;
        for (int k = 1; k <= lastLag(n); k++) {
            if (Math.abs(products[k]) > bound) {
                sum += weight(n, k) * (products[k] / products[0]);
            }
        }
        return 1 + 2 * sum / weight(n, 0);
    }

    private static double weight(int n, int lag) {
        return (n - lag) * (n - lag - 1.0) * (n - lag - 2.0);
    }

    private void multiplyAcross(Lane lane) {
        if (laneRanks.length == 0) {
            Rows stock = new Rows(2 * lane.axis.length + 1, lane.capacity());
            laneRanks = stock.take(lane.axis.length + 1);
            laneProducts = stock.take(lane.axis.length);
        }
        int rows = 0;
        for (int p = 0; p < lane.size; p++) {
            rows = Math.max(rows, lane.n[p]);
        }
        for (int p = 0; p < lane.size; p++) {
            spread(lane.ranking(p), p, rows);
        }
        Arrays.fill(laneRanks[rows], 0);
        int[][] r = laneRanks;
        for (int k = 0; k <= lastLag(rows); k++) {
            Arrays.fill(laneProducts[k], 0);
            for (int i = 0; i + k < rows; i += 2) {
                PairLoops.addProducts(laneProducts[k], r[i], r[i + k], r[i + 1], r[i + k + 1], Rows.span(lane.size));
            }
        }
    }

    private void spread(Ranking ranking, int p, int rows) {
        ranking.centredRanks(ranks);
        Arrays.fill(ranks, ranking.n, rows, 0);
        for (int i = 0; i < rows; i++) {
            laneRanks[i][p] = ranks[i];
        }
    }
}

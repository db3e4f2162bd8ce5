package org.geotrend.stats;

import java.util.Arrays;
import org.geotrend.stats.internal.batch.PixelBatch;
import org.geotrend.stats.internal.batch.QuantizedBatch;
import org.geotrend.stats.internal.series.LaggedProducts;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * The variance correction of Hamed and Rao (1998): n / n* = 1 + 2 Σ (n − k)(n − k − 1)(n − k − 2) r_k / (n(n − 1)(n −
 * 2)), over the lags k at which the autocorrelation r_k of the ranks of the detrended series is significant at 5%.
 *
 * <p>The factor can be negative, and is returned as it is. Centred ranks are whole numbers, so their lagged products
 * are exact whichever way they are summed: across a batch, or by {@link LaggedProducts}.
 */
final class HamedRao {
    private static final double Z_95 = 1.959963984540054;

    private final int lags;
    private final int[] ranks;
    private final double[] products;
    private final LaggedProducts lagged = new LaggedProducts();
    private int[][] batchRanks = {};
    private int[][] batchProducts = {};

    HamedRao(int capacity, int lags) {
        this.lags = lags;
        ranks = new int[capacity];
        products = new double[capacity];
    }

    /** Writes n / n* for each pixel of a batch of detrended series without gaps; NaN where one is constant. */
    void factors(PixelBatch batch, double[] factors) {
        boolean across = batch instanceof QuantizedBatch;
        if (across) {
            multiplyAcross(batch);
        }
        for (int p = 0; p < batch.size; p++) {
            int n = batch.n[p];
            if (across) {
                for (int k = 0; k <= lastLag(n); k++) {
                    products[k] = batchProducts[k][p];
                }
            } else {
                batch.ranking(p).centredRanks(ranks);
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

    private void multiplyAcross(PixelBatch batch) {
        if (batchRanks.length == 0) {
            IntRows stock = new IntRows(2 * batch.axis.length + 1, batch.capacity());
            batchRanks = stock.take(batch.axis.length + 1);
            batchProducts = stock.take(batch.axis.length);
        }
        int rows = 0;
        for (int p = 0; p < batch.size; p++) {
            rows = Math.max(rows, batch.n[p]);
        }
        for (int p = 0; p < batch.size; p++) {
            spread(batch.ranking(p), p, rows);
        }
        Arrays.fill(batchRanks[rows], 0);
        int[][] r = batchRanks;
        for (int k = 0; k <= lastLag(rows); k++) {
            Arrays.fill(batchProducts[k], 0);
            for (int i = 0; i + k < rows; i += 2) {
                PairLoops.addProducts(
                        batchProducts[k], r[i], r[i + k], r[i + 1], r[i + k + 1], IntRows.span(batch.size));
            }
        }
    }

    private void spread(Ranking ranking, int p, int rows) {
        ranking.centredRanks(ranks);
        Arrays.fill(ranks, ranking.n, rows, 0);
        for (int i = 0; i < rows; i++) {
            batchRanks[i][p] = ranks[i];
        }
    }
}

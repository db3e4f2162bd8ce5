package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.LaggedProducts;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * The sums Σ y_i·y_{i+k} of each pixel's centred ranks y, from which the autocorrelation of the ranks follows.
 *
 * <p>A {@link QuantizedBatch} is multiplied for all its pixels at once, and any other batch pixel by pixel with {@link
 * LaggedProducts}. Centred ranks are whole numbers, so both ways give the same exact sums.
 */
final class RankProducts {
    private static final int NONE = Integer.MIN_VALUE;

    private final PixelBatch batch;
    private final boolean together;
    private final int[] ranks;
    private final double[] products;
    private final LaggedProducts lagged = new LaggedProducts();
    /** {@code rankRows[i][p]} is the i-th rank of pixel p, or 0 past its last. */
    private final int[][] rankRows;
    /** {@code productRows[k][p]} is the sum of pixel p at lag k. */
    private final int[][] productRows;
    /** The lags that are prepared for the batch's present pixels, or {@link #NONE}. */
    private int lags = NONE;

    RankProducts(PixelBatch batch) {
        this.batch = batch;
        int times = batch.axis.length;
        together = batch instanceof QuantizedBatch;
        ranks = new int[times];
        products = new double[times];
        int rows = together ? times : 0;
        IntRows stock = new IntRows(2 * rows + 1, batch.capacity());
        rankRows = stock.take(rows + 1);
        productRows = stock.take(rows);
    }

    /** Forgets the sums, as the batch has other pixels now. */
    void reset() {
        lags = NONE;
    }

    /** Makes the sums up to that lag available, and says whether that took a pass over the batch. */
    boolean prepare(int wantedLags) {
        if (lags == wantedLags) {
            return false;
        }
        if (together) {
            OutOfLine.run(() -> multiplyTogether(wantedLags));
        }
        lags = wantedLags;
        return together;
    }

    /** A pixel's sums by lag, which are valid until those of another are asked for. */
    double[] of(int p) {
        int lastLag = lastLag(lags, batch.n[p]);
        if (together) {
            for (int k = 0; k <= lastLag; k++) {
                products[k] = productRows[k][p];
            }
        } else {
            batch.ranking(p).centredRanks(ranks);
            lagged.compute(ranks, batch.n[p], lastLag, products);
        }
        return products;
    }

    private static int lastLag(int lags, int n) {
        return Math.max(0, Math.min(lags, n - 1));
    }

    private void multiplyTogether(int wantedLags) {
        int rows = 0;
        for (int p = 0; p < batch.size; p++) {
            rows = Math.max(rows, batch.n[p]);
        }
        for (int p = 0; p < batch.size; p++) {
            spread(batch.ranking(p), p, rows);
        }
        Arrays.fill(rankRows[rows], 0);
        int[][] r = rankRows;
        int span = IntRows.span(batch.size);
        for (int k = 0; k <= lastLag(wantedLags, rows); k++) {
            Arrays.fill(productRows[k], 0);
            for (int i = 0; i + k < rows; i += 2) {
                PairLoops.addProducts(productRows[k], r[i], r[i + k], r[i + 1], r[i + k + 1], span);
            }
        }
    }

    private void spread(Ranking ranking, int p, int rows) {
        ranking.centredRanks(ranks);
        Arrays.fill(ranks, ranking.n, rows, 0);
        for (int i = 0; i < rows; i++) {
            rankRows[i][p] = ranks[i];
        }
    }
}

package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * The pairs whose slopes lie inside their pixel's bracket, and those slopes. They are the pairs whose residuals fall at
 * the high end of the bracket but not at the low end.
 *
 * <p>Vector loops mark the falling pairs as bits, 32 pairs to an int for each pixel. The scalar code then looks only at
 * those ints and at the few bits that are set, and never at every pair.
 */
final class SlopeCandidates {
    /** Most pixels have no more candidates than this, and those are sorted for all pixels at once. */
    private static final int FEW = 8;
    /** The exchanges of Batcher's sorting network for eight. */
    private static final int[] NETWORK = {
        0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 1, 2, 5, 6, 0, 4, 1, 5, 2, 6, 3, 7, 2, 4, 3, 5, 1, 2, 3, 4, 5, 6
    };

    /** The most candidates that are kept for one pixel. */
    final int room;

    private final QuantizedValues quantized;
    private final int[] lowMarks;
    private final int[] highMarks;
    /** For each pixel, the number of slopes below its bracket. */
    private final int[] below;

    /** For each pixel, the number of its candidates, which may be more than were kept. */
    private final int[] found;
    /** Each pixel's k-th candidate is at {@code slopes[k][pixel]}. */
    private final double[][] slopes;

    private final double[] column;
    private final int[] marked;
    // For each bit of the marks: where its two rows start among the exact values, and the time between them.
    private final int[] earlier = new int[Integer.SIZE];
    private final int[] later = new int[Integer.SIZE];
    private final double[] elapsed = new double[Integer.SIZE];
    private int earlierRow;
    private int laterRow;

    SlopeCandidates(QuantizedValues quantized, int pixels) {
        this.quantized = quantized;
        int[][] rows = quantized.rowStock.take(2);
        lowMarks = rows[0];
        highMarks = rows[1];
        room = 24 + 2 * quantized.rows;
        below = new int[pixels];
        found = new int[pixels];
        slopes = new double[room + 1][pixels + 6];
        column = new double[room];
        marked = new int[pixels];
    }

    /** Finds the candidates from each pixel's residuals x − θ·t at the low and the high end of its bracket. */
    void find(int[][] low, int[][] high, double[] t) {
        System.arraycopy(quantized.gapCorrection, 0, below, 0, quantized.size);
        Arrays.fill(found, 0);
        for (int k = 0; k < FEW; k++) {
            Arrays.fill(slopes[k], Double.POSITIVE_INFINITY);
        }
        earlierRow = 0;
        laterRow = 1;
        while (laterRow < quantized.rows) {
            int count = list(Integer.SIZE - markWord(low, high, t));
            // Each round takes one candidate of every pixel. A loop over the candidates of one pixel would end after a
            // random number of them, and the processor would mispredict that.
            while (count > 0) {
                count = computeOneEach(count);
            }
        }
        sortFew();
    }

    /**
     * Puts the slopes of two ranks, counted among all of a pixel's slopes, into {@code selection}. It returns false if
     * either is not among the candidates.
     */
    boolean select(int p, int first, int second, OrderStatistics selection) {
        int skipped = below[p];
        if (found[p] > room || first < skipped || second >= skipped + found[p]) {
            return false;
        }
        if (found[p] <= FEW) {
            selection.first = slopes[first - skipped][p];
            selection.second = slopes[second - skipped][p];
        } else {
            for (int k = 0; k < found[p]; k++) {
                column[k] = slopes[k][p];
            }
            selection.select(column, 0, found[p], first - skipped, second - skipped);
        }
        return true;
    }

    /**
     * Marks the next 32 pairs, or those that are left, and returns how many. They are taken four at a time, as two
     * earlier rows against two later ones. A row that meets itself or the top row sets no bit.
     */
    private int markWord(int[][] low, int[][] high, double[] t) {
        int span = IntRows.span(quantized.size);
        int bits = 0;
        while (bits < Integer.SIZE && laterRow < quantized.rows) {
            int i = earlierRow;
            int j = laterRow;
            boolean last = j + 1 == quantized.rows;
            PairLoops.markBelow(lowMarks, low[i], low[i + 1], low[j], last ? quantized.top : low[j + 1], span);
            PairLoops.markBelow(highMarks, high[i], high[i + 1], high[j], last ? quantized.top : high[j + 1], span);
            for (int k = 0; k < 4; k++) {
                describe(Integer.SIZE - 1 - bits++, i + k / 2, last ? j : j + k % 2, t);
            }
            laterRow += 2;
            if (laterRow >= quantized.rows) {
                earlierRow += 2;
                laterRow = earlierRow + 1;
            }
        }
        return bits;
    }

    private void sortFew() {
        for (int k = 0; k < NETWORK.length; k += 2) {
            order(slopes[NETWORK[k]], slopes[NETWORK[k + 1]], quantized.size);
        }
    }

    private static void order(double[] lesser, double[] greater, int size) {
        for (int p = 0; p < size; p++) {
            double a = lesser[p];
            double b = greater[p];
            lesser[p] = Math.min(a, b);
            greater[p] = Math.max(a, b);
        }
    }

    /** Records which pair of rows a bit of the marks stands for. */
    private void describe(int bit, int i, int j, double[] t) {
        earlier[bit] = i * quantized.stride;
        later[bit] = j * quantized.stride;
        elapsed[bit] = t[j] - t[i];
    }

    /**
     * Counts the pairs below each bracket, leaves only the bits of candidates in the high marks, and lists the pixels
     * that have any. The stale bits are those left over from the word before.
     */
    private int list(int staleBits) {
        for (int p = 0; p < quantized.size; p++) {
            int low = lowMarks[p] << staleBits;
            below[p] += Integer.bitCount(low);
            highMarks[p] = (highMarks[p] << staleBits) & ~low;
        }
        int count = 0;
        for (int p = 0; p < quantized.size; p++) {
            int inside = highMarks[p];
            marked[count] = p;
            count += (inside | -inside) >>> 31;
        }
        return count;
    }

    /** Computes the slope of one candidate of each listed pixel, and returns how many pixels have more. */
    private int computeOneEach(int count) {
        double[] x = quantized.exact;
        int still = 0;
        for (int i = 0; i < count; i++) {
            int p = marked[i];
            int inside = highMarks[p];
            int bit = Integer.numberOfTrailingZeros(inside) & (Integer.SIZE - 1);
            slopes[Math.min(room, found[p]++)][p] = (x[later[bit] + p] - x[earlier[bit] + p]) / elapsed[bit];
            inside &= inside - 1;
            highMarks[p] = inside;
            marked[still] = p;
            still += (inside | -inside) >>> 31;
        }
        return still;
    }
}

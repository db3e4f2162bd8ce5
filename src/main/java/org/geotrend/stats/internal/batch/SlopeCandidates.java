package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * The pairs of a quantized batch that fall at the high side of their pixel's bracket but not at the low side, and their
 * slopes.
 *
 * <p>Passes across the batch mark 32 pairs at a time in one int for each pixel, so the scalar work goes by words and by
 * candidates, never by pairs.
 */
final class SlopeCandidates {
    /** Most pixels have no more candidates than this, and those are sorted across the batch. */
    private static final int FEW = 8;
    /** The exchanges of Batcher's sorting network for eight. */
    private static final int[] NETWORK = {
        0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 1, 2, 5, 6, 0, 4, 1, 5, 2, 6, 3, 7, 2, 4, 3, 5, 1, 2, 3, 4, 5, 6
    };

    /** The most that are kept for a pixel. */
    final int room;

    private final QuantizedValues quantized;
    private final int[] lowMarks;
    private final int[] highMarks;
    /** For each pixel, the pairs that fall at the low side. */
    private final int[] below;

    private final int[] found;
    /** Each pixel's k-th candidate is at {@code slopes[k][pixel]}. */
    private final double[][] slopes;

    private final double[] column;
    private final int[] marked;
    // For each bit of the marks: where its two rows start among the grid's exact values, and the time between them.
    private final int[] earlier = new int[Integer.SIZE];
    private final int[] later = new int[Integer.SIZE];
    private final double[] elapsed = new double[Integer.SIZE];
    private int tileRow;
    private int tileColumn;

    SlopeCandidates(QuantizedValues quantized, int pixels) {
        this.quantized = quantized;
        int[][] rows = quantized.spareRows.take(2);
        lowMarks = rows[0];
        highMarks = rows[1];
        room = 24 + 2 * quantized.rows;
        below = new int[pixels];
        found = new int[pixels];
        slopes = new double[room + 1][pixels + 6];
        column = new double[room];
        marked = new int[pixels];
    }

    /** Finds the candidates from each pixel's x − θ·t at the two sides of its bracket. */
    void find(int[][] low, int[][] high, double[] t) {
        System.arraycopy(quantized.lessGapPairs, 0, below, 0, quantized.size);
        Arrays.fill(found, 0);
        for (int k = 0; k < FEW; k++) {
            Arrays.fill(slopes[k], Double.POSITIVE_INFINITY);
        }
        tileRow = 0;
        tileColumn = 1;
        while (tileColumn < quantized.rows) {
            int count = list(Integer.SIZE - markWord(low, high, t));
            // One bit of each pixel a round: a loop over one pixel's bits would end at random, and be mispredicted.
            while (count > 0) {
                count = computeOneEach(count);
            }
        }
        sortFew();
    }

    /** Selects two ranks among all of a pixel's slopes, and says whether both were candidates. */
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
     * Marks the next pairs, in tiles of two rows by two, and returns how many. A row paired with itself or with the top
     * marks nothing.
     */
    private int markWord(int[][] low, int[][] high, double[] t) {
        int span = IntRows.span(quantized.size);
        int bits = 0;
        while (bits < Integer.SIZE && tileColumn < quantized.rows) {
            int i = tileRow;
            int j = tileColumn;
            boolean last = j + 1 == quantized.rows;
            PairLoops.markBelow(lowMarks, low[i], low[i + 1], low[j], last ? quantized.top : low[j + 1], span);
            PairLoops.markBelow(highMarks, high[i], high[i + 1], high[j], last ? quantized.top : high[j + 1], span);
            for (int k = 0; k < 4; k++) {
                describe(Integer.SIZE - 1 - bits++, i + k / 2, last ? j : j + k % 2, t);
            }
            tileColumn += 2;
            if (tileColumn >= quantized.rows) {
                tileRow += 2;
                tileColumn = tileRow + 1;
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

    private void describe(int bit, int i, int j, double[] t) {
        earlier[bit] = i * quantized.stride;
        later[bit] = j * quantized.stride;
        elapsed[bit] = t[j] - t[i];
    }

    /** Counts the low marks, leaves the candidates in the high ones, and lists the pixels that have any. */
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

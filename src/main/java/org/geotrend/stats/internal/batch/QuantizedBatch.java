package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;
import org.jspecify.annotations.Nullable;

/**
 * A batch of many short series, whose pairs are compared for all pixels at once.
 *
 * <p>The values are first rounded to ints, as {@link QuantizedValues} describes. Comparing all pairs of times then
 * takes n² steps in place of n log n, but each step is a vector instruction that does up to sixteen pixels and has no
 * branch. Wherever the rounding leaves an answer in doubt, it is settled from the exact values.
 */
public final class QuantizedBatch extends PixelBatch {
    /** The most times for which this class is used. Beyond that, sorting each pixel by itself is faster. */
    public static final int LONGEST = 128;
    /**
     * The pixels in a full batch. They are enough to make the scalar start and end of a vector loop negligible, and few
     * enough for the batch to stay in the cache.
     */
    public static final int CAPACITY = 512;
    /** With fewer pixels than this, it is faster to do them one by one. */
    public static final int FEWEST = 24;

    private final QuantizedValues quantized;
    /** For each pixel, the falling pairs of rounded values, before {@link QuantizedValues#gapCorrection} is added. */
    private final int[] below;
    /** One row with 1 added, so that counting what is below it counts what is not above the row. */
    private final int[] raised;

    /** For each pixel, the pairs of rounded values that fall or tie. */
    private final int[] notAbove;

    private final int[] ties;
    private final int[] tieSquares;
    private final int[] tiesBefore = new int[CAPACITY];
    /** Whether a pixel has different values that were rounded to the same int, and so must be counted again exactly. */
    private final boolean[] doubtful = new boolean[CAPACITY];
    /** {@code sortedAt[i][p]} is where the rounded value of time i comes when those of pixel p are sorted. */
    private final int[][] sortedAt;

    private boolean sorted;
    private @Nullable BatchSlopes slopes;

    public QuantizedBatch(double[] axis) {
        super(axis, CAPACITY);
        quantized = new QuantizedValues(axis.length, capacity());
        int[][] rows = quantized.rowStock.take(5);
        raised = rows[4];
        below = rows[0];
        notAbove = rows[1];
        ties = rows[2];
        tieSquares = rows[3];
        sortedAt = quantized.rowStock.take(axis.length);
    }

    @Override
    PixelBatch companion() {
        return new QuantizedBatch(positions);
    }

    @Override
    void read(double[][] x) {
        quantized.load(x, pixel, size, n);
        sorted = false;
    }

    @Override
    void readSeries(int p, Series into) {
        into.load(quantized.exact, p, quantized.stride);
    }

    @Override
    Ranking ranking(int p) {
        if (!sorted) {
            sortTogether();
        }
        Series series = series(p);
        int[] index = series.index;
        int[] order = ranking.order;
        for (int i = 0; i < series.n; i++) {
            order[sortedAt[index[i]][p]] = i;
        }
        ranking.take(series.x, series.n);
        ranking.settle((long) below[p] + quantized.gapCorrection[p]);
        return ranking;
    }

    @Override
    void countPairs() {
        int span = IntRows.span(size);
        boolean whole = quantized.whole();
        for (int[] row : new int[][] {below, notAbove, ties, tieSquares}) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(doubtful, false);
        for (int i = 0; i < quantized.rows - 1; i++) {
            PairLoops.countBelow(
                    below, quantized.rounded[i], quantized.rounded, i + 1, quantized.rows, quantized.top, span);
            IntRows.addOne(raised, quantized.rounded[i], span);
            PairLoops.countBelow(notAbove, raised, quantized.rounded, i + 1, quantized.rows, quantized.top, span);
            System.arraycopy(ties, 0, tiesBefore, 0, size);
            IntRows.addTies(ties, tieSquares, notAbove, below, span);
            if (!whole) {
                confirmTies(i);
            }
        }
        readCounts(whole);
    }

    @Override
    boolean quickByPosition(int p) {
        return n[p] == quantized.rows;
    }

    @Override
    void selectTogether(SlopeRequest request, boolean byPosition) {
        if (answerFlat(request) >= FEWEST) {
            if (slopes == null) {
                slopes = new BatchSlopes(this, quantized);
            }
            slopes.select(request, byPosition);
        }
    }

    /** Answers 0 wherever the wanted slope is that between two equal values, and returns how many pixels are left. */
    private int answerFlat(SlopeRequest request) {
        int open = 0;
        for (int p = 0; p < size; p++) {
            if (request.open(p) && Pairs.flat(falling[p], tied[p], request.first[p], request.second[p])) {
                request.answer(p, 0);
            }
            open += request.open(p) ? 1 : 0;
        }
        return open;
    }

    /**
     * Two values that were rounded to the same int need not be equal. For each pixel where this row has added a tie,
     * this compares the exact value with the next one that was rounded alike.
     */
    private void confirmTies(int row) {
        for (int p = 0; p < size; p++) {
            int untied = Arrays.mismatch(ties, p, size, tiesBefore, p, size);
            if (untied < 0) {
                return;
            }
            p += untied;
            doubtful[p] |= !quantized.equalsNextAlike(row, p);
        }
    }

    private void readCounts(boolean whole) {
        for (int p = 0; p < size; p++) {
            falling[p] = (long) below[p] + quantized.gapCorrection[p];
            tied[p] = ties[p];
            tieTerm[p] = Ranking.tieTerm(ties[p], tieSquares[p]);
            if (whole ? !quantized.keepsWholeNumbers(p) : doubtful[p]) {
                countByRanking(p);
            }
        }
    }

    /**
     * Sorts all pixels at once. The index of a value in the sorted order is the number of later values below it, plus
     * the number of earlier values that are not above it.
     */
    private void sortTogether() {
        int span = IntRows.span(size);
        Arrays.fill(below, 0);
        for (int i = 0; i < quantized.rows; i++) {
            Arrays.fill(sortedAt[i], 0);
            PairLoops.countBelow(
                    sortedAt[i], quantized.rounded[i], quantized.rounded, i + 1, quantized.rows, quantized.top, span);
            IntRows.add(below, sortedAt[i], span);
            IntRows.addOne(raised, quantized.rounded[i], span);
            PairLoops.countBelow(sortedAt[i], raised, quantized.rounded, 0, i, quantized.top, span);
        }
        sorted = true;
    }
}

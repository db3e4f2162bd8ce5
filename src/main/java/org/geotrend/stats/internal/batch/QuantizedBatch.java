package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;
import org.jspecify.annotations.Nullable;

/**
 * A batch of many short series, computed across pixels on a {@link QuantizedValues}. Comparing all pairs of rows takes n² steps,
 * but sixteen pixels a step and without a branch. Whatever rounding leaves in doubt is settled in double.
 */
public final class QuantizedBatch extends PixelBatch {
    /** Beyond this many times, n log n steps for each pixel cost less. */
    public static final int LONGEST = 128;
    /** The pixels in a full batch: enough to hide the scalar ends of a vector loop, yet few enough to stay in cache. */
    public static final int CAPACITY = 512;
    /** Fewer pixels than this do not repay a pass across the batch. */
    public static final int FEWEST = 24;

    private final QuantizedValues quantized;
    private final int[] below;
    /** A row plus 1: what is below it is not above the row. */
    private final int[] raised;

    private final int[] notAbove;
    private final int[] ties;
    private final int[] tieSquares;
    private final int[] tiesBefore = new int[CAPACITY];
    private final boolean[] doubtful = new boolean[CAPACITY];
    /** Each rounded value's place in its pixel's order. */
    private final int[][] places;

    private boolean placed;
    private @Nullable BatchSlopes slopes;

    public QuantizedBatch(double[] axis) {
        super(axis, CAPACITY);
        quantized = new QuantizedValues(axis.length, capacity());
        int[][] rows = quantized.spareRows.take(5);
        raised = rows[4];
        below = rows[0];
        notAbove = rows[1];
        ties = rows[2];
        tieSquares = rows[3];
        places = quantized.spareRows.take(axis.length);
    }

    @Override
    PixelBatch companion() {
        return new QuantizedBatch(positions);
    }

    @Override
    void read(double[][] x) {
        quantized.load(x, pixel, size, n);
        placed = false;
    }

    @Override
    void readSeries(int p, Series into) {
        into.load(quantized.exact, p, quantized.stride);
    }

    @Override
    Ranking ranking(int p) {
        if (!placed) {
            place();
        }
        Series series = series(p);
        int[] index = series.index;
        int[] order = ranking.order;
        for (int i = 0; i < series.n; i++) {
            order[places[index[i]][p]] = i;
        }
        ranking.take(series.x, series.n);
        ranking.settle((long) below[p] + quantized.lessGapPairs[p]);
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

    /** Answers where the slope is that of tied values, and returns how many pixels are still open. */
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

    /** Values that rounded alike need not be equal. Checks each one of a row against the next that rounded like it. */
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
            falling[p] = (long) below[p] + quantized.lessGapPairs[p];
            tied[p] = ties[p];
            tieTerm[p] = Ranking.tieTerm(ties[p], tieSquares[p]);
            if (whole ? !quantized.keepsWholeNumbers(p) : doubtful[p]) {
                countByRanking(p);
            }
        }
    }

    /** A value's place is the number of later ones below it and of earlier ones not above it. */
    private void place() {
        int span = IntRows.span(size);
        Arrays.fill(below, 0);
        for (int i = 0; i < quantized.rows; i++) {
            Arrays.fill(places[i], 0);
            PairLoops.countBelow(
                    places[i], quantized.rounded[i], quantized.rounded, i + 1, quantized.rows, quantized.top, span);
            IntRows.add(below, places[i], span);
            IntRows.addOne(raised, quantized.rounded[i], span);
            PairLoops.countBelow(places[i], raised, quantized.rounded, 0, i, quantized.top, span);
        }
        placed = true;
    }
}

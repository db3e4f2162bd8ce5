package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.slopes.SlopeBrackets;
import org.geotrend.stats.internal.slopes.SlopeSelection;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * Order statistics of the pairwise slopes of a quantized batch, exact.
 *
 * <p>The slope of a pair is below θ just when x − θ·t falls from its first observation to its second. One pass over all
 * pairs of rows of the {@link QuantizedValues} counts those for every pixel, each at its own θ. A few passes {@linkplain SlopeBrackets
 * bracket} each pixel's wanted rank; then the few {@link SlopeCandidates} inside the bracket get their slopes computed, in
 * double, and ranked.
 *
 * <p>Rounding cannot misplace a slope. At the sides of the bracket each row is moved by a margin, times its number,
 * that exceeds every rounding error, so that a pair in doubt is a candidate; and the result must lie inside the
 * bracket. A pixel for which that fails, or which has too many candidates, is left unanswered.
 */
final class BatchSlopes {
    /** The times become ints from −2²⁹ to 2²⁹, so a slope in ints is the rise over the whole axis. */
    private static final int TIME_LIMIT = 1 << 29;
    /** A difference of two levels is off by at most about 1 for the values, 2 for the products and 1 for the times. */
    private static final int MARGIN = 5;

    private static final int MOST_PASSES = 12;

    private final PixelBatch batch;
    private final QuantizedValues quantized;
    private final int[][] lowLevels;
    private final int[][] highLevels;
    private final int[] lowSlope;
    private final int[] highSlope;
    private final int[] counts;
    private final int[] times;
    private final SlopeBrackets brackets;
    /** 1 for the pixels that are searched, else 0. */
    private final int[] taken;

    private final SlopeCandidates candidates;
    private final OrderStatistics selection = new OrderStatistics();

    BatchSlopes(PixelBatch batch, QuantizedValues quantized) {
        this.batch = batch;
        this.quantized = quantized;
        int pixels = batch.capacity();
        lowLevels = quantized.spareRows.take(quantized.rows);
        highLevels = quantized.spareRows.take(quantized.rows);
        int[][] single = quantized.spareRows.take(3);
        lowSlope = single[0];
        highSlope = single[1];
        counts = single[2];
        candidates = new SlopeCandidates(quantized, pixels);
        times = new int[quantized.rows];
        brackets = new SlopeBrackets(pixels);
        taken = new int[pixels];
    }

    void select(SlopeRequest request, boolean byPosition) {
        double[] t = byPosition ? batch.positions : batch.axis;
        double range = t[quantized.rows - 1] - t[0];
        if (!SlopeSelection.moderate(range)) {
            return;
        }
        for (int i = 0; i < quantized.rows; i++) {
            times[i] = (int) ((t[i] - t[0]) / range * (2 * TIME_LIMIT)) - TIME_LIMIT;
        }
        aim(request, byPosition);
        brackets.start(batch.size);
        search();
        widen();
        level(lowLevels, lowSlope, MARGIN);
        level(highLevels, highSlope, -MARGIN);
        candidates.find(lowLevels, highLevels, t);
        pick(request, range);
    }

    private void aim(SlopeRequest request, boolean byPosition) {
        for (int p = 0; p < batch.size; p++) {
            boolean takes = request.open(p) && quantized.scale[p] > 0 && (!byPosition || batch.quickByPosition(p));
            taken[p] = takes ? 1 : 0;
            float steepness = (float) (quantized.reach[p] * quantized.scale[p]);
            brackets.aim(p, (int) Pairs.among(batch.n[p]), (int) request.first[p], (int) request.second[p], steepness);
            brackets.signs(p, (int) batch.falling[p], (int) batch.tied[p], 3 * slack());
        }
    }

    /** Narrows the brackets for as long as a pass costs less than the candidates that it is likely to save. */
    private void search() {
        int rows = quantized.rows;
        int span = IntRows.span(batch.size);
        // Measured, and counted in candidates; a pass saves about half of the excess.
        int passCost = span * (rows + 16) * rows / 200;
        for (int pass = 0; pass < MOST_PASSES && (pass < 2 || excess() > passCost); pass++) {
            level(lowLevels, brackets.trial, 0);
            System.arraycopy(quantized.lessGapPairs, 0, counts, 0, batch.size);
            PairLoops.countFalling(counts, lowLevels, quantized.top, span);
            brackets.observe(counts, batch.size, 1 + rows / 50f);
        }
    }

    /** What the brackets would cost now beyond the least, counted in candidates. */
    private int excess() {
        int enough = 3 + quantized.rows / 12;
        int room = candidates.room;
        int unanswered = 7 * quantized.rows; // what the caller then spends on a pixel
        int excess = 0;
        for (int p = 0; p < batch.size; p++) {
            int width = brackets.width(p) * taken[p];
            excess += Math.max(0, Math.min(width, room) - enough) + (unanswered & ((room - width) >> 31));
        }
        return excess;
    }

    /** How far a slope can be from where a count without margins put it. */
    private int slack() {
        return MARGIN * quantized.rows;
    }

    /** Sets the sides of each bracket a little wider than they were found; or shuts one that is of no use. */
    private void widen() {
        for (int p = 0; p < batch.size; p++) {
            if (taken[p] == 1 && brackets.width(p) <= candidates.room) {
                lowSlope[p] = brackets.low[p] - slack();
                highSlope[p] = brackets.high[p] + slack();
            } else {
                lowSlope[p] = SlopeBrackets.LIMIT;
                highSlope[p] = -SlopeBrackets.LIMIT;
            }
        }
    }

    private void level(int[][] levels, int[] slope, int margin) {
        for (int i = 0; i < quantized.rows; i++) {
            IntRows.level(levels[i], quantized.rounded[i], slope, times[i], margin * i, IntRows.span(batch.size));
        }
    }

    private void pick(SlopeRequest request, double timeRange) {
        for (int p = 0; p < batch.size; p++) {
            double unit = quantized.scale[p] * timeRange;
            if (lowSlope[p] < highSlope[p]
                    && candidates.select(p, (int) request.first[p], (int) request.second[p], selection)
                    && selection.first * unit >= lowSlope[p]
                    && selection.second * unit <= highSlope[p]) {
                request.answer(p, selection.middle(request.first[p] == request.second[p]));
            }
        }
    }
}

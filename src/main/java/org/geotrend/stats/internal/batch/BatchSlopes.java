package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.OrderStatistics;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.slopes.SlopeBrackets;
import org.geotrend.stats.internal.slopes.SlopeSelection;
import org.geotrend.stats.internal.vector.IntRows;
import org.geotrend.stats.internal.vector.PairLoops;

/**
 * Finds the pairwise slope of a given rank for all pixels of a {@link QuantizedBatch} at once, exactly.
 *
 * <p>The slope of a pair is below θ exactly when the residual x − θ·t falls from the pair's first observation to its
 * second. So one pass over all pairs of rows counts the slopes below θ for every pixel, each with a θ of its own. A few
 * such passes give each pixel a {@linkplain SlopeBrackets bracket}: a low and a high θ close around the wanted slope.
 * Only the few {@link SlopeCandidates} inside the bracket then have their slopes computed in double and ranked.
 *
 * <p>Rounding cannot misplace a slope. At the two ends of the bracket, row i of the residuals is moved by i times a
 * margin that exceeds every rounding error, so that any pair in doubt becomes a candidate. The result is also checked
 * to lie inside the bracket. A pixel that fails this check, or has too many candidates, is left unanswered, and the
 * batch then does it by itself.
 */
final class BatchSlopes {
    /** The times are scaled to ints from −2²⁹ to 2²⁹. A slope, as an int, is then the rise over the whole time axis. */
    private static final int TIME_LIMIT = 1 << 29;
    /**
     * It exceeds the rounding error of a difference of two residuals, which is at most about 1 from the values, 2 from
     * the products and 1 from the times.
     */
    private static final int MARGIN = 5;

    private static final int MOST_PASSES = 12;

    private final PixelBatch batch;
    private final QuantizedValues quantized;
    private final int[][] lowResiduals;
    private final int[][] highResiduals;
    private final int[] lowSlope;
    private final int[] highSlope;
    private final int[] counts;
    private final int[] times;
    private final SlopeBrackets brackets;
    /** 1 for the pixels that are searched, else 0. */
    private final int[] searched;

    private final SlopeCandidates candidates;
    private final OrderStatistics selection = new OrderStatistics();

    BatchSlopes(PixelBatch batch, QuantizedValues quantized) {
        this.batch = batch;
        this.quantized = quantized;
        int pixels = batch.capacity();
        lowResiduals = quantized.rowStock.take(quantized.rows);
        highResiduals = quantized.rowStock.take(quantized.rows);
        int[][] single = quantized.rowStock.take(3);
        lowSlope = single[0];
        highSlope = single[1];
        counts = single[2];
        candidates = new SlopeCandidates(quantized, pixels);
        times = new int[quantized.rows];
        brackets = new SlopeBrackets(pixels);
        searched = new int[pixels];
    }

    /** Answers those of the open questions that it can. */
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
        subtractLine(lowResiduals, lowSlope, MARGIN);
        subtractLine(highResiduals, highSlope, -MARGIN);
        candidates.find(lowResiduals, highResiduals, t);
        pick(request, range);
    }

    /** Tells the brackets which ranks each pixel wants, and what the signs of its slopes already show. */
    private void aim(SlopeRequest request, boolean byPosition) {
        for (int p = 0; p < batch.size; p++) {
            boolean search = request.open(p) && quantized.scale[p] > 0 && (!byPosition || batch.quickByPosition(p));
            searched[p] = search ? 1 : 0;
            float steepness = (float) (quantized.spread[p] * quantized.scale[p]);
            brackets.aim(p, (int) Pairs.among(batch.n[p]), (int) request.first[p], (int) request.second[p], steepness);
            brackets.signs(p, (int) batch.falling[p], (int) batch.tied[p], 3 * slack());
        }
    }

    /** Narrows the brackets for as long as a pass costs less than the candidates that it is likely to save. */
    private void search() {
        int rows = quantized.rows;
        int span = IntRows.span(batch.size);
        // The cost of a pass, in candidates, as measured. A pass saves about half of the excess.
        int passCost = span * (rows + 16) * rows / 200;
        for (int pass = 0; pass < MOST_PASSES && (pass < 2 || excess() > passCost); pass++) {
            subtractLine(lowResiduals, brackets.trial, 0);
            System.arraycopy(quantized.gapCorrection, 0, counts, 0, batch.size);
            PairLoops.countFalling(counts, lowResiduals, quantized.top, span);
            brackets.observe(counts, batch.size, 1 + rows / 50f);
        }
    }

    /** An estimate of the work that narrower brackets would save, in units of the cost of one candidate. */
    private int excess() {
        int enough = 3 + quantized.rows / 12;
        int room = candidates.room;
        int unanswered = 7 * quantized.rows; // the cost of a pixel that has to be done by itself
        int excess = 0;
        for (int p = 0; p < batch.size; p++) {
            int width = brackets.width(p) * searched[p];
            excess += Math.max(0, Math.min(width, room) - enough) + (unanswered & ((room - width) >> 31));
        }
        return excess;
    }

    /** How far a slope can lie from where a count without margins has put it. */
    private int slack() {
        return MARGIN * quantized.rows;
    }

    /** Widens each bracket by the slack. One that is not searched, or is still too wide, is made empty instead. */
    private void widen() {
        for (int p = 0; p < batch.size; p++) {
            if (searched[p] == 1 && brackets.width(p) <= candidates.room) {
                lowSlope[p] = brackets.low[p] - slack();
                highSlope[p] = brackets.high[p] + slack();
            } else {
                lowSlope[p] = SlopeBrackets.LIMIT;
                highSlope[p] = -SlopeBrackets.LIMIT;
            }
        }
    }

    private void subtractLine(int[][] residuals, int[] slope, int margin) {
        for (int i = 0; i < quantized.rows; i++) {
            IntRows.subtractLine(
                    residuals[i], quantized.rounded[i], slope, times[i], margin * i, IntRows.span(batch.size));
        }
    }

    /** Answers each pixel whose wanted slopes are among its candidates and inside its bracket. */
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

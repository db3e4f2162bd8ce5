package org.geotrend.stats;

/**
 * Order statistics of the pairwise slopes of a wide lane, exact.
 *
 * <p>The slope of a pair is below θ just when x − θ·t falls from its first observation to its second. One pass over all
 * pairs of rows of the {@link Grid} counts those for every pixel, each at its own θ. A few passes {@linkplain Brackets
 * bracket} each pixel's wanted rank; then the few {@link Candidates} inside the bracket get their slopes computed, in
 * double, and ranked.
 *
 * <p>Rounding cannot misplace a slope. At the sides of the bracket each row is moved by a margin, times its number,
 * that exceeds every rounding error, so that a pair in doubt is a candidate; and the result must lie inside the
 * bracket. A pixel for which that fails, or which has too many candidates, is left unanswered.
 */
final class LaneSlopes {
    /** The times become ints from −2²⁹ to 2²⁹, so a slope in ints is the rise over the whole axis. */
    private static final int TIME_LIMIT = 1 << 29;
    /** A difference of two levels is off by at most about 1 for the values, 2 for the products and 1 for the times. */
    private static final int MARGIN = 5;

    private static final int MOST_PASSES = 12;

    private final Lane lane;
    private final Grid grid;
    private final int[][] lowLevels;
    private final int[][] highLevels;
    private final int[] lowSlope;
    private final int[] highSlope;
    private final int[] counts;
    private final int[] times;
    private final Brackets brackets;
    /** 1 for the pixels that are searched, else 0. */
    private final int[] taken;

    private final Candidates candidates;
    private final OrderStatistics selection = new OrderStatistics();

    LaneSlopes(Lane lane, Grid grid) {
        this.lane = lane;
        this.grid = grid;
        int pixels = lane.capacity();
        lowLevels = grid.spareRows.take(grid.rows);
        highLevels = grid.spareRows.take(grid.rows);
        int[][] single = grid.spareRows.take(3);
        lowSlope = single[0];
        highSlope = single[1];
        counts = single[2];
        candidates = new Candidates(grid, pixels);
        times = new int[grid.rows];
        brackets = new Brackets(pixels);
        taken = new int[pixels];
    }

    void select(SlopeRequest request, boolean byPosition) {
        double[] t = byPosition ? lane.positions : lane.axis;
        double range = t[grid.rows - 1] - t[0];
        if (!SlopeSelection.moderate(range)) {
            return;
        }
        for (int i = 0; i < grid.rows; i++) {
            times[i] = (int) ((t[i] - t[0]) / range * (2 * TIME_LIMIT)) - TIME_LIMIT;
        }
        aim(request, byPosition);
        brackets.start(lane.size);
        search();
        widen();
        level(lowLevels, lowSlope, MARGIN);
        level(highLevels, highSlope, -MARGIN);
        candidates.find(lowLevels, highLevels, t);
        pick(request, range);
    }

    private void aim(SlopeRequest request, boolean byPosition) {
        for (int p = 0; p < lane.size; p++) {
            boolean takes = request.open(p) && grid.scale[p] > 0 && (!byPosition || lane.quickByPosition(p));
            taken[p] = takes ? 1 : 0;
            float steepness = (float) (grid.reach[p] * grid.scale[p]);
            brackets.aim(
                    p, (int) MannKendall.pairs(lane.n[p]), (int) request.first[p], (int) request.second[p], steepness);
            brackets.signs(p, (int) lane.falling[p], (int) lane.tied[p], 3 * slack());
        }
    }

    /** Narrows the brackets for as long as a pass costs less than the candidates that it is likely to save. */
    private void search() {
        int rows = grid.rows;
        int span = Rows.span(lane.size);
        // Measured, and counted in candidates; a pass saves about half of the excess.
        int passCost = span * (rows + 16) * rows / 200;
        for (int pass = 0; pass < MOST_PASSES && (pass < 2 || excess() > passCost); pass++) {
            level(lowLevels, brackets.trial, 0);
            System.arraycopy(grid.lessGapPairs, 0, counts, 0, lane.size);
            PairLoops.countFalling(counts, lowLevels, grid.top, span);
            brackets.observe(counts, lane.size, 1 + rows / 50f);
        }
    }

    /** What the brackets would cost now beyond the least, counted in candidates. */
    private int excess() {
        int enough = 3 + grid.rows / 12;
        int room = candidates.room;
        int unanswered = 7 * grid.rows; // what the caller then spends on a pixel
        int excess = 0;
        for (int p = 0; p < lane.size; p++) {
            int width = brackets.width(p) * taken[p];
            excess += Math.max(0, Math.min(width, room) - enough) + (unanswered & ((room - width) >> 31));
        }
        return excess;
    }

    /** How far a slope can be from where a count without margins put it. */
    private int slack() {
        return MARGIN * grid.rows;
    }

    /** Sets the sides of each bracket a little wider than they were found; or shuts one that is of no use. */
    private void widen() {
        for (int p = 0; p < lane.size; p++) {
            if (taken[p] == 1 && brackets.width(p) <= candidates.room) {
                lowSlope[p] = brackets.low[p] - slack();
                highSlope[p] = brackets.high[p] + slack();
            } else {
                lowSlope[p] = Brackets.LIMIT;
                highSlope[p] = -Brackets.LIMIT;
            }
        }
    }

    private void level(int[][] levels, int[] slope, int margin) {
        for (int i = 0; i < grid.rows; i++) {
            Rows.level(levels[i], grid.rounded[i], slope, times[i], margin * i, Rows.span(lane.size));
        }
    }

    private void pick(SlopeRequest request, double timeRange) {
        for (int p = 0; p < lane.size; p++) {
            double unit = grid.scale[p] * timeRange;
            if (lowSlope[p] < highSlope[p]
                    && candidates.select(p, (int) request.first[p], (int) request.second[p], selection)
                    && selection.first * unit >= lowSlope[p]
                    && selection.second * unit <= highSlope[p]) {
                request.answer(p, selection.middle(request.first[p] == request.second[p]));
            }
        }
    }
}

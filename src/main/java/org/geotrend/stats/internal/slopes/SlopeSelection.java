package org.geotrend.stats.internal.slopes;

import org.geotrend.stats.internal.series.Interruption;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Sorter;

/**
 * Finds the pairwise slope of a given rank for one series, exactly, in O(n) memory and usually O(n log n) time.
 *
 * <p>The slope of a pair is below θ exactly when the residual x − θ·t falls from the pair's first observation to its
 * second. So sorting the residuals counts the slopes below θ. And an insertion sort, from the order at one θ to the
 * order at another, swaps exactly the pairs whose slopes lie between the two (Matoušek 1991; Dillencourt, Mount and
 * Netanyahu 1992). {@link SlopeBrackets} finds two such values close around the wanted rank, and only the slopes
 * between them are computed.
 *
 * <p>Rounding cannot misplace a slope. Residual i is moved by i times a margin that exceeds every rounding error, so
 * that any pair in doubt has its slope computed. If the result does not lie inside the bracket, all slopes are
 * computed. The time is O(n²) only if most slopes are within rounding of the result, as on an exact line.
 */
public final class SlopeSelection {
    /** The most slopes that are kept at once. */
    public static final int KEPT = 1 << 16;

    private static final double MARGIN = 16 * Math.ulp(1.0);
    private static final int MOST_TRIALS = 24;
    /**
     * The bracket counts slopes in a unit that makes the range of the values over the range of the times this large.
     */
    private static final float STEEPNESS = 0x1p26f;
    /** With no more slopes than this for each observation, it is fastest to compute them all. */
    private static final int FEW_SLOPES = 14;

    private final Sorter sorter;
    private final SlopeBrackets bracket = new SlopeBrackets(1);
    private final int[] counted = new int[1];
    private final RepeatedSelection selection;
    private final Runnable listAll = this::listAll;
    private final Runnable listBetween = this::listBetween;
    private final double[] residuals;
    private final int[] order;
    private int[] lowOrder;
    private int[] trialOrder;
    private Pairs pairs = new Pairs(1);
    private double valueRange;
    private double timeRange;

    public SlopeSelection(Sorter sorter, int capacity, int kept) {
        this.sorter = sorter;
        selection = new RepeatedSelection(kept);
        residuals = new double[capacity];
        order = new int[capacity];
        lowOrder = new int[capacity];
        trialOrder = new int[capacity];
    }

    /**
     * The slope with the rank {@code first}, counted from 0. If {@code second} is the next rank and not the same one,
     * it is the mean of those two slopes.
     */
    public double select(Pairs of, long first, long second) {
        if (Pairs.flat(of.falling, of.tied, first, second)) {
            return 0;
        }
        pairs = of;
        if (of.count <= (long) FEW_SLOPES * of.size() || !measure() || !search(first, second)) {
            selection.select(listAll, first, second);
        }
        return selection.result.middle(first == second);
    }

    /** Whether a range is far enough from overflow and underflow for the margins to hold. */
    public static boolean moderate(double range) {
        return range > 0x1p-400 && range < 0x1p400;
    }

    /** Finds the ranges of the values and of the times, and says whether both are {@link #moderate}. */
    private boolean measure() {
        valueRange = 0;
        timeRange = 0;
        for (int i = 0; i < pairs.size(); i++) {
            double value = Math.abs(pairs.x[i] - pairs.x[0]);
            double time = Math.abs(pairs.t[i] - pairs.t[0]);
            valueRange = value > valueRange ? value : valueRange;
            timeRange = time > timeRange ? time : timeRange;
        }
        return moderate(valueRange) && moderate(timeRange);
    }

    /** Brackets the two ranks and selects their slopes, or returns false if that has failed. */
    private boolean search(long first, long second) {
        double unit = valueRange / timeRange / STEEPNESS;
        // The bracket counts slopes in ints. Beyond 32,000 observations there are too many, so all counts are divided
        // by a power of two, and the wanted ranks are rounded outwards.
        int coarse = Long.SIZE - Long.numberOfLeadingZeros(pairs.count / SlopeBrackets.LIMIT);
        // Noise spreads over a range that grows as the root of ln n.
        float steepness = STEEPNESS * (float) (1.6 / Math.sqrt(Math.log(pairs.size())));
        int lowRank = (int) ((first + 1) >> coarse) - 1;
        bracket.aim(0, (int) (pairs.count >> coarse), lowRank, (int) (second >> coarse), steepness);
        bracket.signs(0, (int) (pairs.falling >> coarse), (int) (pairs.tied >> coarse), 1);
        bracket.start(1);
        long below = -1;
        // Listing one slope for each observation costs about as much as a trial.
        int enough = pairs.size() >> coarse;
        for (int trials = 0, stalls = 0; trials < MOST_TRIALS && stalls < 4 && bracket.width(0) > enough; trials++) {
            int width = bracket.width(0);
            long count = countBelow((double) bracket.trial[0] * unit, trialOrder);
            counted[0] = (int) (count >> coarse);
            bracket.observe(counted, 1, enough / 8f);
            if (counted[0] <= lowRank) {
                int[] spare = lowOrder;
                lowOrder = trialOrder;
                trialOrder = spare;
                below = count;
            }
            // Many equal slopes keep a bracket wide however close its sides come.
            stalls += bracket.width(0) == width && bracket.closed(0) ? 1 : 0;
        }
        if (!bracket.closed(0)) {
            return false;
        }
        double low = (double) bracket.low[0] * unit;
        double high = (double) bracket.high[0] * unit;
        if (below < 0) {
            below = countBelow(low, lowOrder);
        }
        subtractLine(high, -1);
        if (!selection.select(listBetween, first - below, second - below)) {
            return false;
        }
        return selection.result.first >= low && selection.result.second <= high;
    }

    /** Counts the slopes that are surely below θ. */
    private long countBelow(double theta, int[] sorted) {
        Interruption.check();
        subtractLine(theta, 1);
        long below = 0;
        int start = 0;
        for (int end : pairs.ends) {
            below += sorter.sort(residuals, start, end, sorted);
            start = end;
        }
        return below;
    }

    /**
     * Computes the residuals at the slope θ, tilted by the margin. With the sign 1, a pair whose residuals fall surely
     * has a slope below θ. With the sign −1, a pair whose residuals do not fall surely has a slope above θ.
     */
    private void subtractLine(double theta, int marginSign) {
        double[] t = pairs.t;
        double[] x = pairs.x;
        double margin = marginSign * MARGIN * (valueRange + Math.abs(theta) * timeRange);
        double origin = x[0];
        double start = t[0];
        double moved = 0;
        for (int i = 0, n = pairs.size(); i < n; i++) {
            residuals[i] = (x[i] - origin) - theta * (t[i] - start) + moved;
            moved += margin;
        }
    }

    /**
     * Passes the slopes inside the bracket to the selection, by sorting the order at its low end into that at its high
     * end.
     */
    private void listBetween() {
        System.arraycopy(lowOrder, 0, order, 0, pairs.size());
        int start = 0;
        for (int end : pairs.ends) {
            for (int i = start + 1; i < end; i++) {
                int moved = order[i];
                int j = i;
                for (; j > start && residuals[order[j - 1]] > residuals[moved]; j--) {
                    order[j] = order[j - 1];
                    selection.accept(Pairs.slope(pairs.t, pairs.x, order[j], moved));
                }
                order[j] = moved;
                if (i - j > 100) {
                    Interruption.check();
                }
            }
            start = end;
        }
    }

    private void listAll() {
        int i = 0;
        for (int end : pairs.ends) {
            for (; i < end; i++) {
                Interruption.check();
                for (int j = i + 1; j < end; j++) {
                    selection.accept(Pairs.slope(pairs.t, pairs.x, i, j));
                }
            }
        }
    }
}

package org.geotrend.stats.internal.slopes;

import org.geotrend.stats.internal.series.Interruption;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Sorter;

/**
 * Order statistics of the pairwise slopes of one series, exact, in O(n) memory and usually O(n log n) time.
 *
 * <p>The slope of a pair is below θ just when x − θ·t falls from its first observation to its second. So sorting x −
 * θ·t counts the slopes below θ, and an insertion sort from the order at one θ to the order at another swaps exactly
 * the pairs whose slopes lie between (Matoušek 1991; Dillencourt, Mount and Netanyahu 1992). A {@linkplain SlopeBrackets
 * bracket} finds two such values close around the wanted rank, and only the slopes between them are computed.
 *
 * <p>Rounding cannot misplace a slope. Each x − θ·t is moved by a margin, times its position, that exceeds every
 * rounding error, so that a pair in doubt is listed; and the result must lie inside the bracket, or else all pairs are
 * listed. The time is O(n²) only if most slopes are within rounding of the result, as on an exact line.
 */
public final class SlopeSelection {
    /** The most slopes that are kept at once. */
    public static final int KEPT = 1 << 16;

    private static final double MARGIN = 16 * Math.ulp(1.0);
    private static final int MOST_TRIALS = 24;
    /** The range of the values over that of the times, in the bracket's unit. */
    private static final float STEEPNESS = 0x1p26f;
    /** With fewer slopes than this for each observation, listing them all is fastest. */
    private static final int FEW_SLOPES = 14;

    private final Sorter sorter;
    private final SlopeBrackets bracket = new SlopeBrackets(1);
    private final int[] counted = new int[1];
    private final RepeatedSelection selection;
    private final Runnable listAll = this::listAll;
    private final Runnable listBetween = this::listBetween;
    private final double[] levels;
    private final int[] order;
    private int[] lowOrder;
    private int[] trialOrder;
    private Pairs pairs = new Pairs(1);
    private double valueRange;
    private double timeRange;

    public SlopeSelection(Sorter sorter, int capacity, int kept) {
        this.sorter = sorter;
        selection = new RepeatedSelection(kept);
        levels = new double[capacity];
        order = new int[capacity];
        lowOrder = new int[capacity];
        trialOrder = new int[capacity];
    }

    /** The slope with the rank {@code first}, from 0; or if {@code second} is the next rank, the mean of the two. */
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

    private boolean search(long first, long second) {
        double unit = valueRange / timeRange / STEEPNESS;
        // The bracket counts in ints. Beyond 32,000 observations it counts by twos or more, with its ranks set wider.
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
        level(high, -1);
        if (!selection.select(listBetween, first - below, second - below)) {
            return false;
        }
        return selection.result.first >= low && selection.result.second <= high;
    }

    /** Counts the slopes that are surely below θ. */
    private long countBelow(double theta, int[] sorted) {
        Interruption.check();
        level(theta, 1);
        long below = 0;
        int start = 0;
        for (int end : pairs.ends) {
            below += sorter.sort(levels, start, end, sorted);
            start = end;
        }
        return below;
    }

    /** With a rising margin, a pair that falls is surely below θ; with a falling one, a pair that does not is above. */
    private void level(double theta, int marginSign) {
        double[] t = pairs.t;
        double[] x = pairs.x;
        double margin = marginSign * MARGIN * (valueRange + Math.abs(theta) * timeRange);
        double origin = x[0];
        double start = t[0];
        double moved = 0;
        for (int i = 0, n = pairs.size(); i < n; i++) {
            levels[i] = (x[i] - origin) - theta * (t[i] - start) + moved;
            moved += margin;
        }
    }

    private void listBetween() {
        System.arraycopy(lowOrder, 0, order, 0, pairs.size());
        int start = 0;
        for (int end : pairs.ends) {
            for (int i = start + 1; i < end; i++) {
                int moved = order[i];
                int j = i;
                for (; j > start && levels[order[j - 1]] > levels[moved]; j--) {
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

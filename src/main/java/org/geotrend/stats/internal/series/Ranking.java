package org.geotrend.stats.internal.series;

/**
 * The order of a series' values, and what follows from it: the ranks, the ties, and the falling pairs that give
 * Kendall's S. Values tie only if they are {@code ==}, so 0.0 ties with −0.0.
 *
 * <p>To use it, {@link #take} the values and {@link #sort} them. A batch that has sorted many series together fills
 * {@link #order} itself, and calls {@link #settle} instead.
 */
public final class Ranking {
    /** The positions of the values from the least up; equal values keep their order. */
    public final int[] order;

    public double[] values = {};
    public int n;
    /** The pairs whose later value is the smaller. */
    public long falling;

    public long tiedPairs;
    /** Σ c(c − 1)(2c + 5) over the groups of c equal values. */
    public double tieTerm;

    public Ranking(int capacity) {
        order = new int[capacity];
    }

    /** Refers to the first {@code count} of some finite values. */
    public void take(double[] finite, int count) {
        values = finite;
        n = count;
    }

    public void sort(Sorter sorter) {
        settle(sorter.sort(values, 0, n, order));
    }

    /**
     * Completes the ranking from an {@link #order} that is sorted by rounded values, with the values that were rounded
     * alike left in time order.
     *
     * @param fallingWhenRounded the number of falling pairs among the rounded values
     */
    public void settle(long fallingWhenRounded) {
        falling = fallingWhenRounded;
        if (!countTies()) {
            falling += Sorter.insert(values, order, 0, n, Long.MAX_VALUE);
            countTies();
        }
    }

    /**
     * The {@link #tieTerm}, from the sums of e and of e² over all values, where e is the number of equal values that
     * come before each. This works because a value that joins e equal ones raises c(c − 1)(2c + 5) by 6e(e + 2).
     */
    public static double tieTerm(long joined, long joinedSquares) {
        return 6.0 * (double) (joinedSquares + 2 * joined);
    }

    /** The value with the given rank, from 0. */
    private double sorted(int rank) {
        return values[order[rank]];
    }

    /**
     * Writes 2·rank − (n + 1) for each value, with ranks from 1. Equal values share the mean of their ranks. The
     * results are whole numbers that sum to 0.
     */
    public void centredRanks(int[] ranks) {
        if (tiedPairs == 0) {
            for (int i = 0; i < n; i++) {
                ranks[order[i]] = 2 * i + 1 - n;
            }
            return;
        }
        for (int start = 0, end; start < n; start = end) {
            end = start + 1;
            while (end < n && sorted(end) == sorted(start)) {
                end++;
            }
            for (int i = start; i < end; i++) {
                ranks[order[i]] = start + end - n;
            }
        }
    }

    /**
     * Counts the ties, and says whether {@link #order} really sorts the values. It has no branch on the values, since
     * ties come at random and would be mispredicted.
     */
    private boolean countTies() {
        long run = 0;
        long runs = 0;
        long squares = 0;
        long signs = 0;
        double previous = n > 0 ? sorted(0) + 0.0 : 0;
        for (int i = 1; i < n; i++) {
            double value = sorted(i) + 0.0;
            long rise = Double.doubleToRawLongBits(value - previous);
            previous = value;
            signs |= rise;
            run = (run + 1) & ((rise - 1) >> 63);
            runs += run;
            squares += run * run;
        }
        tiedPairs = runs;
        tieTerm = tieTerm(runs, squares);
        return signs >= 0;
    }
}

package org.geotrend.stats.internal.series;

/**
 * The order of a series' values, and what follows from it: mid-ranks, ties and Kendall's S. Ties are exact {@code ==},
 * so 0.0 ties with −0.0.
 *
 * <p>It is {@linkplain #take given} values, and then sorted alone by {@link #sort} or with many others by a batch.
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
     * Completes the ranking from an {@link #order} by rounded values, in which those that rounded alike are in time
     * order.
     */
    public void settle(long fallingWhenRounded) {
        falling = fallingWhenRounded;
        if (!countTies()) {
            falling += Sorter.insert(values, order, 0, n, Long.MAX_VALUE);
            countTies();
        }
    }

    /** {@link #tieTerm} from Σ e and Σ e²: a value that joins e equal ones raises c(c − 1)(2c + 5) by 6e(e + 2). */
    public static double tieTerm(long joined, long joinedSquares) {
        return 6.0 * (double) (joinedSquares + 2 * joined);
    }

    /** The value with the given rank, from 0. */
    private double sorted(int rank) {
        return values[order[rank]];
    }

    /** Writes 2·rank − (n + 1) for each value: whole numbers that sum to 0. Equal values share the mean of theirs. */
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
     * Counts the ties, and says whether the order is right. It does not branch on the values, as ties come at random.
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

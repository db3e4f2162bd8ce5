package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;

/** For each pixel of a batch, which of its sorted pairwise slopes is asked for, and then the answer. */
public final class SlopeRequest {
    /** The answers. */
    public final double[] slope;

    /** The rank that is asked for, counted from 0. It is negative if nothing is asked, or once the answer is there. */
    final long[] first;
    /** The same rank; or the next one, to ask for the mean of the two slopes. */
    final long[] second;

    /** A request that asks nothing yet. */
    public SlopeRequest(int capacity) {
        first = new long[capacity];
        second = new long[capacity];
        slope = new double[capacity];
        clear();
    }

    /** Asks for the slope of one rank, counted from 0. */
    public void ask(int p, long rank) {
        first[p] = rank;
        second[p] = rank;
    }

    /** Whether any of the first {@code size} pixels waits for an answer. */
    public boolean anyOpen(int size) {
        for (int p = 0; p < size; p++) {
            if (open(p)) {
                return true;
            }
        }
        return false;
    }

    /** Withdraws every question. */
    public void clear() {
        Arrays.fill(first, -1);
    }

    /** Asks for Sen's slope of a pixel that has n observations. */
    void askMedian(int p, int n) {
        first[p] = (Pairs.among(n) - 1) / 2;
        second[p] = Pairs.among(n) / 2;
    }

    boolean open(int p) {
        return first[p] >= 0;
    }

    void answer(int p, double value) {
        slope[p] = value;
        first[p] = -1;
    }
}

package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Pairs;

/** For each pixel of a batch: which of its sorted slopes is asked for, and the answer. */
public final class SlopeRequest {
    /** A rank from 0; negative if nothing is asked, or it has been answered. */
    final long[] first;
    /** The same rank, or the next for the mean of the two. */
    final long[] second;

    public final double[] slope;

    public SlopeRequest(int capacity) {
        first = new long[capacity];
        second = new long[capacity];
        slope = new double[capacity];
    }

    /** Asks for Sen's slope of n observations. */
    void askMedian(int p, int n) {
        first[p] = (Pairs.among(n) - 1) / 2;
        second[p] = Pairs.among(n) / 2;
    }

    public void askMedians(int[] n, int size) {
        for (int p = 0; p < size; p++) {
            askMedian(p, n[p]);
        }
    }

    public void ask(int p, long rank) {
        first[p] = rank;
        second[p] = rank;
    }

    boolean open(int p) {
        return first[p] >= 0;
    }

    void answer(int p, double value) {
        slope[p] = value;
        first[p] = -1;
    }
}

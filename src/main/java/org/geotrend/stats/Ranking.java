package org.geotrend.stats;

/**
 * Sorts a series once, and from that gives its mid-ranks, its ties and Kendall's S, in O(n log n).
 *
 * <p>A merge sort counts the pairs that are out of order, which are the falling ones (Knight 1966). Ties are exact
 * {@code ==}, so 0.0 ties with −0.0.
 */
final class Ranking {
    private static final int RUN = 8;

    private double[] values;
    private double[] spareValues;
    private int[] order;
    private int[] spareOrder;
    private int n;
    private long falling;
    private long tiedPairs;
    private double tieTerm;

    Ranking(int capacity) {
        values = new double[capacity];
        spareValues = new double[capacity];
        order = new int[capacity];
        spareOrder = new int[capacity];
    }

    /** Ranks {@code x[from]} to {@code x[from + count - 1]}, none of them NaN. */
    void rank(double[] x, int from, int count) {
        n = count;
        falling = 0;
        for (int start = 0; start < n; start += RUN) {
            insert(x, from, start, Math.min(n, start + RUN));
        }
        for (int width = RUN; width < n; width *= 2) {
            for (int start = 0; start < n; start += 2 * width) {
                merge(start, Math.min(n, start + width), Math.min(n, start + 2 * width));
            }
            double[] mergedValues = spareValues;
            spareValues = values;
            values = mergedValues;
            int[] mergedOrder = spareOrder;
            spareOrder = order;
            order = mergedOrder;
        }
        countTies();
    }

    /** Kendall's S: rising pairs less falling pairs. */
    long s() {
        return MannKendall.pairs(n) - tiedPairs - 2 * falling;
    }

    long tiedPairs() {
        return tiedPairs;
    }

    /** Σ c(c − 1)(2c + 5) over the groups of c equal values. */
    double tieTerm() {
        return tieTerm;
    }

    double median() {
        return n % 2 == 1 ? values[n / 2] : (values[n / 2 - 1] + values[n / 2]) / 2;
    }

    /** Writes each value's rank, from 1; equal values share the mean of theirs. */
    void midRanks(double[] ranks) {
        for (int start = 0, end; start < n; start = end) {
            end = endOfTies(start);
            for (int i = start; i < end; i++) {
                ranks[order[i]] = (start + 1 + end) / 2.0;
            }
        }
    }

    private void insert(double[] x, int from, int start, int end) {
        for (int i = start; i < end; i++) {
            double value = x[from + i];
            int j = i;
            for (; j > start && values[j - 1] > value; j--) {
                values[j] = values[j - 1];
                order[j] = order[j - 1];
            }
            values[j] = value;
            order[j] = i;
            falling += i - j;
        }
    }

    private void merge(int start, int middle, int end) {
        int left = start;
        int right = middle;
        int to = start;
        long passed = 0;
        while (left < middle && right < end) {
            // Arithmetic in place of a branch, which would be mispredicted half the time.
            int takeRight = values[right] < values[left] ? 1 : 0;
            int taken = left + ((right - left) & -takeRight);
            spareValues[to] = values[taken];
            spareOrder[to++] = order[taken];
            passed += (middle - left) & -takeRight;
            right += takeRight;
            left += 1 - takeRight;
        }
        falling += passed;
        int rest = left < middle ? left : right;
        System.arraycopy(values, rest, spareValues, to, end - to);
        System.arraycopy(order, rest, spareOrder, to, end - to);
    }

    private void countTies() {
        tiedPairs = 0;
        tieTerm = 0;
        for (int start = 0, end; start < n; start = end) {
            end = endOfTies(start);
            if (end - start > 1) {
                tiedPairs += MannKendall.pairs(end - start);
                tieTerm += MannKendall.varianceTerm(end - start);
            }
        }
    }

    private int endOfTies(int start) {
        int end = start + 1;
        while (end < n && values[end] == values[start]) {
            end++;
        }
        return end;
    }
}

package org.geotrend.stats.internal.series;

import java.util.Arrays;

/**
 * A stable sort of positions by their values, which also counts the pairs that were out of order.
 *
 * <p>A comparison sort would mispredict every other branch. This one rounds each value to one of many equal intervals,
 * sorts the numbers of the intervals in two radix passes, and then puts right by insertion the few values that shared
 * an interval. At 2,000 values that is three times as fast as a merge sort. Where an outlier squeezes all other values
 * into a few intervals, the JDK's sort takes over, so the time stays O(n log n).
 */
public final class Sorter {
    private static final int SHORT = 20;

    private final long[] entries;
    private final long[] spare;
    private final int[] counts;
    private final long[] seen;

    public Sorter(int capacity) {
        entries = new long[capacity];
        spare = new long[capacity];
        counts = new int[Math.max(capacity, 2 << digitBits(capacity))];
        seen = new long[capacity / Long.SIZE + 1];
    }

    /**
     * Fills that range of {@code order} with the positions {@code from} to {@code to − 1}, by rising value. No value is
     * NaN.
     *
     * @return the number of pairs whose later value is the smaller
     */
    public long sort(double[] values, int from, int to, int[] order) {
        int n = to - from;
        if (n <= SHORT) {
            for (int i = from; i < to; i++) {
                order[i] = i;
            }
            return insert(values, order, from, to, Long.MAX_VALUE);
        }
        sortRounded(values, from, n, order);
        if (insert(values, order, from, to, 8L * n) < 0) {
            sortByComparing(values, from, n, order);
        }
        return inversions(order, from, n);
    }

    /**
     * Sorts a range of {@code order} by insertion, and returns the number of swaps. It gives up and returns −1 once
     * there have been more than {@code mostSwaps}.
     */
    static long insert(double[] values, int[] order, int from, int to, long mostSwaps) {
        long swaps = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            int moved = order[i];
            double value = values[moved];
            if (value >= largest) {
                largest = value;
                continue;
            }
            int j = i;
            do {
                order[j] = order[j - 1];
                j--;
            } while (j > from && values[order[j - 1]] > value);
            order[j] = moved;
            swaps += i - j;
            if (swaps > mostSwaps) {
                return -1;
            }
        }
        return swaps;
    }

    private static int digitBits(int n) {
        return Math.min(12, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(n | 1) + (n < 512 ? 0 : -1));
    }

    private void sortRounded(double[] values, int from, int n, int[] order) {
        double least = values[from];
        double most = least;
        for (int i = from; i < from + n; i++) {
            if (values[i] < least) {
                least = values[i];
            }
            if (values[i] > most) {
                most = values[i];
            }
        }
        int bits = digitBits(n);
        int digits = 1 << bits;
        int mask = digits - 1;
        double scale = (digits * digits - 1) / (most - least);
        scale = scale < Double.POSITIVE_INFINITY ? scale : 0;
        int[] next = counts;
        Arrays.fill(next, 0, 2 * digits, 0);
        for (int i = 0; i < n; i++) {
            int cell = (int) ((values[from + i] - least) * scale);
            entries[i] = ((long) (from + i) << 32) | cell;
            next[cell & mask]++;
            next[digits + (cell >> bits)]++;
        }
        for (int digit = 0, low = 0, high = from; digit < digits; digit++) {
            int lows = next[digit];
            int highs = next[digits + digit];
            next[digit] = low;
            next[digits + digit] = high;
            low += lows;
            high += highs;
        }
        for (int i = 0; i < n; i++) {
            spare[next[(int) entries[i] & mask]++] = entries[i];
        }
        for (int i = 0; i < n; i++) {
            order[next[digits + ((int) spare[i] >> bits)]++] = (int) (spare[i] >> 32);
        }
    }

    private void sortByComparing(double[] values, int from, int n, int[] order) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(values[from + i] + 0.0);
            entries[i] = bits ^ ((bits >> 63) >>> 1); // longs in the order of the doubles
        }
        System.arraycopy(entries, 0, spare, 0, n);
        Arrays.sort(spare, 0, n);
        Arrays.fill(counts, 0, n, 0);
        for (int i = 0; i < n; i++) {
            int first = 0;
            for (int end = n; first < end; ) {
                int middle = (first + end) >>> 1;
                if (spare[middle] < entries[i]) {
                    first = middle + 1;
                } else {
                    end = middle;
                }
            }
            order[from + first + counts[first]++] = from + i;
        }
    }

    /**
     * Counts the pairs of positions that the sort has reversed. Going through the sorted order, it counts for each
     * position the later ones that have been seen already. Those in the same 64-bit word of a bit set are counted
     * directly, and the rest are read from a binary tree of counts over the words.
     */
    private long inversions(int[] order, int from, int n) {
        int words = (n + Long.SIZE - 1) / Long.SIZE;
        int leaves = Integer.highestOneBit(2 * words - 1);
        int[] tree = counts;
        Arrays.fill(seen, 0, words, 0);
        Arrays.fill(tree, 0, 2 * leaves, 0);
        long total = 0;
        for (int i = from; i < from + n; i++) {
            int position = order[i] - from;
            int word = position >> 6;
            int later = Long.bitCount(seen[word] >>> position);
            seen[word] |= 1L << position;
            for (int node = leaves + word; node > 1; node >>= 1) {
                later += tree[node | 1] & ((node & 1) - 1);
                tree[node]++;
            }
            total += later;
        }
        return total;
    }
}

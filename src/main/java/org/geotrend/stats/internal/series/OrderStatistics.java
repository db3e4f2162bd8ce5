package org.geotrend.stats.internal.series;

/** Picks the values of one rank, or of two neighbouring ranks, out of an array that it reorders. No value is NaN. */
public final class OrderStatistics {
    public double first;
    public double second;

    /**
     * The mean of the two values that were selected, or the one value if both ranks were the same. It is never −0.0.
     */
    public double middle(boolean oneRank) {
        return (oneRank ? first : (first + second) / 2) + 0.0;
    }

    /**
     * Puts into {@link #first} and {@link #second} the values that would stand at two indices if that range of the
     * array were sorted. The second index is the same as the first, or the next.
     *
     * <p>This is quickselect with a partition that does not branch on the values. On the few slopes that are left in a
     * bracket, mispredicted branches would be most of the cost.
     */
    public void select(double[] values, int from, int to, int firstIndex, int secondIndex) {
        int seed = to - from;
        while (true) {
            seed = seed * 1664525 + 1013904223;
            int place = from + (int) (((seed & 0xFFFFFFFFL) * (to - from)) >>> 32);
            double pivot = values[place];
            values[place] = values[to - 1];
            int less = partition(values, from, to - 1, pivot);
            values[to - 1] = values[less];
            values[less] = pivot;
            int end = less + 1;
            if (less == from && end <= firstIndex && to - from > 8 && pivot < Double.POSITIVE_INFINITY) {
                end = partition(values, end, to, Math.nextUp(pivot)); // skips the values equal to the pivot
            }
            if (secondIndex < less) {
                to = less;
            } else if (firstIndex >= end) {
                from = end;
            } else {
                first = firstIndex < less ? largest(values, from, less) : pivot;
                second = secondIndex < end ? pivot : least(values, end, to);
                return;
            }
        }
    }

    /** Moves the values below the pivot to the front, and returns where they end. */
    private static int partition(double[] values, int from, int to, double pivot) {
        int less = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[less];
            values[less] = value;
            // Equal infinities give a NaN of either sign, and either side suits an equal value.
            less += (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
        }
        return less;
    }

    private static double largest(double[] values, int from, int to) {
        double largest = values[from];
        for (int i = from + 1; i < to; i++) {
            largest = Math.max(largest, values[i]);
        }
        return largest;
    }

    private static double least(double[] values, int from, int to) {
        double least = values[from];
        for (int i = from + 1; i < to; i++) {
            least = Math.min(least, values[i]);
        }
        return least;
    }
}

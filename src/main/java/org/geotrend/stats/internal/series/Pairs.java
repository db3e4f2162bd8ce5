package org.geotrend.stats.internal.series;

/**
 * The pairs of observations whose slopes are ranked, and what is known of them from the order of the values. A pair
 * lies within one group: a season, or the whole series.
 */
public final class Pairs {
    /** The observations, group after group, and in time order within each. */
    public double[] t = {};

    public double[] x = {};
    /** Group g ends before {@code ends[g]}. */
    public final int[] ends;

    public long count;
    public long falling;
    public long tied;

    public Pairs(int groups) {
        ends = new int[groups];
    }

    /** The number of pairs among n observations. */
    public static long among(int n) {
        return (long) n * (n - 1) / 2;
    }

    public int size() {
        return ends[ends.length - 1];
    }

    /** Whether the slopes of both ranks, from 0, are those of tied values. */
    public static boolean flat(long falling, long tied, long first, long second) {
        return ((first - falling) | (falling + tied - 1 - second)) >= 0;
    }

    /** The order of the two does not matter. */
    public static double slope(double[] t, double[] x, int i, int j) {
        return (x[j] - x[i]) / (t[j] - t[i]);
    }
}

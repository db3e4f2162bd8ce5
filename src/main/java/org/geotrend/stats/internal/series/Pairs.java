package org.geotrend.stats.internal.series;

/**
 * The pairs of observations whose slopes are to be ranked, with the counts of those that fall and that tie.
 * Observations are paired only within their group, which is a season or else the whole series.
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

    /** The number of observations. */
    public int size() {
        return ends[ends.length - 1];
    }

    /** Whether the slopes of both ranks, counted from 0, are those between equal values, and so are 0. */
    public static boolean flat(long falling, long tied, long first, long second) {
        return ((first - falling) | (falling + tied - 1 - second)) >= 0;
    }

    /** The slope between observations i and j, which may come in either order. */
    public static double slope(double[] t, double[] x, int i, int j) {
        return (x[j] - x[i]) / (t[j] - t[i]);
    }
}

package org.geotrend.stats;

/**
 * The pairs of observations whose slopes are ranked, and what is known of them from the order of the values. A pair
 * lies within one group: a season, or the whole series.
 */
final class Pairs {
    /** The observations, group after group, and in time order within each. */
    double[] t = {};

    double[] x = {};
    /** Group g ends before {@code ends[g]}. */
    final int[] ends;

    long count;
    long falling;
    long tied;

    Pairs(int groups) {
        ends = new int[groups];
    }

    int size() {
        return ends[ends.length - 1];
    }

    /** Whether the slopes of both ranks, from 0, are those of tied values. */
    static boolean flat(long falling, long tied, long first, long second) {
        return ((first - falling) | (falling + tied - 1 - second)) >= 0;
    }

    /** The order of the two does not matter. */
    static double slope(double[] t, double[] x, int i, int j) {
        return (x[j] - x[i]) / (t[j] - t[i]);
    }
}

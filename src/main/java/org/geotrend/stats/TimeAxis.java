package org.geotrend.stats;

/**
 * The times that all series of a block share.
 *
 * @param t strictly increasing, in the unit of the slopes
 * @param season each time's season, from 0; read by the seasonal tests alone
 * @param cycle each time's year, from any origin; no two times share both season and cycle in a seasonal test
 */
public record TimeAxis(double[] t, int[] season, int[] cycle) {

    /** An axis without seasons. */
    public static TimeAxis of(double... t) {
        return new TimeAxis(t, new int[t.length], new int[t.length]);
    }

    public int size() {
        return t.length;
    }
}

package org.geotrend.stats;

/**
 * The times that all series of a block share.
 *
 * @param t the times, strictly increasing; slopes are per unit of these
 * @param season the season of each time, counted from 0; only the seasonal tests read it
 * @param cycle the year of each time, from any origin; in a seasonal test, no two times may share both season and year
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

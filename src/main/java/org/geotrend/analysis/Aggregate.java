package org.geotrend.analysis;

/** The stretch of time whose observations are merged into one composite before the test. */
public enum Aggregate {
    NONE,
    YEAR,
    MONTH
}

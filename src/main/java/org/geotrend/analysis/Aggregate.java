package org.geotrend.analysis;

/** The span of a composite. */
public enum Aggregate {
    NONE,
    YEAR,
    MONTH
}

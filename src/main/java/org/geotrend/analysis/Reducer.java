package org.geotrend.analysis;

/** How the observations of one span become one value. */
public enum Reducer {
    MEAN,
    MEDIAN,
    MIN,
    MAX,
    SUM
}

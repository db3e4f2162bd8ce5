package org.geotrend.analysis;

/** How the observations of one year or month become the one value of their composite. */
public enum Reducer {
    MEAN,
    MEDIAN,
    MIN,
    MAX,
    SUM
}

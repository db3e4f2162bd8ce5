package org.geotrend.stats;

/** The alternative hypothesis of a trend test. */
public enum Alternative {
    TWO_SIDED,
    INCREASING,
    DECREASING
}

package org.geotrend.stats;

/** A number that {@link Kernel} can compute for a series. NaN stands for "no value". */
public enum Statistic {
    N,
    /** The chosen test's S; no value under least squares. */
    S,
    /** The chosen test's variance of S; no value under least squares. */
    VAR_S,
    /** The chosen test's Z; the t statistic under least squares. */
    Z,
    P,
    /** −1, 0 or 1: the sign of the chosen test's statistic. It has a value wherever P has. */
    SIGN,
    TAU,
    VARIANCE_RATIO,
    SEN_SLOPE,
    SEN_LOWER,
    SEN_UPPER,
    SEN_INTERCEPT,
    SEN_INTERCEPT_JOINT,
    OLS_SLOPE,
    OLS_INTERCEPT,
    OLS_SE,
    OLS_T,
    OLS_P,
    OLS_R2,
    WHITE_LM,
    WHITE_P,
    /** The index, on the time axis, of the last observation before Pettitt's change. */
    CHANGE_INDEX,
    CHANGE_P
}

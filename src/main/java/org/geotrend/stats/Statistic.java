package org.geotrend.stats;

/** A number that {@link Kernel} can compute for a series. NaN stands for "no value". */
public enum Statistic {
    /** The number of valid observations. */
    N,
    /** The chosen test's S; no value under least squares. */
    S,
    /** The chosen test's variance of S; no value under least squares. */
    VAR_S,
    /** The chosen test's Z; the t statistic under least squares. */
    Z,
    /** The chosen test's p. */
    P,
    /** −1, 0 or 1: the sign of the chosen test's statistic. It has a value wherever P has. */
    SIGN,
    /** Kendall's tau-b. */
    TAU,
    /** The factor n / n* by which autocorrelation inflates the variance of S. */
    VARIANCE_RATIO,
    /** Sen's slope, per unit of time. */
    SEN_SLOPE,
    /** The lower limit of the two-sided interval of Sen's slope. */
    SEN_LOWER,
    /** The upper limit of that interval. */
    SEN_UPPER,
    /** The value at t = 0 of Sen's line through the median time and the median value. */
    SEN_INTERCEPT,
    /** The median of x − slope·t, with Sen's slope. */
    SEN_INTERCEPT_JOINT,
    /** The slope of the least-squares line, per unit of time. */
    OLS_SLOPE,
    /** The value of that line at t = 0. */
    OLS_INTERCEPT,
    /** The standard error of its slope. */
    OLS_SE,
    /** Its slope over that standard error. */
    OLS_T,
    /** The p of that t. */
    OLS_P,
    /** The share of the variance that the line explains. */
    OLS_R2,
    /** White's statistic for unequal variance around that line. */
    WHITE_LM,
    /** The p of White's test. */
    WHITE_P,
    /** The index, on the time axis, of the last observation before Pettitt's change. */
    CHANGE_INDEX,
    /** The p of Pettitt's test. */
    CHANGE_P
}

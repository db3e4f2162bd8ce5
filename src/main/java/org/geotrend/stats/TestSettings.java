package org.geotrend.stats;

/**
 * How a series is tested.
 *
 * @param lags the number of lags in a variance correction, or {@link #ALL_LAGS}
 * @param exact whether a short series without ties gets the exact Mann-Kendall p
 * @param alpha the significance level; the interval of Sen's slope has the level 1 − alpha
 * @param minObservations a series with fewer valid observations than this has {@link Statistic#N} and nothing else
 */
public record TestSettings(
        TrendTest test, int lags, Alternative alternative, boolean exact, double alpha, int minObservations) {

    public static final int ALL_LAGS = Integer.MAX_VALUE;

    /** The longest series that gets an exact p. */
    public static final int EXACT_LIMIT = 50;
}

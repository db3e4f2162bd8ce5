package org.geotrend.stats;

/**
 * How a series is tested.
 *
 * @param lags the lags in a variance correction, or {@link #ALL_LAGS}
 * @param exact whether a short series without ties gets the exact Mann-Kendall p
 * @param alpha Sen's interval has the level 1 − alpha
 * @param minObservations with fewer, a series has {@link Statistic#N} and nothing else
 */
public record TestSettings(
        TrendTest test, int lags, Alternative alternative, boolean exact, double alpha, int minObservations) {

    public static final int ALL_LAGS = Integer.MAX_VALUE;

    /** The longest series that gets an exact p. */
    public static final int EXACT_LIMIT = 50;
}

package org.geotrend.stats;

/** The test that S, its variance, Z and p come from. */
public enum TrendTest {
    MANN_KENDALL,
    HAMED_RAO,
    YUE_WANG,
    PREWHITENING,
    TREND_FREE_PREWHITENING,
    SEASONAL,
    SEASONAL_CORRELATED,
    OLS;

    /** Whether the test compares observations within a season only. */
    public boolean isSeasonal() {
        return this == SEASONAL || this == SEASONAL_CORRELATED;
    }
}

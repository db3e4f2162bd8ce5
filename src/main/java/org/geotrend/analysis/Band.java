package org.geotrend.analysis;

import java.util.Locale;
import org.geotrend.stats.Statistic;
import org.jspecify.annotations.Nullable;

/** The bands that a result can have. This is their only declaration: names, titles, units and styles follow from it. */
public enum Band {
    N(Statistic.N, Kind.AMOUNT, "Observations used"),
    S(Statistic.S, Kind.SIGNED, "Kendall's S"),
    VAR_S(Statistic.VAR_S, Kind.AMOUNT, "Variance of S"),
    Z(Statistic.Z, Kind.SIGNED, "Z of the trend test"),
    P(Statistic.P, Kind.PROBABILITY, "p of the trend test"),
    TAU(Statistic.TAU, Kind.SIGNED, "Kendall's tau-b"),
    VARIANCE_RATIO(Statistic.VARIANCE_RATIO, Kind.AMOUNT, "Autocorrelation correction n / n*"),
    SEN_SLOPE(Statistic.SEN_SLOPE, Kind.SLOPE, "Sen's slope"),
    SEN_LOWER(Statistic.SEN_LOWER, Kind.SLOPE, "Lower limit of Sen's slope"),
    SEN_UPPER(Statistic.SEN_UPPER, Kind.SLOPE, "Upper limit of Sen's slope"),
    SEN_INTERCEPT(Statistic.SEN_INTERCEPT, Kind.LEVEL, "Sen's line at 1970, through the medians"),
    SEN_INTERCEPT_JOINT(Statistic.SEN_INTERCEPT_JOINT, Kind.LEVEL, "Sen's line at 1970, by the median residual"),
    OLS_SLOPE(Statistic.OLS_SLOPE, Kind.SLOPE, "Least-squares slope"),
    OLS_INTERCEPT(Statistic.OLS_INTERCEPT, Kind.LEVEL, "Least-squares line at 1970"),
    OLS_SE(Statistic.OLS_SE, Kind.SLOPE_ERROR, "Standard error of the least-squares slope"),
    OLS_T(Statistic.OLS_T, Kind.SIGNED, "t of the least-squares slope"),
    OLS_P(Statistic.OLS_P, Kind.PROBABILITY, "p of the least-squares slope"),
    OLS_R2(Statistic.OLS_R2, Kind.AMOUNT, "R squared of the least-squares line"),
    WHITE_LM(Statistic.WHITE_LM, Kind.AMOUNT, "White's statistic for unequal variance"),
    WHITE_P(Statistic.WHITE_P, Kind.PROBABILITY, "p of White's test"),
    CHANGE_TIME(Statistic.CHANGE_INDEX, Kind.YEAR, "Pettitt's change point, as a decimal year"),
    CHANGE_P(Statistic.CHANGE_P, Kind.PROBABILITY, "p of Pettitt's test"),
    P_FDR(null, Kind.PROBABILITY, "p adjusted for the false discovery rate"),
    SIGNIFICANT(null, Kind.VERDICT, "Significant trend"),
    CLASS(null, Kind.VERDICT, "Trend class");

    /** What sort of number a band holds, which decides its unit and its colours. */
    public enum Kind {
        AMOUNT,
        SIGNED,
        SLOPE,
        SLOPE_ERROR,
        LEVEL,
        PROBABILITY,
        YEAR,
        VERDICT
    }

    private final @Nullable Statistic statistic;
    private final Kind kind;
    private final String title;

    Band(@Nullable Statistic statistic, Kind kind, String title) {
        this.statistic = statistic;
        this.kind = kind;
        this.title = title;
    }

    /**
     * The band that holds a statistic of the kernel.
     *
     * @throws IllegalArgumentException if no band holds it
     */
    public static Band of(Statistic statistic) {
        for (Band band : values()) {
            if (band.statistic == statistic) {
                return band;
            }
        }
        throw new IllegalArgumentException("No band holds " + statistic);
    }

    /** The name in files, requests and JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    public Kind kind() {
        return kind;
    }

    /** The kernel's statistic behind this band; null for a band that is judged from p. */
    public @Nullable Statistic statistic() {
        return statistic;
    }
}

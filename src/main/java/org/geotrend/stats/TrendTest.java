package org.geotrend.stats;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The test that S, its variance, Z and p come from.
 *
 * <p>Each constant is the one declaration of a test. It names the class that holds the test's formulas, and says what
 * the rest of the project needs to know about it. The inputs of the processes, the command line, the web map and the
 * QGIS plugin all take their lists from here. Other code asks a test for its properties, and never compares it with a
 * particular constant.
 */
public enum TrendTest {
    MANN_KENDALL(
            MannKendall::new,
            "Mann-Kendall",
            "The usual choice for one value a year. It takes the values as independent.",
            Line.SEN,
            Trait.HAS_EXACT_P),
    HAMED_RAO(
            HamedRao::new,
            "Hamed-Rao",
            "Mann-Kendall, with a partial correction for autocorrelation.",
            Line.SEN,
            Trait.CORRECTS_AUTOCORRELATION,
            Trait.ALL_LAGS_BY_DEFAULT),
    YUE_WANG(
            YueWang::new,
            "Yue-Wang",
            "Mann-Kendall, with an effective sample size for autocorrelation.",
            Line.SEN,
            Trait.CORRECTS_AUTOCORRELATION,
            Trait.ONE_LAG_BY_DEFAULT),
    PREWHITENING(
            Prewhitening::new,
            "Pre-whitening",
            "Removes lag-1 autocorrelation first. Cautious: it also removes some of the trend.",
            Line.SEN,
            Trait.CORRECTS_AUTOCORRELATION),
    TREND_FREE_PREWHITENING(
            TrendFreePrewhitening::new,
            "Trend-free pre-whitening",
            "Keeps the trend while pre-whitening. Finds many false trends.",
            Line.SEN,
            Trait.CORRECTS_AUTOCORRELATION),
    SEASONAL(
            SeasonalKendall::new,
            "Seasonal Kendall",
            "For monthly values: compares each month only with itself.",
            Line.SEN,
            Trait.NEEDS_SEASONS),
    SEASONAL_CORRELATED(
            CorrelatedSeasonalKendall::new,
            "Seasonal Kendall, correlated",
            "For monthly values that depend on their neighbours.",
            Line.SEN,
            Trait.NEEDS_SEASONS,
            Trait.CORRECTS_AUTOCORRELATION),
    OLS(LeastSquares::new, "Least squares", "The t-test of a fitted line. Sensitive to outliers.", Line.LEAST_SQUARES);

    /** The test that is used where none is chosen. It is the first one declared. */
    public static final TrendTest DEFAULT = values()[0];

    /** The trend line that goes with a test, and the statistics that describe it. */
    public enum Line {
        SEN("Sen’s line", Statistic.SEN_SLOPE, Statistic.SEN_INTERCEPT, Statistic.Z),
        LEAST_SQUARES("The least-squares line", Statistic.OLS_SLOPE, Statistic.OLS_INTERCEPT, Statistic.OLS_T);

        private final String title;
        private final Statistic slope;
        private final Statistic intercept;
        private final Statistic score;

        Line(String title, Statistic slope, Statistic intercept, Statistic score) {
            this.title = title;
            this.slope = slope;
            this.intercept = intercept;
            this.score = score;
        }

        /** The line's name in the key of a chart, or at the start of a sentence. */
        public String title() {
            return title;
        }

        public Statistic slope() {
            return slope;
        }

        /** The line's value at t = 0. */
        public Statistic intercept() {
            return intercept;
        }

        /** The test statistic that is reported beside the slope. */
        public Statistic score() {
            return score;
        }
    }

    private enum Trait {
        NEEDS_SEASONS,
        CORRECTS_AUTOCORRELATION,
        HAS_EXACT_P,
        ALL_LAGS_BY_DEFAULT,
        ONE_LAG_BY_DEFAULT
    }

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a constructor has no state
    private final SeriesMethod.Factory factory;

    @SuppressWarnings("ImmutableEnumChecker") // the set is unmodifiable
    private final Set<Trait> traits;

    private final String title;
    private final String advice;
    private final Line line;

    TrendTest(SeriesMethod.Factory factory, String title, String advice, Line line, Trait... traits) {
        this.factory = factory;
        this.title = title;
        this.advice = advice;
        this.line = line;
        this.traits = Set.copyOf(List.of(traits));
    }

    /** The name in requests and in JSON, such as {@code hamed-rao}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name that people read, such as "Hamed-Rao". */
    public String title() {
        return title;
    }

    /** A sentence or two on when to choose this test. */
    public String advice() {
        return advice;
    }

    /** The line whose slope is reported with this test. */
    public Line line() {
        return line;
    }

    /** Whether the test compares observations within a season only, and so needs a {@link TimeAxis} with seasons. */
    public boolean isSeasonal() {
        return traits.contains(Trait.NEEDS_SEASONS);
    }

    /** Whether the test allows for observations that depend on those before them. */
    public boolean correctsAutocorrelation() {
        return traits.contains(Trait.CORRECTS_AUTOCORRELATION);
    }

    /** Whether {@link TestSettings#exact()} has an effect on this test. */
    public boolean hasExactP() {
        return traits.contains(Trait.HAS_EXACT_P);
    }

    /** Whether {@link TestSettings#lags()} has an effect on this test's p. */
    public boolean takesLags() {
        return traits.contains(Trait.ALL_LAGS_BY_DEFAULT) || traits.contains(Trait.ONE_LAG_BY_DEFAULT);
    }

    /** The value of {@link TestSettings#lags()} where none is chosen. */
    public int defaultLags() {
        return traits.contains(Trait.ONE_LAG_BY_DEFAULT) ? 1 : TestSettings.ALL_LAGS;
    }

    SeriesMethod method(TimeAxis axis, TestSettings settings) {
        return factory.create(axis, settings);
    }
}

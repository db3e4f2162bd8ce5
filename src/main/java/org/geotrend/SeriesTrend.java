package org.geotrend;

import java.util.EnumSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.Kernel;
import org.geotrend.stats.Statistic;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TimeAxis;
import org.geotrend.stats.TrendTest;

/**
 * Tests one series for a trend, with the same code and the same defaults as a map.
 *
 * <pre>{@code
 * SeriesTrend.Result result = SeriesTrend.withDefaults()
 *         .with(TrendTest.HAMED_RAO)
 *         .withLags(3)
 *         .test(years, values);
 * }</pre>
 *
 * <p>An instance is immutable, so threads may share it. Each {@code with} method returns a new one. As on a map, a
 * setting that the chosen test does not use is ignored. For many series that share their times, {@link Kernel} is much
 * faster.
 *
 * <p>A value that is NaN is missing, and is left out together with its time. Values tie only if they are exactly equal,
 * and 0.0 equals −0.0. A statistic that cannot be computed is NaN; that is never an exception.
 */
public final class SeriesTrend {
    /** Where the p of the Mann-Kendall test comes from. */
    public enum PValueMethod {
        /** The normal approximation, with the continuity correction. */
        NORMAL,
        /**
         * The exact distribution of S, for up to {@value TestSettings#EXACT_LIMIT} observations without ties. Other
         * series keep the normal approximation.
         */
        EXACT
    }

    /** What a test has found at its significance level. */
    public enum Conclusion {
        INCREASE,
        DECREASE,
        NO_SIGNIFICANT_TREND,
        /** The series has too few observations, or the test has no p for it. */
        NO_RESULT
    }

    /** Stands in {@link #lags} for the default of whichever test is chosen in the end. */
    private static final int DEFAULT_LAGS = 0;

    /** Months differ in length by a ninth, whereas a season that is left out doubles a step. */
    private static final double MOST_UNEVEN = 1.5;

    private static final SeriesTrend DEFAULTS =
            new SeriesTrend(TrendTest.DEFAULT, Alternative.TWO_SIDED, PValueMethod.NORMAL, 0.05, DEFAULT_LAGS, 12, 4);

    private final TrendTest test;
    private final Alternative alternative;
    private final PValueMethod method;
    private final double alpha;
    private final int lags;
    private final int period;
    private final int minObservations;

    private SeriesTrend(
            TrendTest test,
            Alternative alternative,
            PValueMethod method,
            double alpha,
            int lags,
            int period,
            int minObservations) {
        this.test = Objects.requireNonNull(test, "test");
        this.alternative = Objects.requireNonNull(alternative, "alternative");
        this.method = Objects.requireNonNull(method, "method");
        this.alpha = alpha;
        this.lags = lags;
        this.period = period;
        this.minObservations = minObservations;
    }

    /** The two-sided Mann-Kendall test at the level 0.05, with the normal p, for four or more observations. */
    public static SeriesTrend withDefaults() {
        return DEFAULTS;
    }

    public SeriesTrend with(TrendTest test) {
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    public SeriesTrend with(Alternative alternative) {
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    public SeriesTrend with(PValueMethod method) {
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    /**
     * Sets the significance level. The interval of Sen's slope has the level 1 − alpha.
     *
     * @throws IllegalArgumentException unless alpha is above 0 and at most 0.5
     */
    public SeriesTrend withAlpha(double alpha) {
        require(alpha > 0 && alpha <= 0.5, "alpha must be above 0 and at most 0.5, unlike " + alpha);
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    /**
     * Sets the number of lags in a variance correction, in place of {@link TrendTest#defaultLags()}.
     *
     * @param lags at least 1, or {@link TestSettings#ALL_LAGS}
     */
    public SeriesTrend withLags(int lags) {
        require(lags >= 1, "lags must be at least 1, unlike " + lags);
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    /**
     * Sets the number of seasons in a year for the seasonal tests, which is 12 unless it is set. The values are dealt
     * to the seasons in turn, starting with the first season of a year.
     *
     * @param period at least 2
     */
    public SeriesTrend withPeriod(int period) {
        require(period >= 2, "period must be at least 2, unlike " + period);
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    /**
     * Sets how many valid observations a series needs. With fewer, its result has their number and nothing else.
     *
     * @param minObservations at least 3
     */
    public SeriesTrend withMinObservations(int minObservations) {
        require(minObservations >= 3, "minObservations must be at least 3, unlike " + minObservations);
        return new SeriesTrend(test, alternative, method, alpha, lags, period, minObservations);
    }

    /** Tests evenly spaced values, whose times are taken to be 0, 1, 2, … So the slope is per step. */
    public Result test(double[] values) {
        return test(IntStream.range(0, values.length).asDoubleStream().toArray(), values);
    }

    /**
     * Tests values at their times. Neither array is changed or kept.
     *
     * @param times finite and strictly increasing, in any unit; the slope is per that unit. A seasonal test needs one
     *     for every season from the first to the last.
     * @param values one for each time: finite, or NaN where it is missing
     * @throws IllegalArgumentException if the arrays are not as described
     */
    public Result test(double[] times, double[] values) {
        check(times, values);
        TimeAxis axis = test.isSeasonal() ? seasonalAxis(times) : TimeAxis.of(times);
        TestSettings settings = new TestSettings(
                test,
                lags == DEFAULT_LAGS ? test.defaultLags() : lags,
                alternative,
                method == PValueMethod.EXACT,
                alpha,
                minObservations);
        double[][] block = new double[values.length][1];
        for (int i = 0; i < values.length; i++) {
            block[i][0] = values[i];
        }
        double[][] out = new double[Statistic.values().length][1];
        new Kernel(axis, settings, EnumSet.allOf(Statistic.class)).compute(block, 0, 1, out);
        return new Result(out, test.line(), alpha);
    }

    private static void check(double[] times, double[] values) {
        require(times.length == values.length, "There are " + times.length + " times for " + values.length + " values");
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new IllegalArgumentException(
                        "Times must be finite and strictly increasing, unlike " + times[i] + " at index " + i);
            }
            if (Double.isInfinite(values[i])) {
                throw new IllegalArgumentException(
                        "The value at index " + i + " is infinite; write NaN for a missing value");
            }
        }
    }

    /** Seasons go by position, so a time that is left out would put every later value into the wrong season. */
    private TimeAxis seasonalAxis(double[] times) {
        int n = times.length;
        double shortest = IntStream.range(1, n)
                .mapToDouble(i -> times[i] - times[i - 1])
                .min()
                .orElse(0);
        for (int i = 1; i < n; i++) {
            if (times[i] - times[i - 1] > MOST_UNEVEN * shortest) {
                throw new IllegalArgumentException(
                        "A seasonal test needs a time for every season, but there is a gap before index " + i
                                + "; give the missing times, with NaN as their values");
            }
        }
        return new TimeAxis(
                times,
                IntStream.range(0, n).map(i -> i % period).toArray(),
                IntStream.range(0, n).map(i -> i / period).toArray());
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /**
     * The statistics of one series. It is immutable. Any of its numbers but {@link #n} is NaN where it has no value.
     */
    public static final class Result {
        private final double[][] statistics;
        private final TrendTest.Line line;
        private final double alpha;

        private Result(double[][] statistics, TrendTest.Line line, double alpha) {
            this.statistics = statistics;
            this.line = line;
            this.alpha = alpha;
        }

        /** The number of values that are not missing. */
        public int n() {
            return (int) get(Statistic.N);
        }

        /** Whether p is below alpha and, if it is, which way the test statistic points. */
        public Conclusion conclusion() {
            if (Double.isNaN(p())) {
                return Conclusion.NO_RESULT;
            }
            double sign = get(Statistic.SIGN);
            if (p() >= alpha || sign == 0) {
                return Conclusion.NO_SIGNIFICANT_TREND;
            }
            return sign > 0 ? Conclusion.INCREASE : Conclusion.DECREASE;
        }

        /** The p of the chosen test, under the chosen alternative. */
        public double p() {
            return get(Statistic.P);
        }

        /** The Z of a rank test, or the t of least squares. */
        public double z() {
            return get(Statistic.Z);
        }

        /** Kendall's S. Least squares has none. */
        public double s() {
            return get(Statistic.S);
        }

        /** The variance of S without a trend, with the test's correction if it has one. */
        public double varianceOfS() {
            return get(Statistic.VAR_S);
        }

        /** Kendall's tau-b. A constant series has none. */
        public double tau() {
            return get(Statistic.TAU);
        }

        /** The slope of the {@linkplain TrendTest#line() test's own line}, per unit of the times. */
        public double slope() {
            return get(line.slope());
        }

        /** The value of that line at the time 0. */
        public double intercept() {
            return get(line.intercept());
        }

        /** The lower limit of the two-sided interval of Sen's slope, whichever line the test has. */
        public double senLower() {
            return get(Statistic.SEN_LOWER);
        }

        /** The upper limit of that interval. */
        public double senUpper() {
            return get(Statistic.SEN_UPPER);
        }

        /** Any statistic, including those of least squares, White's test and Pettitt's change point. */
        public double get(Statistic statistic) {
            return statistics[statistic.ordinal()][0];
        }

        @Override
        public String toString() {
            return conclusion() + " (n = " + n() + ", slope = " + slope() + ", p = " + p() + ")";
        }
    }
}

package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.geotrend.SeriesTrend;
import org.geotrend.SeriesTrend.Conclusion;
import org.geotrend.SeriesTrend.PValueMethod;
import org.geotrend.SeriesTrend.Result;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The API for one series. Expected values are those of the peers in the reference series. */
class SeriesTrendTest {
    private static final double NAN = Double.NaN;
    private static final SeriesTrend PLAIN = SeriesTrend.withDefaults();

    @Test
    void aSeriesWithGapsHasThePeersStatistics() throws IOException {
        Result result = test(PLAIN, "gaps_random");
        assertThat(result.conclusion()).isEqualTo(Conclusion.INCREASE);
        check(result.n(), "gaps_random", "mk", "n");
        check(result.s(), "gaps_random", "mk", "s");
        check(result.varianceOfS(), "gaps_random", "mk", "var_s");
        check(result.z(), "gaps_random", "mk", "z");
        check(result.p(), "gaps_random", "mk", "p");
        check(result.tau(), "gaps_random", "mk", "tau_b");
        check(result.slope(), "gaps_random", "sen", "slope");
        check(result.intercept(), "gaps_random", "sen", "intercept");
        check(result.senLower(), "gaps_random", "sen", "low95");
        check(result.senUpper(), "gaps_random", "sen", "high95");
    }

    @Test
    void eachSettingReachesTheTest() throws IOException {
        check(test(PLAIN.with(PValueMethod.EXACT), "n10").p(), "n10", "mk_exact", "p");
        check(2 * test(PLAIN.with(Alternative.INCREASING), "n10").p(), "n10", "mk", "p");
        check(test(PLAIN.withAlpha(0.1), "n10").senLower(), "n10", "sen", "low90");
        check(test(PLAIN.with(TrendTest.OLS), "n10").slope(), "n10", "ols", "slope");
        check(test(PLAIN.with(TrendTest.YUE_WANG), "ar1_06").p(), "ar1_06", "yue_wang_lag1", "p");
        check(test(PLAIN.withLags(3).with(TrendTest.HAMED_RAO), "ar1_09").p(), "ar1_09", "hamed_rao_lag3", "p");
        check(test(PLAIN.with(TrendTest.SEASONAL).withPeriod(4), "quarterly").p(), "quarterly", "seasonal", "p");
        check(test(PLAIN.with(TrendTest.SEASONAL), "monthly_gaps").p(), "monthly_gaps", "seasonal", "p");
        assertThat(test(PLAIN.withMinObservations(11), "n10").conclusion()).isEqualTo(Conclusion.NO_RESULT);
        assertThat(test(PLAIN.withAlpha(0.005), "n10").conclusion()).isEqualTo(Conclusion.NO_SIGNIFICANT_TREND);
    }

    @Test
    void valuesWithoutTimesCountStepsFromZero() {
        Result result = PLAIN.test(new double[] {9, 7, NAN, 3, 1, -1, -3});
        assertThat(result.slope()).isEqualTo(-2);
        assertThat(result.intercept()).isEqualTo(9);
        assertThat(result.conclusion()).isEqualTo(Conclusion.DECREASE);
    }

    @ParameterizedTest
    @EnumSource
    void hasTheDefaultsOfAMap(TrendTest test) throws IOException {
        Reference series = series("monthly_gaps");
        TestSettings settings = Analysis.of(Map.of("test", test.key())).settings();
        TimeAxis axis = Kernels.seasonal(
                series.get("t").numbers(), Integer.parseInt(String.valueOf(Input.PERIOD.defaultValue())));
        Result result = test(PLAIN.with(test), "monthly_gaps");
        Kernels.one(axis, settings, series.get("x").numbers())
                .forEach((statistic, value) ->
                        assertThat((Double) result.get(statistic)).isEqualTo(value));
        assertThat(PLAIN.test(Arrays.copyOf(axis.t(), settings.minObservations()))
                        .p())
                .isNotNaN();
        assertThat(PLAIN.test(Arrays.copyOf(axis.t(), settings.minObservations() - 1))
                        .p())
                .isNaN();
    }

    @ParameterizedTest
    @EnumSource
    void tooFewValuesGiveNoResultAndNoException(TrendTest test) {
        for (double[] values : new double[][] {{}, {1}, {NAN, NAN, NAN, NAN}, {1, NAN, 2, 3}}) {
            Result result = PLAIN.with(test).test(values);
            assertThat(result.n())
                    .isEqualTo(Arrays.stream(values).filter(Double::isFinite).count());
            assertThat(result.conclusion()).isEqualTo(Conclusion.NO_RESULT);
            assertThat(result.slope()).isNaN();
        }
    }

    @Test
    void refusesWhatWouldGiveAWrongResult() {
        double[] four = {1, 2, 3, 4};
        refuses("3 times for 4 values", () -> PLAIN.test(new double[] {1, 2, 3}, four));
        refuses("index 2", () -> PLAIN.test(new double[] {1, 2, 2, 3}, four));
        refuses("index 0", () -> PLAIN.test(new double[] {NAN, 2, 3, 4}, four));
        refuses("infinite", () -> PLAIN.test(new double[] {1, 2, Double.NEGATIVE_INFINITY, 4}));
        refuses("gap before index 3", () -> PLAIN.with(TrendTest.SEASONAL).test(new double[] {0, 31, 59, 120}, four));
        refuses("alpha", () -> PLAIN.withAlpha(5));
        refuses("alpha", () -> PLAIN.withAlpha(NAN));
        refuses("lags", () -> PLAIN.withLags(0));
        refuses("period", () -> PLAIN.withPeriod(1));
        refuses("minObservations", () -> PLAIN.withMinObservations(2));
    }

    private static void refuses(String words, Runnable call) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
    }

    private static Result test(SeriesTrend trend, String id) throws IOException {
        Reference series = series(id);
        return trend.test(series.get("t").numbers(), series.get("x").numbers());
    }

    private static void check(double actual, String id, String method, String field) throws IOException {
        double expected = series(id).get("expected").get(method).get(field).number();
        assertThat(actual).as("%s %s.%s", id, method, field).isCloseTo(expected, withinPercentage(1e-4));
    }

    private static Reference series(String id) throws IOException {
        return Reference.generated().get("series").items().stream()
                .filter(series -> series.get("id").text().equals(id))
                .findFirst()
                .orElseThrow();
    }
}

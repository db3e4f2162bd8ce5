package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.stats.Kernels.settings;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotrend.stats.internal.batch.QuantizedBatch;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every reference series under every method, alone and amid a block, against the values of the peers. */
class ReferenceSeriesTest {

    @TestFactory
    Stream<DynamicTest> generatedSeries() throws IOException {
        return tests(Reference.generated().get("series").items().stream());
    }

    @TestFactory
    Stream<DynamicTest> publicSeries() throws IOException {
        return tests(Reference.shared().get("series").items().stream()
                .filter(series -> !series.get("source").text().equals("generated")));
    }

    private static Stream<DynamicTest> tests(Stream<Reference> all) {
        return all.map(series -> dynamicTest(series.get("id").text(), () -> {
            for (String method : series.get("expected").names()) {
                // The peers differ from each other by one in S here, through rounding.
                if (!(method.equals("tfpw") && series.get("id").text().equals("pymk_arbitrary_1d"))) {
                    check(series, method, 1);
                    check(series, method, QuantizedBatch.FEWEST);
                }
            }
        }));
    }

    private static void check(Reference series, String method, int copies) {
        Reference expected = series.get("expected").get(method);
        double[] t = series.get("t").numbers();
        double[] x = series.get("x").numbers();
        TimeAxis axis = TimeAxis.of(t);
        if (method.startsWith("seasonal")) {
            axis = Kernels.seasonal(t, (int) series.get("period").number());
        } else if (method.startsWith("hamed_rao")
                && !method.equals("hamed_rao_real_t")
                && series.get("expected").has("hamed_rao_real_t")) {
            // The peer ignores times and closes gaps, which the kernel does only for even steps.
            x = Arrays.stream(x).filter(value -> !Double.isNaN(value)).toArray();
            axis = Kernels.steps(x.length);
        }
        double[][] block = new double[copies][];
        Arrays.fill(block, x);
        Map<Statistic, Double> at95 = Kernels.pixel(Kernels.block(axis, of(method), Kernels.ALL, block), copies - 1);
        for (String field : expected.names()) {
            double value = expected.get(field).number();
            double actual;
            if (field.endsWith("90")) {
                TestSettings at90 = new TestSettings(TrendTest.MANN_KENDALL, 1, Alternative.TWO_SIDED, false, 0.1, 3);
                Statistic limit = field.equals("low90") ? Statistic.SEN_LOWER : Statistic.SEN_UPPER;
                actual = Kernels.block(axis, at90, Set.of(limit), block)[limit.ordinal()][copies - 1];
            } else if (field.equals("tau_a") || field.equals("u")) {
                continue; // not offered; S and p, which they rescale, are checked
            } else if (method.equals("pettitt") && !field.equals("p")) {
                int index = at95.get(Statistic.CHANGE_INDEX).intValue();
                double[] values = x;
                actual = field.equals("t")
                        ? t[index]
                        : (double) IntStream.rangeClosed(0, index)
                                .filter(i -> !Double.isNaN(values[i]))
                                .count();
            } else {
                actual = at95.get(statistic(method, field));
            }
            String name = series.get("id").text() + " " + method + "." + field + " in a block of " + copies;
            if (Double.isNaN(value)) {
                assertThat(actual).as(name).isNaN();
            } else {
                assertThat(actual).as(name).isCloseTo(value, within(tolerance(method, field, value)));
            }
        }
    }

    private static double tolerance(String method, String field, double value) {
        if (Set.of("n", "s", "k").contains(field) || (method.equals("pettitt") && field.equals("t"))) {
            return 0;
        }
        return 1e-6 * Math.abs(value) + (Set.of("z", "t", "lm", "tau_b").contains(field) ? 1e-12 : 0);
    }

    private static TestSettings of(String method) {
        return switch (method) {
            case "mk", "sen", "ols", "white", "pettitt" -> settings(TrendTest.MANN_KENDALL);
            case "mk_exact" -> new TestSettings(TrendTest.MANN_KENDALL, 1, Alternative.TWO_SIDED, true, 0.05, 3);
            case "hamed_rao", "hamed_rao_real_t" -> settings(TrendTest.HAMED_RAO);
            case "hamed_rao_lag3" -> settings(TrendTest.HAMED_RAO, 3);
            case "yue_wang" -> settings(TrendTest.YUE_WANG, TestSettings.ALL_LAGS);
            case "yue_wang_lag1" -> settings(TrendTest.YUE_WANG, 1);
            case "prewhitening" -> settings(TrendTest.PREWHITENING);
            case "tfpw" -> settings(TrendTest.TREND_FREE_PREWHITENING);
            case "seasonal" -> settings(TrendTest.SEASONAL);
            case "seasonal_hirsch_slack" -> settings(TrendTest.SEASONAL_CORRELATED);
            default -> throw new AssertionError("Unknown method " + method);
        };
    }

    private static Statistic statistic(String method, String field) {
        return switch (method + "." + field) {
            case "ols.slope" -> Statistic.OLS_SLOPE;
            case "ols.intercept" -> Statistic.OLS_INTERCEPT;
            case "ols.stderr" -> Statistic.OLS_SE;
            case "ols.t" -> Statistic.OLS_T;
            case "ols.p" -> Statistic.OLS_P;
            case "white.lm" -> Statistic.WHITE_LM;
            case "white.p" -> Statistic.WHITE_P;
            case "pettitt.p" -> Statistic.CHANGE_P;
            default ->
                switch (field) {
                    case "n" -> Statistic.N;
                    case "s" -> Statistic.S;
                    case "var_s" -> Statistic.VAR_S;
                    case "z" -> Statistic.Z;
                    case "p" -> Statistic.P;
                    case "tau_b" -> Statistic.TAU;
                    case "factor" -> Statistic.VARIANCE_RATIO;
                    case "slope" -> Statistic.SEN_SLOPE;
                    case "intercept" -> Statistic.SEN_INTERCEPT;
                    case "intercept_joint" -> Statistic.SEN_INTERCEPT_JOINT;
                    case "low95" -> Statistic.SEN_LOWER;
                    case "high95" -> Statistic.SEN_UPPER;
                    default -> throw new AssertionError("Unknown field " + method + "." + field);
                };
        };
    }
}

package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.Requests.at;
import static org.geotrend.testing.Requests.number;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotrend.analysis.Json;
import org.geotrend.cli.table.StationSeries;
import org.geotrend.stack.Stacks;
import org.geotrend.testing.Requests;
import org.geotrend.testing.SharedData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every reference series, written as a table, against the values of established packages. */
class SeriesReferenceTest {
    /** For each method of the reference: our inputs, and our band for each of its fields that is named otherwise. */
    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("mk", "test=mann-kendall;tau_b:tau"),
            Map.entry("mk_exact", "exact=true"),
            Map.entry(
                    "sen",
                    "alpha=0.05;slope:sen_slope intercept:sen_intercept intercept_joint:sen_intercept_joint low95:sen_lower high95:sen_upper"),
            Map.entry("ols", "test=ols;slope:ols_slope intercept:ols_intercept stderr:ols_se t:ols_t p:ols_p"),
            Map.entry("white", "test=ols;lm:white_lm p:white_p"),
            Map.entry("hamed_rao", "test=hamed-rao;factor:variance_ratio"),
            Map.entry("hamed_rao_real_t", "test=hamed-rao;factor:variance_ratio"),
            Map.entry("hamed_rao_lag3", "test=hamed-rao lags=3;factor:variance_ratio"),
            Map.entry("yue_wang", "test=yue-wang lags=all;factor:variance_ratio"),
            Map.entry("yue_wang_lag1", "test=yue-wang"),
            Map.entry("prewhitening", "test=prewhitening"),
            Map.entry("tfpw", "test=trend-free-prewhitening"),
            Map.entry("pettitt", "alpha=0.05;p:change_p t:change_time"),
            Map.entry("seasonal", "test=seasonal"),
            Map.entry("seasonal_hirsch_slack", "test=seasonal-correlated"));

    @TestFactory
    Stream<DynamicTest> generatedSeries() throws IOException {
        return tests(Stacks.resource(getClass(), "/org/geotrend/stats/generated-series.json"), true);
    }

    @TestFactory
    Stream<DynamicTest> publicSeries() throws IOException {
        return tests(SharedData.file("reference/series.json"), false);
    }

    private static Stream<DynamicTest> tests(Path file, boolean generated) throws IOException {
        return ((List<?>) at(Json.parse(Files.readString(file)), "series"))
                .stream()
                        .filter(series -> at(series, "source").equals("generated") == generated)
                        .map(series -> dynamicTest((String) at(series, "id"), () -> {
                            Map<?, ?> expected = (Map<?, ?>) at(series, "expected");
                            for (Object method : expected.keySet()) {
                                // With uneven times the peer's Hamed-Rao ignores them; and one tfpw hangs on rounding.
                                boolean untimed = expected.containsKey("hamed_rao_real_t")
                                        && method.toString().matches("hamed_rao(_lag3)?");
                                if (!untimed && !(method + " " + at(series, "id")).equals("tfpw pymk_arbitrary_1d")) {
                                    check((Map<?, ?>) series, (String) method);
                                }
                            }
                        }));
    }

    private static void check(Map<?, ?> series, String method) throws IOException {
        StringBuilder table = new StringBuilder("time,value\n");
        List<?> x = (List<?>) series.get("x");
        for (int i = 0; i < x.size(); i++) {
            table.append(at(series, "t", i))
                    .append(',')
                    .append(x.get(i) == null ? "NA" : x.get(i))
                    .append('\n');
        }
        String[] parts = (METHODS.get(method) + ";").split(";", -1);
        String period = series.containsKey("period") ? " period=" + (int) number(series, "period") : "";
        StationSeries station = new StationSeries(
                table.toString().getBytes(StandardCharsets.UTF_8),
                "a.csv",
                Requests.ask((parts[0] + " minObservations=3" + period).split(" ", -1)),
                null,
                null);
        Map<?, ?> statistics = (Map<?, ?>) station.report().get("statistics");
        ((Map<?, ?>) at(series, "expected", method)).forEach((field, value) -> {
            String band = Stream.of(parts[1].split(" ", -1))
                    .filter(pair -> pair.startsWith(field + ":"))
                    .map(pair -> pair.substring(pair.indexOf(':') + 1))
                    .findFirst()
                    .orElse((String) field);
            if (statistics.get(band) instanceof Double got) {
                double wanted = value == null ? Double.NaN : (Double) value;
                double slack = 1e-6 * Math.abs(wanted) + (band.matches("z|ols_t|white_lm|tau") ? 1e-12 : 0);
                assertThat(got).as(method + "." + field).isCloseTo(wanted, within(value == null ? 0 : slack));
            } else {
                assertThat((String) field).as("a field without a band").matches("tau_a|u|k|(low|high)90|slope|factor");
            }
        });
    }
}

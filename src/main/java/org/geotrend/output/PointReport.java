package org.geotrend.output;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Timeline;
import org.geotrend.analysis.Times;
import org.geotrend.analysis.Version;
import org.geotrend.operator.PointTrend;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.internal.words.VerdictWords;
import org.geotrend.stats.CriticalValues;
import org.geotrend.stats.TestSettings;
import org.jspecify.annotations.Nullable;

/** The JSON for one series: its observations, every statistic, the critical values, the verdict and the warnings. */
public final class PointReport {
    private PointReport() {}

    /**
     * Reports on the pixel at a position.
     *
     * @param crs the code of the position's CRS; null for the raster's own
     */
    public static Map<String, Object> at(TrendPlan plan, double x, double y, @Nullable String crs, Path scratch)
            throws IOException {
        Rectangle pixel = PointTrend.pixelAt(plan.stack().grid(), x, y, crs);
        Map<String, Object> json = of(PointTrend.at(plan, pixel, scratch), plan.unitOf(Band.SEN_SLOPE));
        json.put("slopeUnit", plan.unitOf(Band.SEN_SLOPE));
        json.put("source", TrendResult.source(plan));
        return json;
    }

    /** Reports on a series. The caller may add fields to what is returned. */
    public static Map<String, Object> of(PointTrend trend) {
        boolean dated = !trend.timeline().steps().isEmpty();
        return of(trend, "per " + (dated ? Input.spell(trend.analysis().unit()) : "unit of time"));
    }

    private static Map<String, Object> of(PointTrend trend, String slopeUnit) {
        Map<String, Object> statistics = new LinkedHashMap<>();
        trend.statistics().forEach((band, value) -> statistics.put(band.key(), value));
        TestSettings settings = trend.analysis().settings();
        Map<String, Object> critical = new LinkedHashMap<>();
        critical.put("z", CriticalValues.z(settings.alpha(), settings.alternative()));
        critical.put("t", CriticalValues.t(settings.alpha(), settings.alternative(), (int) trend.get(Band.N)));
        critical.put("chiSquare", CriticalValues.chiSquare(settings.alpha()));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("observations", observations(trend));
        json.put("statistics", statistics);
        json.put("critical", critical);
        // One series is judged by its plain p, whether or not fdr was asked for.
        Analysis judged = trend.analysis().verdict().fdr() ? trend.analysis().with(Input.FDR, "") : trend.analysis();
        json.put("verdict", VerdictWords.toJson(trend.statistics(), judged, slopeUnit));
        json.put("warnings", warnings(trend));
        json.put("parameters", trend.analysis().parameters());
        json.put("version", Version.current());
        return json;
    }

    /**
     * The observations that were tested, each with the t that slopes and intercepts refer to. Each is made when it is
     * asked for, because maps for all of a long series would take more memory than testing it does.
     */
    private static List<Object> observations(PointTrend trend) {
        Timeline timeline = trend.timeline();
        double[] values = trend.values().clone();
        int[] valid = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        return new AbstractList<>() {
            @Override
            public Object get(int index) {
                int step = valid[index];
                double t = timeline.axis().t()[step];
                Map<String, Object> observation = new LinkedHashMap<>();
                observation.put(
                        "time",
                        timeline.steps().isEmpty()
                                ? (Object) t
                                : Times.format(timeline.steps().get(step).time()));
                observation.put("value", values[step]);
                observation.put("t", t);
                return observation;
            }

            @Override
            public int size() {
                return valid.length;
            }
        };
    }

    private static List<String> warnings(PointTrend trend) {
        List<String> warnings = new ArrayList<>(trend.warnings());
        int n = (int) trend.get(Band.N);
        int needed = trend.analysis().settings().minObservations();
        if (n < needed) {
            warnings.add(
                    "The series has " + n + " valid observations, and a trend needs " + needed + " (minObservations).");
            return warnings;
        }
        if (Double.isNaN(trend.get(Band.P))) {
            warnings.add(SeriesWarnings.undefined("The series has"));
        }
        if (n <= SeriesWarnings.SHORT_SERIES) {
            warnings.add(SeriesWarnings.brief("The series has"));
        }
        if (trend.analysis().verdict().fdr()) {
            warnings.add("fdr needs a whole map: here significant and class are judged by the plain p.");
        }
        return warnings;
    }
}

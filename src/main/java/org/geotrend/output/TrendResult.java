package org.geotrend.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Step;
import org.geotrend.analysis.Timeline;
import org.geotrend.analysis.Times;
import org.geotrend.analysis.Version;
import org.geotrend.operator.Findings;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.Stack;
import org.geotrend.stats.TrendTest;

/**
 * What a finished job reports besides its pixels: the summary, the warnings, the parameters and the styles.
 *
 * @param styles one for each band of the result, in their order
 */
public record TrendResult(
        Map<String, Object> summary, List<String> warnings, Map<String, String> parameters, List<BandStyle> styles) {

    /** Puts the report together from the counts over the whole result. */
    public static TrendResult of(TrendPlan plan, Findings findings, Census census, Tally tally) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("width", plan.window().width);
        summary.put("height", plan.window().height);
        summary.put("bands", plan.analysis().bands().stream().map(Band::key).toList());
        summary.put("source", source(plan));
        summary.put("times", times(plan.timeline()));
        summary.put("pixels", census.toJson());
        tally.addTo(summary, plan);
        List<String> warnings = plan.warnings();
        warnings.addAll(findings.warnings());
        warnings.addAll(census.warnings());
        List<BandStyle> styles = new ArrayList<>();
        for (Band band : plan.analysis().bands()) {
            Histogram spread = census.histogram(band);
            styles.add(BandStyles.of(
                    band, styles.size() + 1, plan.unitOf(band), plan.analysis().verdict(), spread::near));
        }
        return new TrendResult(summary, List.copyOf(warnings), plan.analysis().parameters(), List.copyOf(styles));
    }

    /** How the source was read. */
    static Map<String, Object> source(TrendPlan plan) {
        Stack.Variable variable = plan.variable();
        Map<String, Object> source = new LinkedHashMap<>();
        source.put("variable", variable.name());
        source.put("unit", variable.unit());
        source.put("scale", variable.scale());
        source.put("offset", variable.offset());
        source.putAll(new TreeMap<>(plan.stack().facts()));
        return source;
    }

    private static Map<String, Object> times(Timeline timeline) {
        List<Step> steps = timeline.steps();
        Map<String, Object> times = new LinkedHashMap<>();
        times.put("read", timeline.slices().length);
        times.put("tested", steps.size());
        times.put("first", Times.format(steps.get(0).time()));
        times.put("last", Times.format(steps.get(steps.size() - 1).time()));
        times.put("counted", timeline.onCalendar() ? "calendar" : "elapsed");
        return times;
    }

    /** The JSON fields that every front end reports. The caller may add further ones. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", summary);
        json.put("warnings", warnings);
        json.put("parameters", parameters);
        json.put("version", Version.current());
        return json;
    }

    /** The main map of this result, as {@link MapStyle#main} chooses it. */
    public MapStyle mainStyle() {
        TrendTest test = Arrays.stream(TrendTest.values())
                .filter(candidate -> candidate.key().equals(parameters.get("test")))
                .findFirst()
                .orElse(TrendTest.DEFAULT);
        return MapStyle.main(styles, Band.of(test.line().slope()));
    }
}

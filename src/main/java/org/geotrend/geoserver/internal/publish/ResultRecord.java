package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.geoserver.catalog.ResourceInfo;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Json;
import org.geotrend.analysis.Version;
import org.geotrend.output.BandStyle;
import org.geotrend.output.Legend;
import org.geotrend.output.MapStyle;
import org.geotrend.output.TrendResult;
import org.jspecify.annotations.Nullable;

/** What a result's layers say of themselves: their titles, and the JSON record in their metadata. */
public final class ResultRecord {
    /** The record's field for the catalog's id of the source, by which the source is found after a renaming. */
    public static final String SOURCE_ID = "sourceId";

    private static final int FORMAT = 1;

    /** A longer value, such as a country's outline, is left to the GeoTIFF: the catalog lives in memory. */
    private static final int LONGEST_PARAMETER = 20_000;

    private final ResultName name;
    private final String title;
    private final String source;
    private final String sourceId;
    private final Map<String, String> layers;
    private final TrendResult result;
    private final String created = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();

    /**
     * One layer.
     *
     * @param band null for the main layer
     */
    public record View(String name, String title, @Nullable Band band, MapStyle style) {}

    public ResultRecord(Planner.Target target, @Nullable String title, TrendResult result) {
        name = target.order().name();
        layers = target.layers();
        source = target.order().source().prefixedName();
        sourceId = target.order().source().getId();
        this.title = title == null ? "Trend of " + source : title;
        this.result = result;
    }

    /** The record in a layer's metadata; empty where it has none in a format that this release knows. */
    public static Map<?, ?> read(ResourceInfo layer) {
        String text = layer.getMetadata().get(Marks.RECORD, String.class);
        try {
            return text != null
                            && Json.parse(text) instanceof Map<?, ?> json
                            && Objects.equals(json.get("format"), (double) FORMAT)
                    ? json
                    : Map.of();
        } catch (IOException e) {
            return Map.of();
        }
    }

    public static boolean isMain(ResourceInfo layer) {
        return read(layer).containsKey("layers");
    }

    /** The main layer, then one for each band. */
    public List<View> views() {
        List<View> views = new ArrayList<>();
        views.add(new View(name.local(), title, null, result.mainStyle()));
        for (BandStyle style : result.styles()) {
            views.add(new View(
                    Objects.requireNonNull(layers.get(style.band().key())),
                    title + " - " + style.title(),
                    style.band(),
                    MapStyle.of(style)));
        }
        return views;
    }

    public List<String> bands() {
        return result.styles().stream().map(style -> style.band().key()).toList();
    }

    /** The abstract in the capabilities, which is all that a WMS user gets to know. */
    public String describe(View view) {
        Map<String, String> given = new LinkedHashMap<>(result.parameters());
        for (Input input : Input.values()) {
            if (input != Input.TEST && input != Input.ALPHA) {
                given.remove(input.key(), input.defaultValue());
            }
        }
        String parameters = given.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + StringUtils.abbreviate(entry.getValue(), 60))
                .collect(Collectors.joining(", "));
        String period = result.summary().get("times") instanceof Map<?, ?> times
                ? ", " + times.get("first") + " to " + times.get("last")
                : "";
        return plain(view.style.title() + ", of " + source + period + " (" + parameters + "). Bands: "
                + String.join(", ", bands()) + ". Made by GeoTrend " + Version.current() + "."
                + result.warnings().stream()
                        .map(warning -> " Warning: " + warning)
                        .collect(Collectors.joining()));
    }

    /** Replaces the characters that XML cannot hold by spaces. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    /** The record of one layer. The main layer's holds all that is needed to show the result again. */
    public String metadata(View view) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put("result", name.toString());
        json.put("source", source);
        json.put(SOURCE_ID, sourceId);
        json.put("created", created);
        json.put("version", Version.current());
        Map<String, String> parameters = new LinkedHashMap<>(result.parameters());
        parameters.values().removeIf(value -> value.length() > LONGEST_PARAMETER);
        json.put("parameters", parameters);
        json.put(
                "omitted",
                result.parameters().keySet().stream()
                        .filter(key -> !parameters.containsKey(key))
                        .toList());
        if (view.band == null) {
            json.put("layers", views().stream().map(this::entry).toList());
            json.put("summary", result.summary());
            json.put("warnings", result.warnings());
        } else {
            json.put("band", view.band.key());
        }
        return Json.write(json).replaceAll("\\R\\s*", " ");
    }

    /** A layer and its legend as JSON fields. The caller may add further fields. */
    public Map<String, @Nullable Object> entry(View view) {

        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", name.workspace() + ":" + view.name);
        json.put("title", plain(view.title));
        json.put("band", view.band == null ? null : view.band.key());
        json.putAll(Legend.toJson(view.style));
        return json;
    }
}

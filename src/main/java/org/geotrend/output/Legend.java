package org.geotrend.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotrend.analysis.Input;
import org.jspecify.annotations.Nullable;

/** Writes a map's style as JSON, for clients that draw the map or its legend themselves. */
public final class Legend {
    private Legend() {}

    /**
     * The legend of a map, to which the caller may add fields. Its field {@code veil} is the colour that covers the
     * pixels whose {@code significant} is 0.
     */
    public static Map<String, @Nullable Object> toJson(MapStyle style) {
        BandStyle shown = style.layers().get(0);
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("legendTitle", style.title());
        json.put("shows", shown.band().key());
        json.put("unit", shown.unit());
        json.put("blend", Input.spell(shown.blend()));
        json.put("entries", entries(shown));
        json.put(
                "veil",
                style.layers().size() > 1 ? entries(style.layers().get(1)).get(0) : null);
        return json;
    }

    private static List<Map<String, Object>> entries(BandStyle style) {
        return style.entries().stream()
                .<Map<String, Object>>map(entry -> new TreeMap<>(Map.of(
                        "value",
                        entry.value(),
                        "color",
                        entry.hex(),
                        "opacity",
                        entry.opacity(),
                        "label",
                        entry.label())))
                .toList();
    }
}

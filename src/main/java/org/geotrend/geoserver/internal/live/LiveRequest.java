package org.geotrend.geoserver.internal.live;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.ows.Request;
import org.geoserver.security.decorators.SecuredCoverageInfo;
import org.geoserver.wms.GetLegendGraphicRequest;
import org.geoserver.wms.GetMapRequest;
import org.geoserver.wms.WMS;
import org.geotools.api.filter.Filter;
import org.geotools.util.Range;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.layers.LayerStacks;
import org.jspecify.annotations.Nullable;

/**
 * What a GetMap, GetFeatureInfo or GetLegendGraphic says about one live layer.
 *
 * @param raw its parameters as they were sent
 * @param millis the time that WMS allows for it; 0 for any
 */
record LiveRequest(
        Map<String, ?> env,
        Collection<?> times,
        Collection<?> elevations,
        Filter filter,
        Map<String, ?> raw,
        long millis) {

    static LiveRequest of(GetMapRequest map, int layer) {
        return new LiveRequest(
                Objects.requireNonNullElse(map.getEnv(), Map.of()),
                values(map.getTime()),
                values(map.getElevation()),
                filter(map.getFilter(), layer),
                Objects.requireNonNullElse(map.getRawKvp(), Map.of()),
                WMS.get().getMaxRenderingTime(map));
    }

    /** A legend has no dimensions in WMS, but the dispatcher parses them all the same. */
    static LiveRequest of(GetLegendGraphicRequest legend, Request request) {
        Map<String, Object> parsed = request.getKvp();
        return new LiveRequest(
                Objects.requireNonNullElse(legend.getEnv(), Map.of()),
                values(parsed.get("TIME")),
                values(parsed.get("ELEVATION")),
                filter(parsed.get("CQL_FILTER"), 0),
                request.getRawKvp(),
                WMS.get().getMaxRenderingTime() * 1000L);
    }

    private static List<?> values(@Nullable Object parsed) {
        return parsed instanceof Collection<?> all
                ? all.stream().filter(Objects::nonNull).toList()
                : List.of();
    }

    private static Filter filter(@Nullable Object parsed, int layer) {
        return parsed instanceof List<?> all && layer < all.size() && all.get(layer) instanceof Filter filter
                ? filter
                : Filter.INCLUDE;
    }

    LayerStacks.Choice choice(CoverageInfo layer) {
        Map<String, Object> dimensions = new HashMap<>();
        for (Object elevation : elevations) {
            choose(
                    dimensions,
                    "ELEVATION",
                    "elevation",
                    elevation,
                    elevations.size() > 1 || elevation instanceof Range);
        }
        raw.forEach((key, value) -> {
            String name = key.toUpperCase(Locale.ROOT);
            if (name.startsWith("DIM_") && value instanceof String text && !text.isBlank()) {
                choose(dimensions, name.substring("DIM_".length()), key, text, text.contains(","));
            }
        });
        String names = raw.get("LAYERS") + "," + raw.get("LAYER");
        boolean named = Arrays.stream(names.split(",", -1))
                .anyMatch(name -> name.equals(layer.prefixedName()) || name.equals(layer.getName()));
        // If the layer may have come into the request through a layer group, that group's access limits apply too. Only
        // the secured reader knows them, so the files must then be read through it.
        boolean alone = named && names.split(",", -1).length == 2;
        return new LayerStacks.Choice(filter, dimensions, layer instanceof SecuredCoverageInfo && !alone);
    }

    private static void choose(Map<String, Object> dimensions, String name, String key, Object value, boolean several) {
        if (several) {
            throw new BadInputException(key.toLowerCase(Locale.ROOT), "a trend is for one value of it; give just one.");
        }
        dimensions.put(name, value);
    }
}

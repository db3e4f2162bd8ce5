package org.geotrend.geoserver.internal.publish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the catalog holds of one result, from which {@link CatalogWriter} can make it anew.
 *
 * @param id marks its store and styles as ours, and stays the same when the result is overwritten
 * @param file the raster's name among the results
 * @param bands the raster's
 * @param layers the main one first
 */
public record Publication(
        String id, String workspace, String store, String file, List<String> bands, List<Layer> layers) {
    /** The metadata key of the id. */
    static final String ID = "geotrend.id";

    /** The metadata key of a layer's record, which is JSON. */
    static final String RECORD = "geotrend";

    /**
     * One layer with its style.
     *
     * @param readers the roles of its own read rule; null where it follows the workspace
     */
    public record Layer(
            String name,
            String title,
            String description,
            String style,
            String sld,
            String metadata,
            @Nullable Set<String> readers) {

        private Map<String, Object> toJson() {
            Map<String, Object> json = new HashMap<>(Map.of(
                    "name",
                    name,
                    "title",
                    title,
                    "description",
                    description,
                    "style",
                    style,
                    "sld",
                    sld,
                    "metadata",
                    metadata));
            if (readers != null) {
                json.put("readers", readers);
            }
            return json;
        }

        private static Layer of(Map<?, ?> json) {
            return new Layer(
                    text(json, "name"),
                    text(json, "title"),
                    text(json, "description"),
                    text(json, "style"),
                    text(json, "sld"),
                    text(json, "metadata"),
                    json.containsKey("readers") ? Set.copyOf(list(json, "readers", String.class)) : null);
        }
    }

    Optional<Layer> layer(String name) {
        return layers.stream().filter(layer -> layer.name.equals(name)).findFirst();
    }

    public String prefixed(String name) {
        return workspace + ":" + name;
    }

    Map<String, Object> toJson() {
        return Map.of(
                "id", id,
                "workspace", workspace,
                "store", store,
                "file", file,
                "bands", bands,
                "layers", layers.stream().map(Layer::toJson).toList());
    }

    static Publication of(Map<?, ?> json) {
        return new Publication(
                text(json, "id"),
                text(json, "workspace"),
                text(json, "store"),
                text(json, "file"),
                list(json, "bands", String.class),
                list(json, "layers", Map.class).stream().map(Layer::of).toList());
    }

    private static String text(Map<?, ?> json, String key) {
        return (String) Objects.requireNonNull(json.get(key), key);
    }

    private static <T> List<T> list(Map<?, ?> json, String key, Class<T> type) {
        return ((List<?>) Objects.requireNonNull(json.get(key), key))
                .stream().map(type::cast).toList();
    }
}

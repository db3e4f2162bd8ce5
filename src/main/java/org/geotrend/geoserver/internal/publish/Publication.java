package org.geotrend.geoserver.internal.publish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the catalog holds of one result, from which {@link CatalogWriter} can make it anew.
 *
 * @param id marks its store and styles as ours, and stays the same when the result is overwritten
 * @param file where its GeoTIFF lies; see {@link PublishedFiles}
 * @param bands the names of the GeoTIFF's bands, in order
 * @param layers its layers, of which the main one comes first
 */
public record Publication(
        String id, String workspace, String store, String file, List<String> bands, List<Layer> layers) {
    /** What stands in the place of a band for the main layer, which shows the slope where it is significant. */
    public static final String MAIN = "";

    /**
     * One layer with its style.
     *
     * @param band the band that it shows, or {@link #MAIN}
     * @param style the name of its style; empty where the layer is not drawn with a style of the result's
     * @param ownersStyle the catalog's id of the style that an administrator gave it instead; else empty
     * @param metadata its record; see {@link ResultRecord}
     * @param readers the roles of its own read rule; null where it follows the workspace
     */
    public record Layer(
            String name,
            String band,
            String title,
            String description,
            String style,
            String sld,
            String ownersStyle,
            String metadata,
            @Nullable Set<String> readers) {

        boolean isMain() {
            return band.equals(MAIN);
        }

        private Map<String, Object> toJson() {
            Map<String, Object> json = new HashMap<>(Map.of(
                    "band",
                    band,
                    "ownersStyle",
                    ownersStyle,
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
                    Objects.toString(json.get("band"), MAIN),
                    text(json, "title"),
                    text(json, "description"),
                    text(json, "style"),
                    text(json, "sld"),
                    Objects.toString(json.get("ownersStyle"), ""),
                    text(json, "metadata"),
                    json.containsKey("readers") ? Set.copyOf(list(json, "readers", String.class)) : null);
        }
    }

    Optional<Layer> layer(String name) {
        return layers.stream().filter(layer -> layer.name.equals(name)).findFirst();
    }

    List<String> layerNames() {
        return layers.stream().map(Layer::name).toList();
    }

    Set<String> styleNames() {
        return layers.stream().map(Layer::style).collect(Collectors.toSet());
    }

    /** The same result in a workspace of another name. */
    Publication in(String otherWorkspace) {
        return new Publication(id, otherWorkspace, store, file, bands, layers);
    }

    /** The same result with its GeoTIFF in another place. */
    Publication with(String otherFile) {
        return new Publication(id, workspace, store, otherFile, bands, layers);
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

    static String text(Map<?, ?> json, String key) {
        return (String) Objects.requireNonNull(json.get(key), key);
    }

    static <T> List<T> list(Map<?, ?> json, String key, Class<T> type) {
        return ((List<?>) Objects.requireNonNull(json.get(key), key))
                .stream().map(type::cast).toList();
    }
}

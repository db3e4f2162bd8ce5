package org.geotrend.geoserver.internal.publish;

import java.util.List;
import java.util.Set;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.LayerGroupInfo;
import org.geoserver.gwc.GWC;
import org.geoserver.gwc.config.GWCConfig;

/** Keeps GeoWebCache from serving the tiles of a replaced result, or those of a restricted one. */
final class TileCaches {
    private TileCaches() {}

    /** Drops the caches of layers that are gone. A kill can leave one, which would keep a new layer of its name from having any. */
    static void dropStale(List<String> layers) {
        GWC cache = GWC.get();
        cache.removeTileLayers(layers.stream().filter(cache::tileLayerExists).toList());
    }

    /**
     * Drops the tiles of a result's layers, and of the groups that show them. A layer that is not open to all gets no cache:
     * unless its data security is switched on, GeoWebCache serves cached tiles to anyone.
     *
     * @param wasOpen the layers that were open to all before. If one of these has no cache, an administrator removed it, so it gets no new one
     */
    static void refresh(Publication result, Set<String> open, Set<String> wasOpen, Catalog catalog) {
        GWC cache = GWC.get();
        GWCConfig settings = cache.getConfig();
        List<String> names = result.layers().stream()
                .map(layer -> result.prefixed(layer.name()))
                .toList();
        for (String name : names) {
            boolean cached = cache.tileLayerExists(name);
            if (cached && open.contains(name)) {
                cache.truncate(name);
            } else if (cached) {
                cache.removeTileLayers(List.of(name));
            } else if (open.contains(name)
                    && !wasOpen.contains(name)
                    && settings.isCacheLayersByDefault()
                    && settings.isSane()) {
                cache.autoConfigureLayers(List.of(name), settings);
            }
        }
        for (LayerGroupInfo group : catalog.getLayerGroups()) {
            if (group.layers().stream().anyMatch(layer -> layer != null && names.contains(layer.prefixedName()))
                    && cache.tileLayerExists(group.prefixedName())) {
                cache.truncate(group.prefixedName());
            }
        }
    }
}

package org.geotrend.geoserver;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.LayerGroupInfo;
import org.geoserver.gwc.GWC;

/** Keeps GeoWebCache from serving what is no longer true, or not for everyone. */
final class TileCaches {
    private TileCaches() {}

    /**
     * Drops the tiles of a result's layers, and of the groups that show them. A layer with a read rule gets no cache at
     * all: unless its data security is switched on, GeoWebCache serves cached tiles to anyone.
     */
    static void refresh(Publication result, Catalog catalog) {
        GWC cache = GWC.get();
        Set<String> names = new HashSet<>();
        for (Publication.Layer layer : result.layers()) {
            String name = result.prefixed(layer.name());
            names.add(name);
            if (cache.tileLayerExists(name)) {
                if (layer.readers() == null) {
                    cache.truncate(name);
                } else {
                    cache.removeTileLayers(List.of(name));
                }
            }
        }
        for (LayerGroupInfo group : catalog.getLayerGroups()) {
            if (group.layers().stream().anyMatch(layer -> names.contains(layer.prefixedName()))
                    && cache.tileLayerExists(group.prefixedName())) {
                cache.truncate(group.prefixedName());
            }
        }
    }
}

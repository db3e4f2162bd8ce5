package org.geotrend.geoserver.internal.publish;

import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.MetadataMap;
import org.geoserver.catalog.StyleInfo;
import org.jspecify.annotations.Nullable;

/** The metadata by which stores, styles and coverages are known as parts of a result. */
final class Marks {
    /** The key of the result's id, which its store and its styles carry. */
    static final String ID = "geotrend.id";

    /** The key of a coverage's record, which is JSON. See {@link ResultRecord}. */
    static final String RECORD = "geotrend";

    private Marks() {}

    /** The id of the result that the metadata's owner is a part of; null where it is of none. */
    static @Nullable String id(MetadataMap metadata) {
        return metadata.get(ID, String.class);
    }

    static boolean isOf(String id, @Nullable StyleInfo style) {
        return style != null && id.equals(id(style.getMetadata()));
    }

    /** The store of the result with this id, in whichever workspace and under whichever name it now is. */
    static @Nullable CoverageStoreInfo store(Catalog catalog, String id) {
        return catalog.getCoverageStores().stream()
                .filter(store -> id.equals(id(store.getMetadata())))
                .findFirst()
                .orElse(null);
    }

    /** The store of a result; null where there is none of its name, or where that one is somebody else's. */
    static @Nullable CoverageStoreInfo store(Catalog catalog, Publication result) {
        CoverageStoreInfo store = catalog.getCoverageStoreByName(result.workspace(), result.store());
        return store != null && result.id().equals(id(store.getMetadata())) ? store : null;
    }

    /** Whether a style was left by a result whose store is gone, and nothing is drawn with it. Its name is free again. */
    static boolean isAbandoned(Catalog catalog, StyleInfo style) {
        String id = id(style.getMetadata());
        return id != null
                && store(catalog, id) == null
                && catalog.getLayers(style).isEmpty()
                && catalog.getLayerGroups().stream()
                        .flatMap(group -> group.getStyles().stream())
                        .noneMatch(used -> used != null && used.getId().equals(style.getId()));
    }
}

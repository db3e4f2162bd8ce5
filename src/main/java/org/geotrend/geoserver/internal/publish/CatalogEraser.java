package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import org.apache.commons.io.FileUtils;
import org.geoserver.catalog.CascadeDeleteVisitor;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.StyleInfo;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;

/** Removes a result, or a part of one, from the catalog and the disk. It can be repeated, from any state that a kill leaves. */
final class CatalogEraser {
    private final Catalog catalog;
    private final PublishedFiles files;
    private final ConfigurationFiles configuration;

    /** Takes the raw catalog. */
    CatalogEraser(Catalog catalog, PublishedFiles files, ConfigurationFiles configuration) {
        this.catalog = catalog;
        this.files = files;
        this.configuration = configuration;
    }

    /**
     * Removes all of a publication that the one to be kept, if any, does not use. GeoServer removes the rules of each layer
     * along with it.
     */
    void erase(Publication result, @Nullable Publication kept) throws IOException {
        Path raster = files.path(result.file());
        boolean shared = isReadByAnother(result.id(), raster);
        if (!shared) {
            // This comes first, to make room on a full disk. Windows lets the file go only once the store has closed
            // it.
            FileUtils.deleteQuietly(raster.toFile());
        }
        if (catalog.getWorkspaceByName(result.workspace()) != null) {
            eraseLayers(result, kept);
            eraseStyles(result, kept);
            sweep(result, kept == null);
            if (kept != null) {
                sweep(kept, false);
            }
        }
        if (!shared) {
            PublishedFiles.delete(raster);
        }
    }

    /** Removes the file and the styles that a store left behind when it was deleted by hand, unless they are still used. */
    void eraseAbandoned(String id, String workspace, String file) throws IOException {
        if (Marks.store(catalog, id) != null) {
            return;
        }
        if (catalog.getWorkspaceByName(workspace) != null) {
            for (StyleInfo style : catalog.getStylesByWorkspace(workspace)) {
                if (Marks.isOf(id, style) && Marks.isAbandoned(catalog, style)) {
                    new CascadeDeleteVisitor(catalog).visit(style);
                }
            }
            configuration.sweepStyles(workspace, id, Set.of(), catalog.getStylesByWorkspace(workspace));
        }
        if (!isReadByAnother(id, files.path(file))) {
            PublishedFiles.delete(files.path(file));
        }
    }

    private boolean isReadByAnother(String id, Path raster) {
        return catalog.getCoverageStores().stream()
                .anyMatch(store -> PublishedFiles.isReadBy(store, raster) && !id.equals(Marks.id(store.getMetadata())));
    }

    /** Takes a result out of service. */
    void disable(Publication result) {
        CoverageStoreInfo store = Marks.store(catalog, result);
        if (store != null) {
            store.setEnabled(false);
            saveIfPossible(() -> catalog.save(store));
        }
    }

    private void eraseLayers(Publication result, @Nullable Publication kept) {
        CoverageStoreInfo store = Marks.store(catalog, result);
        if (store != null && kept == null) {
            disable(result);
            new CascadeDeleteVisitor(catalog).visit(store);
        } else if (store != null && kept != null) {
            for (CoverageInfo coverage : catalog.getCoveragesByCoverageStore(store)) {
                if (result.layer(coverage.getName()).isPresent()
                        && kept.layer(coverage.getName()).isEmpty()) {
                    eraseLayer(coverage);
                }
            }
        }
    }

    /** Removes what the catalog does not know of, because a kill kept GeoServer from writing or deleting all of it. */
    private void sweep(Publication result, boolean withStore) throws IOException {
        String workspace = result.workspace();
        configuration.sweepStore(result, name -> catalog.getCoverageByName(workspace, name) != null, withStore);
        configuration.sweepStyles(workspace, result.id(), result.styleNames(), catalog.getStylesByWorkspace(workspace));
        TileCaches.dropStale(result.layerNames().stream()
                .map(result::prefixed)
                .filter(name -> catalog.getLayerByName(name) == null && catalog.getLayerGroupByName(name) == null)
                .toList());
    }

    private void eraseLayer(CoverageInfo coverage) {
        // GeoServer removes the layer's read rule with the layer, a moment before the coverage, which WCS would then
        // serve.
        coverage.setEnabled(false);
        saveIfPossible(() -> catalog.save(coverage));
        List<LayerInfo> layers = catalog.getLayers(coverage);
        layers.forEach(new CascadeDeleteVisitor(catalog)::visit);
        if (layers.isEmpty()) {
            catalog.remove(coverage);
        }
    }

    /** Removing is how a full disk gets room, so it must not depend on writing. The change holds in memory anyway. */
    private static void saveIfPossible(Runnable save) {
        try {
            save.run();
        } catch (RuntimeException e) {
            Logging.getLogger(CatalogEraser.class).log(Level.FINE, "Could not store a change before a removal", e);
        }
    }

    private void eraseStyles(Publication result, @Nullable Publication kept) {
        for (StyleInfo style : catalog.getStylesByWorkspace(result.workspace())) {
            if (Marks.isOf(result.id(), style)
                    && (kept == null || !kept.styleNames().contains(style.getName()))) {
                new CascadeDeleteVisitor(catalog).visit(style);
            }
        }
    }
}

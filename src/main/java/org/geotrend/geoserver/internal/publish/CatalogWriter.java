package org.geotrend.geoserver.internal.publish;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.geoserver.catalog.CascadeDeleteVisitor;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageDimensionInfo;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.PublishedType;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geotools.api.coverage.SampleDimensionType;
import org.geotools.util.NumberRange;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.layers.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Makes the catalog hold a publication, or no longer hold it. Each step can be repeated, from any state that a failure
 * leaves. Layers that exist are changed in place, so that their layer groups and settings stay.
 */
final class CatalogWriter {
    private final Catalog catalog;
    private final Rights rights;
    private final DataFolder folder;

    /** Takes the raw catalog. */
    CatalogWriter(Catalog catalog, Rights rights, DataFolder folder) {
        this.catalog = catalog;
        this.rights = rights;
        this.folder = folder;
    }

    /** A new store is enabled last, which shows all its layers at once. Rules tighten first and loosen last. */
    void write(Publication result) throws IOException {
        WorkspaceInfo workspace = catalog.getWorkspaceByName(result.workspace());
        if (workspace == null) {
            throw new IOException("The workspace " + result.workspace() + " is gone");
        }
        Placement place = Placement.of(folder.result(result.file()));
        Set<String> wasOpen = openLayers(result);
        setRules(result, layer -> Rights.common(layer.readers(), rights.rule(result.workspace(), layer.name())));
        CoverageStoreInfo store = store(result);
        if (store == null) {
            addStore(result, workspace);
        } else {
            store.setURL(DataFolder.url(result.file()));
            catalog.save(store);
        }
        store = Objects.requireNonNull(store(result));
        for (Publication.Layer layer : result.layers()) {
            writeCoverage(result, layer, store, place);
            // A layer whose owner gave it a style of their own has none to restore.
            if (!layer.style().isEmpty()) {
                writeLayer(
                        catalog.getCoverageByName(result.workspace(), layer.name()),
                        writeStyle(result, layer, workspace));
            }
        }
        setRules(result, Publication.Layer::readers);
        TileCaches.refresh(result, openLayers(result), wasOpen, catalog);
        store.setEnabled(true);
        catalog.save(store);
    }

    /** Takes a result out of service, where it could not be made whole. */
    void disable(Publication result) {
        CoverageStoreInfo store = store(result);
        if (store != null) {
            store.setEnabled(false);
            saveIfPossible(() -> catalog.save(store));
        }
    }

    private Set<String> openLayers(Publication result) {
        return result.layers().stream()
                .map(layer -> catalog.getCoverageByName(result.workspace(), layer.name()))
                .filter(coverage -> coverage != null && rights.isOpen(coverage))
                .map(CoverageInfo::prefixedName)
                .collect(Collectors.toSet());
    }

    private void setRules(Publication result, Function<Publication.Layer, @Nullable Set<String>> readers)
            throws IOException {
        Map<String, @Nullable Set<String>> rules = new HashMap<>();
        result.layers().forEach(layer -> rules.put(layer.name(), readers.apply(layer)));
        rights.setRules(result.workspace(), rules);
    }

    private @Nullable CoverageStoreInfo store(Publication result) {
        CoverageStoreInfo store = catalog.getCoverageStoreByName(result.workspace(), result.store());
        return store != null && result.id().equals(store.getMetadata().get(Publication.ID, String.class))
                ? store
                : null;
    }

    private void addStore(Publication result, WorkspaceInfo workspace) {
        CoverageStoreInfo store = catalog.getFactory().createCoverageStore();
        store.setName(result.store());
        store.setWorkspace(workspace);
        store.setType("GeoTIFF");
        store.setDescription("Made by trend:Publish. Remove it with trend:Unpublish, which also deletes its file.");
        store.setURL(DataFolder.url(result.file()));
        store.setEnabled(false);
        store.getMetadata().put(Publication.ID, result.id());
        catalog.add(store);
    }

    private void writeCoverage(Publication result, Publication.Layer layer, CoverageStoreInfo store, Placement place) {
        CoverageInfo known = catalog.getCoverageByName(result.workspace(), layer.name());
        if (known != null && !known.getStore().getName().equals(store.getName())) {
            throw new IllegalStateException(known.prefixedName() + " is now another store's layer");
        }
        CoverageInfo coverage = known == null ? catalog.getFactory().createCoverage() : known;
        if (known == null) {
            coverage.setName(layer.name());
            coverage.setNativeName(layer.name());
            coverage.setStore(store);
            coverage.setNamespace(catalog.getNamespaceByPrefix(result.workspace()));
            coverage.setNativeFormat("GeoTIFF");
            coverage.getSupportedFormats().add("GEOTIFF");
            coverage.getInterpolationMethods().add("nearest neighbor");
            coverage.setDefaultInterpolationMethod("nearest neighbor");
            coverage.setEnabled(true);
        }
        coverage.setTitle(layer.title());
        coverage.setAbstract(layer.description());
        coverage.getMetadata().put(Publication.RECORD, layer.metadata());
        place.applyTo(coverage);
        coverage.getDimensions().clear();
        result.bands().forEach(band -> coverage.getDimensions().add(dimension(band)));
        if (known == null) {
            catalog.add(coverage);
        } else {
            catalog.save(coverage);
        }
    }

    private CoverageDimensionInfo dimension(String band) {
        CoverageDimensionInfo dimension = catalog.getFactory().createCoverageDimension();
        dimension.setName(band);
        dimension.setDescription(band);
        dimension.setDimensionType(SampleDimensionType.REAL_32BITS);
        dimension.setRange(NumberRange.create(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        dimension.getNullValues().add(Double.NaN);
        return dimension;
    }

    private StyleInfo writeStyle(Publication result, Publication.Layer layer, WorkspaceInfo workspace)
            throws IOException {
        StyleInfo known = catalog.getStyleByName(result.workspace(), layer.style());
        if (known != null && Publications.isOrphan(catalog, result.workspace(), known)) {
            new CascadeDeleteVisitor(catalog).visit(known);
            known = null;
        }
        if (known == null) {
            StyleInfo added = catalog.getFactory().createStyle();
            added.setName(layer.style());
            added.setWorkspace(workspace);
            added.setFilename(styleFile(result, layer));
            added.getMetadata().put(Publication.ID, result.id());
            catalog.add(added);
        }
        StyleInfo style = catalog.getStyleByName(result.workspace(), layer.style());
        if (!Publications.isOf(result.id(), style)) {
            throw new IOException("The style " + result.prefixed(layer.style()) + " is now somebody else's");
        }
        catalog.getResourcePool()
                .writeStyle(style, new ByteArrayInputStream(layer.sld().getBytes(StandardCharsets.UTF_8)));
        return style;
    }

    /** No other style can be using a file with the result's id in its name. */
    private static String styleFile(Publication result, Publication.Layer layer) {
        return layer.style() + "-" + result.id() + ".sld";
    }

    private void writeLayer(CoverageInfo coverage, StyleInfo style) {
        for (LayerInfo known : catalog.getLayers(coverage)) {
            known.setDefaultStyle(style);
            catalog.save(known);
        }
        if (catalog.getLayers(coverage).isEmpty()) {
            LayerInfo layer = catalog.getFactory().createLayer();
            layer.setResource(coverage);
            layer.setType(PublishedType.RASTER);
            layer.setDefaultStyle(style);
            // Whatever the server's default is: a class or a p between two pixels means nothing.
            layer.setDefaultWMSInterpolationMethod(LayerInfo.WMSInterpolation.Nearest);
            catalog.add(layer);
        }
    }

    /** Removes all of a publication that the one to be kept, if any, does not use. */
    void erase(Publication result, @Nullable Publication kept) throws IOException {
        Path raster = folder.result(result.file());
        // First, to make room on a full disk. Windows lets it go only once the store has closed it.
        FileUtils.deleteQuietly(raster.toFile());
        if (catalog.getWorkspaceByName(result.workspace()) != null) {
            List<Publication.Layer> layers = result.layers().stream()
                    .filter(layer -> kept == null || kept.layer(layer.name()).isEmpty())
                    .toList();
            eraseLayers(result, layers, kept == null);
            eraseStyles(result, kept);
            Map<String, @Nullable Set<String>> rules = new HashMap<>();
            layers.stream()
                    .filter(layer ->
                            catalog.getResourceByName(result.workspace(), layer.name(), ResourceInfo.class) == null)
                    .forEach(layer -> rules.put(layer.name(), null));
            rights.setRules(result.workspace(), rules);
        }
        Files.deleteIfExists(raster);
        Files.deleteIfExists(Placement.sidecar(raster));
    }

    private void eraseLayers(Publication result, List<Publication.Layer> layers, boolean withStore) throws IOException {
        CoverageStoreInfo store = store(result);
        Path storeFolder = folder.workspace(result.workspace()).resolve(result.store());
        if (store != null && withStore) {
            disable(result);
            new CascadeDeleteVisitor(catalog).visit(store);
        } else if (store != null) {
            for (CoverageInfo coverage : catalog.getCoveragesByCoverageStore(store)) {
                if (layers.stream().anyMatch(layer -> layer.name().equals(coverage.getName()))) {
                    // The layer's rule goes with the layer, a moment before the coverage.
                    coverage.setEnabled(false);
                    saveIfPossible(() -> catalog.save(coverage));
                    List<LayerInfo> shown = catalog.getLayers(coverage);
                    shown.forEach(new CascadeDeleteVisitor(catalog)::visit);
                    if (shown.isEmpty()) {
                        catalog.remove(coverage);
                    }
                }
            }
        } else if (withStore && Files.isDirectory(storeFolder) && isHusk(storeFolder)) {
            FileUtils.deleteDirectory(storeFolder.toFile());
        }
    }

    /** Removing is how a full disk gets room, so it must not depend on writing. The change holds in memory anyway. */
    private static void saveIfPossible(Runnable save) {
        try {
            save.run();
        } catch (RuntimeException e) {
            Logging.getLogger(CatalogWriter.class).log(Level.FINE, "Could not store a change before a removal", e);
        }
    }

    /** Whether a folder is what a kill leaves of a store while it is first written, or removed. */
    private static boolean isHusk(Path storeFolder) {
        return Stream.of("coveragestore.xml", "datastore.xml", "wmsstore.xml", "wmtsstore.xml")
                .allMatch(file -> storeFolder.resolve(file).toFile().length() == 0);
    }

    private void eraseStyles(Publication result, @Nullable Publication kept) throws IOException {
        Path styles = folder.workspace(result.workspace()).resolve("styles");
        Set<String> usedFiles = new HashSet<>();
        for (StyleInfo style : catalog.getStylesByWorkspace(result.workspace())) {
            if (Publications.isOf(result.id(), style)
                    && (kept == null
                            || kept.layers().stream()
                                    .noneMatch(layer -> layer.style().equals(style.getName())))) {
                new CascadeDeleteVisitor(catalog).visit(style);
            } else {
                usedFiles.add(style.getFilename());
            }
        }
        // GeoServer keeps a backup of a removed style's file; a kill can leave an empty or a temporary one.
        for (File file : Objects.requireNonNullElse(styles.toFile().listFiles(), new File[0])) {
            String name = file.getName();
            boolean cutShort = result.layers().stream()
                    .anyMatch(layer ->
                            name.startsWith(layer.style() + ".xml") && (file.length() == 0 || name.endsWith(".tmp")));
            if (cutShort || (name.contains("-" + result.id() + ".sld") && !usedFiles.contains(name))) {
                Files.deleteIfExists(file.toPath());
            }
        }
    }
}

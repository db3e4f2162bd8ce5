package org.geotrend.geoserver.internal.publish;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.geoserver.catalog.CascadeDeleteVisitor;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageDimensionInfo;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.PublishedType;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geotools.api.coverage.SampleDimensionType;
import org.geotools.util.NumberRange;
import org.geotrend.geoserver.internal.layers.Placement;

/**
 * Makes the catalog hold a publication. Each step can be repeated, from any state that a failure
 * leaves. Layers that exist are changed in place, so that their layer groups and settings stay.
 */
final class CatalogWriter {
    private final Catalog catalog;
    private final Rights rights;
    private final DataRules rules;
    private final PublishedFiles files;

    /** Takes the raw catalog. */
    CatalogWriter(Catalog catalog, Rights rights, DataRules rules, PublishedFiles files) {
        this.catalog = catalog;
        this.rights = rights;
        this.rules = rules;
        this.files = files;
    }

    /**
     * Writes the store, the layers, their styles and their read rules. A new store is enabled last, so that all its layers appear
     * at once. Rules are narrowed before anything is written and widened only afterwards, so nothing is ever too open.
     */
    void write(Publication result) throws IOException {
        WorkspaceInfo workspace = catalog.getWorkspaceByName(result.workspace());
        if (workspace == null) {
            throw new IOException("The workspace " + result.workspace() + " is gone");
        }
        Placement place = Placement.of(files.path(result.file()));
        Set<String> wasOpen = openLayers(result);
        rules.setReaders(
                result, layer -> DataRules.common(layer.readers(), rules.readers(result.workspace(), layer.name())));
        CoverageStoreInfo store = Marks.store(catalog, result);
        if (store == null) {
            addStore(result, workspace);
        } else if (!result.file().equals(PublishedFiles.fileOf(store.getURL()))) {
            store.setURL(PublishedFiles.url(result.file()));
            catalog.save(store);
        }
        store = Objects.requireNonNull(Marks.store(catalog, result));
        for (Publication.Layer layer : result.layers()) {
            writeCoverage(result, layer, store, place);
            StyleInfo style = layer.style().isEmpty()
                    ? catalog.getStyle(layer.ownersStyle())
                    : writeStyle(result, layer, workspace);
            if (style != null) {
                writeLayer(catalog.getCoverageByName(result.workspace(), layer.name()), style);
            }
        }
        rules.setReaders(result, Publication.Layer::readers);
        TileCaches.refresh(result, openLayers(result), wasOpen, catalog);
        store.setEnabled(true);
        catalog.save(store);
    }

    private Set<String> openLayers(Publication result) {
        return result.layers().stream()
                .map(layer -> catalog.getCoverageByName(result.workspace(), layer.name()))
                .filter(coverage -> coverage != null && rights.isOpen(coverage))
                .map(CoverageInfo::prefixedName)
                .collect(Collectors.toSet());
    }

    private void addStore(Publication result, WorkspaceInfo workspace) {
        CoverageStoreInfo store = catalog.getFactory().createCoverageStore();
        store.setName(result.store());
        store.setWorkspace(workspace);
        store.setType("GeoTIFF");
        store.setDescription("Made by trend:Publish. Deleting this store, or trend:Unpublish, also deletes its file.");
        store.setURL(PublishedFiles.url(result.file()));
        store.setEnabled(false);
        store.getMetadata().put(Marks.ID, result.id());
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
        coverage.getMetadata().put(Marks.RECORD, layer.metadata());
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
        if (known != null && Marks.isAbandoned(catalog, known)) {
            new CascadeDeleteVisitor(catalog).visit(known);
            known = null;
        }
        if (known == null) {
            StyleInfo added = catalog.getFactory().createStyle();
            added.setName(layer.style());
            added.setWorkspace(workspace);
            added.setFilename(styleFile(result, layer));
            added.getMetadata().put(Marks.ID, result.id());
            catalog.add(added);
        }
        StyleInfo style = catalog.getStyleByName(result.workspace(), layer.style());
        if (!Marks.isOf(result.id(), style)) {
            throw new IOException("The style " + result.prefixed(layer.style()) + " is now somebody else's");
        }
        catalog.getResourcePool()
                .writeStyle(style, new ByteArrayInputStream(layer.sld().getBytes(StandardCharsets.UTF_8)));
        return style;
    }

    /** The file's name holds the result's id, so that it cannot be the file of any other style. */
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
            // The server's default may be to interpolate, but a class or a p-value between two pixels means nothing.
            layer.setDefaultWMSInterpolationMethod(LayerInfo.WMSInterpolation.Nearest);
            catalog.add(layer);
        }
    }
}

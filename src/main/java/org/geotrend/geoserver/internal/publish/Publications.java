package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageDimensionInfo;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerGroupInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StoreInfo;
import org.geoserver.catalog.StyleInfo;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.request.RequestScope;
import org.jspecify.annotations.Nullable;

/**
 * Finds the results in the catalog, under the names that they have now, and tells them from what somebody else made. It sees
 * all workspaces, whichever service the request was made to.
 */
public final class Publications {
    private final Catalog catalog;
    private final DataRules rules;
    private final ConfigurationFiles configuration;
    private final PublishedFiles files;

    /** Takes the raw catalog. */
    Publications(Catalog catalog, DataRules rules, ConfigurationFiles configuration, PublishedFiles files) {
        this.catalog = catalog;
        this.rules = rules;
        this.configuration = configuration;
        this.files = files;
    }

    /**
     * The result of this name as it now stands; null where there is none. One whose main layer was deleted is still found.
     *
     * @throws BadInputException where the name is that of something else
     */
    public @Nullable Publication find(ResultName name) throws IOException {
        try (RequestScope scope = RequestScope.none()) {
            ResourceInfo resource = catalog.getResourcesByNamespace(name.workspace(), ResourceInfo.class).stream()
                    .filter(other -> other.getName().equals(name.local()))
                    .findFirst()
                    .orElse(null);
            StoreInfo found = resource == null
                    ? catalog.getCoverageStoreByName(name.workspace(), name.local())
                    : resource.getStore();
            if (found == null) {
                return null;
            }
            String id = Marks.id(found.getMetadata());
            String file = found instanceof CoverageStoreInfo store ? PublishedFiles.fileOf(store.getURL()) : null;
            if (id == null || file == null) {
                throw refusal((resource == null ? "the store " : "the layer ") + quote(name.toString())
                        + " was not made by trend:Publish, which never replaces or removes another's.");
            }
            return read(name, id, file, (CoverageStoreInfo) found);
        }
    }

    private Publication read(ResultName name, String id, String file, CoverageStoreInfo store) throws IOException {
        List<CoverageInfo> coverages = catalog.getCoveragesByCoverageStore(store);
        List<Publication.Layer> layers = new ArrayList<>();
        for (CoverageInfo coverage : coverages) {
            layers.add(layer(name.workspace(), id, coverage));
        }
        layers.sort(Comparator.comparing(layer -> !layer.isMain()));
        String main = layers.isEmpty() || !layers.get(0).isMain()
                ? store.getName()
                : layers.get(0).name();
        if (!main.equals(name.local())) {
            throw refusal(quote(name.toString()) + " is a part of the result " + quote(name.workspace() + ":" + main)
                    + ", which is replaced or removed as a whole, by that name.");
        }
        List<String> bands = coverages.stream()
                .limit(1)
                .flatMap(coverage -> coverage.getDimensions().stream())
                .map(CoverageDimensionInfo::getName)
                .toList();
        return new Publication(id, name.workspace(), store.getName(), file, bands, layers);
    }

    private Publication.Layer layer(String workspace, String id, CoverageInfo coverage) throws IOException {
        String record = coverage.getMetadata().get(Marks.RECORD, String.class);
        StyleInfo style = catalog.getLayers(coverage).stream()
                .map(LayerInfo::getDefaultStyle)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String band = band(coverage);
        // A layer that has lost its record is known by the name that it was made with, together with its style.
        if (band == null || (record == null && !Marks.isOf(id, style))) {
            throw refusal("the layer " + quote(coverage.prefixedName())
                    + " uses this result's store but was not made by trend:Publish. Remove it first.");
        }
        String sld = style != null && Marks.isOf(id, style) ? sld(style) : "";
        return new Publication.Layer(
                coverage.getName(),
                band,
                Objects.toString(coverage.getTitle(), ""),
                Objects.toString(coverage.getAbstract(), ""),
                style == null || sld.isEmpty() ? "" : style.getName(),
                sld,
                style == null || Marks.isOf(id, style) ? "" : style.getId(),
                Objects.toString(record, ""),
                rules.readers(workspace, coverage.getName()));
    }

    private String sld(StyleInfo style) throws IOException {
        try (BufferedReader text = catalog.getResourcePool().readStyle(style)) {
            return IOUtils.toString(text);
        } catch (FileNotFoundException e) {
            return "";
        }
    }

    /** The band that a layer of a result's store shows, or {@link Publication#MAIN}; null where nothing tells. */
    private static @Nullable String band(CoverageInfo coverage) {
        Map<?, ?> record = ResultRecord.read(coverage);
        if (!record.isEmpty()) {
            return Objects.toString(record.get("band"), Publication.MAIN);
        }
        String made = String.valueOf(coverage.getNativeName());
        String main = coverage.getStore().getName();
        if (made.equals(main)) {
            return Publication.MAIN;
        }
        return made.startsWith(main + "_") ? made.substring(main.length() + 1) : null;
    }

    /** The present names of a result's layers, with their workspace, by the band that each shows. Takes any one of them. */
    public Map<String, String> layersOf(ResourceInfo layer) {
        Map<String, String> names = new HashMap<>();
        try (RequestScope scope = RequestScope.none()) {
            CoverageInfo raw = catalog.getCoverage(layer.getId());
            if (raw != null) {
                for (CoverageInfo coverage : catalog.getCoveragesByCoverageStore((CoverageStoreInfo) raw.getStore())) {
                    Optional.ofNullable(band(coverage)).ifPresent(band -> names.put(band, coverage.prefixedName()));
                }
            }
        }
        return names;
    }

    /** The present name of the layer that a result was computed from, as far as that can be known. */
    public String sourceOf(ResourceInfo layer) {
        Map<?, ?> record = ResultRecord.read(layer);
        String source = String.valueOf(record.get("source"));
        try (RequestScope scope = RequestScope.none()) {
            CoverageInfo found =
                    record.get(ResultRecord.SOURCE_ID) instanceof String id ? catalog.getCoverage(id) : null;
            if (found != null) {
                return found.prefixedName();
            }
            // Without the id, a source in the result's own workspace still follows a renaming of that workspace.
            String workspace = StringUtils.substringBefore(source, ":");
            return String.valueOf(record.get("result")).startsWith(workspace + ":")
                            && catalog.getWorkspaceByName(workspace) == null
                    ? layer.getStore().getWorkspace().getName() + source.substring(workspace.length())
                    : source;
        }
    }

    /**
     * Refuses names that something else has, in the catalog or on the disk. Letter case does not tell names apart: it does
     * not in some file systems, nor when GeoServer removes a layer's security rules.
     *
     * @param layers the names of all layers of the new result, which its styles have too
     * @param replaced the result whose names may be taken over, if any
     */
    public void requireFree(ResultName name, Collection<String> layers, @Nullable Publication replaced)
            throws IOException {
        String workspace = name.workspace();
        try (RequestScope scope = RequestScope.none()) {
            if (replaced == null) {
                List<String> store = List.of(name.local());
                requireNone(
                        "store",
                        store,
                        catalog.getStoresByWorkspace(workspace, StoreInfo.class).stream()
                                .map(StoreInfo::getName));
                requireNone("file or folder", store, configuration.takenByStores(workspace));
            }
            Predicate<String> another =
                    layer -> replaced == null || replaced.layer(layer).isEmpty();
            requireNone(
                    "layer",
                    layers,
                    catalog.getResourcesByNamespace(workspace, ResourceInfo.class).stream()
                            .map(ResourceInfo::getName)
                            .filter(another));
            requireNone(
                    "layer group",
                    layers,
                    catalog.getLayerGroupsByWorkspace(workspace).stream().map(LayerGroupInfo::getName));
            requireNone(
                    "style",
                    layers,
                    catalog.getStylesByWorkspace(workspace).stream()
                            .filter(style -> replaced == null || !Marks.isOf(replaced.id(), style))
                            .filter(style -> !Marks.isAbandoned(catalog, style))
                            .map(StyleInfo::getName));
            requireNone("style's file", layers, configuration.takenByStyles(workspace));
            if (replaced != null) {
                requireNone(
                        "layer's folder",
                        layers,
                        configuration.takenByLayers(replaced).filter(another));
            }
        }
    }

    private static void requireNone(String kind, Collection<String> wanted, Stream<String> taken) {
        Optional<String> clash = taken.filter(name -> wanted.stream().anyMatch(name::equalsIgnoreCase))
                .findFirst();
        if (clash.isPresent()) {
            throw refusal("the result needs the name " + quote(clash.get()) + ", which is already taken by a " + kind
                    + " of this workspace. Choose another name.");
        }
    }

    /** The results' files in the data directory that no store of the catalog reads. */
    public List<Path> unusedFiles() throws IOException {
        List<CoverageStoreInfo> stores = catalog.getCoverageStores();
        return files.inDataDirectory().stream()
                .filter(raster -> stores.stream().noneMatch(store -> PublishedFiles.isReadBy(store, raster)))
                .toList();
    }

    private static BadInputException refusal(String problem) {
        return new BadInputException(ResultName.INPUT, problem);
    }
}

package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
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
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.jspecify.annotations.Nullable;

/** Finds the results in the catalog, and tells them from what somebody else made. */
public final class Publications {
    private final Catalog catalog;
    private final Rights rights;

    /** Takes the raw catalog. */
    Publications(Catalog catalog, Rights rights) {
        this.catalog = catalog;
        this.rights = rights;
    }

    /**
     * The result of this name as it now stands; null where there is none. One whose main layer was deleted is still found.
     *
     * @throws BadInputException where the name is that of something else
     */
    public @Nullable Publication find(ResultName name) throws IOException {
        ResourceInfo resource = catalog.getResourcesByNamespace(name.workspace(), ResourceInfo.class).stream()
                .filter(other -> other.getName().equals(name.local()))
                .findFirst()
                .orElse(null);
        StoreInfo found =
                resource == null ? catalog.getCoverageStoreByName(name.workspace(), name.local()) : resource.getStore();
        if (found == null) {
            return null;
        }
        String id = found.getMetadata().get(Publication.ID, String.class);
        String file = found instanceof CoverageStoreInfo store ? DataFolder.fileOf(store.getURL()) : null;
        if (id == null || file == null) {
            throw refusal((resource == null ? "the store " : "the layer ") + quote(name.toString())
                    + " was not made by trend:Publish, which never replaces or removes another's.");
        }
        List<CoverageInfo> coverages = new ArrayList<>(catalog.getCoveragesByCoverageStore((CoverageStoreInfo) found));
        coverages.sort(Comparator.comparing(coverage -> !ResultRecord.isMain(coverage)));
        List<Publication.Layer> layers = new ArrayList<>();
        for (CoverageInfo coverage : coverages) {
            layers.add(layer(name, id, coverage));
        }
        String main = coverages.isEmpty() || !ResultRecord.isMain(coverages.get(0))
                ? found.getName()
                : coverages.get(0).getName();
        if (!main.equals(name.local())) {
            throw refusal(quote(name.toString()) + " is a part of the result " + quote(name.workspace() + ":" + main)
                    + ", which is replaced or removed as a whole, by that name.");
        }
        List<String> bands = coverages.stream()
                .limit(1)
                .flatMap(coverage -> coverage.getDimensions().stream())
                .map(CoverageDimensionInfo::getName)
                .toList();
        return new Publication(id, name.workspace(), found.getName(), file, bands, layers);
    }

    private Publication.Layer layer(ResultName name, String id, CoverageInfo coverage) throws IOException {
        String metadata = coverage.getMetadata().get(Publication.RECORD, String.class);
        if (metadata == null) {
            throw refusal("the layer " + quote(coverage.prefixedName())
                    + " uses this result's store but was not made by" + " trend:Publish. Remove it first.");
        }
        StyleInfo style = catalog.getLayers(coverage).stream()
                .map(LayerInfo::getDefaultStyle)
                .filter(used -> isOf(id, used))
                .findFirst()
                .orElse(null);
        String sld = "";
        if (style != null) {
            try (BufferedReader text = catalog.getResourcePool().readStyle(style)) {
                sld = IOUtils.toString(text);
            } catch (FileNotFoundException e) {
                style = null;
            }
        }
        return new Publication.Layer(
                coverage.getName(),
                Objects.toString(coverage.getTitle(), ""),
                Objects.toString(coverage.getAbstract(), ""),
                style == null ? "" : style.getName(),
                sld,
                metadata,
                rights.rule(name.workspace(), coverage.getName()));
    }

    static boolean isOf(String id, @Nullable StyleInfo style) {
        return style != null && id.equals(style.getMetadata().get(Publication.ID, String.class));
    }

    /** Whether a style is of a result whose store was deleted by hand. Its name is free again. */
    static boolean isOrphan(Catalog catalog, String workspace, StyleInfo style) {
        String id = style.getMetadata().get(Publication.ID, String.class);
        return id != null
                && catalog.getStoresByWorkspace(workspace, StoreInfo.class).stream()
                        .noneMatch(store -> id.equals(store.getMetadata().get(Publication.ID, String.class)));
    }

    /**
     * Refuses names that something else has. Letter case does not tell names apart: it does not in some file systems,
     * nor when GeoServer removes a layer's security rules.
     *
     * @param replaced the result whose names may be taken over, if any
     */
    public void requireFree(ResultName name, List<Band> bands, @Nullable Publication replaced) {
        String workspace = name.workspace();
        Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        wanted.add(name.local());
        if (replaced == null) {
            requireNone(
                    "store",
                    wanted,
                    catalog.getStoresByWorkspace(workspace, StoreInfo.class).stream()
                            .map(StoreInfo::getName));
        }
        bands.forEach(band -> wanted.add(name.of(band)));
        requireNone(
                "layer",
                wanted,
                catalog.getResourcesByNamespace(workspace, ResourceInfo.class).stream()
                        .map(ResourceInfo::getName)
                        .filter(layer ->
                                replaced == null || replaced.layer(layer).isEmpty()));
        requireNone(
                "layer group",
                wanted,
                catalog.getLayerGroupsByWorkspace(workspace).stream().map(LayerGroupInfo::getName));
        requireNone(
                "style",
                wanted,
                catalog.getStylesByWorkspace(workspace).stream()
                        .filter(style -> replaced == null || !isOf(replaced.id(), style))
                        .filter(style -> !isOrphan(catalog, workspace, style))
                        .map(StyleInfo::getName));
    }

    private static void requireNone(String kind, Set<String> wanted, Stream<String> taken) {
        Optional<String> clash = taken.filter(wanted::contains).findFirst();
        if (clash.isPresent()) {
            throw refusal("the result needs the name " + quote(clash.get()) + ", which is already taken by a " + kind
                    + " of this workspace. Choose another name.");
        }
    }

    private static BadInputException refusal(String problem) {
        return new BadInputException(ResultName.INPUT, problem);
    }
}

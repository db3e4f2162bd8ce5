package org.geotrend.geoserver.internal.wps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.DimensionInfo;
import org.geoserver.catalog.FeatureTypeInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.layers.LayerStacks;
import org.geotrend.geoserver.internal.publish.Publications;
import org.geotrend.geoserver.internal.publish.ResultRecord;
import org.geotrend.geoserver.internal.publish.Rights;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.output.internal.words.TestList;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** The process trend:Layers, which lists the time series and the results for a client. It looks at the catalog alone, and opens no store. */
final class LayersProcess implements TrendProcess {
    private static final ProcessInput WORKSPACE =
            ProcessInput.optional("workspace", "Workspace", "List only this workspace's layers. Default: all.");

    /** With fewer bands a raster is too short a series, and most likely a picture. */
    private static final int FEWEST_BANDS = 4;

    private final Catalog catalog;
    private final LayerStacks stacks;
    private final Rights rights;
    private final Publications publications;

    /** Takes the secure catalog. */
    LayersProcess(Catalog catalog, Rights rights, Publications publications) {
        this.catalog = catalog;
        this.stacks = new LayerStacks(catalog);
        this.rights = rights;
        this.publications = publications;
    }

    @Override
    public Description description() {
        return new Description(
                "Layers",
                "List the time series and the published trends",
                "Lists the time series layers and the published trends that the caller may read, and the workspaces in"
                        + " which the caller may publish.",
                List.of(WORKSPACE),
                JsonResult.class,
                "Time series layers, results, vector layers, trend tests, the user and their workspaces");
    }

    @Override
    public Object execute(Execution execution) {
        String workspace = execution.text(WORKSPACE);
        List<Object> series = new ArrayList<>();
        List<Object> results = new ArrayList<>();
        List<Object> overlays = new ArrayList<>();
        List<ResourceInfo> listed = catalog.getLayers().stream()
                .map(LayerInfo::getResource)
                .filter(layer -> layer.enabled()
                        && layer.isAdvertised()
                        && (workspace == null || layer.prefixedName().startsWith(workspace + ":")))
                .sorted(Comparator.comparing(ResourceInfo::prefixedName, String.CASE_INSENSITIVE_ORDER))
                .toList();
        for (ResourceInfo layer : listed) {
            Map<String, @Nullable Object> entry = entry(layer);
            if (layer instanceof FeatureTypeInfo) {
                overlays.add(entry);
            } else if (layer instanceof CoverageInfo raster && mayRead(stacks, raster.prefixedName())) {
                Map<?, ?> record = ResultRecord.read(raster);
                String kind = kind(raster);
                if (ResultRecord.isMain(raster)) {
                    entry.put("source", source(raster, publications, stacks));
                    entry.put("created", record.get("created"));
                    results.add(entry);
                } else if (record.isEmpty() && kind != null) {
                    entry.put("kind", kind);
                    series.add(entry);
                }
            }
        }
        Authentication user = Caller.user();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("user", user == null || Caller.isAnonymous() ? null : user.getName());
        json.put("workspaces", administered());
        json.put("layers", series);
        json.put("results", results);
        json.put("overlays", overlays);
        json.put("tests", TestList.toJson());
        return new JsonResult(json);
    }

    /** A layer's name, title and box in longitude and latitude. The caller may add further fields. */
    static Map<String, @Nullable Object> entry(ResourceInfo layer) {
        ReferencedEnvelope box = layer.getLatLonBoundingBox();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", layer.prefixedName());
        json.put("title", Objects.requireNonNullElse(layer.getTitle(), layer.getName()));
        json.put("bbox", box == null ? null : List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
        return json;
    }

    /** The source of a result: by its present name if the caller may read it, and else as the result's record names it. */
    static String source(CoverageInfo result, Publications publications, LayerStacks stacks) {
        String present = publications.sourceOf(result);
        return mayRead(stacks, present)
                ? present
                : String.valueOf(ResultRecord.read(result).get("source"));
    }

    /** In the catalog mode "challenge" the secure catalog also lists what the caller may not read. */
    static boolean mayRead(LayerStacks stacks, String layer) {
        try {
            stacks.find(layer);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    /** "time" for a layer with a time dimension, "bands" for one whose bands may be times, and null for any other. */
    private static @Nullable String kind(CoverageInfo layer) {
        DimensionInfo time = layer.getMetadata().get("time", DimensionInfo.class);
        if (time != null && time.isEnabled()) {
            return "time";
        }
        boolean picture = layer.getDimensions().stream().anyMatch(band -> "ALPHA_BAND".equals(band.getName()))
                && layer.getDimensions().size() == FEWEST_BANDS;
        return layer.getDimensions().size() >= FEWEST_BANDS && !picture ? "bands" : null;
    }

    private List<String> administered() {
        return catalog.getWorkspaces().stream()
                .map(WorkspaceInfo::getName)
                .filter(this::administers)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    private boolean administers(String workspace) {
        try {
            rights.requireAdministrator(workspace);
            return true;
        } catch (Refusal | BadInputException e) {
            return false;
        }
    }
}

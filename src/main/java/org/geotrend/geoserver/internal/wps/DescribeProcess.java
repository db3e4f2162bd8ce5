package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Slice;
import org.geotrend.analysis.Step;
import org.geotrend.analysis.Times;
import org.geotrend.geoserver.internal.jobs.Jobs;
import org.geotrend.geoserver.internal.layers.LayerStacks;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.publish.Publication;
import org.geotrend.geoserver.internal.publish.Publications;
import org.geotrend.geoserver.internal.publish.ResultRecord;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Spheres;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** The process trend:Describe, which tells a client about one time series layer or one published result. */
final class DescribeProcess implements TrendProcess {
    private final LayerStacks stacks;
    private final Jobs jobs;
    private final Publications publications;

    /** Takes the secure catalog. */
    DescribeProcess(Catalog catalog, Jobs jobs, Publications publications) {
        this.stacks = new LayerStacks(catalog);
        this.jobs = jobs;
        this.publications = publications;
    }

    @Override
    public Description description() {
        return new Description(
                "Describe",
                "Describe a time series or a published trend",
                "Reads no pixel. For a time series layer: its times and variables, and what an analysis with these"
                        + " inputs would test. For a layer of trend:Publish: its parameters, legends, summary and"
                        + " warnings.",
                ProcessInput.ofAnalysis(),
                JsonResult.class,
                "The layer's description");
    }

    @Override
    public Object execute(Execution execution) throws IOException {
        CoverageInfo layer = stacks.find(execution.required(ProcessInput.LAYER));
        Map<String, @Nullable Object> json = LayersProcess.entry(layer);
        if (ResultRecord.read(layer).isEmpty()) {
            addSeries(json, layer, execution.analysis());
        } else {
            addResult(json, layer);
        }
        return new JsonResult(json);
    }

    private void addSeries(Map<String, @Nullable Object> json, CoverageInfo layer, Analysis analysis)
            throws IOException {
        jobs.check(analysis);
        try (Stack stack = stacks.open(layer, analysis)) {
            addBox(json, stack.grid());
            json.put(
                    "variables",
                    stack.variables().stream()
                            .map(variable -> Map.of("name", variable.name(), "unit", variable.unit()))
                            .toList());
            List<Instant> times =
                    stack.slices().stream().map(Slice::time).distinct().sorted().toList();
            Map<String, Object> all = span(times);
            all.put(
                    "months",
                    times.stream()
                            .map(time -> YearMonth.from(time.atOffset(ZoneOffset.UTC))
                                    .toString())
                            .distinct()
                            .toList());
            json.put("times", all);
            try {
                TrendPlan plan = TrendPlan.of(stack, analysis);
                json.put(
                        "tested",
                        span(plan.timeline().steps().stream().map(Step::time).toList()));
                json.put("warnings", plan.warnings());
            } catch (BadInputException e) {
                // A client needs the times and the variables most when it has to choose again.
                json.put("refusal", Map.of("input", e.input(), "message", String.valueOf(e.getMessage())));
            }
        }
    }

    /** Replaces the catalog's bounding box by the grid's own. The catalog's may be out of date, and is up to 21 km off for a CRS on a sphere. */
    private static void addBox(Map<String, @Nullable Object> json, Grid grid) throws IOException {
        CoordinateReferenceSystem crs = grid.crs().system();
        if (crs == null) {
            return;
        }
        try {
            ReferencedEnvelope box = Placement.lonLat(ReferencedEnvelope.rect(grid.envelope(), Spheres.onWgs84(crs)));
            json.put("bbox", List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
        } catch (FactoryException e) {
            throw new IOException(e);
        }
    }

    private static Map<String, Object> span(List<Instant> times) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("count", times.size());
        if (!times.isEmpty()) {
            json.put("first", Times.format(times.get(0)));
            json.put("last", Times.format(times.get(times.size() - 1)));
        }
        return json;
    }

    /** The record names layers as they were published. The answer names them as they are now, and only those that the caller may read. */
    private void addResult(Map<String, @Nullable Object> json, CoverageInfo layer) {
        Map<?, ?> record = ResultRecord.read(layer);
        record.forEach((key, value) -> json.put(key.toString(), value));
        json.remove(ResultRecord.SOURCE_ID);
        json.put("source", LayersProcess.source(layer, publications, stacks));
        Map<String, String> names = publications.layersOf(layer);
        json.put("result", names.getOrDefault(Publication.MAIN, String.valueOf(record.get("result"))));
        if (record.get("layers") instanceof List<?> layers) {
            List<Object> readable = new ArrayList<>();
            for (Object recorded : layers) {
                Map<Object, Object> entry = new LinkedHashMap<>((Map<?, ?>) recorded);
                String name = names.get(Objects.toString(entry.get("band"), Publication.MAIN));
                if (name != null && LayersProcess.mayRead(stacks, name)) {
                    entry.put("name", name);
                    readable.add(entry);
                }
            }
            json.put("layers", readable);
        }
    }
}

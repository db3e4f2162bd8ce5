package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.config.GeoServer;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.publish.Planner;
import org.geotrend.geoserver.internal.publish.Publication;
import org.geotrend.geoserver.internal.publish.Publisher;
import org.geotrend.geoserver.internal.publish.ResultName;
import org.geotrend.geoserver.internal.publish.ResultRecord;
import org.geotrend.geoserver.internal.publish.Rights;
import org.jspecify.annotations.Nullable;

/** The process trend:Publish, which computes a trend and adds it to the catalog as styled layers. */
final class PublishProcess implements TrendProcess {
    private static final int LONGEST_TITLE = 200;
    private static final ProcessInput NAME = ProcessInput.optional(
            ResultName.INPUT, "Name of the result", "workspace:name. Default: the layer's, followed by _trend.");
    private static final ProcessInput TITLE =
            ProcessInput.optional("title", "Title", "The title of the new layers. Default: Trend of the layer.");
    private static final ProcessInput OVERWRITE = ProcessInput.optional(
            "overwrite",
            "Overwrite",
            "Replace an earlier result of this name, which serves until the new one is whole.",
            "false",
            "true");
    private static final ProcessInput READERS = ProcessInput.optional(
            "readers",
            "Who may read the result",
            "source: nobody who may not read the source. workspace: all who may read the result's workspace.",
            "source",
            "workspace");

    private final Analyst analyst;
    private final Rights rights;
    private final Planner planner;
    private final Publisher publisher;
    private final GeoServer server;

    PublishProcess(Analyst analyst, Rights rights, Planner planner, Publisher publisher, GeoServer server) {
        this.analyst = analyst;
        this.rights = rights;
        this.planner = planner;
        this.publisher = publisher;
        this.server = server;
    }

    @Override
    public Description description() {
        return new Description(
                "Publish",
                "Publish a trend",
                "Tests each pixel of a time series layer for a trend, and publishes slopes and significance as styled WMS"
                        + " layers. For administrators of the result's workspace.",
                ProcessInput.ofAnalysis(NAME, TITLE, OVERWRITE, READERS),
                JsonResult.class,
                "The new layers with their addresses, a summary and warnings");
    }

    @Override
    public Object execute(Execution execution) throws IOException {
        CrossSiteGuard.check();
        Planner.Order order = order(execution);
        String title = execution.text(TITLE);
        if (title != null && title.length() > LONGEST_TITLE) {
            throw new BadInputException(TITLE.key(), "it is longer than " + LONGEST_TITLE + " characters.");
        }
        planner.check(order);
        Analyst.Draft draft = analyst.map(order.source(), execution, plan -> {
            if (plan.grid().crs().system() == null) {
                throw BadInputException.inSource("its files name no CRS that GeoServer knows, so WMS could not place"
                        + " the result. Give the layer one, or use trend:Compute.");
            }
        });
        try {
            execution.announce("Publishing the layers");
            return publisher.exclusively(() -> {
                // The catalog and the rules may have changed while the job ran.
                execution.checkRunning();
                Planner.Target target = planner.check(order);
                ResultRecord record = new ResultRecord(target, title, draft.result());
                Publication after = planner.publication(
                        target, record, String.valueOf(draft.file().getFileName()));
                JsonResult answer = answer(target, after, record, draft);
                publisher.publish(target.replaced(), after, draft.file(), execution::checkRunning);
                return answer;
            });
        } finally {
            Files.deleteIfExists(draft.file());
        }
    }

    private Planner.Order order(Execution execution) {
        CoverageInfo source = analyst.source(execution);
        String workspace = source.getStore().getWorkspace().getName();
        String given = execution.text(NAME);
        ResultName name =
                given == null ? ResultName.defaultFor(workspace, source.getName()) : ResultName.parse(given, workspace);
        // A caller without the right learns that first, whatever else is wrong with the request.
        rights.requireAdministrator(name.workspace());
        return new Planner.Order(
                source,
                name.plain(),
                execution.analysis().bands(),
                execution.isOn(OVERWRITE),
                execution.choice(READERS).equals("workspace"));
    }

    private JsonResult answer(Planner.Target target, Publication result, ResultRecord record, Analyst.Draft draft)
            throws IOException {
        ResultName name = target.order().name();
        Addresses addresses = new Addresses(target.workspace(), server);
        Placement place = Placement.of(draft.file());
        ReferencedEnvelope box = place.lonLat();
        List<Object> layers = new ArrayList<>();
        for (ResultRecord.View view : record.views()) {
            String layer = result.prefixed(view.name());
            Map<String, @Nullable Object> entry = record.entry(view);
            entry.put("wms", addresses.wms(layer, box));
            entry.put("legend", addresses.legend(layer));
            entry.put("wcs", addresses.wcs(layer, view.band()));
            layers.add(entry);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name.toString());
        json.put("layers", layers);
        json.put("map", addresses.webMap(name));
        json.put("bbox", List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
        json.putAll(draft.result().toJson());
        List<String> warnings = new ArrayList<>(draft.result().warnings());
        warnings.addAll(place.warnings());
        Set<String> readers = result.layers().get(0).readers();
        if (readers != null) {
            json.put("readers", new TreeSet<>(readers));

            warnings.add("The result is restricted to " + String.join(", ", new TreeSet<>(readers))
                    + ". Publish with readers=workspace to show it to all who may read its workspace.");
        }
        if (rights.isLeftToAnExtension() && !target.order().forWorkspace()) {
            warnings.add(
                    "A security extension decides who may read the result. Anonymous callers may read the source, but rules that keep it from certain users or addresses are not copied.");
        }
        json.put("warnings", warnings);
        return new JsonResult(json);
    }
}

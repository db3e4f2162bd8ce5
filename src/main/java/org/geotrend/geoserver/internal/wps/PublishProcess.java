package org.geotrend.geoserver.internal.wps;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.geoserver.catalog.CoverageInfo;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.publish.Publication;
import org.geotrend.geoserver.internal.publish.Publications;
import org.geotrend.geoserver.internal.publish.Publisher;
import org.geotrend.geoserver.internal.publish.ResultName;
import org.geotrend.geoserver.internal.publish.ResultRecord;
import org.geotrend.geoserver.internal.publish.Rights;
import org.geotrend.output.Sld;
import org.jspecify.annotations.Nullable;

/** trend:Publish. */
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
    private final Publications publications;
    private final Publisher publisher;

    private record Order(CoverageInfo source, ResultName name, boolean overwrite, boolean forWorkspace) {}

    PublishProcess(Analyst analyst, Rights rights, Publications publications, Publisher publisher) {
        this.analyst = analyst;
        this.rights = rights;
        this.publications = publications;
        this.publisher = publisher;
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
        Order order = order(execution);
        String title = execution.text(TITLE);
        if (title != null && title.length() > LONGEST_TITLE) {
            throw new BadInputException(TITLE.key(), "it is longer than " + LONGEST_TITLE + " characters.");
        }
        List<Band> bands = execution.analysis().bands();
        replaced(order, bands);
        sourceReaders(order);
        Analyst.Draft draft = analyst.map(order.source, execution, plan -> {
            if (plan.grid().crs().system() == null) {
                throw BadInputException.inSource("its files name no CRS that GeoServer knows, so WMS could not place"
                        + " the result. Give the layer one, or use trend:Compute.");
            }
        });
        try {
            execution.announce("Publishing the layers");
            ResultRecord record = new ResultRecord(order.name, title, order.source.prefixedName(), draft.result());
            return publisher.exclusively(() -> {
                // The catalog and the rules may have changed while the job ran.
                execution.checkRunning();
                rights.requireAdministrator(order.name.workspace());
                Publication before = replaced(order, bands);
                Publication after = publication(order, before, record, draft.file());
                JsonResult answer = answer(order.name, after, record, draft);
                publisher.publish(before, after, draft.file(), execution::checkRunning);
                return answer;
            });
        } finally {
            Files.deleteIfExists(draft.file());
        }
    }

    private Order order(Execution execution) {
        CoverageInfo source = analyst.source(execution);
        String workspace = source.getStore().getWorkspace().getName();
        String given = execution.text(NAME);
        ResultName name =
                given == null ? ResultName.defaultFor(workspace, source.getName()) : ResultName.parse(given, workspace);
        rights.requireAdministrator(name.workspace());
        return new Order(
                source,
                name.plain(),
                execution.isOn(OVERWRITE),
                execution.choice(READERS).equals("workspace"));
    }

    /** The result that the order replaces, if any. Refuses an order that would touch anything else. */
    private @Nullable Publication replaced(Order order, List<Band> bands) throws IOException {
        Publication before = publications.find(order.name);
        if (before != null && !order.overwrite) {
            throw new BadInputException(
                    NAME.key(),
                    quote(order.name.toString())
                            + " is already taken by an earlier result. Choose another name, or send overwrite=true.");
        }
        publications.requireFree(order.name, bands, before);
        return before;
    }

    private @Nullable Set<String> sourceReaders(Order order) {
        return order.forWorkspace ? null : rights.readersOf(order.source);
    }

    private Publication publication(Order order, @Nullable Publication before, ResultRecord record, Path draft) {
        String workspace = order.name.workspace();
        String id = before == null ? UUID.randomUUID().toString() : before.id();
        Set<String> ofSource = sourceReaders(order);
        List<Publication.Layer> layers = new ArrayList<>();
        for (ResultRecord.View view : record.views()) {
            // A rule that is there already, ours or an administrator's, is never widened unasked.
            Set<String> kept =
                    Rights.common(rights.rule(workspace, view.name()), rights.rule(workspace, order.name.local()));
            Set<String> readers = order.forWorkspace && before != null ? null : kept;
            if (ofSource != null) {
                readers = Rights.common(ofSource, kept == null ? rights.readersOf(workspace) : kept);
            }
            // Whoever knows a style's name can draw its legend, which shows the range of the values.
            String style = view.name() + (readers == null ? "" : "_" + id.substring(id.lastIndexOf('-') + 1));
            layers.add(new Publication.Layer(
                    view.name(),
                    ResultRecord.plain(view.title()),
                    record.describe(view),
                    style,
                    Sld.write(style, view.style()),
                    record.metadata(view),
                    readers));
        }
        String store = before == null ? order.name.local() : before.store();
        return new Publication(id, workspace, store, String.valueOf(draft.getFileName()), record.bands(), layers);
    }

    private static JsonResult answer(ResultName name, Publication result, ResultRecord record, Analyst.Draft draft)
            throws IOException {
        Placement place = Placement.of(draft.file());
        ReferencedEnvelope box = place.lonLat();
        List<Object> layers = new ArrayList<>();
        for (ResultRecord.View view : record.views()) {
            String layer = result.prefixed(view.name());
            Map<String, @Nullable Object> entry = record.entry(view);
            entry.put("wms", Addresses.wms(layer, box));
            entry.put("legend", Addresses.legend(layer));
            entry.put("wcs", Addresses.wcs(layer, view.band()));
            layers.add(entry);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name.toString());
        json.put("layers", layers);
        json.put("map", Addresses.webMap(name));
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
        json.put("warnings", warnings);
        return new JsonResult(json);
    }
}

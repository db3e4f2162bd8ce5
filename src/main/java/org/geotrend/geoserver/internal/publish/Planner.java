package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.output.Sld;
import org.jspecify.annotations.Nullable;

/** Decides what a request to publish will put into the catalog: the layers' names, their styles and who may read them. */
public final class Planner {
    private final Publications publications;
    private final Rights rights;
    private final DataRules rules;
    private final PublishedFiles files;

    /**
     * A request to publish.
     *
     * @param forWorkspace whether all who may read the workspace may read the result, however restricted the source is
     */
    public record Order(
            CoverageInfo source, ResultName name, List<Band> bands, boolean overwrite, boolean forWorkspace) {}

    /**
     * Where an order's result goes, as the catalog now stands.
     *
     * @param replaced the earlier result of the same name, if there is one
     * @param layers the name of each layer, by the band that it shows or {@link Publication#MAIN}
     * @param sourceReaders the roles to which the source restricts the result; null for no restriction
     * @param folder where the GeoTIFF is to be stored
     */
    public record Target(
            Order order,
            WorkspaceInfo workspace,
            @Nullable Publication replaced,
            Map<String, String> layers,
            @Nullable Set<String> sourceReaders,
            Path folder) {}

    Planner(Publications publications, Rights rights, DataRules rules, PublishedFiles files) {
        this.publications = publications;
        this.rights = rights;
        this.rules = rules;
        this.files = files;
    }

    /**
     * Checks an order against the caller's rights, the catalog and the sandbox, and refuses one that would touch anything of
     * somebody else's. Call it before any work, and again once the catalog is locked.
     */
    public Target check(Order order) throws IOException {
        WorkspaceInfo workspace = rights.requireAdministrator(order.name.workspace());
        Publication replaced = publications.find(order.name);
        if (replaced != null && !order.overwrite) {
            throw new BadInputException(
                    ResultName.INPUT,
                    quote(order.name.toString())
                            + " is already taken by an earlier result. Choose another name, or send overwrite=true.");
        }
        Map<String, String> layers = new HashMap<>(Map.of(Publication.MAIN, order.name.local()));
        order.bands.forEach(band -> layers.put(band.key(), order.name.of(band)));
        if (replaced != null) {
            // A layer that was renamed keeps its name, and with it its layer groups and its clients.
            replaced.layers().forEach(layer -> layers.replace(layer.band(), layer.name()));
        }
        if (Set.copyOf(layers.values()).size() < layers.size()) {
            throw new BadInputException(
                    ResultName.INPUT,
                    "a layer of the earlier result was given the name that another band needs. Rename it.");
        }
        publications.requireFree(order.name, layers.values(), replaced);
        Set<String> readers = order.forWorkspace ? null : rights.readersOf(order.source);
        return new Target(order, workspace, replaced, layers, readers, files.folderFor(workspace.getName()));
    }

    /** What the catalog is to hold of a result that has been computed into a file of this name. */
    public Publication publication(Target target, ResultRecord record, String fileName) {
        Publication replaced = target.replaced;
        ResultName name = target.order.name;
        String id = replaced == null ? UUID.randomUUID().toString() : replaced.id();
        List<Publication.Layer> layers = new ArrayList<>();
        for (ResultRecord.View view : record.views()) {
            Set<String> readers = readers(target, view.name());
            // Whoever knows a style's name can draw its legend, which shows the range of the values.
            String style = view.name() + (readers == null ? "" : "_" + id.substring(id.lastIndexOf('-') + 1));
            layers.add(new Publication.Layer(
                    view.name(),
                    view.band() == null ? Publication.MAIN : view.band().key(),
                    ResultRecord.plain(view.title()),
                    record.describe(view),
                    style,
                    Sld.write(style, view.style()),
                    "",
                    record.metadata(view),
                    readers));
        }
        String store = replaced == null ? name.local() : replaced.store();
        return new Publication(
                id, name.workspace(), store, files.file(target.folder, fileName), record.bands(), layers);
    }

    /** A rule that is there already, ours or an administrator's, is never widened unasked. */
    private @Nullable Set<String> readers(Target target, String layer) {
        String workspace = target.order.name.workspace();
        Set<String> present =
                DataRules.common(rules.readers(workspace, layer), rules.readers(workspace, target.order.name.local()));
        if (target.sourceReaders != null) {
            return DataRules.common(target.sourceReaders, present == null ? rules.readers(workspace) : present);
        }
        return target.order.forWorkspace && target.replaced != null ? null : present;
    }
}

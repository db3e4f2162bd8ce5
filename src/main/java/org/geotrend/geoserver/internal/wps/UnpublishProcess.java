package org.geotrend.geoserver.internal.wps;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.publish.Publication;
import org.geotrend.geoserver.internal.publish.Publications;
import org.geotrend.geoserver.internal.publish.Publisher;
import org.geotrend.geoserver.internal.publish.ResultName;
import org.geotrend.geoserver.internal.publish.Rights;

/** The process trend:Unpublish, which removes what trend:Publish made. */
final class UnpublishProcess implements TrendProcess {
    private static final ProcessInput NAME = ProcessInput.required(
            ResultName.INPUT, "Name of the result", "The result as workspace:name, as trend:Publish named it.");

    private final Rights rights;
    private final Publications publications;
    private final Publisher publisher;

    UnpublishProcess(Rights rights, Publications publications, Publisher publisher) {
        this.rights = rights;
        this.publications = publications;
        this.publisher = publisher;
    }

    @Override
    public Description description() {
        return new Description(
                "Unpublish",
                "Remove a published trend",
                "Removes the layers, styles, store and file that trend:Publish made. For administrators of their workspace.",
                List.of(NAME),
                JsonResult.class,
                "What was removed");
    }

    @Override
    public Object execute(Execution execution) throws IOException {
        CrossSiteGuard.check();
        ResultName name = ResultName.parse(execution.required(NAME), null);
        rights.requireAdministrator(name.workspace());
        return publisher.exclusively(() -> {
            Publication found = publications.find(name);
            if (found == null) {
                throw new BadInputException(
                        NAME.key(),
                        "there is no result " + quote(name.toString())
                                + "; give the name that trend:Publish returned.");
            }
            execution.checkRunning();
            return answer(name, found, publisher.remove(found));
        });
    }

    private static JsonResult answer(ResultName name, Publication result, boolean fileDeleted) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name.toString());
        json.put(
                "layers",
                result.layers().stream()
                        .map(layer -> result.prefixed(layer.name()))
                        .toList());
        json.put(
                "styles",
                result.layers().stream()
                        .map(Publication.Layer::style)
                        .filter(style -> !style.isEmpty())
                        .map(result::prefixed)
                        .toList());
        json.put("store", result.prefixed(result.store()));
        json.put("fileDeleted", fileDeleted);
        return new JsonResult(json);
    }
}

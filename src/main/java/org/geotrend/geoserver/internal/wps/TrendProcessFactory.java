package org.geotrend.geoserver.internal.wps;

import java.awt.RenderingHints;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.geoserver.wps.ProcessDismissedException;
import org.geoserver.wps.WPSException;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.geotools.util.SimpleInternationalString;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Version;
import org.geotrend.geoserver.internal.publish.ResultRecord;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;

/** Offers the processes to WPS, and turns their failures into OWS exceptions. */
final class TrendProcessFactory implements ProcessFactory, AutoCloseable {
    private static final Logger LOG = Logging.getLogger(TrendProcessFactory.class);
    private static final String RESULT = "result";

    private final Map<Name, TrendProcess> processes = new LinkedHashMap<>();

    TrendProcessFactory(List<TrendProcess> processes) {
        processes.forEach(process ->
                this.processes.put(new NameImpl("trend", process.description().name()), process));
    }

    void register() {
        Processors.addProcessFactory(this);
    }

    @Override
    public void close() {
        Processors.removeProcessFactory(this);
    }

    @Override
    public Process create(Name name) {
        return (inputs, monitor) -> {
            ProgressListener listener = monitor == null ? new NullProgressListener() : monitor;
            try {
                if (!Caller.usesWps()) {
                    throw Refusal.unavailable(name + " runs only in a WPS request, not in a style or a filter.");
                }
                return new HashMap<>(Map.of(RESULT, process(name).execute(new Execution(inputs, listener))));
            } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
                throw forClient(name, e, listener);
            }
        };
    }

    /** The exception that the client gets. It has no cause, because GeoServer sends the messages of all causes on, and they may hold paths of the server. */
    private static WPSException forClient(Name name, Throwable failure, ProgressListener listener) {
        if (failure instanceof BadInputException bad) {
            return new WPSException(legible(bad), "InvalidParameterValue", bad.input());
        } else if (failure instanceof Refusal refusal) {
            return new WPSException(legible(refusal), refusal.code(), refusal.locator());
        } else if (listener.isCanceled()) {
            return new WPSException(
                    new ProcessDismissedException(listener).getMessage(), "NoApplicableCode", (String) null);
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        LOG.log(Level.SEVERE, name + " failed, reference " + reference, failure);
        boolean full = ExceptionUtils.getThrowableList(failure).stream()
                .anyMatch(cause -> String.valueOf(cause.getMessage())
                        .matches("(?is).*(no space left|not enough space|quota exceeded|file too large).*"));
        return new WPSException(
                (full ? "The disk of the server is full." : "The job failed on the server.")
                        + " Its log has the details, under the reference " + reference + ".",
                full ? "NotEnoughStorage" : "NoApplicableCode",
                (String) null);
    }

    /** GeoServer escapes a message twice, so its reader would see XML entities. This replaces the signs that XML escapes by others that look alike. */
    private static String legible(Throwable failure) {
        return StringUtils.replaceChars(
                ResultRecord.plain(String.valueOf(failure.getMessage())).replaceAll("(?<=[ (])'", "\u2018"),
                "'\"<>&",
                "\u2019\u201D\u2039\u203A\uFF06");
    }

    private TrendProcess process(Name name) {
        return Objects.requireNonNull(processes.get(name), () -> "There is no process " + name);
    }

    @Override
    public Set<Name> getNames() {
        return new LinkedHashSet<>(processes.keySet());
    }

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString("GeoTrend");
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString(process(name).description().title());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString(process(name).description().summary());
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
        process(name).description().inputs().forEach(input -> parameters.put(input.key(), input.toParameter()));
        return parameters;
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
        TrendProcess.Description process = process(name).description();
        return new HashMap<>(Map.of(
                RESULT, new Parameter<>(RESULT, process.output(), process.outputTitle(), process.outputTitle())));
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return Version.current();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}

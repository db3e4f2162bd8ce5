package org.geotrend.geoserver.internal.wps;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.operator.Resources;
import org.jspecify.annotations.Nullable;

/** One run of a process: its inputs as text, its progress, and the client's or the server's wish to stop it. */
final class Execution implements Resources.Monitor {
    private final Map<String, Object> inputs;
    private final ProgressListener listener;
    private float reported;

    Execution(Map<String, Object> inputs, ProgressListener listener) {
        this.inputs = inputs;
        this.listener = listener;
    }

    /** The text of an input; null where it is absent or blank. */
    @Nullable
    String text(ProcessInput input) {
        Object value = inputs.get(input.key());
        return value == null || value.toString().isBlank()
                ? null
                : value.toString().strip();
    }

    String required(ProcessInput input) {
        String text = text(input);
        if (text == null) {
            throw Refusal.missing(input.key(), input.description());
        }
        return text;
    }

    /** One of the input's choices, in any letter case; the first where it is absent. */
    String choice(ProcessInput input) {
        String text = Objects.requireNonNullElse(text(input), input.choices().get(0));
        return input.choices().stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        input.key(), quote(text) + " is not one of " + String.join(", ", input.choices()) + "."));
    }

    boolean isOn(ProcessInput input) {
        String text = text(input);
        return "1".equals(text) || (!"0".equals(text) && choice(input).equals("true"));
    }

    double number(ProcessInput input) {
        String text = required(input);
        try {
            return Double.parseDouble(text.replace('\u2212', '-').replaceAll("[^-+.0-9eE]", "?"));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    input.key(), quote(text) + " is not a number such as -70.5, with a decimal point.");
        }
    }

    Analysis analysis() {
        Map<String, String> given = new HashMap<>();
        for (ProcessInput input : ProcessInput.ANALYSIS) {
            given.put(input.key(), Objects.requireNonNullElse(text(input), ""));
        }
        return Analysis.of(given);
    }

    /** Says in the status document what the job is doing. */
    void announce(String task) {
        checkRunning();
        listener.setTask(new SimpleInternationalString(task));
        // GeoServer shows a new task only if the progress has grown too.
        reported += 0.01f;
        listener.progress(reported);
    }

    void checkRunning() {
        if (cancelled()) {
            throw new CancellationException("The job was cancelled");
        }
    }

    /** Each report may be a write to a database, so only whole percents are reported. */
    @Override
    public void progress(double fraction) {
        float percent = (float) Math.floor(100 * fraction);
        if (percent > reported) {
            reported = percent;
            listener.progress(percent);
        }
    }

    /** True after a Dismiss, and past one of GeoServer's WPS time limits. */
    @Override
    public boolean cancelled() {
        return listener.isCanceled();
    }
}

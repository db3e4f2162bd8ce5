package org.geotrend.geoserver.internal.wps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.util.SimpleInternationalString;
import org.geotrend.analysis.Input;
import org.jspecify.annotations.Nullable;

/**
 * An input of a process. All are text to WPS, so that a blank one is absent and a wrong one gets our own message.
 *
 * @param choices the allowed values, default first; empty for free text
 */
record ProcessInput(
        String key,
        String title,
        String description,
        boolean required,
        @Nullable String defaultValue,
        List<String> choices) {

    static final ProcessInput LAYER = required(
            "layer",
            "Time series layer",
            "The layer as workspace:name: a raster with a time dimension, or one whose bands are times.");

    static final List<ProcessInput> ANALYSIS = Arrays.stream(Input.values())
            .map(input -> new ProcessInput(
                    input.key(), input.title(), input.description(), false, input.defaultValue(), input.choices()))
            .toList();

    static ProcessInput required(String key, String title, String description) {
        return new ProcessInput(key, title, description, true, null, List.of());
    }

    static ProcessInput optional(String key, String title, String description, String... choices) {
        return new ProcessInput(
                key, title, description, false, choices.length == 0 ? null : choices[0], List.of(choices));
    }

    /** The layer, a process's own inputs, then those of the analysis. */
    static List<ProcessInput> ofAnalysis(ProcessInput... own) {
        return Stream.of(List.of(LAYER), List.of(own), ANALYSIS)
                .flatMap(List::stream)
                .toList();
    }

    Parameter<String> toParameter() {
        return new Parameter<>(
                key,
                String.class,
                new SimpleInternationalString(title),
                new SimpleInternationalString(description),
                required,
                required ? 1 : 0,
                1,
                defaultValue,
                choices.isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, choices));
    }
}

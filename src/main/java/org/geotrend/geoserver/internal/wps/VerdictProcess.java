package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Json;
import org.geotrend.output.internal.words.VerdictWords;

/**
 * trend:Verdict, which puts statistics that the caller already has into the words of trend:Point.
 *
 * <p>A client needs it for a pixel of a finished map. There the false discovery rate may have judged the pixel
 * otherwise than its series alone would be, and the series may be closed to the caller. The process reads no layer.
 */
final class VerdictProcess implements TrendProcess {
    private static final ProcessInput REPORT = ProcessInput.required(
            "report",
            "Statistics of one pixel",
            "JSON with statistics by band name, and optionally parameters and slopeUnit, as trend:Point returns them.");

    /** The inputs that the words depend on. The others are left unread, as some take work to parse. */
    private static final List<Input> WORDED = List.of(
            Input.TEST,
            Input.ALTERNATIVE,
            Input.ALPHA,
            Input.FDR,
            Input.STABLE_SLOPE,
            Input.UNIT,
            Input.MIN_OBSERVATIONS);

    @Override
    public Description description() {
        return new Description(
                "Verdict",
                "Put one pixel's statistics into words",
                "Gives the verdict of trend:Point for statistics from elsewhere, such as a pixel of a published trend."
                        + " It reads no layer.",
                List.of(REPORT),
                JsonResult.class,
                "A headline and sentences");
    }

    @Override
    public Object execute(Execution execution) {
        Map<?, ?> report = parse(execution.required(REPORT));
        if (!(report.get("statistics") instanceof Map<?, ?> byName)) {
            throw new BadInputException(REPORT.key(), "it has no object named statistics.");
        }
        Map<Band, Double> statistics = new EnumMap<>(Band.class);
        for (Band band : Band.values()) {
            if (byName.get(band.key()) instanceof Double value) {
                statistics.put(band, value);
            }
        }
        Analysis analysis = analysis(report);
        String slopeUnit =
                report.get("slopeUnit") instanceof String unit ? unit : "per " + Input.spell(analysis.unit());
        return new JsonResult(VerdictWords.toJson(statistics, analysis, slopeUnit));
    }

    private static Map<?, ?> parse(String text) {
        Object json;
        try {
            json = Json.parse(text);
        } catch (IOException e) {
            throw new BadInputException(REPORT.key(), "it is not valid JSON. " + REPORT.description());
        }
        return json instanceof Map<?, ?> fields ? fields : Map.of();
    }

    private static Analysis analysis(Map<?, ?> report) {
        Map<String, String> inputs = new HashMap<>();
        if (report.get("parameters") instanceof Map<?, ?> parameters) {
            for (Input input : WORDED) {
                Object value = parameters.get(input.key());
                if (value != null) {
                    inputs.put(input.key(), value.toString());
                }
            }
        }
        return Analysis.of(inputs);
    }
}

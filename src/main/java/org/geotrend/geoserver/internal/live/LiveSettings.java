package org.geotrend.geoserver.internal.live;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.util.DateRange;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.jspecify.annotations.Nullable;

/**
 * What a live map shows: the settings of its style, overridden by ENV, for the period in TIME.
 *
 * @param band the band that is coloured
 * @param muted whether it is veiled where the trend is not significant
 * @param stretch the values at the two ends of its colours; null to take them from the data
 */
record LiveSettings(Analysis analysis, Band band, boolean muted, double @Nullable [] stretch) {
    private static final String SHOW = "show";
    private static final String STRETCH = "stretch";
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(SHOW, STRETCH), Arrays.stream(Input.values()).map(Input::key))
            .toList();

    /**
     * Reads a request.
     *
     * @param style its settings, each as name=value
     * @param env may hold other styles' variables too
     * @param times as GeoServer parses TIME: dates and ranges, or nothing but null
     */
    static LiveSettings of(List<String> style, Map<String, ?> env, Collection<?> times) {
        Map<String, String> given = new HashMap<>();
        for (String setting : style) {
            String[] parts = setting.split("=", 2);
            String key = keyOf(parts[0]);
            if (key == null || parts.length == 1) {
                throw new BadInputException(
                        "styles",
                        quote(setting) + " is not a setting of " + LiveFunction.NAME
                                + "; write name=value, with one of " + String.join(", ", KEYS) + ".");
            }
            given.put(key, parts[1].strip());
        }
        env.forEach((name, value) -> {
            String key = keyOf(name);
            if (key != null && value != null && !value.toString().isBlank()) {
                given.put(
                        key,
                        key.equals(Input.TIME.key()) && value instanceof Collection<?> parsed
                                ? period(parsed)
                                : value.toString().strip());
            }
        });
        if (!period(times).isEmpty()) {
            given.put(Input.TIME.key(), period(times));
        }
        String show = Objects.requireNonNullElse(given.remove(SHOW), "trend").toLowerCase(Locale.ROOT);
        String stretch = given.remove(STRETCH);
        Analysis analysis = Analysis.of(given);
        Band band = show.equals("trend") || show.equals("slope") ? analysis.slope() : band(show);
        if (analysis.verdict().fdr() || band == Band.P_FDR) {
            throw new BadInputException(
                    band == Band.P_FDR ? SHOW : Input.FDR.key(),
                    "the false discovery rate needs the whole raster, which a map tile does not see; use trend:Publish.");
        }
        return new LiveSettings(analysis, band, show.equals("trend"), stretch(stretch, band));
    }

    private static @Nullable String keyOf(String name) {
        return KEYS.stream().filter(name.strip()::equalsIgnoreCase).findFirst().orElse(null);
    }

    private static String period(Collection<?> times) {
        return times.stream()
                .filter(Objects::nonNull)
                .map(time -> time instanceof DateRange range
                        ? iso(range.getMinValue()) + "/" + iso(range.getMaxValue())
                        : iso((Date) time))
                .collect(Collectors.joining(","));
    }

    @SuppressWarnings("JavaUtilDate") // GeoServer's times are Dates.
    private static String iso(Date time) {
        return Instant.ofEpochMilli(time.getTime()).toString();
    }

    private static Band band(String name) {
        List<String> known = new ArrayList<>(List.of("trend", "slope"));
        for (Band band : Band.values()) {
            if (band.key().equals(name.replace('-', '_'))) {
                return band;
            }
            known.add(band.key());
        }
        known.remove(Band.P_FDR.key());
        throw new BadInputException(
                SHOW, quote(name) + " cannot be shown; write one of " + String.join(", ", known) + ".");
    }

    private static double @Nullable [] stretch(@Nullable String text, Band band) {
        if (text == null || text.isEmpty() || text.equalsIgnoreCase("auto")) {
            return null;
        }
        double[] ends;
        try {
            ends = Arrays.stream(text.split("/", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            ends = new double[0];
        }
        if (ends.length == 1) {
            boolean signed = band.kind() == Band.Kind.SLOPE || band.kind() == Band.Kind.SIGNED;
            ends = new double[] {signed ? -ends[0] : 0, ends[0]};
        }
        if (ends.length != 2 || !(ends[0] < ends[1]) || !Float.isFinite((float) (ends[1] - ends[0]))) {
            throw new BadInputException(
                    STRETCH, quote(text) + " is not a stretch; write auto, a limit above 0 such as 0.01, or min/max.");
        }
        return ends;
    }

    /** Whether the band's colours depend on its values. */
    boolean isStretched() {
        return band.kind() != Band.Kind.PROBABILITY && band.kind() != Band.Kind.VERDICT;
    }

    /** The bands that a map needs, the coloured one first. */
    List<Band> mapBands() {
        return muted ? List.of(band, Band.SIGNIFICANT) : List.of(band);
    }

    /** The bands that GetFeatureInfo gives, among them the coloured one. */
    List<Band> infoBands() {
        return Stream.concat(Stream.of(band), analysis.bands().stream())
                .filter(other -> other != Band.P_FDR)
                .distinct()
                .toList();
    }
}

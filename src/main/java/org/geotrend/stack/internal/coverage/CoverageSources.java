package org.geotrend.stack.internal.coverage;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import org.geotools.util.URLs;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** Answers questions about a {@link CoverageSource}: what its reader is, and what its layer changes. */
public final class CoverageSources {
    private CoverageSources() {}

    /** Whether a flag of the reader's metadata, such as HAS_TIME_DOMAIN, is set. */
    public static boolean has(CoverageSource source, String flag) throws IOException {
        return Boolean.parseBoolean(source.reader().getMetadataValue(flag));
    }

    static boolean isFormat(CoverageSource source, String name) {
        return name.equals(source.reader().getFormat().getName());
    }

    /** The bands that the layer picks from its files; null where it takes them all. */
    static int @Nullable [] selectedBands(CoverageSource source) {
        return (int[]) source.parameters().get("Bands");
    }

    /** Whether the layer's bands may differ from a file's in their number or their order. */
    static boolean remapsBands(CoverageSource source) {
        return source.view() != null || selectedBands(source) != null;
    }

    /** Whether the reader may return only a part of a sound granule, because of a clip, a view or footprints. */
    static boolean mayLeaveGaps(CoverageSource source) {
        return source.clip() != null
                || source.view() != null
                || source.parameters().containsKey("FootprintBehavior");
    }

    /** Why pixels must come through the reader; null where the files hold the same pixels. */
    static @Nullable String needsReader(CoverageSource source) {
        if (source.guarded() || source.clip() != null) {
            return "access limits";
        }
        if (source.view() != null) {
            return "a coverage view";
        }
        return source.parameters().keySet().stream()
                .filter(name -> !CoverageSource.isTuning(name))
                .sorted()
                .findFirst()
                .map(name -> "the read parameter " + name)
                .orElse(null);
    }

    /** The file or folder that the reader was made from; null where it is not on this machine. */
    static @Nullable Path path(CoverageSource source) {
        Object origin = source.reader().getSource();
        File file = origin instanceof URL url ? URLs.urlToFile(url) : origin instanceof File given ? given : null;
        return file != null && file.exists() ? file.toPath() : null;
    }

    /** A variable as its file describes it, but with the layer's name and unit if an administrator has set those. */
    static Stack.Variable describe(CoverageSource source, int band, Stack.Variable stored) {
        if (band >= source.bands().size()) {
            return stored;
        }
        CoverageSource.LayerBand info = source.bands().get(band);
        boolean named = !isDefaultName(info.name());
        // GeoServer gives this unit to every band that it takes for red, green or blue.
        boolean hasUnit = !info.unit().isBlank() && !info.unit().equals("W.m-2.Sr-1");
        return new Stack.Variable(
                named ? info.name() : stored.name(),
                hasUnit ? info.unit() : stored.unit(),
                stored.scale(),
                stored.offset());
    }

    /** Whether this is one of the default names that GeoServer gives to bands, whatever the file calls them. */
    static boolean isDefaultName(String name) {
        return name.matches("(?i)|Band_?\\d+|(GRAY|PALETTE)_INDEX|(RED|GREEN|BLUE|ALPHA)_BAND|UNDEFINED");
    }
}

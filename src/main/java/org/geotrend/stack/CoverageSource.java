package org.geotrend.stack;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.api.filter.Filter;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.util.URLs;
import org.geotools.util.factory.Hints;
import org.geotrend.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A coverage reader, and what a layer adds to it.
 *
 * @param parameters the read parameters that differ from the format's defaults, by name; never the filter
 * @param filter the granules that may be read
 * @param dimensions the value of each dimension other than time, by upper-case name; where one is absent, its lowest
 * @param bands what the layer says of each band; may be empty
 * @param clip the part that may be read, in the reader's CRS; null for all
 * @param guarded whether the reader enforces access limits, so that no read may pass it by
 * @param view null unless the reader makes its bands from other coverages; then the hints that list one band's granules
 */
public record CoverageSource(
        GridCoverage2DReader reader,
        Map<String, Object> parameters,
        Filter filter,
        Map<String, Object> dimensions,
        List<LayerBand> bands,
        @Nullable Geometry clip,
        boolean guarded,
        @Nullable Hints view) {

    /** Parameters that tune a read or say how granules are merged. Granules are read singly, at full resolution. */
    private static final Set<String> TUNING = Set.of(
            "READGRIDGEOMETRY2D",
            "SUGGESTEDTILESIZE",
            "ALLOWMULTITHREADING",
            "OVERVIEWPOLICY",
            "DECIMATIONPOLICY",
            "INTERPOLATION",
            "ACCURATERESOLUTIONCOMPUTATION",
            "MAXALLOWEDTILES",
            "SORTING",
            "MERGEBEHAVIOR",
            "EXCESSGRANULEREMOVAL",
            "BACKGROUNDVALUES",
            "RESCALEPIXELS");

    /** A band's name and unit, either of which may be empty, and the stored values that are missing. */
    public record LayerBand(String name, String unit, List<Double> nulls) {}

    /** Reads the granule index and a header or two, but no pixel. */
    public Stack open(Analysis analysis) throws IOException {
        return has(GridCoverage2DReader.HAS_TIME_DOMAIN)
                ? new CoverageStack(this, analysis)
                : CoverageBands.open(this, analysis);
    }

    /** Whether the read parameter of this name leaves the pixels of a stack as they are. */
    public static boolean isTuning(String parameter) {
        String plain = parameter.toUpperCase(Locale.ROOT).replaceAll("[ _]", "");
        return TUNING.contains(plain) || plain.endsWith("IMAGEREAD");
    }

    boolean has(String flag) throws IOException {
        return Boolean.parseBoolean(reader.getMetadataValue(flag));
    }

    boolean isFormat(String name) {
        return name.equals(reader.getFormat().getName());
    }

    /** The bands that the layer picks from its files; null where it takes them all. */
    int @Nullable [] selectedBands() {
        return (int[]) parameters.get("Bands");
    }

    /** Whether band i of the layer may be other than band i of a file. */
    boolean remapsBands() {
        return view != null || selectedBands() != null;
    }

    /** Whether the reader may rightly return less of a granule than its index promises. */
    boolean mayLeaveGaps() {
        return clip != null || view != null || parameters.containsKey("FootprintBehavior");
    }

    /** Why pixels must come through the reader; null where the files hold the same. */
    @Nullable
    String needsReader() {
        if (guarded || clip != null) {
            return "access limits";
        }
        if (view != null) {
            return "a coverage view";
        }
        return parameters.keySet().stream()
                .filter(name -> !isTuning(name))
                .sorted()
                .findFirst()
                .map(name -> "the read parameter " + name)
                .orElse(null);
    }

    /** The file or folder that the reader was made from; null where it is not on this machine. */
    @Nullable
    Path path() {
        Object source = reader.getSource();
        File file = source instanceof URL url ? URLs.urlToFile(url) : source instanceof File given ? given : null;
        return file != null && file.exists() ? file.toPath() : null;
    }

    /** A variable as its file has it, under the layer's name and unit where someone chose those. */
    Stack.Variable describe(int band, Stack.Variable stored) {
        if (band >= bands.size()) {
            return stored;
        }
        LayerBand info = bands.get(band);
        boolean named = !isStock(info.name);
        // GeoServer gives this unit to every band that it takes for red, green or blue.
        boolean hasUnit = !info.unit.isBlank() && !info.unit.equals("W.m-2.Sr-1");
        return new Stack.Variable(
                named ? info.name : stored.name(),
                hasUnit ? info.unit : stored.unit(),
                stored.scale(),
                stored.offset());
    }

    /** Whether this is a name that GeoServer gives to a band whatever the file says. */
    static boolean isStock(String name) {
        return name.matches("(?i)|Band_?\\d+|(GRAY|PALETTE)_INDEX|(RED|GREEN|BLUE|ALPHA)_BAND|UNDEFINED");
    }
}

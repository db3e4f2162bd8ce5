package org.geotrend.stack;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.api.filter.Filter;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.util.factory.Hints;
import org.geotrend.analysis.Analysis;
import org.geotrend.stack.internal.coverage.CoverageBands;
import org.geotrend.stack.internal.coverage.CoverageSources;
import org.geotrend.stack.internal.coverage.CoverageStack;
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
        return CoverageSources.has(this, GridCoverage2DReader.HAS_TIME_DOMAIN)
                ? new CoverageStack(this, analysis)
                : CoverageBands.open(this, analysis);
    }

    /** Whether the read parameter of this name leaves the pixels of a stack as they are. */
    public static boolean isTuning(String parameter) {
        String plain = parameter.toUpperCase(Locale.ROOT).replaceAll("[ _]", "");
        return TUNING.contains(plain) || plain.endsWith("IMAGEREAD");
    }
}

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
 * A GeoTools coverage reader together with the settings that a layer adds to it. {@link #open} makes a stack of them.
 *
 * @param parameters the read parameters that differ from the format's defaults, by name. The filter is not among them.
 * @param filter selects the granules that may be read
 * @param dimensions the value to read of each dimension other than time, by upper-case name. A dimension that is not
 *     listed is read at its lowest value.
 * @param bands the layer's description of each band; may be empty
 * @param clip the area that may be read, in the reader's CRS; null for the whole coverage
 * @param guarded whether the reader enforces access limits. If so, pixels are never read straight from the files.
 * @param view null, unless the reader is a coverage view, which takes its bands from other coverages. Then these query
 *     hints make its index list the granules of the first band only.
 * @param viewInputs the name of the coverage that each band of a view is copied from; empty where that is not known
 */
public record CoverageSource(
        GridCoverage2DReader reader,
        Map<String, Object> parameters,
        Filter filter,
        Map<String, Object> dimensions,
        List<LayerBand> bands,
        @Nullable Geometry clip,
        boolean guarded,
        @Nullable Hints view,
        List<String> viewInputs) {

    /**
     * The read parameters that cannot change a stack, in upper case and without spaces or underscores. Any other
     * parameter, known or not, sends the pixels through the reader. Of an ImageMosaic's parameters, those are Bands,
     * FootprintBehavior, InputTransparentColor and OutputTransparentColor.
     */
    private static final Set<String> TUNING = Set.of(
            // These affect only speed and memory.
            "SUGGESTEDTILESIZE",
            "ALLOWMULTITHREADING",
            "CACHEGRANULES",
            "CACHEGRANULESTHRESHOLDKB",
            // These say how to resample, and a stack is read on its own grid at full resolution.
            "READGRIDGEOMETRY2D",
            "OVERVIEWPOLICY",
            "DECIMATIONPOLICY",
            "INTERPOLATION",
            "ACCURATERESOLUTIONCOMPUTATION",
            // These say how the granules of one read are chosen and merged, and a stack reads one granule at a time.
            "MAXALLOWEDTILES",
            "SKIPDUPLICATES",
            "SORTING",
            "MERGEBEHAVIOR",
            "EXCESSGRANULEREMOVAL",
            "BACKGROUNDVALUES",
            // A stack always reads stored values, and applies each file's scale itself.
            "RESCALEPIXELS");

    /** A source that does not say which coverages the bands of a view come from. */
    public CoverageSource(
            GridCoverage2DReader reader,
            Map<String, Object> parameters,
            Filter filter,
            Map<String, Object> dimensions,
            List<LayerBand> bands,
            @Nullable Geometry clip,
            boolean guarded,
            @Nullable Hints view) {
        this(reader, parameters, filter, dimensions, bands, clip, guarded, view, List.of());
    }

    /** A band's name and unit, either of which may be empty, and the stored values that are missing. */
    public record LayerBand(String name, String unit, List<Double> nulls) {}

    /** Opens the source as a stack. This reads the granule index and the headers of files, but no pixel. */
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

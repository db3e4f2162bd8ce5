package org.geotrend.stack.internal.coverage;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.filter.Filter;
import org.geotools.coverage.grid.io.StructuredGridCoverage2DReader;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.Grid;
import org.geotrend.stack.NameDates;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.granules.FileStack;
import org.jspecify.annotations.Nullable;

/** The stack of a reader that has no time dimension, and one band for each time. */
public final class CoverageBands implements Stack {
    private static final String HOW = "Publish one file a time as an ImageMosaic with a TimeAttribute, or a GeoTIFF"
            + " with one band a time, dated by the bands' names or by the input times.";

    private final @Nullable GeoTiff header;
    private final @Nullable FileStack file;
    private final List<Slice> slices;
    private final String datedBy;
    private final List<Variable> variables;
    private final Grid grid;
    private final CoverageNulls nulls;
    private final CoverageReads reads;
    private final @Nullable String needsReader;
    private final CoverageGranule whole;

    public static Stack open(CoverageSource source, Analysis analysis) throws IOException {
        Path path = CoverageSources.isFormat(source, "GeoTIFF") && !CoverageSources.remapsBands(source)
                ? CoverageSources.path(source)
                : null;
        GeoTiff header = new CoverageHeaders().of(path);
        int bands = header == null
                ? CoverageReads.bandCount(source)
                : header.image().bands();
        // A mosaic without times is refused too: the background between its granules would be taken for values.
        if (bands == 1 || source.reader() instanceof StructuredGridCoverage2DReader) {
            throw BadInputException.inSource("it has no times. " + HOW);
        }
        return new CoverageBands(source, analysis, header, bands);
    }

    private CoverageBands(CoverageSource source, Analysis analysis, @Nullable GeoTiff header, int bands)
            throws IOException {
        this.header = header;
        NameDates named = analysis.times() == null ? datesOfNames(source, analysis, bands) : null;
        if (header == null) {
            List<Instant> times = named == null ? given(analysis, bands) : named.times();
            file = null;
            slices = IntStream.range(0, bands)
                    .mapToObj(band -> new Slice(times.get(band), "band " + (band + 1)))
                    .toList();
            datedBy = named == null ? Input.TIMES.key() : named.rule();
        } else {
            Analysis dated = named == null
                    ? analysis
                    : analysis.with(Input.TIME_PATTERN, "")
                            .with(
                                    Input.TIMES,
                                    named.times().stream()
                                            .map(Instant::toString)
                                            .collect(Collectors.joining(",")));
            file = (FileStack) GeoTiffStacks.ofBands(header.file(), dated);
            slices = file.slices();
            datedBy = named == null ? String.valueOf(file.facts().get("datedBy")) : named.rule();
        }
        List<Variable> stored = file == null ? List.of(new Variable("", "", 1, 0)) : file.variables();
        Variable first = stored.get(0);
        variables = stored.size() > 1
                ? stored
                : List.of(new Variable(
                        first.name(),
                        CoverageSources.describe(source, 0, first).unit(),
                        first.scale(),
                        first.offset()));
        grid = header == null
                ? CoverageGrids.of(source, null)
                : new Grid(
                        header.grid().width(),
                        header.grid().height(),
                        header.grid().toWorld(),
                        CoverageGrids.crs(source.reader(), header));
        nulls = new CoverageNulls(source, header, List.of());
        reads = new CoverageReads(source, grid, bands);
        needsReader = CoverageSources.needsReader(source) == null && header == null
                ? CoverageReads.OTHER_FILES
                : CoverageSources.needsReader(source);
        String label = header == null ? "the layer's file" : header.file().name();
        whole = new CoverageGranule(Instant.EPOCH, label, grid.envelope(), null, Filter.INCLUDE, Map.of(), Map.of());
    }

    /** The times in the names that an administrator gave the layer's bands; null where there are none. */
    private static @Nullable NameDates datesOfNames(CoverageSource source, Analysis analysis, int bands) {
        List<String> names =
                source.bands().stream().map(CoverageSource.LayerBand::name).toList();
        try {
            return names.size() != bands || names.stream().anyMatch(CoverageSources::isDefaultName)
                    ? null
                    : NameDates.of(names, analysis.timePattern());
        } catch (BadInputException e) {
            return null;
        }
    }

    private static List<Instant> given(Analysis analysis, int bands) {
        List<Instant> times = analysis.times();
        if (times == null || times.size() != bands) {
            throw new BadInputException(
                    Input.TIMES,
                    "the layer has " + bands + " bands and no times. Give one time for each band, as in"
                            + " times=1982/2011/P1M.");
        }
        return times;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public List<Slice> slices() {
        return slices;
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Dimension chunk() {
        return file != null && needsReader == null ? file.chunk() : CoverageReads.chunk(header);
    }

    @Override
    public int bytesPerPixel() {
        return file != null && needsReader == null ? file.bytesPerPixel() : reads.bytesPerPixel();
    }

    @Override
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>(Map.of("datedBy", datedBy));
        nulls.describe(facts);
        CoverageReads.describe(needsReader, facts);
        return facts;
    }

    @Override
    public List<String> warnings() {
        return file == null ? List.of() : file.warnings();
    }

    @Override
    public Scan scan(int[] positions, int[] wanted, Rectangle region, Path scratch) {
        int[][] bands = new int[positions.length][wanted.length];
        for (int i = 0; i < bands.length; i++) {
            int slice = positions[i];
            Arrays.setAll(bands[i], v -> bandOf(slice, wanted[v]));
        }
        Scan scan = file != null && needsReader == null
                ? file.scan(positions, wanted, region, scratch)
                : (window, sink) -> readThrough(bands, window.intersection(grid.bounds()), scratch, sink);
        return nulls.around(scan, (position, plane) -> bands[position][plane]);
    }

    /** The band that holds a variable at a time; −1 for none. */
    private int bandOf(int slice, int variable) {
        if (file == null) {
            return slice;
        }
        FileBand band = file.bandOf(slice, variable);
        return band == null ? -1 : band.band();
    }

    /** Reads a window through the reader. Nothing is kept between calls, so they may repeat and run at once. */
    private void readThrough(int[][] bands, Rectangle window, Path scratch, Sink sink) {
        if (window.isEmpty()) {
            return;
        }
        // The dated file's header is used, because the number of times has settled whether a last band is alpha.
        FileBand first = file == null ? null : file.bandOf(0, 0);
        GeoTiff dated = first == null ? header : first.tiff();
        try (CoverageWindow read = reads.window(window, scratch).read(whole, dated, window)) {
            for (int position = 0; position < bands.length; position++) {
                Plane[] planes = new Plane[bands[position].length];
                if (Arrays.stream(bands[position]).allMatch(band -> band >= 0) && read.fill(bands[position], planes)) {
                    sink.accept(position, window, planes);
                }
            }
        }
    }
}

package org.geotrend.stack.internal.coverage;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Slice;
import org.geotrend.analysis.Timeline;
import org.geotrend.analysis.Times;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.cf.CfVariable;
import org.geotrend.stack.internal.geotiff.BandInfo;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.granules.FileScan;
import org.geotrend.stack.internal.granules.FileStack.Placed;
import org.geotrend.stack.internal.granules.Granule;
import org.geotrend.stack.internal.granules.HeaderWarnings;
import org.geotrend.stack.internal.granules.Variables;
import org.jspecify.annotations.Nullable;

/**
 * The stack of a reader that has a time dimension, such as an ImageMosaic or a NetCDF store. Its granules are read one
 * at a time and are never merged. They are read straight from their files where those hold what the reader would
 * return, and otherwise through the reader. The header of a GeoTIFF is read only when a scan first needs it, so a map
 * tile of a large mosaic opens few files.
 */
public final class CoverageStack implements Stack {
    private final CoverageIndex index;
    private final CoverageHeaders headers = new CoverageHeaders();
    private final Set<Part> checked = ConcurrentHashMap.newKeySet();

    /** The first file of the period, which the others are compared with; null if it is not a GeoTIFF. */
    private final @Nullable GeoTiff model;

    private final Grid grid;

    /** The granules of each slice. */
    private final List<List<Part>> parts = new ArrayList<>();

    private final List<Slice> slices;
    private final List<Variable> variables;
    private final boolean remapped;
    private final List<String> warnings = new ArrayList<>();
    private final CoverageNulls nulls;
    private final CoverageReads reads;

    /** Why pixels must come through the reader; null until a reason is found, which a later scan may do. */
    private volatile @Nullable String needsReader;

    /** A granule, and the pixels that it covers on the grid. */
    private record Part(CoverageGranule granule, Rectangle bounds) {}

    public CoverageStack(CoverageSource source, Analysis analysis) throws IOException {
        if (analysis.has(Input.TIMES) || analysis.has(Input.TIME_PATTERN)) {
            throw new BadInputException(
                    analysis.has(Input.TIMES) ? Input.TIMES : Input.TIME_PATTERN,
                    "the layer has times of its own. Leave this out; to choose a period, use time.");
        }
        index = new CoverageIndex(source);
        List<CoverageGranule> granules = index.granules();
        if (granules.isEmpty()) {
            throw BadInputException.inSource("it has no granules with a time that you may read.");
        }
        CoverageGranule first = firstRead(granules, analysis);
        model = headers.of(first.file());
        grid = CoverageGrids.of(source, model);
        Map<Instant, List<List<Part>>> byTime = new HashMap<>();
        for (CoverageGranule granule : granules) {
            Part part = new Part(granule, CoverageGrids.pixels(grid, granule.envelope()));
            sliceFor(part, byTime.computeIfAbsent(granule.time(), time -> new ArrayList<>()))
                    .add(part);
        }
        slices = parts.stream()
                .map(slice -> new Slice(
                        slice.get(0).granule.time(),
                        slice.stream().map(part -> part.granule.label()).collect(Collectors.joining(" + "))))
                .toList();
        GeoTiff described = CoverageSources.remapsBands(source) ? null : model;
        int bands = described == null
                ? CoverageReads.bandCount(source)
                : described.dataBands().size();
        variables = IntStream.range(0, bands)
                .mapToObj(band -> CoverageSources.describe(source, band, variable(described, first, band)))
                .toList();
        remapped = CoverageSources.remapsBands(source);
        nulls = new CoverageNulls(source, headers.ifSound(granules.get(0).file()), granules);
        warnings.addAll(index.warnings());
        warnings.addAll(nulls.warnings());
        if (described != null) {
            List<String> names = variables.stream().map(Variable::name).toList();
            HeaderWarnings.warn(
                    new Variables(names, List.of(Granule.of(Instant.EPOCH, "", described.dataBands()))),
                    analysis,
                    warnings);
        }
        reads = new CoverageReads(source, grid, bands);
        needsReader = CoverageSources.needsReader(source) == null && model == null
                ? CoverageReads.OTHER_FILES
                : CoverageSources.needsReader(source);
    }

    private static Variable variable(@Nullable GeoTiff tiff, CoverageGranule granule, int band) {
        CfVariable netcdf = granule.netcdf().get(band);
        if (netcdf != null) {
            return new Variable(netcdf.name(), netcdf.unit(), netcdf.packing().scale, netcdf.packing().offset);
        }
        if (tiff == null) {
            return new Variable("", "", 1, 0);
        }
        BandInfo info = tiff.bands().get(band);
        return new Variable(info.description(), info.unit(), info.scale(), info.offset());
    }

    /**
     * The band of a file that holds each variable. If the file has the same band names as the first file, bands are
     * matched by name, and otherwise by position.
     */
    private List<Integer> bandsOf(@Nullable GeoTiff tiff) {
        List<Integer> inOrder = IntStream.range(0, variables.size()).boxed().toList();
        if (tiff == null || model == null || remapped) {
            return inOrder;
        }
        List<String> own = names(tiff);
        List<Integer> byName = names(model).stream().map(own::indexOf).toList();
        return byName.containsAll(inOrder) ? byName : inOrder;
    }

    private static List<String> names(GeoTiff tiff) {
        return tiff.dataBands().stream()
                .map(band -> band.info().description().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The first granule of the requested period. A damaged file outside that period must not fail the request. */
    private static CoverageGranule firstRead(List<CoverageGranule> granules, Analysis analysis) {
        Map<Instant, CoverageGranule> byTime = new LinkedHashMap<>();
        granules.forEach(granule -> byTime.putIfAbsent(granule.time(), granule));
        List<Slice> times =
                byTime.keySet().stream().map(time -> new Slice(time, "")).toList();
        try {
            return byTime.getOrDefault(
                    times.get(Timeline.of(times, analysis).slices()[0]).time(), granules.get(0));
        } catch (BadInputException e) {
            // The plan will refuse this request later, in a message that can name the slices.
            return granules.get(0);
        }
    }

    /** The slice that a granule joins: one of the same time that it does not overlap, or else a new one. */
    private List<Part> sliceFor(Part part, List<List<Part>> sameTime) {
        for (List<Part> slice : sameTime) {
            if (slice.stream().noneMatch(other -> other.bounds.intersects(part.bounds))) {
                return slice;
            }
        }
        List<Part> slice = new ArrayList<>();
        sameTime.add(slice);
        parts.add(slice);
        return slice;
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
        return needsReader == null && model != null ? model.image().chunk() : CoverageReads.chunk(model);
    }

    @Override
    public int bytesPerPixel() {
        return needsReader == null && model != null
                ? model.image().pixelBytes() + (model.mask() == null ? 0 : Double.BYTES + 1)
                : reads.bytesPerPixel();
    }

    @Override
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        index.describe(facts);
        nulls.describe(facts);
        CoverageReads.describe(needsReader, facts);
        return facts;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Scan scan(int[] positions, int[] wanted, Rectangle region, Path scratch) throws IOException {
        List<List<Part>> chosen = new ArrayList<>();
        List<List<Placed>> files = new ArrayList<>();
        for (int position : positions) {
            List<Part> slice = parts.get(position).stream()
                    .filter(part -> part.bounds.intersects(region))
                    .toList();
            List<Placed> placed = new ArrayList<>();
            for (Part part : slice) {
                GeoTiff tiff = checkedHeader(part);
                if (tiff != null) {
                    List<FileBand> bands = bandsOf(tiff).stream()
                            .map(band -> new FileBand(tiff, band))
                            .toList();
                    placed.add(new Placed(Granule.of(part.granule.time(), part.granule.label(), bands), part.bounds));
                } else if (needsReader == null) {
                    needsReader = CoverageReads.OTHER_FILES;
                }
            }
            chosen.add(slice);
            files.add(placed);
        }
        Scan scan;
        if (needsReader == null) {
            scan = new FileScan(files, wanted, region, scratch);
        } else {
            refuseInseparable(chosen);
            scan = (window, sink) -> readThrough(chosen, wanted, window.intersection(grid.bounds()), scratch, sink);
        }
        return nulls.around(scan, (position, plane) -> wanted[plane]);
    }

    private @Nullable GeoTiff checkedHeader(Part part) throws IOException {
        GeoTiff tiff = headers.of(part.granule.file());
        if (!checked.contains(part)) {
            if (tiff != null) {
                CoverageGrids.check(tiff, part.bounds, model == null ? tiff : model, grid);
            } else {
                CoverageGrids.check(part.granule, part.bounds, grid);
            }
            checked.add(part);
        }
        return tiff;
    }

    /** Refuses overlapping granules that have the same time and filter: the reader would return one of them twice. */
    private static void refuseInseparable(List<List<Part>> chosen) {
        Map<List<Object>, List<Part>> alike = new HashMap<>();
        for (Part part : chosen.stream().flatMap(List::stream).toList()) {
            CoverageGranule granule = part.granule;
            List<Part> others =
                    alike.computeIfAbsent(List.of(granule.time(), granule.filter()), key -> new ArrayList<>());
            for (Part other : others) {
                if (other.bounds.intersects(part.bounds)) {
                    throw BadInputException.inSource(other.granule.label() + " and " + granule.label()
                            + " are for the same time, " + Times.format(granule.time()) + ", and the same place, and"
                            + " this layer cannot read them apart. Remove one.");
                }
            }
            others.add(part);
        }
    }

    /** Reads a window through the reader. Nothing is kept between calls, so they may repeat and run at once. */
    private void readThrough(List<List<Part>> chosen, int[] wanted, Rectangle window, Path scratch, Sink sink)
            throws IOException {
        if (window.isEmpty()) {
            return;
        }
        CoverageReads.Window allowed = reads.window(window, scratch);
        for (int position = 0; position < chosen.size(); position++) {
            for (Part part : chosen.get(position)) {
                Rectangle bounds = part.bounds.intersection(window);
                GeoTiff tiff = headers.of(part.granule.file());
                try (CoverageWindow read = allowed.read(part.granule, tiff, bounds)) {
                    Plane[] planes = new Plane[wanted.length];
                    if (read.fill(Arrays.stream(wanted).map(bandsOf(tiff)::get).toArray(), planes)) {
                        sink.accept(position, bounds, planes);
                    }
                }
            }
        }
    }
}

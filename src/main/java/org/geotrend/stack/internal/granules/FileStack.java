package org.geotrend.stack.internal.granules;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.geotiff.BandInfo;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.jspecify.annotations.Nullable;

/** A stack of GeoTIFF granules, each placed by its own georeferencing. Granules of one time, side by side, are one slice. */
public final class FileStack implements Stack {
    private final Grid grid;
    private final List<List<Placed>> slices = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<GeoTiff> tiffs = new ArrayList<>();
    private final Map<String, Object> facts;
    private final List<String> warnings;

    /** A granule, and its pixels on the stack's grid. */
    public record Placed(Granule granule, Rectangle bounds) {}

    /** Takes the grid to read on, or null for one that covers all the granules. */
    public FileStack(Variables sorted, @Nullable Grid onto, Map<String, Object> facts, List<String> warnings) {
        List<Granule> granules = sorted.granules();
        grid = onto == null ? union(granules) : onto;
        String owner = onto == null ? granules.get(0).tiff().file().name() : "the layer";
        for (String name : sorted.names()) {
            BandInfo info = sorted.first(variables.size()).info();
            variables.add(new Variable(name, info.unit(), info.scale(), info.offset()));
        }
        IdentityHashMap<GeoTiff, Rectangle> places = new IdentityHashMap<>();
        Map<Instant, List<List<Placed>>> byTime = new HashMap<>();
        for (Granule granule : granules) {
            for (FileBand band : granule.variables().values()) {
                if (!places.containsKey(band.tiff())) {
                    places.put(band.tiff(), place(band.tiff(), grid, owner));
                    tiffs.add(band.tiff());
                }
            }
            Placed placed = new Placed(granule, Objects.requireNonNull(places.get(granule.tiff())));
            slicePlacing(placed, byTime.computeIfAbsent(granule.time(), time -> new ArrayList<>()))
                    .add(placed);
        }
        this.facts = facts;
        this.warnings = List.copyOf(warnings);
    }

    /** The first slice of this time in which the granule overlaps no other; or else a new slice. */
    private List<Placed> slicePlacing(Placed placed, List<List<Placed>> sameTime) {
        for (List<Placed> slice : sameTime) {
            if (slice.stream().noneMatch(other -> other.bounds.intersects(placed.bounds))) {
                return slice;
            }
        }
        List<Placed> slice = new ArrayList<>();
        sameTime.add(slice);
        slices.add(slice);
        return slice;
    }

    private static Grid union(List<Granule> granules) {
        GeoTiff first = granules.get(0).tiff();
        Rectangle union = first.grid().bounds();
        for (Granule granule : granules) {
            GeoTiff tiff = granule.tiff();
            if (!(tiff.isPlaced() && first.isPlaced())
                    && (tiff.isPlaced() != first.isPlaced()
                            || !tiff.grid().bounds().equals(union))) {
                throw BadInputException.inSource(
                        (tiff.isPlaced() ? first : tiff).file().name()
                                + " has no georeferencing, so it cannot be placed beside "
                                + (tiff.isPlaced() ? tiff : first).file().name()
                                + ". Give it some with gdal_edit -a_ullr.");
            }
            union.add(place(tiff, first.grid(), first.file().name()));
        }
        return first.grid().window(union);
    }

    private static Rectangle place(GeoTiff tiff, Grid grid, String owner) {
        return grid.place(tiff.grid(), tiff.file().name(), owner);
    }

    /** Where a slice of one granule stores a variable; null where it lacks it. */
    public @Nullable FileBand bandOf(int slice, int variable) {
        return slices.get(slice).get(0).granule.variables().get(variable);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public List<Slice> slices() {
        return slices.stream()
                .map(parts -> new Slice(
                        parts.get(0).granule.time(),
                        parts.stream().map(part -> part.granule.label()).collect(Collectors.joining(" + "))))
                .toList();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    /** The chunk size that most of the files have. */
    @Override
    public Dimension chunk() {
        Map<Dimension, Long> counts = tiffs.stream()
                .collect(
                        Collectors.groupingBy(tiff -> tiff.image().chunk(), LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    @Override
    public int bytesPerPixel() {
        int most = tiffs.stream()
                .mapToInt(tiff -> tiff.image().pixelBytes() + (tiff.mask() == null ? 0 : Double.BYTES + 1))
                .max()
                .orElse(0);
        // Where a file holds several times, its window stays in memory until the last of them is read. A request reads
        // up to three variables (two bands and a quality band), and each may have a file of its own.
        return slices.size() > tiffs.size() ? most * Math.min(3, tiffs.size()) : most;
    }

    @Override
    public Map<String, Object> facts() {
        return facts;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Scan scan(int[] positions, int[] wanted, Rectangle region, Path scratch) {
        return new FileScan(Arrays.stream(positions).mapToObj(slices::get).toList(), wanted, region, scratch);
    }
}

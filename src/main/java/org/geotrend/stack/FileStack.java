package org.geotrend.stack;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Slice;
import org.jspecify.annotations.Nullable;

/** A stack of GeoTIFF granules, each placed by its own georeferencing. Granules of one time, side by side, are one slice. */
final class FileStack implements Stack {
    private final Grid grid;
    private final List<List<Placed>> slices = new ArrayList<>();
    private final List<Variable> variables;
    private final List<TiffImage> images;
    private final Map<String, Object> facts;
    private final List<String> warnings;

    /** A granule, and its pixels on the stack's grid. */
    record Placed(Granule granule, Rectangle bounds) {}

    /** Takes the grid to read on, or null for one that covers all the granules. */
    FileStack(List<Granule> granules, @Nullable Grid onto, Map<String, Object> facts, List<String> warnings) {
        Granule first = granules.get(0);
        grid = onto == null ? union(granules) : onto;
        variables = first.variables().stream().map(Granule.FileBand::variable).toList();
        images = granules.stream()
                .flatMap(granule -> granule.variables().stream())
                .map(band -> band.tiff().image())
                .distinct()
                .toList();
        this.facts = facts;
        this.warnings = warnings;
        Map<Instant, List<List<Placed>>> byTime = new HashMap<>();
        for (Granule granule : granules) {
            if (granule.variables().size() != variables.size()) {
                throw BadInputException.inSource(granule.label() + " has "
                        + granule.variables().size() + " bands, but " + first.label() + " has " + variables.size()
                        + ". Every time needs the same bands.");
            }
            Placed placed = new Placed(granule, place(granule, grid, onto == null ? first.label() : "the layer"));
            slicePlacing(placed, byTime.computeIfAbsent(granule.time(), time -> new ArrayList<>()))
                    .add(placed);
        }
    }

    /** The slice of this time that has room for a granule, or a new one. */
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
        Granule first = granules.get(0);
        Rectangle union = first.grid().bounds();
        for (Granule granule : granules) {
            union.add(place(granule, first.grid(), first.label()));
        }
        return first.grid().window(union);
    }

    private static Rectangle place(Granule granule, Grid grid, String owner) {
        Grid own = granule.grid();
        String remedy = ". Put all files on one grid first, with gdalwarp.";
        if (!own.crs().isSame(grid.crs())) {
            throw BadInputException.inSource(granule.label() + " has another CRS (" + own.crs() + ") than " + owner
                    + " (" + grid.crs() + ")" + remedy);
        }
        Point offset = grid.offsetOf(own);
        if (offset == null) {
            throw BadInputException.inSource(granule.label() + " (" + describe(own) + ") is not on the grid of " + owner
                    + " (" + describe(grid) + ")" + remedy);
        }
        return new Rectangle(offset, own.bounds().getSize());
    }

    private static String describe(Grid grid) {
        return "pixels of " + (float) grid.toWorld().getScaleX() + " by "
                + (float) -grid.toWorld().getScaleY() + " from "
                + grid.toWorld().getTranslateX() + ", " + grid.toWorld().getTranslateY();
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

    /** The layout of most files. */
    @Override
    public Dimension chunk() {
        Map<Dimension, Long> counts = images.stream()
                .collect(Collectors.groupingBy(TiffImage::chunk, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    @Override
    public int bytesPerPixel() {
        return images.stream().mapToInt(TiffImage::pixelBytes).max().orElse(0);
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

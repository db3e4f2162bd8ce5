package org.geotrend.spark;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.output.TileSource;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.GeoTiffStacks.DatedFile;
import org.geotrend.stack.Grid;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** Reads the operator's bands of one block back, from a copy on the local disk. Windows count from its corner. */
final class Draft implements TileSource, Closeable {
    private static final int TILE = 256;

    private final ResultFolder folder;
    private final String name;
    private final Grid grid;
    private final int bands;
    private final Path local;
    private @Nullable Stack stack;

    Draft(ResultFolder folder, String name, Grid grid, int bands) throws IOException {
        this.folder = folder;
        this.name = name;
        this.grid = grid;
        this.bands = bands;
        local = Files.createTempFile(SparkJob.scratch(), "draft", ".tif");
    }

    /** Windows that cover the block, and are cheap to read. */
    List<Rectangle> tiles() {
        List<Rectangle> tiles = new ArrayList<>();
        for (int y = 0; y < grid.height(); y += TILE) {
            for (int x = 0; x < grid.width(); x += TILE) {
                tiles.add(new Rectangle(x, y, TILE, TILE).intersection(grid.bounds()));
            }
        }
        return tiles;
    }

    @Override
    public float[][] read(Rectangle window) throws IOException {
        return read(window, IntStream.range(0, bands).toArray());
    }

    /** One band of the whole block, in no particular order. */
    float[] readBand(int band) throws IOException {
        float[] values = new float[grid.width() * grid.height()];
        int filled = 0;
        for (Rectangle tile : tiles()) {
            float[] part = read(tile, new int[] {band})[0];
            System.arraycopy(part, 0, values, filled, part.length);
            filled += part.length;
        }
        return values;
    }

    private float[][] read(Rectangle window, int[] wanted) throws IOException {
        float[][] values = new float[wanted.length][window.width * window.height];
        try (Stack.Scan scan = stack().scan(new int[] {0}, wanted, window, SparkJob.scratch())) {
            scan.read(window, (position, piece, planes) -> {
                if (!piece.equals(window)) {
                    throw BadInputException.inSource("it does not cover its block");
                }
                for (int band = 0; band < wanted.length; band++) {
                    narrow(planes[band].values(), values[band]);
                }
            });
        } catch (BadInputException e) {
            throw new BadInputException("output", name + " in " + folder + " is damaged; delete it, and run again.");
        }
        return values;
    }

    private static void narrow(double[] wide, float[] values) {
        for (int p = 0; p < values.length; p++) {
            values[p] = (float) wide[p];
        }
    }

    private Stack stack() throws IOException {
        if (stack == null) {
            try (InputStream in = folder.open(name)) {
                Files.copy(in, local, StandardCopyOption.REPLACE_EXISTING);
            }
            stack = GeoTiffStacks.ofGranules(
                    List.of(new DatedFile(RasterFile.of(local), Instant.EPOCH)), grid, Map.of());
            if (stack.variables().size() != bands || !stack.grid().bounds().equals(grid.bounds())) {
                throw BadInputException.inSource("it has other bands than its block");
            }
        }
        return stack;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(local);
    }
}

package org.geotrend.stack.internal.netcdf;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.internal.cf.Attributes;
import org.geotrend.stack.internal.cf.Axis;
import org.geotrend.stack.internal.cf.Dimensions;
import org.geotrend.stack.internal.cf.Packing;
import org.geotrend.stack.internal.memory.Heap;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** One variable of one file at one level, seen as north-up images through time. It holds no open file. */
final class GriddedVariable {
    /** Small chunks of a file are decoded in groups, which grow to the side below but not beyond this many values. */
    private static final int MOST_CHUNK_VALUES = 1 << 22;

    private static final int LEAST_CHUNK_SIDE = 256;

    final Path path;
    final String unit;
    final Packing packing;
    final Grid grid;
    final double unevenness;
    final int times;

    /** The coordinate at which each dimension other than x, y and time is read. */
    final Map<String, Object> levels = new LinkedHashMap<>();

    /** The times, rows and columns that are decoded together: one chunk of the file, or a group of small ones. */
    final int chunkTimes;

    final int chunkHeight;
    final int chunkWidth;

    /** Whether any window of one time can be read without decoding others. */
    final boolean plain;

    private final String fullName;
    private final Dimensions dimensions;
    private final int[] origin;
    private final boolean flipX;
    private final boolean flipY;

    GriddedVariable(Path path, Variable variable, Dimensions dimensions, BandChoice choice) throws IOException {
        this.path = path;
        this.dimensions = dimensions;
        fullName = variable.getFullNameEscaped();
        unit = Attributes.text(variable, "units");
        packing = new Packing(variable);
        Axis x = Axis.of(Objects.requireNonNull(Dimensions.coordinate(variable, dimensions.x())), name());
        Axis y = Axis.of(Objects.requireNonNull(Dimensions.coordinate(variable, dimensions.y())), name());
        flipX = x.step() < 0;
        flipY = y.step() > 0;
        unevenness = Math.max(x.unevenness(), y.unevenness());
        double width = x.cell(y);
        double height = y.cell(x);
        boolean rotated = Dimensions.name(variable, dimensions.x()).equals("rlon");
        Crs crs = rotated ? null : GridMapping.of(variable, x.degrees() && y.degrees(), x.metres());
        grid = new Grid(
                x.size(),
                y.size(),
                new AffineTransform(
                        width, 0, 0, -height, x.lowest() - width / 2, y.lowest() + (y.size() - 0.5) * height),
                crs == null ? Crs.UNKNOWN : crs);
        times = dimensions.time() < 0 ? 1 : variable.getShape(dimensions.time());
        origin = choice.origin(variable, dimensions, levels);

        double[] chunk = Attributes.numbers(variable, "_ChunkSizes");
        boolean chunked = chunk.length == variable.getRank();
        if (chunked) {
            // The library decodes a whole chunk in order to give any value of it.
            double bytes = Arrays.stream(chunk).reduce(variable.getElementSize(), (a, b) -> a * b);
            Heap.require(
                    bytes,
                    "a chunk of " + variable.getShortName() + " in " + name(),
                    "Rewrite the file in smaller chunks, as nccopy -c does");
        }
        boolean timeLast = dimensions.time() > Math.max(dimensions.x(), dimensions.y());
        plain = !chunked && !timeLast;
        chunkTimes = dimensions.time() < 0 ? 1 : chunked ? (int) chunk[dimensions.time()] : timeLast ? times : 1;
        int across = chunked ? (int) chunk[dimensions.x()] : 1;
        int down = chunked ? (int) chunk[dimensions.y()] : 1;
        while (Math.min(across, down) < LEAST_CHUNK_SIDE
                && 2L * Math.min(times, chunkTimes) * across * down <= MOST_CHUNK_VALUES) {
            if (across < down) {
                across *= 2;
            } else {
                down *= 2;
            }
        }
        chunkWidth = across;
        chunkHeight = down;
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    /** Turns a window of the north-up grid into the file's own columns and rows, and back. */
    Rectangle flip(Rectangle window) {
        return new Rectangle(
                flipX ? grid.width() - window.x - window.width : window.x,
                flipY ? grid.height() - window.y - window.height : window.y,
                window.width,
                window.height);
    }

    /** Takes the stored values of one time after another, row by row from the north-west, with NaN where missing. */
    interface Images {
        void accept(double[] values) throws IOException;
    }

    /** Reads a north-up window at some times, which are in rising order, in one go. */
    void read(NetcdfFile file, int[] wanted, Rectangle window, Images images) throws IOException {
        Rectangle stored = flip(window);
        int[] start = origin.clone();
        int[] shape = new int[start.length];
        Arrays.fill(shape, 1);
        start[dimensions.x()] = stored.x;
        start[dimensions.y()] = stored.y;
        shape[dimensions.x()] = stored.width;
        shape[dimensions.y()] = stored.height;
        if (dimensions.time() >= 0) {
            start[dimensions.time()] = wanted[0];
            shape[dimensions.time()] = wanted[wanted.length - 1] - wanted[0] + 1;
        }
        Array array;
        try {
            array = file.findVariable(fullName).read(start, shape);
        } catch (IOException | InvalidRangeException | RuntimeException e) {
            throw LocalNetcdf.unreadable(path, e);
        }
        // The library may return a view with strides of its own. This makes an array in plain row-major order.
        array = Array.factory(array.getElementType(), shape, array.get1DJavaArray(array.getElementType()));
        int across = stride(shape, dimensions.x());
        int down = stride(shape, dimensions.y());
        double[] values = new double[window.width * window.height];
        for (int time : wanted) {
            int first = (time - wanted[0]) * stride(shape, dimensions.time());
            for (int row = 0, i = 0; row < window.height; row++) {
                int from = first + (flipY ? window.height - 1 - row : row) * down;
                for (int column = 0; column < window.width; column++) {
                    values[i++] = packing.valid(
                            array.getDouble(from + (flipX ? window.width - 1 - column : column) * across));
                }
            }
            images.accept(values);
        }
    }

    private static int stride(int[] shape, int dimension) {
        return Arrays.stream(shape, dimension + 1, shape.length).reduce(1, (a, b) -> a * b);
    }
}

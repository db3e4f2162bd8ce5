package org.geotrend.stack.internal.netcdf;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.geotrend.stack.ScratchFile;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.netcdf.NetcdfStack.VariableSlice;
import org.jspecify.annotations.Nullable;
import ucar.ma2.DataType;
import ucar.nc2.NetcdfFile;

/**
 * One pass over NetCDF files. A chunk may span many blocks and many times, and the library decodes it anew for each
 * read. So chunks are decoded once, in bricks, which wait on disk until their last value has been read. One brick is
 * decoded at a time, which bounds the heap.
 */
final class NetcdfScan implements Stack.Scan {
    private static final int MOST_OPEN = 32;

    private final List<List<VariableSlice>> slices;
    private final int variables;
    private final Rectangle region;
    private final Path folder;
    private final Map<GriddedVariable, TreeSet<Integer>> wanted = new HashMap<>();

    // Guarded by the map of open files, as the library serves one thread at a time.
    private final LinkedHashMap<Path, NetcdfFile> open = new LinkedHashMap<>();

    // Guarded by this.
    private final Map<Key, Brick> bricks = new HashMap<>();
    private final Map<Long, Deque<Long>> freeBySize = new HashMap<>();
    private @Nullable ScratchFile scratch;
    private long end;

    private record Key(GriddedVariable field, int time, int row, int column) {}

    /** What the pass needs of some chunks: an image of {@code bounds} for each of its times. */
    private static final class Brick {
        final Rectangle bounds;
        final int[] times;
        final int sample;
        long position;
        long unread;
        boolean stored;

        Brick(Rectangle bounds, int[] times, int sample) {
            this.bounds = bounds;
            this.times = times;
            this.sample = sample;
            unread = size();
        }

        long size() {
            return (long) bounds.width * bounds.height * times.length * sample;
        }

        long rowAt(int time, int row) {
            return position + ((long) Arrays.binarySearch(times, time) * bounds.height + row) * bounds.width * sample;
        }
    }

    /** Takes for each slice the image of each variable, or none. */
    NetcdfScan(List<List<VariableSlice>> slices, int variables, Rectangle region, Path folder) {
        this.slices = slices;
        this.variables = variables;
        this.region = region;
        this.folder = folder;
        slices.stream()
                .flatMap(List::stream)
                .forEach(frame -> wanted.computeIfAbsent(frame.field(), key -> new TreeSet<>())
                        .add(frame.index()));
    }

    @Override
    public void read(Rectangle window, Stack.Sink sink) throws IOException {
        double[][] values = new double[variables][window.width * window.height];
        Stack.Plane[] planes = new Stack.Plane[variables];
        for (int position = 0; position < slices.size(); position++) {
            List<VariableSlice> frames = slices.get(position);
            for (int i = 0; i < frames.size(); i++) {
                read(frames.get(i), window, values[i]);
                Packing packing = frames.get(i).field().packing;
                planes[i] =
                        new Stack.Plane(values[i], null, packing.scale, packing.offset, packing.type == DataType.FLOAT);
            }
            if (!frames.isEmpty()) {
                sink.accept(position, window, planes);
            }
        }
    }

    private void read(VariableSlice frame, Rectangle window, double[] out) throws IOException {
        GriddedVariable field = frame.field();
        if (field.plain || (field.brickTimes == 1 && window.equals(region))) {
            decode(
                    field,
                    new int[] {frame.index()},
                    window,
                    (time, values) -> System.arraycopy(values, 0, out, 0, out.length));
            return;
        }
        Rectangle stored = field.flip(window);
        for (int row = stored.y / field.brickHeight; row * field.brickHeight < stored.getMaxY(); row++) {
            for (int column = stored.x / field.brickWidth; column * field.brickWidth < stored.getMaxX(); column++) {
                Key key = new Key(field, frame.index() / field.brickTimes * field.brickTimes, row, column);
                Brick brick = brick(key);
                synchronized (brick) {
                    if (!brick.stored) {
                        decode(field, brick.times, brick.bounds, (time, values) -> store(brick, time, values));
                        brick.stored = true;
                    }
                }
                Rectangle part = brick.bounds.intersection(window);
                fetch(brick, frame.index(), part, window, out);
                consumed(key, brick, (long) part.width * part.height * brick.sample);
            }
        }
    }

    private void decode(GriddedVariable field, int[] times, Rectangle window, GriddedVariable.Images images)
            throws IOException {
        synchronized (open) {
            NetcdfFile file = open.remove(field.path);
            if (file == null && open.size() == MOST_OPEN) {
                Objects.requireNonNull(open.remove(open.keySet().iterator().next()))
                        .close();
            }
            file = file == null ? LocalNetcdf.of(field.path) : file;
            open.put(field.path, file);
            field.read(file, times, window, images);
        }
    }

    private void store(Brick brick, int time, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * brick.sample).order(ByteOrder.nativeOrder());
        for (double value : values) {
            if (brick.sample == Float.BYTES) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        }
        scratch().write(bytes.flip(), brick.rowAt(time, 0));
    }

    private void fetch(Brick brick, int time, Rectangle part, Rectangle window, double[] out) throws IOException {
        // Rows are read together unless that would mostly fetch other blocks' pixels.
        int rows = brick.bounds.width > 4 * part.width + 1024 ? 1 : part.height;
        ByteBuffer bytes = ByteBuffer.allocate(((rows - 1) * brick.bounds.width + part.width) * brick.sample)
                .order(ByteOrder.nativeOrder());
        for (int row = 0; row < part.height; row++) {
            if (row % rows == 0) {
                long skipped = (long) (part.x - brick.bounds.x) * brick.sample;
                scratch().read(bytes.clear(), brick.rowAt(time, part.y + row - brick.bounds.y) + skipped);
            }
            int from = row % rows * brick.bounds.width * brick.sample;
            int to = (part.y + row - window.y) * window.width + part.x - window.x;
            for (int i = 0; i < part.width; i++, from += brick.sample) {
                out[to + i] = brick.sample == Float.BYTES ? bytes.getFloat(from) : bytes.getDouble(from);
            }
        }
    }

    private synchronized Brick brick(Key key) {
        return bricks.computeIfAbsent(key, unused -> {
            GriddedVariable field = key.field;
            Rectangle stored = new Rectangle(
                    key.column * field.brickWidth, key.row * field.brickHeight, field.brickWidth, field.brickHeight);
            int[] times =
                    Objects.requireNonNull(wanted.get(field)).subSet(key.time, key.time + field.brickTimes).stream()
                            .mapToInt(Integer::intValue)
                            .toArray();
            Brick brick = new Brick(
                    field.flip(stored).intersection(region),
                    times,
                    field.packing.fitsFloat() ? Float.BYTES : Double.BYTES);
            Long free = free(brick).poll();
            brick.position = free == null ? end : free;
            end += free == null ? brick.size() : 0;
            return brick;
        });
    }

    private synchronized void consumed(Key key, Brick brick, long bytes) {
        brick.unread -= bytes;
        if (brick.unread == 0) {
            bricks.remove(key);
            free(brick).push(brick.position);
        }
    }

    private Deque<Long> free(Brick brick) {
        return freeBySize.computeIfAbsent(brick.size(), size -> new ArrayDeque<>());
    }

    private synchronized ScratchFile scratch() throws IOException {
        if (scratch == null) {
            scratch = new ScratchFile(folder);
        }
        return scratch;
    }

    @Override
    public void close() throws IOException {
        synchronized (open) {
            for (NetcdfFile file : open.values()) {
                file.close();
            }
        }
        synchronized (this) {
            if (scratch != null) {
                scratch.close();
            }
        }
    }
}

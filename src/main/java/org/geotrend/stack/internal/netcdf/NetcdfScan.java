package org.geotrend.stack.internal.netcdf;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.cache.Chunk;
import org.geotrend.stack.internal.cache.ChunkCache;
import org.geotrend.stack.internal.cf.Packing;
import org.geotrend.stack.internal.netcdf.NetcdfStack.VariableSlice;
import ucar.nc2.NetcdfFile;

/**
 * Reads windows of NetCDF files. A chunk of a file may span many windows and many times, and the library decodes it
 * anew for each read, so decoded chunks are kept in a {@link ChunkCache}. Only one is decoded at a time, because the
 * library is not safe for several threads. That also bounds the heap.
 */
final class NetcdfScan implements Stack.Scan {
    private static final int MOST_OPEN = 32;

    private final List<List<VariableSlice>> slices;
    private final int variables;
    private final Rectangle region;
    private final ChunkCache cache;

    /** For each slice of a variable, the times that this scan reads from the same chunks, in rising order. */
    private final Map<VariableSlice, int[]> timesInChunk = new HashMap<>();

    /** The open files, the least recently used first. Its lock guards every use of the library, and {@link #closed}. */
    private final LinkedHashMap<Path, NetcdfFile> open = new LinkedHashMap<>();

    private boolean closed;

    /** Takes, for each slice, where each variable is stored; or an empty list, where that time lacks one of them. */
    NetcdfScan(List<List<VariableSlice>> slices, int variables, Rectangle region, Path folder) {
        this.slices = slices;
        this.variables = variables;
        this.region = region;
        cache = new ChunkCache(folder, region);
        Map<List<Object>, List<VariableSlice>> byChunk = slices.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        slice -> List.of(slice.variable(), slice.index() / slice.variable().chunkTimes)));
        for (List<VariableSlice> together : byChunk.values()) {
            int[] times = together.stream()
                    .mapToInt(VariableSlice::index)
                    .distinct()
                    .sorted()
                    .toArray();
            together.forEach(slice -> timesInChunk.put(slice, times));
        }
    }

    @Override
    public void read(Rectangle window, Stack.Sink sink) throws IOException {
        Stack.Plane[] planes = new Stack.Plane[variables];
        double[][] values = new double[variables][window.width * window.height];
        try (ChunkCache.WindowReader reader = cache.open(window)) {
            for (int position = 0; position < slices.size(); position++) {
                List<VariableSlice> stored = slices.get(position);
                Rectangle part = stored.isEmpty()
                        ? new Rectangle()
                        : stored.get(0).variable().grid.bounds().intersection(window);
                if (!part.isEmpty()) {
                    for (int i = 0; i < variables; i++) {
                        read(stored.get(i), part, reader, values[i]);
                        Packing packing = stored.get(i).variable().packing;
                        planes[i] =
                                new Stack.Plane(values[i], null, packing.scale, packing.offset, packing.isFloat32());
                    }
                    sink.accept(position, part, planes);
                }
            }
        }
    }

    private void read(VariableSlice slice, Rectangle window, ChunkCache.WindowReader reader, double[] out)
            throws IOException {
        GriddedVariable variable = slice.variable();
        boolean sharesNoChunk = variable.chunkTimes == 1 && window.equals(region);
        if (variable.plain || sharesNoChunk || !region.contains(window)) {
            decode(
                    variable,
                    new int[] {slice.index()},
                    window,
                    values -> System.arraycopy(values, 0, out, 0, values.length));
            return;
        }
        int[] times = Objects.requireNonNull(timesInChunk.get(slice));
        int pixelBytes = variable.packing.fitsFloat() ? Float.BYTES : Double.BYTES;
        int width = variable.chunkWidth;
        int height = variable.chunkHeight;
        // Chunks are counted from the file's first cell, which need not be the north-west one.
        Rectangle inFile = variable.flip(window);
        for (int y = inFile.y / height * height; y < inFile.getMaxY(); y += height) {
            for (int x = inFile.x / width * width; x < inFile.getMaxX(); x += width) {
                Rectangle needed = variable.flip(new Rectangle(x, y, width, height))
                        .intersection(region)
                        .intersection(variable.grid.bounds());
                Chunk chunk = new Chunk(variable, times[0], needed, times.length, pixelBytes);
                Rectangle part = needed.intersection(window);
                reader.read(
                        chunk,
                        Arrays.binarySearch(times, slice.index()),
                        part,
                        rows -> decode(variable, times, needed, values -> narrow(values, chunk, rows)),
                        (row, bytes, from, length) -> widen(
                                ByteBuffer.wrap(bytes, from, length).order(ByteOrder.nativeOrder()),
                                pixelBytes,
                                out,
                                (row - window.y) * window.width + part.x - window.x));
            }
        }
    }

    /** Hands one image to the cache, as floats where those hold every stored value. */
    private static void narrow(double[] values, Chunk chunk, ChunkCache.Rows rows) throws IOException {
        Rectangle bounds = chunk.bounds();
        ByteBuffer row = ByteBuffer.allocate(bounds.width * chunk.pixelBytes()).order(ByteOrder.nativeOrder());
        for (int y = 0; y < bounds.height; y++) {
            if (chunk.pixelBytes() == Float.BYTES) {
                for (int x = 0; x < bounds.width; x++) {
                    row.putFloat(x * Float.BYTES, (float) values[y * bounds.width + x]);
                }
            } else {
                row.asDoubleBuffer().put(values, y * bounds.width, bounds.width);
            }
            rows.accept(bounds.y + y, row.array(), 0, row.capacity());
        }
    }

    private static void widen(ByteBuffer row, int pixelBytes, double[] out, int to) {
        int from = row.position();
        int count = row.remaining() / pixelBytes;
        if (pixelBytes == Float.BYTES) {
            for (int i = 0; i < count; i++) {
                out[to + i] = row.getFloat(from + i * Float.BYTES);
            }
        } else {
            row.asDoubleBuffer().get(out, to, count);
        }
    }

    private void decode(GriddedVariable variable, int[] times, Rectangle window, GriddedVariable.Images images)
            throws IOException {
        synchronized (open) {
            if (closed) {
                throw new ClosedChannelException();
            }
            NetcdfFile file = open.remove(variable.path);
            if (file == null && open.size() == MOST_OPEN) {
                Objects.requireNonNull(open.remove(open.keySet().iterator().next()))
                        .close();
            }
            file = file == null ? LocalNetcdf.of(variable.path) : file;
            open.put(variable.path, file);
            variable.read(file, times, window, images);
        }
    }

    @Override
    public void close() throws IOException {
        try (cache) {
            synchronized (open) {
                closed = true;
                for (NetcdfFile file : open.values()) {
                    file.close();
                }
            }
        }
    }
}

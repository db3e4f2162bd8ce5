package org.geotrend.stack.internal.granules;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stack.internal.cache.ChunkCache;
import org.geotrend.stack.internal.files.ByteSource;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.geotiff.BandInfo;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.granules.FileStack.Placed;
import org.geotrend.stack.internal.tiff.ChunkBuffers;
import org.geotrend.stack.internal.tiff.SampleType;
import org.geotrend.stack.internal.tiff.TiffImage;

/** Reads windows of a stack of GeoTIFFs. Each thread has one file open at a time. */
public final class FileScan implements Stack.Scan {
    private final List<ScannedGranule> granules = new ArrayList<>();
    private final int variables;
    private final Rectangle region;
    private final ChunkCache cache;

    /** A granule that has all the variables of this scan, with the position of its slice and its pixels on the grid. */
    private record ScannedGranule(int position, Rectangle bounds, List<FileBand> bands) {}

    /**
     * For each plane of an image, the last granule that reads it. A plane that holds several bands is read once for a
     * window, and kept until that granule.
     */
    private final IdentityHashMap<TiffImage, int[]> lastUse = new IdentityHashMap<>();

    public FileScan(List<List<Placed>> slices, int[] variables, Rectangle region, Path scratch) {
        this.variables = variables.length;
        this.region = region;
        cache = new ChunkCache(scratch, region);
        for (int position = 0; position < slices.size(); position++) {
            for (Placed placed : slices.get(position)) {
                List<FileBand> bands = new ArrayList<>();
                for (int variable : variables) {
                    bands.add(placed.granule().variables().get(variable));
                }
                if (!bands.contains(null)) {
                    for (FileBand band : bands) {
                        GeoTiff.Mask mask = band.tiff().mask();
                        use(band.tiff().image(), band.band());
                        if (mask != null) {
                            use(mask.image(), mask.band() < 0 ? band.band() : mask.band());
                        }
                    }
                    granules.add(new ScannedGranule(position, placed.bounds(), bands));
                }
            }
        }
    }

    private void use(TiffImage image, int band) {
        lastUse.computeIfAbsent(image, unused -> new int[image.bands()])[image.planeOf(band)] = granules.size();
    }

    @Override
    public void read(Rectangle window, Stack.Sink sink) throws IOException {
        double[][] values = new double[variables][window.width * window.height];
        Plane[] planes = new Plane[variables];
        try (ChunkCache.WindowReader cached = cache.open(window)) {
            Reading reading = new Reading(cached);
            for (int index = 0; index < granules.size(); index++) {
                ScannedGranule granule = granules.get(index);
                Rectangle part = granule.bounds.intersection(window);
                if (!part.isEmpty()) {
                    for (int i = 0; i < variables; i++) {
                        planes[i] = reading.plane(
                                granule.bands.get(i), within(granule, part), within(granule, region), values[i]);
                    }
                    reading.release(index);
                    sink.accept(granule.position, part, planes);
                }
            }
        }
    }

    private static Rectangle within(ScannedGranule granule, Rectangle onGrid) {
        Rectangle moved = new Rectangle(onGrid);
        moved.translate(-granule.bounds.x, -granule.bounds.y);
        return moved;
    }

    /** The stored bytes of one plane in a window, and the parts of it that a sparse file leaves out. */
    private record Stored(byte[] bytes, List<Rectangle> absent) {}

    /** Reads one window. It keeps the bytes of a plane until the last granule that has a band in that plane is read. */
    private final class Reading {
        private final Map<List<Object>, Stored> held = new HashMap<>();
        private final Map<Integer, List<List<Object>>> dueAfter = new HashMap<>();
        private final ChunkCache.WindowReader cached;
        private final ChunkBuffers buffers = new ChunkBuffers();
        private byte[] spare = new byte[0];
        private double[] flags = new double[0];

        Reading(ChunkCache.WindowReader cached) {
            this.cached = cached;
        }

        Plane plane(FileBand band, Rectangle window, Rectangle regionInFile, double[] values) throws IOException {
            GeoTiff tiff = band.tiff();
            BandInfo info = band.info();
            int pixels = window.width * window.height;
            // As in GDAL, what a sparse file leaves out is nodata, or 0 where it has no nodata.
            widen(
                    tiff.file(),
                    tiff.image(),
                    band.band(),
                    window,
                    regionInFile,
                    info.nodata() == null ? 0 : Double.NaN,
                    values);
            GeoTiff.Mask mask = tiff.mask();
            if (mask != null) {
                flags = flags.length < pixels ? new double[pixels] : flags;
                widen(
                        mask.file(),
                        mask.image(),
                        mask.band() < 0 ? band.band() : mask.band(),
                        window,
                        regionInFile,
                        0,
                        flags);
                for (int i = 0; i < pixels; i++) {
                    values[i] = flags[i] == 0 ? Double.NaN : values[i];
                }
            }
            return new Plane(
                    values,
                    info.nodata(),
                    info.scale(),
                    info.offset(),
                    tiff.image().type() == SampleType.FLOAT32);
        }

        private void widen(
                RasterFile file,
                TiffImage image,
                int band,
                Rectangle window,
                Rectangle regionInFile,
                double hole,
                double[] out)
                throws IOException {
            int plane = image.planeOf(band);
            List<Object> key = List.of(image, plane);
            Stored stored = held.get(key);
            if (stored == null) {
                stored = load(file, image, plane, window, regionInFile);
                held.put(key, stored);
                dueAfter.computeIfAbsent(Objects.requireNonNull(lastUse.get(image))[plane], last -> new ArrayList<>())
                        .add(key);
            }
            image.widen(stored.bytes, band, out, window.width * window.height);
            for (Rectangle absent : stored.absent) {
                for (int y = absent.y; y < absent.y + absent.height; y++) {
                    int from = (y - window.y) * window.width + absent.x - window.x;
                    Arrays.fill(out, from, from + absent.width, hole);
                }
            }
        }

        private Stored load(RasterFile file, TiffImage image, int plane, Rectangle window, Rectangle regionInFile)
                throws IOException {
            int size = Math.multiplyExact(window.width * window.height, image.pixelBytes());
            Stored stored = new Stored(spare.length < size ? new byte[size] : spare, new ArrayList<>());
            spare = new byte[0];
            try (SeekableByteChannel channel = file.open()) {
                image.read(
                        ByteSource.of(channel),
                        plane,
                        window,
                        regionInFile,
                        cached,
                        buffers,
                        stored.bytes,
                        stored.absent);
            } catch (IOException e) {
                throw UnreadableException.naming(file, e);
            }
            return stored;
        }

        void release(int granule) {
            for (List<Object> key : dueAfter.getOrDefault(granule, List.of())) {
                byte[] bytes = Objects.requireNonNull(held.remove(key)).bytes;
                spare = bytes.length > spare.length ? bytes : spare;
            }
        }
    }

    @Override
    public void close() throws IOException {
        cache.close();
    }
}

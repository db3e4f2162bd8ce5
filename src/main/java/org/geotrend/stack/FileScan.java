package org.geotrend.stack;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geotrend.stack.FileStack.Placed;
import org.geotrend.stack.Granule.FileBand;
import org.geotrend.stack.Stack.Plane;
import org.jspecify.annotations.Nullable;

/** One pass over a stack of GeoTIFFs. Each thread has one file open at a time. */
final class FileScan implements Stack.Scan {
    private final List<List<Placed>> slices;
    private final int[] variables;
    private final Rectangle region;
    private final ChunkCache cache;

    FileScan(List<List<Placed>> slices, int[] variables, Rectangle region, Path scratch) {
        this.slices = slices;
        this.variables = variables;
        this.region = region;
        cache = new ChunkCache(scratch);
    }

    @Override
    public void read(Rectangle window, Stack.Sink sink) throws IOException {
        double[][] values = new double[variables.length][window.width * window.height];
        Plane[] planes = new Plane[variables.length];
        StoredWindow stored = new StoredWindow();
        for (int position = 0; position < slices.size(); position++) {
            for (Placed placed : slices.get(position)) {
                Rectangle piece = placed.bounds().intersection(window);
                if (!piece.isEmpty()) {
                    for (int i = 0; i < variables.length; i++) {
                        FileBand band = placed.granule().variables().get(variables[i]);
                        planes[i] = stored.plane(band, within(placed, piece), within(placed, region), values[i]);
                    }
                    sink.accept(position, piece, planes);
                }
            }
        }
    }

    private static Rectangle within(Placed placed, Rectangle onGrid) {
        Rectangle moved = new Rectangle(onGrid);
        moved.translate(-placed.bounds().x, -placed.bounds().y);
        return moved;
    }

    /** The stored bytes of a window. They are kept while further bands come from the same interleaved pixels. */
    private final class StoredWindow {
        private final List<Rectangle> absent = new ArrayList<>();
        private byte[] bytes = new byte[0];
        private @Nullable TiffImage loaded;
        private int loadedPlane;

        Plane plane(FileBand band, Rectangle window, Rectangle pass, double[] values) throws IOException {
            GeoTiff tiff = band.tiff();
            TiffImage image = tiff.image();
            int plane = image.planeOf(band.band());
            if (!image.equals(loaded) || plane != loadedPlane) {
                load(tiff, plane, window, pass);
            }
            image.widen(bytes, band.band(), values, window.width * window.height);
            // As in GDAL, what a sparse file leaves out is nodata, or 0 where it has no nodata.
            for (Rectangle hole : absent) {
                for (int y = hole.y; y < hole.y + hole.height; y++) {
                    int from = (y - window.y) * window.width + hole.x - window.x;
                    Arrays.fill(values, from, from + hole.width, tiff.nodata() == null ? 0 : Double.NaN);
                }
            }
            return new Plane(
                    values,
                    tiff.nodata(),
                    band.variable().scale(),
                    band.variable().offset(),
                    image.type() == SampleType.FLOAT32);
        }

        private void load(GeoTiff tiff, int plane, Rectangle window, Rectangle pass) throws IOException {
            int size = Math.multiplyExact(
                    window.width * window.height, tiff.image().pixelBytes());
            if (bytes.length < size) {
                bytes = new byte[size];
            }
            absent.clear();
            try (SeekableByteChannel channel = tiff.file().open()) {
                tiff.image().read(Bytes.of(channel), plane, window, pass, cache, bytes, absent);
            } catch (IOException e) {
                throw UnreadableException.naming(tiff.file(), e);
            }
            loaded = tiff.image();
            loadedPlane = plane;
        }
    }

    @Override
    public void close() throws IOException {
        cache.close();
    }
}

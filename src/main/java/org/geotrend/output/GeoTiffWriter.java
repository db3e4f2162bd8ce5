package org.geotrend.output;

import static org.geotrend.output.TileEncoder.SIDE;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import org.geotrend.analysis.Version;
import org.geotrend.operator.Workers;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Tags;
import org.geotrend.stack.TiffHeader;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tiled, deflated Float32 GeoTIFF with overviews, band names and NaN as nodata, compressing on all workers.
 * GeoTools' writer writes no NaN tag, compresses on one thread, and on GeoServer 2.26 loses deflated tiles.
 *
 * <p>Overviews take one of every four pixels, the same one in every band. So no class or p-value is ever an average, and
 * the bands of an overview pixel still belong together.
 */
public final class GeoTiffWriter {
    /** The pixel bytes up to which classic TIFF's 32-bit offsets are safe, even if nothing compresses. */
    private static final long CLASSIC_LIMIT = 3_600_000_000L;

    private final Grid grid;
    private final RasterLabels labels;
    private final int bands;
    private final List<Level> levels = new ArrayList<>();
    private final Queue<TileEncoder> idle = new ConcurrentLinkedQueue<>();

    private record Level(int width, int height, long[] offsets, long[] lengths) {
        static Level of(int width, int height, int planes) {
            int chunks = Math.toIntExact((long) tiles(width) * tiles(height) * planes);
            return new Level(width, height, new long[chunks], new long[chunks]);
        }

        int planes() {
            return offsets.length / tileCount();
        }

        int tileCount() {
            return tiles(width) * tiles(height);
        }

        Rectangle tile(int index) {
            return new Rectangle(index % tiles(width) * SIDE, index / tiles(width) * SIDE, SIDE, SIDE)
                    .intersection(new Rectangle(width, height));
        }
    }

    public GeoTiffWriter(Grid grid, RasterLabels labels) {
        this.grid = grid;
        this.labels = labels;
        bands = labels.names().size();
        Level level = Level.of(grid.width(), grid.height(), bands);
        levels.add(level);
        while (level.tileCount() > 1) {
            level = Level.of(half(level.width), half(level.height), bands);
            levels.add(level);
        }
        List<Level> planar = List.copyOf(levels);
        levels.replaceAll(one -> isMisread(one, planar) ? Level.of(one.width, one.height, 1) : one);
    }

    /**
     * Whether GeoServer would misread a level whose bands are stored apart. Its reader, imageio-ext, takes such bands
     * for interleaved ones if the level has as many chunks as the level that it read before has rows of tiles, or has 3
     * chunks and is the first that it reads. The bands of such a level are therefore written interleaved.
     */
    private static boolean isMisread(Level level, List<Level> all) {
        int chunks = level.offsets.length;
        return chunks == 3 || all.stream().anyMatch(other -> tiles(other.height) == chunks);
    }

    private static int tiles(int pixels) {
        return (pixels - 1) / SIDE + 1;
    }

    private static int half(int pixels) {
        return pixels - pixels / 2;
    }

    /** Writes the file, replacing any. The progress that the workers report runs from {@code from} to 1. */
    public void write(Path target, TileSource source, Workers workers, double from) throws IOException {
        write(target, source, workers, from, Map::of);
    }

    /** The same, with further metadata items that are known only once every tile has been read. */
    void write(Path target, TileSource source, Workers workers, double from, Supplier<Map<String, String>> lateItems)
            throws IOException {
        try (FileChannel file = FileChannel.open(
                target, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            Sink sink = new Sink(file, new AtomicLong(header(0, 0).remaining()));
            writeLevels(0, source, sink, workers, from);
            byte[] metadata = (labels.with(lateItems.get()).toGdalMetadata() + "\0").getBytes(StandardCharsets.UTF_8);
            long metadataAt = (sink.end.get() + 1) & ~1L;
            writeAt(file, ByteBuffer.wrap(metadata), metadataAt);
            // The header comes last: a file cut short is not a TIFF at all.
            writeAt(file, header(metadataAt, metadata.length), 0);
        }
    }

    private record Sink(FileChannel file, AtomicLong end) {}

    private void writeLevels(int depth, TileSource source, Sink sink, Workers workers, double from) throws IOException {
        Level level = levels.get(depth);
        boolean last = depth == levels.size() - 1;
        double to = last ? 1 : from + 0.75 * (1 - from);
        try (@Nullable Spool next = last ? null : new Spool(workers.resources().scratch(), half(level.width), bands)) {
            workers.forEach(level.tileCount(), from, to, index -> {
                Rectangle tile = level.tile((int) index);
                float[][] values = source.read(tile);
                TileEncoder encoder = Objects.requireNonNullElseGet(idle.poll(), TileEncoder::new);
                for (int band = 0; band < level.planes(); band++) {
                    ByteBuffer bytes = level.planes() == bands
                            ? encoder.encode(values[band], tile.width, tile.height)
                            : interleave(values, tile);
                    int chunk = band * level.tileCount() + (int) index;
                    level.lengths[chunk] = bytes.remaining();
                    level.offsets[chunk] = sink.end.getAndAdd(bytes.remaining());
                    writeAt(sink.file, bytes, level.offsets[chunk]);
                }
                idle.add(encoder);
                if (next != null) {
                    Rectangle small = new Rectangle(tile.x / 2, tile.y / 2, half(tile.width), half(tile.height));
                    // Levels take the first and the second pixel of each pair in turn, so that the pixel that survives
                    // many levels lies near the middle of what it stands for.
                    next.write(
                            small,
                            Arrays.stream(values)
                                    .map(band -> thin(band, tile, depth % 2))
                                    .toArray(float[][]::new));
                }
            });
            if (next != null) {
                writeLevels(depth + 1, next, sink, workers, to);
            }
        }
    }

    private static ByteBuffer interleave(float[][] values, Rectangle tile) throws IOException {
        ByteBuffer plain =
                ByteBuffer.allocate(SIDE * SIDE * values.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int p = 0; p < tile.width * tile.height; p++) {
            plain.position((p / tile.width * SIDE + p % tile.width) * values.length * Float.BYTES);
            for (float[] band : values) {
                plain.putFloat(band[p]);
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream zlib = new DeflaterOutputStream(packed)) {
            zlib.write(plain.array());
        }
        return ByteBuffer.wrap(packed.toByteArray());
    }

    private static float[] thin(float[] band, Rectangle tile, int pick) {
        int width = half(tile.width);
        float[] small = new float[width * half(tile.height)];
        for (int y = 0; y < half(tile.height); y++) {
            int row = Math.min(2 * y + pick, tile.height - 1) * tile.width;
            for (int x = 0; x < width; x++) {
                small[y * width + x] = band[row + Math.min(2 * x + pick, tile.width - 1)];
            }
        }
        return small;
    }

    private static void writeAt(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += file.write(bytes, at);
        }
    }

    private ByteBuffer header(long metadataAt, int metadataLength) throws IOException {
        long chunks = levels.stream().mapToLong(level -> level.offsets.length).sum();
        TiffHeader header = new TiffHeader(chunks * SIDE * SIDE * Float.BYTES > CLASSIC_LIMIT);
        for (int depth = 0; depth < levels.size(); depth++) {
            Level level = levels.get(depth);
            TiffHeader.Directory tags = header.addDirectory()
                    .longs(Tags.WIDTH, level.width)
                    .longs(Tags.HEIGHT, level.height)
                    .shorts(Tags.BITS_PER_SAMPLE, repeat(Float.SIZE, bands))
                    .shorts(Tags.COMPRESSION, 8)
                    .shorts(Tags.PHOTOMETRIC, 1)
                    .shorts(Tags.SAMPLES_PER_PIXEL, bands)
                    .shorts(Tags.PLANAR_CONFIGURATION, level.planes() == 1 ? 1 : 2)
                    .shorts(Tags.TILE_WIDTH, SIDE)
                    .shorts(Tags.TILE_HEIGHT, SIDE)
                    .offsets(Tags.TILE_OFFSETS, level.offsets)
                    .longs(Tags.TILE_BYTE_COUNTS, level.lengths)
                    .shorts(Tags.SAMPLE_FORMAT, repeat(3, bands))
                    .text(Tags.GDAL_NODATA, "nan");
            if (bands > 1) {
                tags.shorts(Tags.EXTRA_SAMPLES, repeat(0, bands - 1));
            }
            if (depth == 0) {
                describe(tags.textAt(Tags.GDAL_METADATA, metadataAt, metadataLength));
            } else {
                tags.longs(Tags.SUBFILE_TYPE, 1);
            }
        }
        return header.toBytes();
    }

    private void describe(TiffHeader.Directory tags) throws IOException {
        tags.text(Tags.SOFTWARE, "GeoTrend " + Version.current())
                .geoKeys(grid.crs().keys());
        AffineTransform t = grid.toWorld();
        if (t.getShearX() == 0 && t.getShearY() == 0 && t.getScaleX() > 0 && t.getScaleY() < 0) {
            tags.doubles(Tags.PIXEL_SCALE, t.getScaleX(), -t.getScaleY(), 0)
                    .doubles(Tags.TIE_POINTS, 0, 0, 0, t.getTranslateX(), t.getTranslateY(), 0);
        } else {
            double[] matrix = new double[16];
            System.arraycopy(new double[] {t.getScaleX(), t.getShearX(), 0, t.getTranslateX()}, 0, matrix, 0, 4);
            System.arraycopy(new double[] {t.getShearY(), t.getScaleY(), 0, t.getTranslateY()}, 0, matrix, 4, 4);
            matrix[15] = 1;
            tags.doubles(Tags.TRANSFORMATION, matrix);
        }
    }

    private static int[] repeat(int value, int count) {
        int[] values = new int[count];
        Arrays.fill(values, value);
        return values;
    }
}

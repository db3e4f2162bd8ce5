package org.geotrend.stack.internal.tiff;

import io.airlift.compress.MalformedInputException;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import org.geotrend.stack.Tags;
import org.geotrend.stack.internal.cache.Chunk;
import org.geotrend.stack.internal.cache.ChunkCache;
import org.geotrend.stack.internal.cache.ChunkCache.Rows;
import org.geotrend.stack.internal.files.ByteSource;
import org.geotrend.stack.internal.files.UnreadableException;
import org.tukaani.xz.XZIOException;

/**
 * The pixels of one TIFF image, stored in chunks (tiles or strips). A window is read as little-endian samples, without
 * an image object between the file and the caller's array: that is what keeps reading as fast as GDAL's.
 */
public final class TiffImage {
    /** The most that is decompressed at once. */
    private static final int BATCH_BYTES = 1 << 18;

    private final int width;
    private final int height;
    private final int bands;
    private final boolean planar;
    private final SampleType type;
    private final int bits;
    private final boolean bigEndian;
    private final Compression compression;
    private final RowDecoder decoder;
    private final int chunkWidth;
    private final int chunkHeight;
    private final long[] offsets;
    private final long[] lengths;

    public TiffImage(TiffDirectory tags) throws IOException {
        width = tags.integer(Tags.WIDTH, 0);
        height = tags.integer(Tags.HEIGHT, 0);
        bands = tags.integer(Tags.SAMPLES_PER_PIXEL, 1);
        planar = tags.integer(Tags.PLANAR_CONFIGURATION, 1) == 2;
        bits = tags.integer(Tags.BITS_PER_SAMPLE, 1);
        bigEndian = tags.order() == ByteOrder.BIG_ENDIAN;
        type = SampleType.of(tags.integer(Tags.SAMPLE_FORMAT, 1), bits);
        compression = Compression.of(tags.integer(Tags.COMPRESSION, 1));
        int predictor = compression.takesPredictor() ? tags.integer(Tags.PREDICTOR, 1) : 1;
        decoder = new RowDecoder(predictor, bigEndian && !isPacked(), type.size(), planar ? 1 : bands);
        chunkWidth = tags.integer(Tags.TILE_WIDTH, width);
        chunkHeight = tags.integer(Tags.TILE_HEIGHT, Math.min(height, tags.integer(Tags.ROWS_PER_STRIP, height)));
        boolean tiled = tags.has(Tags.TILE_OFFSETS);
        offsets = tags.integers(tiled ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS);
        lengths = tags.integers(tiled ? Tags.TILE_BYTE_COUNTS : Tags.STRIP_BYTE_COUNTS);
        if (Math.min(Math.min(width, height), Math.min(chunkWidth, chunkHeight)) < 1
                || bands < 1
                || predictor > (isPacked() ? 1 : 3)
                || (long) chunkWidth * bands * type.size() > 1 << 30
                || offsets.length < (long) across() * down() * (planar ? bands : 1)
                || lengths.length != offsets.length
                || Arrays.stream(tags.integers(Tags.BITS_PER_SAMPLE)).anyMatch(each -> each != bits)) {
            throw new UnreadableException("is damaged: its size, its samples and its tiles do not agree");
        }
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] < 0 || lengths[i] < 0 || offsets[i] > tags.fileLength() - lengths[i]) {
                throw new EOFException();
            }
        }
    }

    public Rectangle bounds() {
        return new Rectangle(width, height);
    }

    public int bands() {
        return bands;
    }

    public SampleType type() {
        return type;
    }

    public Dimension chunk() {
        return new Dimension(chunkWidth, chunkHeight);
    }

    /** The plane that holds a band. In a band-interleaved file each band has its own; otherwise all share plane 0. */
    public int planeOf(int band) {
        return planar ? band : 0;
    }

    /** The bytes of one pixel in a plane. */
    public int pixelBytes() {
        return type.size() * (planar ? 1 : bands);
    }

    /** Converts one band of a window that {@link #read} filled to double. */
    public void widen(byte[] window, int band, double[] out, int pixels) {
        type.widen(window, planar ? 0 : band * type.size(), pixelBytes(), out, pixels);
    }

    private int across() {
        return (width - 1) / chunkWidth + 1;
    }

    private int down() {
        return (height - 1) / chunkHeight + 1;
    }

    /**
     * Reads a window of one plane into {@code out}, row by row.
     *
     * @param region the pixels that the scan will read. A chunk that other windows need too goes through the cache.
     * @param absent takes the part of the window in each chunk that a sparse file leaves out
     */
    public void read(
            ByteSource file,
            int plane,
            Rectangle window,
            Rectangle region,
            ChunkCache.WindowReader cache,
            ChunkBuffers buffers,
            byte[] out,
            List<Rectangle> absent)
            throws IOException {
        int pixel = pixelBytes();
        for (int row = window.y / chunkHeight; row <= (window.y + window.height - 1) / chunkHeight; row++) {
            for (int col = window.x / chunkWidth; col <= (window.x + window.width - 1) / chunkWidth; col++) {
                int index = (plane * down() + row) * across() + col;
                Rectangle chunk = new Rectangle(col * chunkWidth, row * chunkHeight, chunkWidth, chunkHeight);
                Rectangle part = chunk.intersection(window);
                Rectangle needed = chunk.intersection(region).intersection(bounds());
                Rows copy = (y, bytes, from, length) -> System.arraycopy(
                        bytes, from, out, ((y - window.y) * window.width + part.x - window.x) * pixel, length);
                if (lengths[index] == 0) {
                    absent.add(part);
                } else if (isPlain() || part.equals(needed) || !needed.contains(part)) {
                    decode(file, index, chunk, part, buffers, copy);
                } else {
                    cache.read(
                            new Chunk(this, index, needed, 1, pixel),
                            0,
                            part,
                            rows -> decode(file, index, chunk, needed, buffers, rows),
                            copy);
                }
            }
        }
    }

    private void decode(ByteSource file, int index, Rectangle chunk, Rectangle part, ChunkBuffers buffers, Rows rows)
            throws IOException {
        int rowBytes = chunkWidth * pixelBytes();
        int first = isPlain() ? part.y : chunk.y;
        long skipped = Math.min((long) (first - chunk.y) * rowBytes, lengths[index]);
        int end = part.y + part.height;
        int batch = Math.max(1, Math.min(BATCH_BYTES / rowBytes, end - first));
        byte[] bytes = buffers.rows(batch * rowBytes);
        long length = lengths[index] - skipped;
        try (InputStream in = samples(file.stream(offsets[index] + skipped, length), length, buffers)) {
            for (int top = first; top < end; top += batch) {
                int count = Math.min(batch, end - top);
                fill(in, bytes, count * rowBytes);
                for (int y = Math.max(top, part.y); y < top + count; y++) {
                    int start = (y - top) * rowBytes;
                    decoder.decode(bytes, start, rowBytes);
                    rows.accept(y, bytes, start + (part.x - chunk.x) * pixelBytes(), part.width * pixelBytes());
                }
            }
            if (compression == Compression.DEFLATE) {
                // zlib verifies its checksum only at the end of the stream. Without reading that far, a flipped bit
                // would give a wrong value and no error.
                while (in.read(bytes) >= 0) {}
            }
        } catch (EOFException e) {
            // The file held the whole chunk when it was opened, so it is the stream inside that ends early.
            throw (IOException) new ZipException().initCause(e);
        }
    }

    private boolean isPacked() {
        return bits != type.size() * 8;
    }

    /** Whether any row can be read without those before it. */
    private boolean isPlain() {
        return compression == Compression.NONE && !isPacked();
    }

    private InputStream samples(InputStream stored, long length, ChunkBuffers buffers) throws IOException {
        InputStream in = compression.decode(stored, length, buffers);
        int samples = planar ? 1 : bands;
        if (compression == Compression.LERC) {
            try (in) {
                return new ByteArrayInputStream(
                        Lerc.decode(in.readNBytes(1 << 30), type, chunkWidth, chunkHeight, samples));
            } catch (MalformedInputException e) {
                throw (IOException) new ZipException().initCause(e);
            }
        }
        return isPacked() ? new BitsInputStream(in, bits, chunkWidth * samples, type.size(), bigEndian) : in;
    }

    private static void fill(InputStream in, byte[] bytes, int length) throws IOException {
        try {
            if (in.readNBytes(bytes, 0, length) < length) {
                throw new ZipException("A chunk ends early");
            }
        } catch (MalformedInputException | XZIOException e) {
            throw (IOException) new ZipException().initCause(e);
        }
    }
}

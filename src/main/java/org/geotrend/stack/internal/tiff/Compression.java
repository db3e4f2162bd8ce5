package org.geotrend.stack.internal.tiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.geotrend.stack.internal.files.UnreadableException;
import org.tukaani.xz.XZInputStream;

/**
 * The TIFF compressions that can be read. All but LERC are decoded as streams, so even a huge strip needs little
 * memory.
 */
public enum Compression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    LERC,
    LZMA,
    ZSTD;

    private static final int BUFFER = 1 << 17;

    public static Compression of(int code) throws UnreadableException {
        return switch (code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 34887 -> LERC;
            case 34925 -> LZMA;
            case 50000 -> ZSTD;
            default ->
                throw new UnreadableException("has " + name(code)
                        + " compression, which cannot be read; convert it with gdal_translate -co COMPRESS=DEFLATE");
        };
    }

    private static String name(int code) {
        return switch (code) {
            case 6, 7 -> "JPEG";
            case 50001 -> "WebP";
            default -> "type " + code;
        };
    }

    /** libtiff ignores the predictor tag under the other compressions. */
    boolean takesPredictor() {
        return this != NONE && this != PACKBITS && this != LERC;
    }

    InputStream decode(InputStream stored, long length, ChunkBuffers buffers) throws IOException {
        int buffer = (int) Math.min(length, BUFFER);
        return switch (this) {
            case NONE -> stored;
            case LZW -> new LzwInputStream(stored, buffers.stored(buffer));
            case DEFLATE -> inflate(stored, buffers.stored(buffer));
            case PACKBITS -> new PackBitsInputStream(new BufferedInputStream(stored, buffer));
            case LERC -> unwrap(new BufferedInputStream(stored, buffer), buffers.stored(buffer));
            case LZMA -> new XZInputStream(new BufferedInputStream(stored, buffer));
            case ZSTD -> new ZstdInputStream(stored);
        };
    }

    /** Gives a chunk's LERC blob, for {@link Lerc}. It is stored bare, or deflated, or under Zstandard. */
    private static InputStream unwrap(InputStream stored, byte[] buffer) throws IOException {
        stored.mark(1);
        int first = stored.read();
        stored.reset();
        return first == 'L' ? stored : first == 0x28 ? new ZstdInputStream(stored) : inflate(stored, buffer);
    }

    private static InputStream inflate(InputStream stored, byte[] buffer) {
        return new InflaterInputStream(stored, new Inflater(), 1) {
            {
                buf = buffer;
            }

            @Override
            public void close() {
                inf.end();
            }
        };
    }
}

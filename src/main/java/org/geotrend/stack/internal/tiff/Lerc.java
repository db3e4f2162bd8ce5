package org.geotrend.stack.internal.tiff;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.geotrend.stack.internal.files.UnreadableException;

/**
 * Decodes one chunk of a LERC-compressed TIFF: a blob of Esri's Lerc2, in the version 4 that libtiff writes. A blob has
 * a mask of valid pixels, and their values either bare, Huffman-coded, or quantised in small square blocks.
 */
final class Lerc {
    /** Lerc2's types, by their codes. */
    private static final SampleType[] TYPES = {
        SampleType.INT8, SampleType.UINT8, SampleType.INT16, SampleType.UINT16,
        SampleType.INT32, SampleType.UINT32, SampleType.FLOAT32, SampleType.FLOAT64
    };

    /** For each type, the smaller ones in which a block may store its lowest value. */
    private static final int[][] REDUCED = {
        {0}, {1}, {2, 1, 0}, {3, 1}, {4, 3, 2, 1}, {5, 3, 1}, {6, 2, 1}, {7, 6, 4, 2}
    };

    private static final int CHECKED_FROM = 14;

    private final ByteBuffer in;
    private final int height;
    private final int width;
    private final int depth;
    private final int validCount;
    private final int block;
    private final int type;
    private final double error;
    private final double[] lowest;
    private final double[] highest;
    private final boolean[] valid;
    private final int samples;
    private final ByteBuffer out;

    /**
     * Decodes a chunk to little-endian samples. {@code samples} counts those of one pixel, and the last chunk of an
     * image may be lower than {@code height}.
     */
    static byte[] decode(byte[] blob, SampleType type, int width, int height, int samples) throws IOException {
        try {
            return new Lerc(blob, type, width, height, samples).decode();
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw (IOException) new ZipException().initCause(e);
        }
    }

    private Lerc(byte[] blob, SampleType expected, int chunkWidth, int chunkHeight, int samples) throws IOException {
        in = ByteBuffer.wrap(blob).order(ByteOrder.LITTLE_ENDIAN).position(6);
        int version = in.getInt();
        if (!new String(blob, 0, 6, StandardCharsets.US_ASCII).equals("Lerc2 ") || version < 3 || version > 4) {
            throw new UnreadableException(
                    "has a kind of LERC that cannot be read; convert it with gdal_translate -co COMPRESS=DEFLATE");
        }
        int checksum = in.getInt();
        height = in.getInt();
        width = in.getInt();
        depth = version == 4 ? in.getInt() : 1;
        validCount = in.getInt();
        block = in.getInt();
        int length = in.getInt();
        type = in.getInt();
        error = in.getDouble();
        if (checksum != fletcher(blob, length)
                || width != chunkWidth
                || height < 1
                || height > chunkHeight
                || depth < Math.max(1, samples - 1)
                || depth > samples
                || block < 1
                || block > 32
                || TYPES[type].size() != expected.size()
                || (long) width * height * samples * expected.size() > 1 << 30) {
            throw new ZipException("A LERC header does not fit its chunk");
        }
        this.samples = samples;
        lowest = new double[depth];
        highest = new double[depth];
        Arrays.fill(lowest, in.getDouble());
        Arrays.fill(highest, in.getDouble());
        valid = LercBits.mask(in, width * height, validCount);
        if (version == 4 && validCount > 0 && lowest[0] != highest[0]) {
            Arrays.setAll(lowest, band -> value(type));
            Arrays.setAll(highest, band -> value(type));
        }
        out = ByteBuffer.allocate(width * height * samples * expected.size()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int fletcher(byte[] blob, int end) {
        long low = 0;
        long high = 0;
        for (int i = CHECKED_FROM; i < end; i += 2) {
            low = (low + ((blob[i] & 0xFF) << 8) + (i + 1 < end ? blob[i + 1] & 0xFF : 0)) % 0xFFFF;
            high = (high + low) % 0xFFFF;
        }
        return (int) (((high == 0 ? 0xFFFF : high) << 16) | (low == 0 ? 0xFFFF : low));
    }

    private byte[] decode() throws IOException {
        boolean constant = validCount == 0 || Arrays.equals(lowest, highest);
        boolean bare = !constant && in.get() != 0;
        int coding = constant || bare || type > 1 || error != 0.5 ? 0 : in.get();
        for (int pixel = 0; pixel < valid.length; pixel++) {
            for (int band = 0; band < depth; band++) {
                put(pixel, band, !valid[pixel] ? Double.NaN : bare ? value(type) : lowest[band]);
            }
            if (depth < samples) {
                // libtiff keeps an alpha band as the mask.
                put(pixel, depth, valid[pixel] ? 255 : 0);
            }
        }
        if (coding != 0) {
            decodeHuffman(coding == 1);
        } else if (!constant && !bare) {
            for (int top = 0; top < height; top += block) {
                for (int left = 0; left < width; left += block) {
                    for (int band = 0; band < depth; band++) {
                        decodeBlock(top, left, band);
                    }
                }
            }
        }
        return out.array();
    }

    private void decodeBlock(int top, int left, int band) {
        int flags = in.get() & 0xFF;
        int kind = flags & 3;
        boolean bare = kind == 0;
        double base = kind % 2 == 1 ? value(REDUCED[type][flags >> 6]) : 0;
        int bottom = Math.min(height, top + block);
        int right = Math.min(width, left + block);
        int[] steps = kind == 1 ? LercBits.integers(in, block * block) : new int[0];
        boolean all = steps.length == (bottom - top) * (right - left);
        for (int y = top, next = 0; y < bottom; y++) {
            for (int pixel = y * width + left; pixel < y * width + right; pixel++) {
                if (valid[pixel] && kind == 1) {
                    put(pixel, band, Math.min(base + steps[next] * (2 * error), highest[band]));
                } else if (valid[pixel]) {
                    put(pixel, band, bare ? value(type) : base);
                }
                next += valid[pixel] || all ? 1 : 0;
            }
        }
    }

    /** Bytes are coded pixel after pixel; or band after band, as differences from the pixel to the left or above. */
    private void decodeHuffman(boolean differences) throws IOException {
        LercBits.Huffman codes = new LercBits.Huffman(in);
        int bias = type == 0 ? 128 : 0;
        for (int band = 0; band < (differences ? depth : 1); band++) {
            int previous = 0;
            for (int pixel = 0; pixel < valid.length; pixel++) {
                if (valid[pixel] && differences) {
                    boolean above = !(pixel % width > 0 && valid[pixel - 1]) && pixel >= width && valid[pixel - width];
                    int from = above ? out.get((pixel - width) * samples + band) : previous;
                    previous = (byte) (from + codes.next() - bias);
                    put(pixel, band, previous);
                } else if (valid[pixel]) {
                    for (int each = 0; each < depth; each++) {
                        put(pixel, each, codes.next() - bias);
                    }
                }
            }
        }
    }

    private double value(int code) {
        double[] value = new double[1];
        TYPES[code].widen(in.array(), in.position(), 0, value, 1);
        in.position(in.position() + TYPES[code].size());
        return value[0];
    }

    private void put(int pixel, int band, double value) {
        int at = (pixel * samples + band) * TYPES[type].size();
        switch (TYPES[type]) {
            case INT8, UINT8 -> out.put(at, (byte) (long) value);
            case INT16, UINT16 -> out.putShort(at, (short) (long) value);
            case INT32, UINT32 -> out.putInt(at, (int) (long) value);
            case FLOAT32 -> out.putFloat(at, (float) value);
            default -> out.putDouble(at, value);
        }
    }
}

package org.geotrend.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;

/** Compresses one band of one tile with Deflate, at zlib's fastest level. One thread uses it for tile after tile. */
final class TileEncoder {
    static final int SIDE = 256;

    private final ByteBuffer plain =
            ByteBuffer.allocate(SIDE * SIDE * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** Values that cannot be compressed grow by a few bytes, so this is more than enough for any tile. */
    private final ByteBuffer packed = ByteBuffer.allocate(2 * plain.capacity());

    /** Takes width × height values, and pads them to a whole tile. The bytes are valid until the next call. */
    ByteBuffer encode(float[] values, int width, int height) {
        if (width < SIDE || height < SIDE) {
            Arrays.fill(plain.array(), (byte) 0);
        }
        FloatBuffer tile = plain.clear().asFloatBuffer();
        for (int row = 0; row < height; row++) {
            tile.put(row * SIDE, values, row * width, width);
        }
        Deflater zlib = new Deflater(Deflater.BEST_SPEED);
        try {
            zlib.setInput(plain);
            zlib.finish();
            packed.clear();
            while (!zlib.finished()) {
                zlib.deflate(packed);
            }
            return packed.flip();
        } finally {
            zlib.end();
        }
    }
}

package org.geotrend.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.zip.Deflater;

/** Compresses one band of one tile. */
final class TileEncoder {
    static final int SIDE = 256;

    private TileEncoder() {}

    /** Takes width × height values, and pads them to a whole tile. */
    static ByteBuffer encode(float[] values, int width, int height) {
        ByteBuffer plain = ByteBuffer.allocate(SIDE * SIDE * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer floats = plain.asFloatBuffer();
        for (int row = 0; row < height; row++) {
            floats.put(row * SIDE, values, row * width, width);
        }
        ByteBuffer packed = ByteBuffer.allocate(plain.capacity() + 1024);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(plain);
            deflater.finish();
            while (!deflater.finished()) {
                deflater.deflate(packed);
            }
        } finally {
            deflater.end();
        }
        return packed.flip();
    }
}

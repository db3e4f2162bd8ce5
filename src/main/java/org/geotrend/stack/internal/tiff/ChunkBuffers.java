package org.geotrend.stack.internal.tiff;

/** The arrays through which one thread decodes chunk after chunk. New ones for each would cost half as much as zlib. */
public final class ChunkBuffers {
    private byte[] stored = {};
    private byte[] rows = {};

    /** For compressed bytes: at least that many, holding anything. */
    byte[] stored(int size) {
        stored = atLeast(stored, size);
        return stored;
    }

    /** The same for decompressed rows. */
    byte[] rows(int size) {
        rows = atLeast(rows, size);
        return rows;
    }

    private static byte[] atLeast(byte[] bytes, int size) {
        return bytes.length >= size ? bytes : new byte[Math.max(size, 2 * bytes.length)];
    }
}

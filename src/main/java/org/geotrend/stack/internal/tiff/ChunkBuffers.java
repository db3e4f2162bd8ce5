package org.geotrend.stack.internal.tiff;

/**
 * The arrays that one thread reuses to decode chunk after chunk. Allocating new ones for each chunk would take half as
 * long as inflating it.
 */
public final class ChunkBuffers {
    private byte[] stored = {};
    private byte[] rows = {};

    /** An array of at least this size for compressed bytes. It may still hold an earlier chunk's. */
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

package org.geotrend.stats.internal.fdr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotrend.internal.io.TemporaryFile;

/** A list of ints in a {@link TemporaryFile}. One thread appends to it, and afterwards any thread may read it. */
final class IntFile implements Closeable {
    private final TemporaryFile file;
    private final ByteBuffer pending = buffer(1 << 14);
    private long size;

    IntFile(Path folder) throws IOException {
        Files.createDirectories(folder);
        file = new TemporaryFile(folder);
    }

    /** A buffer for {@link #read}, of the given number of ints. */
    static ByteBuffer buffer(int ints) {
        return ByteBuffer.allocate(ints * Integer.BYTES).order(ByteOrder.nativeOrder());
    }

    /** The number of ints appended. */
    long size() {
        return size;
    }

    void append(int value) throws IOException {
        if (!pending.hasRemaining()) {
            flush();
        }
        pending.putInt(value);
        size++;
    }

    /** Makes what was appended readable. */
    void flush() throws IOException {
        pending.flip();
        file.write(pending, size * Integer.BYTES - pending.remaining());
        pending.clear();
    }

    /** Fills the buffer with {@code ints} ints, from the one numbered {@code first}, ready to be read. */
    void read(long first, int ints, ByteBuffer buffer) throws IOException {
        file.read(buffer.clear().limit(ints * Integer.BYTES), first * Integer.BYTES);
        buffer.flip();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

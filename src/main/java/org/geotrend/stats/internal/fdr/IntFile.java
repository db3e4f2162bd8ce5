package org.geotrend.stats.internal.fdr;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file of ints: appended to by one thread, then read by any. It is gone once closed. */
final class IntFile implements Closeable {
    private final FileChannel channel;
    private final ByteBuffer pending = buffer(1 << 14);
    private long size;

    IntFile(Path folder) throws IOException {
        Files.createDirectories(folder);
        channel = FileChannel.open(
                Files.createTempFile(folder, "fdr", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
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
        while (pending.hasRemaining()) {
            channel.write(pending);
        }
        pending.clear();
    }

    /** Fills the buffer with {@code ints} ints, from the one numbered {@code first}, ready to be read. */
    void read(long first, int ints, ByteBuffer buffer) throws IOException {
        buffer.clear().limit(ints * Integer.BYTES);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, first * Integer.BYTES + buffer.position()) < 0) {
                throw new EOFException("A temporary file of p-values is shorter than what was written to it");
            }
        }
        buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

package org.geotrend.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file that any thread may read and write at any position. It is deleted when it is closed. On POSIX
 * systems its name is removed as soon as it is open, so even a killed process leaves nothing behind.
 */
public final class TemporaryFile implements Closeable {
    private final FileChannel channel;

    /** Creates an empty file in a folder, which must exist. */
    public TemporaryFile(Path folder) throws IOException {
        channel = FileChannel.open(
                Files.createTempFile(folder, ".geotrend-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Writes all the remaining bytes of the buffer, starting at a position in the file. */
    public void write(ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += channel.write(bytes, at);
        }
    }

    /**
     * Fills the rest of the buffer, starting at a position in the file.
     *
     * @throws EOFException if the file ends first
     */
    public void read(ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            int count = channel.read(bytes, at);
            if (count < 0) {
                throw new EOFException("A temporary file ends early");
            }
            at += count;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

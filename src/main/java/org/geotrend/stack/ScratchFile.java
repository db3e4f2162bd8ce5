package org.geotrend.stack;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.geotrend.internal.io.TemporaryFile;

/**
 * A temporary file that any thread may read and write at any position. It is deleted when it is closed. On POSIX
 * systems its name is removed as soon as it is open, so even a killed process leaves nothing behind.
 */
public final class ScratchFile implements Closeable {
    private final TemporaryFile file;

    /** Creates an empty file in a folder, which must exist. */
    public ScratchFile(Path folder) throws IOException {
        file = new TemporaryFile(folder);
    }

    /** Writes all the remaining bytes of the buffer, starting at a position in the file. */
    public void write(ByteBuffer bytes, long position) throws IOException {
        file.write(bytes, position);
    }

    /** Fills the rest of the buffer, starting at a position in the file. It fails if the file ends first. */
    public void read(ByteBuffer bytes, long position) throws IOException {
        file.read(bytes, position);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

package org.geotrend.stack;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file on any file system that can seek. It is open only while it is read, so a stack may have thousands. */
public interface RasterFile {

    static RasterFile of(Path path) {
        return new LocalFile(path);
    }

    /** The name without its folder, which is all that a message may show. */
    String name();

    SeekableByteChannel open() throws IOException;

    /** The file of this name in the same folder; null where there is none. */
    @Nullable
    RasterFile sibling(String name) throws IOException;
}

package org.geotrend.stack;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file of this machine. */
record LocalFile(Path path) implements RasterFile {
    @Override
    public String name() {
        return String.valueOf(path.getFileName());
    }

    @Override
    public SeekableByteChannel open() throws IOException {
        return Files.newByteChannel(path);
    }

    @Override
    public @Nullable RasterFile sibling(String name) {
        Path sibling = path.resolveSibling(name);
        return Files.isRegularFile(sibling) ? new LocalFile(sibling) : null;
    }
}

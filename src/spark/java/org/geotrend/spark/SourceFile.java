package org.geotrend.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;
import org.geotrend.stack.RasterFile;
import org.jspecify.annotations.Nullable;

/**
 * One input file on a Hadoop file system. It remembers the bytes that the driver read while planning, and takes them to
 * the executors: so they build the same stack without opening any file, and then open only those under their blocks.
 */
final class SourceFile implements RasterFile, Serializable {
    private static final long serialVersionUID = 1;

    private final SparkSource source;
    private final String name;
    private final URI address;
    private final long length;
    private final long modified;
    private final Map<Long, byte[]> header = new ConcurrentHashMap<>();

    SourceFile(SparkSource source, String name, FileStatus status) {
        this.source = source;
        this.name = name;
        address = status.getPath().toUri();
        length = status.getLen();
        modified = status.getModificationTime();
    }

    @Override
    public String name() {
        return name;
    }

    private Path path() {
        return new Path(address);
    }

    /** Whether the plan rests on this file. */
    boolean isUsed() {
        return !header.isEmpty();
    }

    /** Text that changes when the file does. */
    String stamp() {
        return length + " bytes, modified " + Instant.ofEpochMilli(modified);
    }

    @Override
    public SeekableByteChannel open() {
        return new Channel();
    }

    @Override
    public @Nullable RasterFile sibling(String other) throws IOException {
        return source.find(name.substring(0, name.lastIndexOf('/') + 1) + other);
    }

    private final class Channel implements SeekableByteChannel {
        private @Nullable FSDataInputStream stream;
        private long position;
        private boolean open = true;

        @Override
        public int read(ByteBuffer target) throws IOException {
            if (position >= length) {
                return -1;
            }
            int count = (int) Math.min(target.remaining(), length - position);
            byte[] bytes = header.get(position);
            if (bytes == null || bytes.length < count) {
                bytes = new byte[count];
                stream().seek(position);
                stream().readFully(bytes);
                if (source.isPlanning()) {
                    header.put(position, bytes);
                }
            }
            target.put(bytes, 0, count);
            position += count;
            return count;
        }

        /** The hints keep an object store from asking for the length again, and from sending the rest of the file. */
        private FSDataInputStream stream() throws IOException {
            if (stream == null) {
                stream = FutureIO.awaitFuture(source.hadoop()
                        .of(path())
                        .openFile(path())
                        .opt("fs.option.openfile.read.policy", "random")
                        .opt("fs.s3a.experimental.input.fadvise", "random")
                        .opt("fs.option.openfile.length", Long.toString(length))
                        .build());
            }
            return stream;
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public SeekableByteChannel position(long to) {
            position = to;
            return this;
        }

        @Override
        public long size() {
            return length;
        }

        @Override
        public int write(ByteBuffer bytes) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public void close() throws IOException {
            open = false;
            if (stream != null) {
                stream.close();
            }
        }
    }
}

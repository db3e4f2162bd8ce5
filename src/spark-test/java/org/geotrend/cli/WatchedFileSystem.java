package org.geotrend.cli;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/** The local disk as watched://, which only Hadoop can open. It notes what is read, and lets a test step in. */
public final class WatchedFileSystem extends RawLocalFileSystem {
    interface Hook {
        void before(String target) throws IOException;
    }

    static final List<String> OPENED_BY_TASKS = new CopyOnWriteArrayList<>();
    static final AtomicLong INPUT_BYTES = new AtomicLong();
    static volatile Hook renaming = target -> {};

    static void reset() {
        OPENED_BY_TASKS.clear();
        INPUT_BYTES.set(0);
        renaming = target -> {};
    }

    static String url(java.nio.file.Path path) {
        return "watched://" + path;
    }

    @Override
    public URI getUri() {
        return URI.create("watched:///");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        renaming.before(to.getName());
        return super.rename(from, to);
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        FSDataInputStream in = super.open(path, bufferSize);
        if (!path.getName().startsWith("ndvi")) {
            return in;
        }
        if (TaskContext.get() != null) {
            OPENED_BY_TASKS.add(path.getName());
        }
        return new FSDataInputStream(new FSInputStream() {
            @Override
            public void seek(long position) throws IOException {
                in.seek(position);
            }

            @Override
            public long getPos() throws IOException {
                return in.getPos();
            }

            @Override
            public boolean seekToNewSource(long position) {
                return false;
            }

            @Override
            public int read() throws IOException {
                INPUT_BYTES.incrementAndGet();
                return in.read();
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = in.read(bytes, from, length);
                INPUT_BYTES.addAndGet(Math.max(0, count));
                return count;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        });
    }
}

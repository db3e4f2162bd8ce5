package org.geotrend.stack.internal.cache;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import org.geotrend.internal.io.TemporaryFile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the decoded chunks of one scan in a temporary file, so that a chunk that several windows share is decoded once,
 * whatever its shape, and the heap does not hold it.
 *
 * <p>Any thread may read any part of any chunk, any number of times. A chunk that has lost its place in the file (see
 * {@link ChunkIndex}), or whose decoding failed, is decoded again by the next thread that asks for it.
 */
public final class ChunkCache implements Closeable {
    /** The most that is read from the file or written to it at once, unless one row is longer. */
    private static final int BATCH_BYTES = 1 << 18;

    /** Reading this many unwanted bytes between two rows costs about as much as a second call to the system. */
    private static final int LONGEST_GAP = 4096;

    private final Path folder;
    private final ChunkIndex index;
    private @Nullable TemporaryFile file;
    private boolean closed;

    /** Decodes a chunk. */
    public interface Decoder {
        /** Hands over every row within the chunk's bounds, from the top down, for one image after another. */
        void decode(Rows rows) throws IOException;
    }

    /** Takes rows of decoded pixels. The array is lent until the call returns. */
    public interface Rows {
        void accept(int y, byte[] bytes, int from, int length) throws IOException;
    }

    /**
     * Makes an empty cache. Its file is created when the first chunk is stored.
     *
     * @param region the pixels that the scan will read
     */
    public ChunkCache(Path folder, Rectangle region) {
        this(folder, new ChunkIndex(region.width, ChunkIndex.SMALL_BYTES));
    }

    ChunkCache(Path folder, ChunkIndex index) {
        this.folder = folder;
        this.index = index;
    }

    /** Starts the reading of one window of the scan. */
    public WindowReader open(Rectangle window) {
        return new WindowReader(index.openWindow(window.width));
    }

    /** Reads the chunks under one window, on one thread. */
    public final class WindowReader implements AutoCloseable {
        private final long number;
        private byte[] buffer = {};

        private WindowReader(long number) {
            this.number = number;
        }

        /**
         * Hands over the rows of a part of one image of a chunk, decoding the chunk first if the cache lacks it.
         *
         * @param image counted from 0
         * @param part within the chunk's bounds
         */
        public void read(Chunk chunk, int image, Rectangle part, Decoder decoder, Rows rows) throws IOException {
            if (!chunk.bounds().contains(part) || image < 0 || image >= chunk.images()) {
                throw new IllegalArgumentException(part + " of image " + image + " is not in " + chunk);
            }
            TemporaryFile stored = file();
            ChunkIndex.Entry entry = index.acquire(chunk);
            try {
                synchronized (entry) {
                    if (!entry.stored) {
                        store(chunk, decoder, stored, entry.position);
                        entry.stored = true;
                    }
                }
                fetch(chunk, part, stored, entry.position + chunk.offset(image, part.x, part.y), rows);
            } finally {
                index.release(entry, (long) part.width * part.height * chunk.pixelBytes());
            }
        }

        private void store(Chunk chunk, Decoder decoder, TemporaryFile stored, long position) throws IOException {
            int size = rowsInBatch(chunk, chunk.bounds().height) * chunk.rowBytes();
            ByteBuffer batch = ByteBuffer.wrap(buffer(size), 0, size).slice();
            long[] received = {0};
            decoder.decode((y, bytes, from, length) -> {
                received[0] += length;
                if (length != chunk.rowBytes() || received[0] > chunk.bytes()) {
                    throw new IllegalStateException("Row " + y + " does not fit " + chunk);
                }
                batch.put(bytes, from, length);
                if (!batch.hasRemaining() || received[0] == chunk.bytes()) {
                    long start = position + received[0] - batch.position();
                    stored.write(batch.flip(), start);
                    batch.clear();
                }
            });
            // The place still holds another chunk's pixels wherever it was not written.
            if (received[0] < chunk.bytes()) {
                throw new IllegalStateException("Some rows of " + chunk + " were not decoded");
            }
        }

        private void fetch(Chunk chunk, Rectangle part, TemporaryFile stored, long position, Rows rows)
                throws IOException {
            int rowBytes = chunk.rowBytes();
            int length = part.width * chunk.pixelBytes();
            int batch = rowBytes - length > LONGEST_GAP ? 1 : rowsInBatch(chunk, part.height);
            byte[] bytes = buffer((batch - 1) * rowBytes + length);
            for (int top = 0; top < part.height; top += batch) {
                int count = Math.min(batch, part.height - top);
                stored.read(
                        ByteBuffer.wrap(bytes, 0, (count - 1) * rowBytes + length), position + (long) top * rowBytes);
                for (int i = 0; i < count; i++) {
                    rows.accept(part.y + top + i, bytes, i * rowBytes, length);
                }
            }
        }

        private byte[] buffer(int size) {
            buffer = buffer.length < size ? new byte[size] : buffer;
            return buffer;
        }

        @Override
        public void close() {
            index.closeWindow(number);
        }
    }

    private static int rowsInBatch(Chunk chunk, int rows) {
        return Math.max(1, Math.min(BATCH_BYTES / chunk.rowBytes(), rows));
    }

    private synchronized TemporaryFile file() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        if (file == null) {
            file = new TemporaryFile(folder);
        }
        return file;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (file != null) {
            file.close();
        }
    }
}

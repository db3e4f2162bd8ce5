package org.geotrend.stack.internal.cache;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.geotrend.stack.ScratchFile;
import org.geotrend.stack.internal.tiff.TiffImage;
import org.jspecify.annotations.Nullable;

/**
 * Keeps, on disk, each decoded chunk that several blocks share, until all its pixels have been read. So no tile or strip
 * is decoded twice, whatever its shape, and the heap does not hold it.
 */
public final class ChunkCache implements Closeable {
    private static final int BATCH_BYTES = 1 << 18;

    private final Path folder;
    private final Map<Key, Entry> entries = new HashMap<>();
    private final Map<Long, Deque<Long>> freeBySize = new HashMap<>();
    private @Nullable ScratchFile file;
    private long end;

    /** Decodes what a pass needs of one chunk, from the top down. */
    public interface Source {
        void decode(TiffImage.Rows rows) throws IOException;
    }

    private record Key(TiffImage image, int chunk) {}

    private static final class Entry {
        final long position;
        final long size;
        long unread;
        boolean stored;

        Entry(long position, long size) {
            this.position = position;
            this.size = size;
            unread = size;
        }
    }

    public ChunkCache(Path folder) {
        this.folder = folder;
    }

    /** Hands over the rows of {@code part}, which lies in {@code needed}: what the pass needs of the chunk. */
    public void read(TiffImage image, int chunk, Rectangle needed, Rectangle part, Source source, TiffImage.Rows rows)
            throws IOException {
        int pixel = image.pixelBytes();
        int rowBytes = needed.width * pixel;
        Key key = new Key(image, chunk);
        Entry entry = entry(key, (long) rowBytes * needed.height);
        ScratchFile scratch = file();
        synchronized (entry) {
            if (!entry.stored) {
                store(source, scratch, entry.position, rowBytes, needed);
                entry.stored = true;
            }
        }
        // Rows are read together unless that would mostly fetch other blocks' pixels.
        int length = part.width * pixel;
        int batch = rowBytes - length > 4096 ? 1 : Math.max(1, Math.min(BATCH_BYTES / rowBytes, part.height));
        byte[] bytes = new byte[(batch - 1) * rowBytes + length];
        for (int top = 0; top < part.height; top += batch) {
            int count = Math.min(batch, part.height - top);
            long start = (long) (part.y + top - needed.y) * rowBytes + (long) (part.x - needed.x) * pixel;
            scratch.read(ByteBuffer.wrap(bytes, 0, (count - 1) * rowBytes + length), entry.position + start);
            for (int i = 0; i < count; i++) {
                rows.accept(part.y + top + i, bytes, i * rowBytes, length);
            }
        }
        consumed(key, entry, (long) length * part.height);
    }

    private static void store(Source source, ScratchFile scratch, long position, int rowBytes, Rectangle needed)
            throws IOException {
        ByteBuffer batch = ByteBuffer.allocate(Math.max(1, Math.min(BATCH_BYTES / rowBytes, needed.height)) * rowBytes);
        source.decode((y, bytes, from, length) -> {
            batch.put(bytes, from, length);
            long rowsDone = y + 1L - needed.y;
            if (!batch.hasRemaining() || rowsDone == needed.height) {
                long start = position + rowsDone * rowBytes - batch.position();
                scratch.write(batch.flip(), start);
                batch.clear();
            }
        });
    }

    private synchronized Entry entry(Key key, long size) {
        Entry entry = entries.get(key);
        if (entry == null) {
            Long free = free(size).poll();
            entry = new Entry(free == null ? end : free, size);
            end += free == null ? size : 0;
            entries.put(key, entry);
        }
        return entry;
    }

    private synchronized void consumed(Key key, Entry entry, long bytes) {
        entry.unread -= bytes;
        if (entry.unread == 0) {
            entries.remove(key);
            free(entry.size).push(entry.position);
        }
    }

    private Deque<Long> free(long size) {
        return freeBySize.computeIfAbsent(size, unused -> new ArrayDeque<>());
    }

    private synchronized ScratchFile file() throws IOException {
        if (file == null) {
            file = new ScratchFile(folder);
        }
        return file;
    }

    @Override
    public synchronized void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}

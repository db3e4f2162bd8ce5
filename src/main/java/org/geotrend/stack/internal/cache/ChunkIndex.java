package org.geotrend.stack.internal.cache;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each chunk lies in the cache's file, and which chunk gives up its place to a new one. A chunk that a
 * thread is reading never does. Any other may, because it can be decoded again, so the rules below affect only speed and
 * disk space, and never a pixel.
 *
 * <p>A new chunk takes the place of one of the same size, if there is one that is:
 *
 * <ol>
 *   <li><em>used up</em>: as many bytes have been read from it as it holds. In a single pass that means that every
 *       pixel has been read, so the file holds only the chunks that are partly read.
 *   <li>or <em>stale</em>: no window has touched it for two rows of windows. A pass that goes row by row returns to a
 *       chunk sooner than that. Stale chunks are left by windows that overlap, skip or fail. They are kept while the
 *       cache is small, so that a small job can read in any order without decoding anything twice.
 * </ol>
 *
 * <p>Otherwise the file grows. It never holds a chunk twice, so at worst it is as large as the decoded region.
 */
final class ChunkIndex {
    /** The cache counts as small below both of these. The second bounds the heap that stale chunks take. */
    static final long SMALL_BYTES = 256L << 20;

    private static final int SMALL_COUNT = 1 << 16;

    private final int regionWidth;
    private final long smallBytes;
    private final Map<Chunk, Entry> entries = new HashMap<>();
    private final Map<Long, Idle> idleBySize = new HashMap<>();

    /** Windows are numbered as they start. These are the numbers of those that are being read. */
    private final TreeSet<Long> openWindows = new TreeSet<>();

    private long windows;
    private int widestWindow = 1;
    private long fileBytes;

    /** A chunk and its place in the file. */
    static final class Entry {
        final long position;

        /** Whether the place holds the whole chunk. It is guarded by the entry's own lock. */
        boolean stored;

        private final Chunk chunk;
        private final Idle idle;
        private long unreadBytes;
        private int readers;
        private long lastWindow;

        private Entry(Chunk chunk, long position, Idle idle) {
            this.chunk = chunk;
            this.position = position;
            this.idle = idle;
            unreadBytes = chunk.bytes();
        }

        private Set<Entry> queue() {
            return unreadBytes <= 0 ? idle.usedUp : idle.partlyRead;
        }
    }

    /** The entries of one size that no thread is reading, the least recently read first. */
    private static final class Idle {
        final Set<Entry> usedUp = new LinkedHashSet<>();
        final Set<Entry> partlyRead = new LinkedHashSet<>();
    }

    ChunkIndex(int regionWidth, long smallBytes) {
        this.regionWidth = regionWidth;
        this.smallBytes = smallBytes;
    }

    /** Notes that the reading of a window starts, and gives its number. */
    synchronized long openWindow(int width) {
        widestWindow = Math.max(widestWindow, width);
        openWindows.add(++windows);
        return windows;
    }

    synchronized void closeWindow(long window) {
        openWindows.remove(window);
    }

    /** Finds or makes the entry of a chunk, for an open window. It keeps its place until it is released. */
    synchronized Entry acquire(Chunk chunk) {
        Entry entry = entries.get(chunk);
        if (entry == null) {
            entry = place(chunk);
            entries.put(chunk, entry);
        } else if (entry.readers == 0) {
            entry.queue().remove(entry);
        }
        entry.readers++;
        return entry;
    }

    synchronized void release(Entry entry, long bytesRead) {
        entry.unreadBytes -= bytesRead;
        entry.lastWindow = windows;
        if (--entry.readers == 0) {
            entry.queue().add(entry);
        }
    }

    synchronized long fileBytes() {
        return fileBytes;
    }

    private Entry place(Chunk chunk) {
        Idle idle = idleBySize.computeIfAbsent(chunk.bytes(), size -> new Idle());
        Entry evicted = evictable(idle);
        if (evicted == null) {
            Entry entry = new Entry(chunk, fileBytes, idle);
            fileBytes += chunk.bytes();
            return entry;
        }
        evicted.queue().remove(evicted);
        entries.remove(evicted.chunk);
        return new Entry(chunk, evicted.position, idle);
    }

    private @Nullable Entry evictable(Idle idle) {
        if (!idle.usedUp.isEmpty()) {
            return idle.usedUp.iterator().next();
        }
        if (idle.partlyRead.isEmpty() || (fileBytes < smallBytes && entries.size() < SMALL_COUNT)) {
            return null;
        }
        Entry oldest = idle.partlyRead.iterator().next();
        // A row has a narrower window at each end. Counting from the oldest open window protects a slow thread's
        // chunks.
        long windowsInRow = regionWidth / widestWindow + 2L;
        return oldest.lastWindow < openWindows.first() - 2 * windowsInRow ? oldest : null;
    }
}

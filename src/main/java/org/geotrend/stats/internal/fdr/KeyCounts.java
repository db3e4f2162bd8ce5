package org.geotrend.stats.internal.fdr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts how often each non-negative int occurs, in bounded memory, and lists the counts from the largest key down.
 *
 * <p>The counts are kept in a hash table. Whenever that is full, it is written to a file as a run of sorted keys, and
 * emptied. In the end the runs are merged by adding them into an array that covers one range of keys at a time, so the
 * memory needed does not grow with the number of runs.
 */
public final class KeyCounts implements Closeable {
    /** Receives the keys in falling order. */
    public interface Visitor {
        void visit(int key, long count) throws IOException;
    }

    private static final int RANGE = 1 << 20;
    /**
     * The most ints that one key takes in a run. A key that occurred once is stored as it is. Any other is stored with
     * its bits inverted, followed by two ints for its count.
     */
    private static final int LONGEST_ENTRY = 3;

    private static final class Run {
        long position;
        long end;
        int nextKey;
    }

    private final Path folder;
    private final int mostKeys;
    private final List<Run> runs = new ArrayList<>();
    private int[] keys = new int[1 << 10];
    private long[] counts = new long[1 << 10];
    private int size;
    private @Nullable IntFile file;

    public KeyCounts(Path folder, int mostKeys) {
        this.folder = folder;
        this.mostKeys = mostKeys;
    }

    /** Adds a positive count. */
    public void add(int key, long count) throws IOException {
        int slot = slot(key);
        boolean known = counts[slot] != 0;
        keys[slot] = key;
        counts[slot] += count;
        if (known) {
            return;
        }
        if (++size == mostKeys) {
            spill();
        } else if (2 * size > keys.length) {
            grow();
        }
    }

    /** Lists the counts, once, and frees the memory. */
    public void drain(Visitor visitor) throws IOException {
        if (file == null) {
            int[] sorted = sortedKeys();
            for (int i = size - 1; i >= 0; i--) {
                visitor.visit(sorted[i], counts[slot(sorted[i])]);
            }
            release();
        } else {
            spill();
            release();
            merge(file, visitor);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void release() {
        keys = new int[0];
        counts = new long[0];
    }

    private int slot(int key) {
        int mask = keys.length - 1;
        int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (counts[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        int[] oldKeys = keys;
        long[] oldCounts = counts;
        keys = new int[2 * oldKeys.length];
        counts = new long[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldCounts[i] != 0) {
                int slot = slot(oldKeys[i]);
                keys[slot] = oldKeys[i];
                counts[slot] = oldCounts[i];
            }
        }
    }

    private int[] sortedKeys() {
        int[] sorted = new int[size];
        for (int i = 0, found = 0; found < size; i++) {
            if (counts[i] != 0) {
                sorted[found++] = keys[i];
            }
        }
        Arrays.sort(sorted);
        return sorted;
    }

    private void spill() throws IOException {
        if (size == 0) {
            return;
        }
        if (file == null) {
            file = new IntFile(folder);
        }
        int[] sorted = sortedKeys();
        Run run = new Run();
        run.position = file.size();
        run.nextKey = sorted[size - 1];
        for (int i = size - 1; i >= 0; i--) {
            long count = counts[slot(sorted[i])];
            file.append(count == 1 ? sorted[i] : ~sorted[i]);
            if (count != 1) {
                file.append((int) (count >>> 32));
                file.append((int) count);
            }
        }
        file.flush();
        run.end = file.size();
        runs.add(run);
        Arrays.fill(counts, 0);
        size = 0;
    }

    private void merge(IntFile from, Visitor visitor) throws IOException {
        long[] range = new long[RANGE];
        ByteBuffer buffer = IntFile.buffer(1 << 11);
        while (!runs.isEmpty()) {
            int largest = 0;
            for (Run run : runs) {
                largest = Math.max(largest, run.nextKey);
            }
            int base = largest & -RANGE;
            for (Run run : runs) {
                while (run.position < run.end && run.nextKey >= base) {
                    from.read(run.position, (int) Math.min(1 << 11, run.end - run.position), buffer);
                    addEntries(run, buffer, base, range);
                }
            }
            runs.removeIf(run -> run.position == run.end);
            for (int i = largest - base; i >= 0; i--) {
                if (range[i] != 0) {
                    visitor.visit(base + i, range[i]);
                    range[i] = 0;
                }
            }
        }
    }

    /** Adds the whole entries in the buffer, up to the first with a key below {@code base}. */
    private static void addEntries(Run run, ByteBuffer buffer, int base, long[] range) {
        while (buffer.hasRemaining()) {
            int entry = buffer.getInt();
            run.nextKey = entry < 0 ? ~entry : entry;
            if (run.nextKey < base || (entry < 0 && buffer.remaining() < (LONGEST_ENTRY - 1) * Integer.BYTES)) {
                return;
            }
            range[run.nextKey - base] +=
                    entry < 0 ? ((long) buffer.getInt() << 32) | Integer.toUnsignedLong(buffer.getInt()) : 1;
            run.position += entry < 0 ? LONGEST_ENTRY : 1;
        }
    }
}

package org.geotrend.stats.internal.fdr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A step function from non-negative ints to floats, in bounded memory. It maps the bits of a p-value to its adjusted
 * value. A step's value holds from its own key down to just above the key of the next step.
 *
 * <p>While the steps are few, they are all in memory. Beyond that they go to a file, which is divided into pages, and
 * memory keeps only the first key of each page. Whenever those keys fill their array, the pages are made twice as long.
 */
public final class StepFunction implements Closeable {
    private static final int REMEMBERED = 1 << 12;

    private final Path folder;
    private final int mostKeys;
    /** The first key of each page, falling. Without a file a page is one step. */
    private int[] keys = new int[16];

    private float[] values = new float[16];
    private int pages;
    private int pageLength = 1;
    private long steps;
    private @Nullable IntFile file;

    /** Keeps up to {@code mostKeys} keys in memory, which is a power of two and at least 16. */
    public StepFunction(Path folder, int mostKeys) {
        this.folder = folder;
        this.mostKeys = mostKeys;
    }

    /** Adds a step, with a key below all earlier ones. */
    public void append(int key, float value) throws IOException {
        if (steps % pageLength == 0) {
            if (pages == mostKeys) {
                doublePages();
            } else if (pages == keys.length) {
                keys = Arrays.copyOf(keys, 2 * pages);
                values = Arrays.copyOf(values, 2 * pages);
            }
            keys[pages++] = key;
        }
        if (file == null) {
            values[pages - 1] = value;
        } else {
            file.append(key);
            file.append(Float.floatToRawIntBits(value));
        }
        steps++;
    }

    /** Ends the appending; {@link #apply} may then be called by several threads. */
    public void finish() throws IOException {
        if (file != null) {
            file.flush();
        }
    }

    /**
     * Writes the function's value at each of the first {@code count} keys. A negative key gives NaN, and a key above
     * the first step gives that step's value.
     */
    public void apply(int[] at, int count, float[] result) throws IOException {
        if (file == null) {
            applyInMemory(at, count, result);
        } else {
            applyFromFile(file, at, count, result);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void doublePages() throws IOException {
        if (file == null) {
            file = new IntFile(folder);
            for (int i = 0; i < pages; i++) {
                file.append(keys[i]);
                file.append(Float.floatToRawIntBits(values[i]));
            }
            values = new float[0];
        }
        pages /= 2;
        pageLength *= 2;
        for (int i = 0; i < pages; i++) {
            keys[i] = keys[2 * i];
        }
    }

    /** The last page whose first key is at least the given one, or else the first. */
    private int page(int key) {
        int page = 0;
        for (int length = pages; length > 1; length -= length / 2) {
            page += (length / 2) & ~((keys[page + length / 2] - key) >> 31);
        }
        return page;
    }

    /** A rank test has few distinct p-values, so most are answered from a small table of the latest searches. */
    private void applyInMemory(int[] at, int count, float[] result) {
        int[] latestKeys = new int[REMEMBERED];
        float[] latestValues = new float[REMEMBERED];
        Arrays.fill(latestKeys, -1);
        Arrays.fill(latestValues, Float.NaN);
        for (int i = 0; i < count; i++) {
            int key = at[i];
            int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(REMEMBERED - 1);
            if (latestKeys[slot] != key) {
                latestKeys[slot] = key;
                latestValues[slot] = key < 0 || pages == 0 ? Float.NaN : values[page(key)];
            }
            result[i] = latestValues[slot];
        }
    }

    /** Takes the keys in the order of the file, so that near ones share a read. */
    private void applyFromFile(IntFile from, int[] at, int count, float[] result) throws IOException {
        long[] sorted = new long[count];
        Arrays.setAll(sorted, i -> ((long) at[i] << 32) | i);
        Arrays.sort(sorted);
        int window = Math.max(2 * pageLength, 256);
        ByteBuffer buffer = IntFile.buffer(2 * window);
        long first = 0;
        long end = 0;
        for (int i = count - 1; i >= 0; i--) {
            int key = (int) (sorted[i] >> 32);
            if (key < 0) {
                result[(int) sorted[i]] = Float.NaN;
                continue;
            }
            long step = (long) page(key) * pageLength;
            long endOfPage = Math.min(steps, step + pageLength);
            if (endOfPage > end) {
                first = step;
                end = Math.min(steps, first + window);
                from.read(2 * first, 2 * (int) (end - first), buffer);
            }
            while (step + 1 < endOfPage && buffer.getInt((int) (step + 1 - first) * 8) >= key) {
                step++;
            }
            result[(int) sorted[i]] = buffer.getFloat((int) (step - first) * 8 + 4);
        }
    }
}

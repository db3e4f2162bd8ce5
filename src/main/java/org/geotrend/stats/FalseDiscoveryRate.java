package org.geotrend.stats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.geotrend.stats.internal.fdr.KeyCounts;
import org.geotrend.stats.internal.fdr.StepFunction;

/**
 * The adjusted p-values of Benjamini and Hochberg (1995), exact, for any number of Float32 p-values in about 30 MB of
 * heap.
 *
 * <p>Of m p-values, p is adjusted to the least q·m / rank(q) over all q ≥ p, where rank(q) counts the p-values up to q.
 * That needs only how often each value occurs. Add every p-value, call {@link #finish}, then pass them through {@link
 * #adjust}. Files are used only beyond half a million distinct values.
 */
public final class FalseDiscoveryRate implements Closeable {
    private final KeyCounts counts;
    private final StepFunction adjustment;
    private long total;
    private long rank;
    private float least = Float.POSITIVE_INFINITY;
    private volatile boolean finished;

    /** Keeps its temporary files, if it needs any, in the given folder until it is closed. */
    public FalseDiscoveryRate(Path scratchFolder) {
        this(scratchFolder, 1 << 19, 1 << 21);
    }

    FalseDiscoveryRate(Path scratchFolder, int valuesInMemory, int stepsInMemory) {
        counts = new KeyCounts(scratchFolder, valuesInMemory);
        adjustment = new StepFunction(scratchFolder, stepsInMemory);
    }

    /** Adds the first {@code count} p-values; NaN does not count. Thread-safe. */
    public synchronized void add(float[] p, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            record(p[i], 1);
        }
    }

    /** Adds a p-value that occurs the given number of times; NaN does not count. Thread-safe. */
    public synchronized void add(float p, long times) throws IOException {
        if (times < 0) {
            throw new IllegalArgumentException("A p-value cannot occur " + times + " times");
        }
        if (times > 0) {
            record(p, times);
        }
    }

    /** Ends the adding. */
    public synchronized void finish() throws IOException {
        if (finished) {
            return;
        }
        rank = total;
        counts.drain(this::stepDown);
        counts.close();
        adjustment.finish();
        finished = true;
    }

    /**
     * Writes the adjusted values of the first {@code count} p-values, which are among those added; NaN stays NaN. The
     * two arrays may be the same. Thread-safe.
     */
    public void adjust(float[] p, int count, float[] adjusted) throws IOException {
        if (!finished) {
            throw new IllegalStateException("finish() comes before adjust()");
        }
        int[] keys = new int[count];
        for (int i = 0; i < count; i++) {
            keys[i] = Float.isNaN(p[i]) ? -1 : key(p[i]);
        }
        adjustment.apply(keys, count, adjusted);
    }

    /** Deletes the temporary files. */
    @Override
    public synchronized void close() throws IOException {
        try {
            counts.close();
        } finally {
            adjustment.close();
        }
    }

    private void record(float p, long times) throws IOException {
        if (finished) {
            throw new IllegalStateException("add() comes before finish()");
        }
        if (p >= 0 && p <= 1) {
            counts.add(key(p), times);
            total += times;
        } else if (!Float.isNaN(p)) {
            throw new IllegalArgumentException("A p-value lies between 0 and 1, unlike " + p);
        }
    }

    /** Takes the distinct p-values from the largest down. */
    private void stepDown(int key, long count) throws IOException {
        float adjusted = (float) (Float.intBitsToFloat(key) * (double) total / (double) rank);
        if (adjusted < least) {
            least = adjusted;
            adjustment.append(key, adjusted);
        }
        rank -= count;
    }

    /** The bits of a float that is not negative are in the order of its value. */
    private static int key(float p) {
        return Float.floatToRawIntBits(p) & Integer.MAX_VALUE;
    }
}

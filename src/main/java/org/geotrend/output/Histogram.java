package org.geotrend.output;

import java.io.Serializable;

/**
 * A histogram of floats of any size, in fixed memory. The bin of a value is the upper 16 bits of a key that sorts as
 * the values do, so a bin is less than 1% of its values wide. Any thread may add to it.
 */
final class Histogram implements Serializable {
    static final int BINS = 1 << 16;
    private static final long serialVersionUID = 1;

    private final long[] counts = new long[BINS];
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;
    private long total;

    /** An unsigned key that rises with the value. */
    static int key(float value) {
        int bits = Float.floatToRawIntBits(value);
        return bits ^ ((bits >> 31) | Integer.MIN_VALUE);
    }

    static float value(int key) {
        return Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
    }

    /** Counts the finite values. */
    synchronized void add(float[] values, int count) {
        for (int i = 0; i < count; i++) {
            float value = values[i];
            if (Float.isFinite(value)) {
                counts[key(value) >>> 16]++;
                total++;
                if (value < min) {
                    min = value;
                }
                if (value > max) {
                    max = value;
                }
            }
        }
    }

    synchronized void add(Histogram other) {
        for (int bin = 0; bin < BINS; bin++) {
            counts[bin] += other.counts[bin];
        }
        total += other.total;
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    synchronized long total() {
        return total;
    }

    /** Where a value is: its bin, and how many of that bin's values come before it. */
    record Place(int bin, long before) implements Serializable {
        /** The place of the value that has {@code before} others before it. */
        static Place of(long[] counts, long before) {
            int bin = 0;
            long left = before;
            while (bin < counts.length - 1 && left >= counts[bin]) {
                left -= counts[bin++];
            }
            return new Place(bin, left);
        }
    }

    /** The place of the smallest value that at least this share of all values do not exceed. */
    synchronized Place place(double share) {
        return Place.of(counts, Math.max(0, (long) Math.ceil(share * (double) total - 1e-9) - 1));
    }

    /**
     * The quantile at this share, to within the width of a bin. It is exact for the shares 0 and 1, and NaN if nothing
     * was counted.
     */
    synchronized double near(double share) {
        if (total == 0) {
            return Double.NaN;
        }
        float middle = value(place(share).bin << 16 | BINS / 2);
        return share == 0 ? min : share == 1 ? max : Math.max(min, Math.min(max, middle));
    }
}

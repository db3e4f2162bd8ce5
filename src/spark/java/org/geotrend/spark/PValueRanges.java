package org.geotrend.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The p-values from 0 to 1, cut into ranges that hold about equally many.
 *
 * @param ends for each range, the bits of the first float beyond it; such bits rise with the value
 * @param upTo for each range, how many p-values lie in it or below it
 */
record PValueRanges(int[] ends, long[] upTo) implements Serializable {
    private static final int SHIFT = 12;
    static final int BINS = (Float.floatToRawIntBits(1f) >>> SHIFT) + 1;

    /** Counts p-values, other than NaN, by their upper bits. */
    static void count(float[] p, int count, long[] bins) {
        for (int i = 0; i < count; i++) {
            if (!Float.isNaN(p[i])) {
                bins[Float.floatToRawIntBits(p[i]) >>> SHIFT]++;
            }
        }
    }

    /**
     * Cuts the ranges from the counts of the whole raster. There is at least one, and at most about as many as wanted.
     */
    static PValueRanges of(long[] bins, int wanted) {
        long share = Arrays.stream(bins).sum() / wanted + 1;
        IntStream.Builder ends = IntStream.builder();
        LongStream.Builder upTo = LongStream.builder();
        long seen = 0;
        long before = 0;
        for (int bin = 0; bin < BINS; bin++) {
            seen += bins[bin];
            if (seen - before >= share || bin == BINS - 1) {
                ends.add((bin + 1) << SHIFT);
                upTo.add(seen);
                before = seen;
            }
        }
        return new PValueRanges(ends.build().toArray(), upTo.build().toArray());
    }

    int size() {
        return ends.length;
    }

    float end(int range) {
        return Float.intBitsToFloat(ends[range]);
    }

    long below(int range) {
        return range == 0 ? 0 : upTo[range - 1];
    }

    long above(int range) {
        return upTo[upTo.length - 1] - upTo[range];
    }
}

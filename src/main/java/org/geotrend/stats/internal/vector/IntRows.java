package org.geotrend.stats.internal.vector;

import java.util.Arrays;

/**
 * Rows, and the loops across them. A row holds one int for each pixel of a batch, and each loop does the same to all of
 * them, so that the JIT compiler turns it into vector instructions.
 *
 * <p>Their shape is set by what JDK 17 vectorises: ints alone, no branch or comparison (a sign bit stands for one),
 * every array at the same index, and a small body. With a few more operations a loop stays scalar, and is ten times
 * slower. Run the kernel benchmark after any change.
 */
public final class IntRows {
    /** A census has the count of observations above this many bits, and the sum of their row numbers within them. */
    public static final int CENSUS_BITS = 20;

    /** Stands for no observation: above every value, yet no difference from it overflows. */
    private static final int MISSING = 1 << 30;
    /** Loops first seen with few pixels would be compiled for few, for good. */
    private static final int SHORTEST = 128;

    private final int[][] pool;
    private int taken;

    /**
     * A stock of rows whose size, with the array's header, is a multiple of 64 bytes. Allocated together they usually
     * start alike within a cache line, so that no vector straddles two lines: a third faster.
     */
    public IntRows(int rows, int pixels) {
        pool = new int[rows][span(pixels) + 12];
    }

    /** The next rows of the stock. */
    public int[][] take(int rows) {
        taken += rows;
        return Arrays.copyOfRange(pool, taken - rows, taken);
    }

    /**
     * How far to run the loops for that many pixels. Columns past the pixels hold anything, and are never read back.
     */
    public static int span(int pixels) {
        return Math.max(SHORTEST, (pixels + 15) & -16);
    }

    /** What stands for no observation in a row. It rises with the row, so that two of them never fall or tie. */
    public static int missing(int row) {
        return MISSING + 2 * row;
    }

    /** Replaces negative values by {@link #missing}, and adds the others to the census. */
    public static void markMissing(int[] x, int row, int[] census, int span) {
        int missing = missing(row);
        int entry = (1 << CENSUS_BITS) + row;
        for (int p = 0; p < span; p++) {
            int value = x[p];
            int gap = value >> 31;
            x[p] = value ^ ((value ^ missing) & gap);
            census[p] += entry - (entry & gap);
        }
    }

    /** Brings {@code ties} up to notAbove − below, and adds the square of what that took to {@code squares}. */
    public static void addTies(int[] ties, int[] squares, int[] notAbove, int[] below, int span) {
        for (int p = 0; p < span; p++) {
            int total = notAbove[p] - below[p];
            int added = total - ties[p];
            ties[p] = total;
            squares[p] += added * added;
        }
    }

    /**
     * x − slope·t / 2³⁰ + offset, too high by less than 2; a missing x stays. The product goes by halves of 15 bits.
     */
    public static void level(int[] level, int[] x, int[] slope, int t, int offset, int span) {
        int tHigh = t >> 15;
        int tLow = t & 0x7FFF;
        for (int p = 0; p < span; p++) {
            int value = x[p];
            int high = slope[p] >> 15;
            int product = high * tHigh + ((high * tLow + (slope[p] & 0x7FFF) * tHigh) >> 15);
            level[p] = value + ((offset - product) & ((value - MISSING) >> 31));
        }
    }

    public static void addOne(int[] sum, int[] a, int span) {
        for (int p = 0; p < span; p++) {
            sum[p] = a[p] + 1;
        }
    }

    public static void add(int[] sum, int[] a, int span) {
        for (int p = 0; p < span; p++) {
            sum[p] += a[p];
        }
    }
}

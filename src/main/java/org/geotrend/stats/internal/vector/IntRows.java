package org.geotrend.stats.internal.vector;

import java.util.Arrays;

/**
 * A stock of rows, and simple loops over them. A row holds one int for each pixel of a batch. Each loop does the same
 * to all of those ints, so that the JIT compiler turns it into vector instructions.
 *
 * <p>The loops are shaped by what JDK 17 vectorises. They use ints alone, read every array at the same index, and have
 * a small body. They have no branch and no comparison: the sign bit of a difference stands in for one. With a few more
 * operations a loop stays scalar, and is ten times slower. So run the kernel benchmark after any change.
 */
public final class IntRows {
    /**
     * One int records at which times a pixel is present. Its lowest bits, this many, hold the sum of the row numbers of
     * the observations, and the bits above them hold their count.
     */
    public static final int PRESENCE_BITS = 20;

    /** Stands for no observation. It is above every value, yet small enough that no difference from it overflows. */
    private static final int MISSING = 1 << 30;
    /**
     * Every loop runs over at least this many ints. The JIT compiler unrolls a loop for the lengths that it sees first,
     * so one that began with few pixels would stay slow.
     */
    private static final int SHORTEST = 128;

    private final int[][] pool;
    private int taken;

    /**
     * Allocates rows whose size, with the header of the array, is a multiple of 64 bytes. Rows that are allocated
     * together then usually start at the same offset in a cache line, so that no vector straddles two lines. That makes
     * the loops a third faster.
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
     * How far to run the loops for that many pixels. The ints past the last pixel may hold anything, and are never
     * used.
     */
    public static int span(int pixels) {
        return Math.max(SHORTEST, (pixels + 15) & -16);
    }

    /**
     * What stands for no observation in a row. It rises from row to row, so that two missing values never fall or tie.
     */
    public static int missing(int row) {
        return MISSING + 2 * row;
    }

    /** Replaces the negative values of a row by {@link #missing}, and records the others in {@code presence}. */
    public static void markMissing(int[] x, int row, int[] presence, int span) {
        int missing = missing(row);
        int entry = (1 << PRESENCE_BITS) + row;
        for (int p = 0; p < span; p++) {
            int value = x[p];
            int gap = value >> 31;
            x[p] = value ^ ((value ^ missing) & gap);
            presence[p] += entry - (entry & gap);
        }
    }

    /**
     * Updates the count of tied pairs after one more row. The new count is notAbove − below, and the square of its
     * increase is added to {@code squares}.
     */
    public static void addTies(int[] ties, int[] squares, int[] notAbove, int[] below, int span) {
        for (int p = 0; p < span; p++) {
            int total = notAbove[p] - below[p];
            int added = total - ties[p];
            ties[p] = total;
            squares[p] += added * added;
        }
    }

    /**
     * Writes the residuals x − slope·t / 2³⁰ + offset of one row, each too high by less than 2. A missing x is copied
     * as it is. The product is built from halves of 15 bits, so that it needs no long.
     */
    public static void subtractLine(int[] residual, int[] x, int[] slope, int t, int offset, int span) {
        int tHigh = t >> 15;
        int tLow = t & 0x7FFF;
        for (int p = 0; p < span; p++) {
            int value = x[p];
            int high = slope[p] >> 15;
            int product = high * tHigh + ((high * tLow + (slope[p] & 0x7FFF) * tHigh) >> 15);
            residual[p] = value + ((offset - product) & ((value - MISSING) >> 31));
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

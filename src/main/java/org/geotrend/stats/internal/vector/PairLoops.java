package org.geotrend.stats.internal.vector;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * The loops that compare or multiply {@link IntRows} in pairs. A short series spends a third of its time here. The
 * comparing loops take four pairs of rows at once.
 *
 * <p>The loops are called through method handles that are not constants, which keeps the JIT compiler from inlining
 * them. They are close to the largest size that it vectorises, so an inlined copy would be vectorised in one caller and
 * not in the next. Every copy would also be compiled anew, while a short job waits.
 */
public final class PairLoops {
    private static final MethodType SIGNATURE = MethodType.methodType(
            void.class, int[].class, int[].class, int[].class, int[].class, int[].class, int[].class, int.class);
    private static final MethodHandle[] LOOPS = {find("count"), find("mark"), find("multiply")};

    private PairLoops() {}

    /**
     * Adds to each pixel's {@code count} in how many of the rows {@code from} to {@code to − 1} its value is below that
     * in row a. The row {@code top} must be above all others.
     */
    public static void countBelow(int[] count, int[] a, int[][] rows, int from, int to, int[] top, int span) {
        for (int j = from; j < to; j += 4) {
            int[] second = j + 1 < to ? rows[j + 1] : top;
            int[] third = j + 2 < to ? rows[j + 2] : top;
            int[] fourth = j + 3 < to ? rows[j + 3] : top;
            run(0, count, a, rows[j], second, third, fourth, span);
        }
    }

    /** Adds to each pixel's {@code count} in how many pairs of rows its later value is below its earlier one. */
    public static void countFalling(int[] count, int[][] rows, int[] top, int span) {
        for (int i = 0; i < rows.length - 1; i++) {
            countBelow(count, rows[i], rows, i + 1, rows.length, top, span);
        }
    }

    /** Shifts four bits into {@code bits}, from the highest: b0 &lt; a0, b1 &lt; a0, b0 &lt; a1 and b1 &lt; a1. */
    public static void markBelow(int[] bits, int[] a0, int[] a1, int[] b0, int[] b1, int span) {
        run(1, bits, a0, a1, b0, b1, b1, span);
    }

    /** Adds a0·b0 + a1·b1 to {@code sum}. */
    public static void addProducts(int[] sum, int[] a0, int[] b0, int[] a1, int[] b1, int span) {
        run(2, sum, a0, b0, a1, b1, b1, span);
    }

    static void count(int[] count, int[] a, int[] b0, int[] b1, int[] b2, int[] b3, int span) {
        for (int p = 0; p < span; p++) {
            int x = a[p];
            count[p] += ((b0[p] - x) >>> 31) + ((b1[p] - x) >>> 31) + ((b2[p] - x) >>> 31) + ((b3[p] - x) >>> 31);
        }
    }

    static void mark(int[] bits, int[] a0, int[] a1, int[] b0, int[] b1, int[] unused, int span) {
        for (int p = 0; p < span; p++) {
            int x0 = a0[p];
            int x1 = a1[p];
            int y0 = b0[p];
            int y1 = b1[p];
            int marks = (bits[p] << 1) | ((y0 - x0) >>> 31);
            marks = (marks << 1) | ((y1 - x0) >>> 31);
            marks = (marks << 1) | ((y0 - x1) >>> 31);
            bits[p] = (marks << 1) | ((y1 - x1) >>> 31);
        }
    }

    static void multiply(int[] sum, int[] a0, int[] b0, int[] a1, int[] b1, int[] unused, int span) {
        for (int p = 0; p < span; p++) {
            sum[p] += a0[p] * b0[p] + a1[p] * b1[p];
        }
    }

    private static void run(int loop, int[] into, int[] a, int[] b, int[] c, int[] d, int[] e, int span) {
        try {
            LOOPS[loop].invokeExact(into, a, b, c, d, e, span);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static MethodHandle find(String name) {
        try {
            return MethodHandles.lookup().findStatic(PairLoops.class, name, SIGNATURE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("No loop is named " + name, e);
        }
    }
}

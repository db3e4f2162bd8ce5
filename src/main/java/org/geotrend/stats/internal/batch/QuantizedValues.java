package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.slopes.SlopeSelection;
import org.geotrend.stats.internal.vector.IntRows;

/**
 * The values of a quantized batch, both as they are and rounded to ints across {@link IntRows}.
 *
 * <p>Each pixel has its own origin and scale. Rounding can make two values equal, but never reverses their order. JDK
 * 17 vectorises no conversion from double, so the two loops that touch doubles are scalar, and are kept to a few
 * instructions without a branch.
 */
final class QuantizedValues {
    /** Rounded values lie from 0 to 2 to this power, with the pixel's first in the middle. */
    static final int BITS = 26;

    private static final int DROPPED_BITS = 52 - BITS;
    /** The lowest bit of a double's exponent, within its high word. */
    private static final int EXPONENT_UNIT = 1 << 20;

    final int rows;
    /** The value of row i and pixel p is at {@code i * stride + p}. */
    final double[] exact;

    final int stride;
    /** For all that works on this grid, so that their rows are aligned with its own. */
    final IntRows spareRows;
    /** A missing value is {@link Rows#missing}. */
    final int[][] rounded;
    /** A row that is above all others. */
    final int[] top;
    /** Rounded units in one of the values' own: a power of two, or 0 where their range is 0 or extreme. */
    final double[] scale;
    /** About the largest distance from the pixel's first value. */
    final double[] reach;

    /**
     * Less the pairs of a missing value and a later observation. They fall in every pass, so counts start from here.
     */
    final int[] lessGapPairs;

    int size;

    private final double[] origin;
    private final double[] factor;
    private final double[] spare;
    private final int[] largest;
    private final int[] census;

    QuantizedValues(int rows, int pixels) {
        this.rows = rows;
        stride = pixels + 8; // rows a multiple of 4 kB apart would evict each other from the cache
        exact = new double[rows * stride];
        spareRows = new IntRows(4 * rows + 12, pixels);
        rounded = spareRows.take(rows);
        top = spareRows.take(1)[0];
        census = spareRows.take(1)[0];
        Arrays.fill(top, IntRows.missing(2 * rows));
        scale = new double[pixels];
        reach = new double[pixels];
        origin = new double[pixels];
        factor = new double[pixels];
        lessGapPairs = new int[pixels];
        spare = new double[pixels];
        largest = new int[pixels];
    }

    /** Takes pixels, in rising order, that each have an observation; and writes how many to {@code n}. */
    void load(double[][] x, int[] pixels, int count, int[] n) {
        size = count;
        findOrigins(x, pixels);
        Arrays.fill(largest, EXPONENT_UNIT);
        for (int i = 0; i < rows; i++) {
            gather(x[i], pixels, i * stride);
            measure(i * stride);
        }
        chooseScales();
        Arrays.fill(census, 0);
        for (int i = 0; i < rows; i++) {
            round(rounded[i], i * stride);
            IntRows.markMissing(rounded[i], i, census, IntRows.span(size));
        }
        readCensus(n);
    }

    /** Whether all values are whole numbers. */
    boolean whole() {
        for (int from = 0; from < exact.length; from += stride) {
            // Three steps that the JDK vectorises; its comparison of arrays takes NaN as equal to NaN.
            System.arraycopy(exact, from, spare, 0, size);
            for (int p = 0; p < size; p++) {
                spare[p] = Math.rint(spare[p]);
            }
            if (!Arrays.equals(exact, from, from + size, spare, 0, size)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a pixel's range is so small that whole numbers are rounded without loss. */
    boolean keepsWholeNumbers(int p) {
        return reach[p] < 1 << (BITS - 2);
    }

    /** Whether a value equals the next of its pixel that rounded like it. There must be one. */
    boolean equalsNextAlike(int row, int p) {
        int value = rounded[row][p];
        int next = row + 1;
        while (rounded[next][p] != value) {
            next++;
        }
        return exact[next * stride + p] == exact[row * stride + p];
    }

    private void findOrigins(double[][] x, int[] pixels) {
        for (int p = 0; p < size; p++) {
            int first = 0;
            while (Double.isNaN(x[first][pixels[p]])) {
                first++;
            }
            origin[p] = x[first][pixels[p]];
        }
    }

    private void readCensus(int[] n) {
        for (int p = 0; p < size; p++) {
            n[p] = census[p] >>> IntRows.CENSUS_BITS;
            lessGapPairs[p] = n[p] * (n[p] - 1) / 2 - (census[p] & ((1 << IntRows.CENSUS_BITS) - 1));
        }
    }

    private void gather(double[] row, int[] pixels, int to) {
        if (pixels[size - 1] - pixels[0] == size - 1) {
            System.arraycopy(row, pixels[0], exact, to, size);
            return;
        }
        for (int p = 0; p < size; p++) {
            exact[to + p] = row[pixels[p]];
        }
    }

    private void measure(int from) {
        for (int p = 0; p < size; p++) {
            // High words are in the order of size. Adding 1 to the exponent wraps that of NaN around to 0.
            int high = (int) (Double.doubleToRawLongBits(exact[from + p] - origin[p]) >> 32);
            largest[p] = Math.max(largest[p], (high + EXPONENT_UNIT) & Integer.MAX_VALUE);
        }
    }

    private void chooseScales() {
        for (int p = 0; p < size; p++) {
            // A little above the true distance, so that no value is scaled to 1, not even by rounding.
            reach[p] = Double.longBitsToDouble((long) (largest[p] - EXPONENT_UNIT + 2) << 32);
            if (SlopeSelection.moderate(reach[p]) && Math.abs(origin[p]) < 0x1p900) {
                factor[p] = Double.longBitsToDouble((long) (1022 - Math.getExponent(reach[p])) << 52);
            } else {
                factor[p] = 0;
                reach[p] = Math.abs(origin[p]) < 0x1p900 ? reach[p] : Double.POSITIVE_INFINITY;
                origin[p] = 0;
            }
            scale[p] = factor[p] * (1 << (BITS - 1));
        }
    }

    /** Between 2 and 4 a double's leading fraction bits are the rounded value; a NaN's exponent makes it negative. */
    private void round(int[] row, int from) {
        for (int p = 0; p < size; p++) {
            row[p] = (int) (Double.doubleToRawLongBits((exact[from + p] - origin[p]) * factor[p] + 3) >>> DROPPED_BITS);
        }
    }
}

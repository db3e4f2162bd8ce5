package org.geotrend.stats.internal.batch;

import java.util.Arrays;
import org.geotrend.stats.internal.slopes.SlopeSelection;
import org.geotrend.stats.internal.vector.IntRows;

/**
 * The values of a {@link QuantizedBatch}, both exact and rounded to ints. There is one row for each time, and one
 * column for each pixel.
 *
 * <p>Each pixel has its own origin and scale. Rounding can make two values equal, but it never reverses their order.
 * JDK 17 cannot vectorise a conversion from double, so the two loops that read doubles are scalar, and are kept to a
 * few instructions without a branch.
 */
final class QuantizedValues {
    /**
     * Rounded values lie between 0 and 2 to this power. A pixel's first value is rounded to the middle of that range.
     */
    static final int BITS = 26;

    private static final int DROPPED_BITS = 52 - BITS;
    /** The lowest bit of a double's exponent, within its high word. */
    private static final int EXPONENT_UNIT = 1 << 20;

    final int rows;
    /** The value of row i and pixel p is at {@code i * stride + p}. */
    final double[] exact;

    final int stride;
    /** Where the other classes that work on these values take their rows from, so that all are aligned alike. */
    final IntRows rowStock;
    /** The rounded values, as {@code rounded[time][p]}. A missing value is {@link IntRows#missing}. */
    final int[][] rounded;
    /** A row that is above all others. It fills the unused arguments of a loop that takes several rows at once. */
    final int[] top;
    /** What a pixel's values are multiplied by before rounding: a power of two, or 0 if their range is 0 or extreme. */
    final double[] scale;
    /** For each pixel, slightly more than the largest distance of any value from its first. */
    final double[] spread;

    /**
     * A missing value is stored as a very large one, so its pair with any later observation counts as falling. This is
     * minus the number of those pairs, and every count of falling pairs starts from it.
     */
    final int[] gapCorrection;

    int size;

    private final double[] origin;
    private final double[] factor;
    private final double[] spare;
    private final int[] largest;
    private final int[] presence;

    QuantizedValues(int rows, int pixels) {
        this.rows = rows;
        stride = pixels + 8; // rows a multiple of 4 kB apart would evict each other from the cache
        exact = new double[rows * stride];
        rowStock = new IntRows(4 * rows + 12, pixels);
        rounded = rowStock.take(rows);
        top = rowStock.take(1)[0];
        presence = rowStock.take(1)[0];
        Arrays.fill(top, IntRows.missing(2 * rows));
        scale = new double[pixels];
        spread = new double[pixels];
        origin = new double[pixels];
        factor = new double[pixels];
        gapCorrection = new int[pixels];
        spare = new double[pixels];
        largest = new int[pixels];
    }

    /**
     * Takes pixels of a block, and writes the number of observations of each to {@code n}. The pixels are listed in
     * rising order, and each has at least one observation.
     */
    void load(double[][] x, int[] pixels, int count, int[] n) {
        size = count;
        findOrigins(x, pixels);
        Arrays.fill(largest, EXPONENT_UNIT);
        for (int i = 0; i < rows; i++) {
            gather(x[i], pixels, i * stride);
            measure(i * stride);
        }
        chooseScales();
        Arrays.fill(presence, 0);
        for (int i = 0; i < rows; i++) {
            round(rounded[i], i * stride);
            IntRows.markMissing(rounded[i], i, presence, IntRows.span(size));
        }
        readPresence(n);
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
        return spread[p] < 1 << (BITS - 2);
    }

    /**
     * Whether a value is exactly equal to the next one of its pixel that was rounded alike. There must be such a one.
     */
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

    private void readPresence(int[] n) {
        for (int p = 0; p < size; p++) {
            n[p] = presence[p] >>> IntRows.PRESENCE_BITS;
            gapCorrection[p] = n[p] * (n[p] - 1) / 2 - (presence[p] & ((1 << IntRows.PRESENCE_BITS) - 1));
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
            // The upper 32 bits of doubles compare as their sizes do. Adding 1 to the exponent wraps that of a NaN
            // around to 0, so a missing value is never the largest.
            int high = (int) (Double.doubleToRawLongBits(exact[from + p] - origin[p]) >> 32);
            largest[p] = Math.max(largest[p], (high + EXPONENT_UNIT) & Integer.MAX_VALUE);
        }
    }

    private void chooseScales() {
        for (int p = 0; p < size; p++) {
            // A little above the true distance, so that no value is scaled to 1, not even by rounding.
            spread[p] = Double.longBitsToDouble((long) (largest[p] - EXPONENT_UNIT + 2) << 32);
            if (SlopeSelection.moderate(spread[p]) && Math.abs(origin[p]) < 0x1p900) {
                factor[p] = Double.longBitsToDouble((long) (1022 - Math.getExponent(spread[p])) << 52);
            } else {
                factor[p] = 0;
                spread[p] = Math.abs(origin[p]) < 0x1p900 ? spread[p] : Double.POSITIVE_INFINITY;
                origin[p] = 0;
            }
            scale[p] = factor[p] * (1 << (BITS - 1));
        }
    }

    /**
     * Rounds one row without a conversion. Each value is scaled and shifted to lie between 2 and 4, where the leading
     * bits of its fraction are the rounded value. The exponent of a NaN makes the int negative, which marks it as
     * missing.
     */
    private void round(int[] row, int from) {
        for (int p = 0; p < size; p++) {
            row[p] = (int) (Double.doubleToRawLongBits((exact[from + p] - origin[p]) * factor[p] + 3) >>> DROPPED_BITS);
        }
    }
}

package org.geotrend.stats.internal.series;

/**
 * The valid observations of one pixel, in time order and with the gaps left out. One instance is refilled for pixel
 * after pixel, so only the first {@link #n} elements of its arrays count.
 */
public final class Series {
    private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    public final double[] t;
    public final double[] x;
    /** The index of each observation's time on the time axis. */
    public final int[] index;

    public int n;

    private final double[] axis;

    public Series(double[] axis) {
        this.axis = axis;
        t = new double[axis.length];
        x = new double[axis.length];
        index = new int[axis.length];
    }

    /** Takes the values {@code block[time][pixel]} that are not NaN. */
    public void load(double[][] block, int pixel) {
        int count = 0;
        for (int i = 0; i < axis.length; i++) {
            double value = block[i][pixel];
            x[count] = value;
            t[count] = axis[i];
            index[count] = i;
            count += valid(value);
        }
        n = count;
    }

    /** Takes the values {@code values[from + time * stride]} that are not NaN. */
    public void load(double[] values, int from, int stride) {
        int count = 0;
        for (int i = 0; i < axis.length; i++) {
            double value = values[from + i * stride];
            x[count] = value;
            t[count] = axis[i];
            index[count] = i;
            count += valid(value);
        }
        n = count;
    }

    /** 0 for NaN and 1 for a finite value. It has no branch, since gaps come at random and would be mispredicted. */
    public static int valid(double value) {
        return (int) (((Double.doubleToRawLongBits(value) & Long.MAX_VALUE) - INFINITY) >>> 63);
    }

    /**
     * Whether the first n values are all equal. Their variance would not tell, since the computed mean of a constant
     * can be off by a bit.
     */
    static boolean constant(double[] values, int n) {
        for (int i = 1; i < n; i++) {
            if (values[i] != values[0]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Writes the values less their mean, times a power of two that brings them near 1, so that their squares neither
     * overflow nor vanish.
     *
     * @return that power of two
     */
    public static double centre(double[] values, int n, double[] centred) {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            double size = Math.abs(values[i]);
            largest = size > largest ? size : largest;
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        double origin = values[0] * scale;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            centred[i] = values[i] * scale - origin;
            sum += centred[i];
        }
        double mean = sum / n;
        for (int i = 0; i < n; i++) {
            centred[i] -= mean;
        }
        return scale;
    }
}

package org.geotrend.stats;

/** The valid observations of one pixel, closed up. One instance is refilled for pixel after pixel. */
final class Series {
    final double[] t;
    final double[] x;
    /** Each observation's place on the time axis. */
    final int[] index;

    int n;

    private final double[] axis;

    Series(double[] axis) {
        this.axis = axis;
        t = new double[axis.length];
        x = new double[axis.length];
        index = new int[axis.length];
    }

    /** Takes the values {@code block[time][pixel]} that are not NaN. */
    void load(double[][] block, int pixel) {
        int count = 0;
        for (int i = 0; i < axis.length; i++) {
            double value = block[i][pixel];
            x[count] = value;
            t[count] = axis[i];
            index[count] = i;
            count += Double.isNaN(value) ? 0 : 1;
        }
        n = count;
    }

    /** Whether the first n times are evenly spaced, apart from the rounding of steps such as 1/12. */
    static boolean evenlySpaced(double[] t, int n) {
        for (int i = 2; i < n; i++) {
            if (!sameStep(t[1] - t[0], t[i] - t[i - 1], Math.max(Math.abs(t[0]), Math.abs(t[n - 1])))) {
                return false;
            }
        }
        return true;
    }

    private static boolean sameStep(double a, double b, double largestTime) {
        return Math.abs(a - b) <= 1e-9 * a + 4 * Math.ulp(largestTime);
    }

    /** Whether the first n values are all equal. The computed mean of a constant can be off by a bit, so compare. */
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
    static double centre(double[] values, int n, double[] centred) {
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

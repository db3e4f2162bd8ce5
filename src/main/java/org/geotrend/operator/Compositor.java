package org.geotrend.operator;

import java.util.Arrays;
import org.geotrend.analysis.Reducer;

/**
 * Makes the composite of one time step: it takes the step's slices one by one, and reduces them to one value for each
 * pixel. Only the median has to keep more than one slice at a time.
 */
final class Compositor {
    private final Reducer reducer;
    private final boolean falling;
    private final double[][] kept;
    private final int[] counts;
    private int added;

    /**
     * Makes one for blocks of up to {@code capacity} pixels, and steps of up to {@code largest} observations.
     *
     * @param falling whether a negative scale is still to be applied, which swaps the least and the greatest
     */
    Compositor(Reducer reducer, boolean falling, int largest, int capacity) {
        this.reducer = reducer;
        this.falling = falling;
        kept = new double[reducer == Reducer.MEDIAN ? largest : 1][capacity];
        counts = new int[reducer == Reducer.MEAN ? capacity : 0];
    }

    /** The array that the caller is to fill with the next slice. */
    double[] next() {
        return kept[reducer == Reducer.MEDIAN ? added : 0];
    }

    /** Adds the slice that the caller has put in {@link #next} to the composite. */
    void add(double[] composite, int pixels) {
        double[] values = next();
        if (added++ == 0) {
            Arrays.fill(composite, 0, pixels, reducer == Reducer.MEAN || reducer == Reducer.SUM ? 0 : Double.NaN);
            Arrays.fill(counts, 0);
        }
        switch (reducer) {
            case MEAN -> {
                for (int p = 0; p < pixels; p++) {
                    boolean valid = !Double.isNaN(values[p]);
                    composite[p] += valid ? values[p] : 0;
                    counts[p] += valid ? 1 : 0;
                }
            }
            case SUM -> {
                for (int p = 0; p < pixels; p++) {
                    composite[p] += values[p];
                }
            }
            case MIN, MAX -> {
                double sign = (reducer == Reducer.MAX) != falling ? 1 : -1;
                for (int p = 0; p < pixels; p++) {
                    if (Double.isNaN(composite[p]) || sign * values[p] > sign * composite[p]) {
                        composite[p] = values[p];
                    }
                }
            }
            case MEDIAN -> {}
        }
    }

    void finish(double[] composite, int pixels) {
        if (reducer == Reducer.MEAN) {
            for (int p = 0; p < pixels; p++) {
                composite[p] /= counts[p];
            }
        } else if (reducer == Reducer.MEDIAN) {
            double[] valid = new double[added];
            for (int p = 0; p < pixels; p++) {
                composite[p] = median(p, valid);
            }
        }
        added = 0;
    }

    private double median(int pixel, double[] valid) {
        int n = 0;
        for (int i = 0; i < added; i++) {
            valid[n] = kept[i][pixel];
            n += Double.isNaN(kept[i][pixel]) ? 0 : 1;
        }
        Arrays.sort(valid, 0, n);
        return n == 0 ? Double.NaN : (valid[(n - 1) / 2] + valid[n / 2]) / 2;
    }
}

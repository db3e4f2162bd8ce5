package org.geotrend.stats.internal.series;

import java.util.Arrays;

/**
 * The sums Σ y_i·y_{i+k} of one series of ranks, for every lag k up to a limit.
 *
 * <p>For many lags they come from the power spectrum (Wiener-Khinchin), in O(n log n). Its rounding errors are far
 * below 1/2, so rounding to whole numbers makes the sums exact.
 */
public final class LaggedProducts {
    /** The longest series that is transformed. Up to here the sums stay below 2⁴⁴, and their errors below 0.1. */
    private static final int LONGEST_TRANSFORM = 32_000;

    private static final int FEW_LAGS = 64;

    private double[] real = {};
    private double[] imaginary = {};
    /** Element h + j is the cosine, or the sine, of −πj / h, for each power of two h. */
    private double[] cosines = {};

    private double[] sines = {};

    /** Writes the sum at each lag from 0 to {@code lastLag}, over the first n values of y. */
    public void compute(int[] y, int n, int lastLag, double[] products) {
        if (lastLag > FEW_LAGS && n <= LONGEST_TRANSFORM) {
            transform(y, n, lastLag, products);
            return;
        }
        for (int k = 0; k <= lastLag; k++) {
            long sum = 0;
            for (int i = k; i < n; i++) {
                sum += (long) y[i - k] * y[i];
            }
            products[k] = (double) sum;
        }
    }

    private void transform(int[] y, int n, int lastLag, double[] products) {
        int size = Integer.highestOneBit(2 * (n + lastLag) - 1);
        prepare(size);
        for (int i = 0; i < n; i++) {
            real[i] = y[i];
        }
        Arrays.fill(real, n, size, 0);
        Arrays.fill(imaginary, 0, size, 0);
        // The forward transform leaves its terms in bit-reversed order, which is how the backward one takes them.
        for (int half = size / 2; half >= 1; half /= 2) {
            forward(size, half);
        }
        for (int i = 0; i < size; i++) {
            real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
            imaginary[i] = 0;
        }
        for (int half = 1; half < size; half *= 2) {
            backward(size, half);
        }
        for (int k = 0; k <= lastLag; k++) {
            products[k] = Math.rint(real[k] / size);
        }
    }

    private void forward(int size, int half) {
        for (int pair = 0; pair < size / 2; pair++) {
            int j = pair & (half - 1);
            int a = 2 * pair - j;
            int b = a + half;
            double re = real[a] - real[b];
            double im = imaginary[a] - imaginary[b];
            real[a] += real[b];
            imaginary[a] += imaginary[b];
            real[b] = re * cosines[half + j] - im * sines[half + j];
            imaginary[b] = re * sines[half + j] + im * cosines[half + j];
        }
    }

    private void backward(int size, int half) {
        for (int pair = 0; pair < size / 2; pair++) {
            int j = pair & (half - 1);
            int a = 2 * pair - j;
            int b = a + half;
            double re = real[b] * cosines[half + j] + imaginary[b] * sines[half + j];
            double im = imaginary[b] * cosines[half + j] - real[b] * sines[half + j];
            real[b] = real[a] - re;
            imaginary[b] = imaginary[a] - im;
            real[a] += re;
            imaginary[a] += im;
        }
    }

    private void prepare(int size) {
        if (real.length >= size) {
            return;
        }
        real = new double[size];
        imaginary = new double[size];
        cosines = new double[size];
        sines = new double[size];
        for (int i = 1; i < size; i++) {
            int half = Integer.highestOneBit(i);
            cosines[i] = Math.cos(Math.PI * (i - half) / half);
            sines[i] = -Math.sin(Math.PI * (i - half) / half);
        }
    }
}

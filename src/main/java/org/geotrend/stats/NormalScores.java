package org.geotrend.stats;

import org.geotrend.stats.internal.batch.PixelBatch;

/**
 * Turns the S and the variance of a rank test into Z, its sign and p, by the normal approximation with the continuity
 * correction: Z = (S − sign S) / √variance.
 *
 * <p>Where the variance is not positive, S = 0 has Z = 0 and p = 1, and any other S has neither. The scores of a whole
 * {@link PixelBatch} are collected first, so that the roots and the divisions become vector instructions.
 */
final class NormalScores {
    private final Alternative alternative;
    private final int[] pixel;
    private final double[] s;
    private final double[] variance;
    private final double[] p;
    private final double[] z;
    private final double[] sign;
    private int size;

    NormalScores(Alternative alternative, int capacity) {
        this.alternative = alternative;
        pixel = new int[capacity];
        s = new double[capacity];
        variance = new double[capacity];
        p = new double[capacity];
        z = new double[capacity];
        sign = new double[capacity];
    }

    /** Adds a pixel's score. Its p is NaN, unless the test has a p of its own in place of the normal one. */
    void add(int ofPixel, double itsS, double itsVariance, double itsP) {
        pixel[size] = ofPixel;
        s[size] = itsS;
        variance[size] = itsVariance;
        p[size++] = itsP;
    }

    /** Writes the statistics of the scores that were added, and forgets them. */
    void writeTo(Results results) {
        if (size == 0) {
            return;
        }
        standardise();
        if (results.wants(Statistic.P)) {
            findP();
        }
        results.setAll(Statistic.S, pixel, s, size);
        results.setAll(Statistic.VAR_S, pixel, variance, size);
        results.setAll(Statistic.Z, pixel, z, size);
        results.setAll(Statistic.SIGN, pixel, sign, size);
        results.setAll(Statistic.P, pixel, p, size);
        size = 0;
    }

    /** Forgets the scores of a computation that was interrupted. */
    void clear() {
        size = 0;
    }

    private void findP() {
        for (int i = 0; i < size; i++) {
            if (Double.isNaN(p[i])) {
                p[i] = variance[i] > 0 || Double.isNaN(z[i]) ? MannKendall.p(z[i], alternative) : 1;
            }
        }
    }

    private void standardise() {
        for (int i = 0; i < size; i++) {
            sign[i] = Math.max(-1, Math.min(1, s[i]));
        }
        for (int i = 0; i < size; i++) {
            z[i] = (s[i] - sign[i]) / Math.sqrt(variance[i]);
        }
        for (int i = 0; i < size; i++) {
            if (!(variance[i] > 0)) {
                z[i] = s[i] == 0 ? 0 : Double.NaN;
                sign[i] = z[i];
            }
        }
    }
}

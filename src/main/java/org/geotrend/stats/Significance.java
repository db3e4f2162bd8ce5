package org.geotrend.stats;

/** A rank test's Z, sign and p from its S and variance, by the normal approximation with the continuity correction. */
final class Significance {
    private final Results results;
    private final Alternative alternative;
    private final int[] pixel;
    private final double[] s;
    private final double[] variance;
    private final double[] z;
    private final double[] spare;
    private int size;

    Significance(Results results, Alternative alternative, int capacity) {
        this.results = results;
        this.alternative = alternative;
        pixel = new int[capacity];
        s = new double[capacity];
        variance = new double[capacity];
        z = new double[capacity];
        spare = new double[capacity];
    }

    /** Whether any of its statistics is wanted. */
    static boolean wanted(Results results) {
        return results.wantsAny(Statistic.S, Statistic.VAR_S, Statistic.Z, Statistic.P, Statistic.SIGN);
    }

    void add(int ofPixel, double itsS, double itsVariance) {
        pixel[size] = ofPixel;
        s[size] = itsS;
        variance[size++] = itsVariance;
    }

    /** Writes what was added. Without a positive variance, S = 0 has Z = 0 and p = 1, and any other S has neither. */
    void write() {
        results.set(Statistic.S, pixel, s, size);
        results.set(Statistic.VAR_S, pixel, variance, size);
        standardise();
        results.set(Statistic.Z, pixel, z, size);
        results.set(Statistic.SIGN, pixel, spare, size);
        if (results.wants(Statistic.P)) {
            findP();
            results.set(Statistic.P, pixel, spare, size);
        }
        size = 0;
    }

    private void findP() {
        for (int i = 0; i < size; i++) {
            spare[i] = variance[i] > 0 || Double.isNaN(z[i]) ? MannKendall.p(z[i], alternative) : 1;
        }
    }

    /** Z = (S − sign S) / √variance. The root and the division have a loop to themselves, which is vectorised. */
    private void standardise() {
        for (int i = 0; i < size; i++) {
            spare[i] = Math.max(-1, Math.min(1, s[i]));
        }
        for (int i = 0; i < size; i++) {
            z[i] = (s[i] - spare[i]) / Math.sqrt(variance[i]);
        }
        for (int i = 0; i < size; i++) {
            if (!(variance[i] > 0)) {
                z[i] = s[i] == 0 ? 0 : Double.NaN;
                spare[i] = z[i];
            }
        }
    }
}

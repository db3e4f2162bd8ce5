package org.geotrend.stats.internal.series;

import org.apache.commons.numbers.gamma.Erfc;

/**
 * The upper tail of the standard normal distribution, erfc(z / √2) / 2, to 13 digits however small it is.
 *
 * <p>A call of erfc would be a tenth of a short series' cost. So up to |z| = 8 its values stand in a table, at steps of
 * 1/64, and a Taylor series goes on from the nearest. The k-th derivative of the density φ is (−1)ᵏ Heₖ(z) φ(z).
 */
public final class NormalTail {
    private static final int STEPS = 64;
    private static final int REACH = 8;
    /** The tail and the density, in turns, at each step from z = −REACH to REACH. */
    private static final double[] TABLE = table();

    private NormalTail() {}

    /** The chance that a standard normal variable exceeds z. */
    public static double above(double z) {
        if (!(Math.abs(z) < REACH)) {
            return byErfc(z);
        }
        int step = (int) (z * STEPS + (REACH * STEPS + 0.5));
        double node = (double) (step - REACH * STEPS) / STEPS;
        double h = node - z;
        double square = node * node;
        double he2 = square - 1;
        double he3 = node * (square - 3);
        double he4 = node * he3 - 3 * he2;
        double he5 = node * he4 - 4 * he3;
        double he6 = node * he5 - 5 * he4;
        double high = he3 * (1.0 / 24) + h * (he4 * (1.0 / 120) + h * (he5 * (1.0 / 720) + h * he6 * (1.0 / 5040)));
        double series = 1 + h * (node / 2 + h * (he2 * (1.0 / 6) + h * high));
        return TABLE[2 * step] + TABLE[2 * step + 1] * h * series;
    }

    private static double byErfc(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    private static double[] table() {
        double[] table = new double[2 * (2 * REACH * STEPS + 1)];
        for (int step = 0; 2 * step < table.length; step++) {
            double z = (double) (step - REACH * STEPS) / STEPS;
            table[2 * step] = byErfc(z);
            table[2 * step + 1] = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        }
        return table;
    }
}

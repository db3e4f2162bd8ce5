package org.geotrend.stats;

import java.util.Arrays;
import java.util.Set;

/** Which statistics are wanted, and where they go. */
final class Results {
    private final long wanted;
    private double[][] out = {};

    Results(Set<Statistic> statistics) {
        long bits = 0;
        for (Statistic statistic : statistics) {
            bits |= 1L << statistic.ordinal();
        }
        wanted = bits;
    }

    boolean wants(Statistic statistic) {
        return (wanted & (1L << statistic.ordinal())) != 0;
    }

    boolean wantsAny(Statistic... statistics) {
        for (Statistic statistic : statistics) {
            if (wants(statistic)) {
                return true;
            }
        }
        return false;
    }

    /** Sends the results to {@code rows[statistic.ordinal()][pixel]}. */
    void writeTo(double[][] rows) {
        out = rows;
    }

    /** Gives a range of pixels no observations and no other value. */
    void clear(int from, int to) {
        for (long bits = wanted; bits != 0; bits &= bits - 1) {
            int ordinal = Long.numberOfTrailingZeros(bits);
            Arrays.fill(out[ordinal], from, to, ordinal == Statistic.N.ordinal() ? 0 : Double.NaN);
        }
    }

    /** Writes the first values to their pixels, if they are wanted. */
    void set(Statistic statistic, int[] pixels, double[] values, int count) {
        if (wants(statistic)) {
            double[] row = out[statistic.ordinal()];
            for (int i = 0; i < count; i++) {
                row[pixels[i]] = values[i];
            }
        }
    }

    /** The same for the numbers of observations. */
    void setCounts(int[] pixels, int[] n, int count) {
        if (wants(Statistic.N)) {
            double[] row = out[Statistic.N.ordinal()];
            for (int i = 0; i < count; i++) {
                row[pixels[i]] = n[i];
            }
        }
    }

    /** Writes a value, if it is wanted. */
    void set(Statistic statistic, int pixel, double value) {
        if (wants(statistic)) {
            out[statistic.ordinal()][pixel] = value;
        }
    }
}

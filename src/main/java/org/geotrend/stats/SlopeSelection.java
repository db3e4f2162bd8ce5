package org.geotrend.stats;

import org.apache.commons.numbers.arrays.Selection;

/** Order statistics of the slopes between pairs of observations of one group. */
final class SlopeSelection {
    private double[] slopes = new double[0];
    private int count;

    void load(double[] t, double[] x, int n) {
        load(t, x, new int[] {n}, 1);
    }

    /** Takes observations that are listed group after group; group g ends before {@code ends[g]}. */
    void load(double[] t, double[] x, int[] ends, int groups) {
        long pairs = 0;
        for (int g = 0; g < groups; g++) {
            pairs += MannKendall.pairs(ends[g] - (g == 0 ? 0 : ends[g - 1]));
        }
        if (slopes.length < pairs) {
            slopes = new double[Math.toIntExact(pairs)];
        }
        count = 0;
        for (int g = 0, i = 0; g < groups; g++) {
            for (; i < ends[g]; i++) {
                for (int j = i + 1; j < ends[g]; j++) {
                    slopes[count++] = (x[j] - x[i]) / (t[j] - t[i]);
                }
            }
        }
    }

    double median() {
        return count % 2 == 1 ? select(count / 2) : (select(count / 2 - 1) + select(count / 2)) / 2;
    }

    /** The slope with the given rank, from 0. */
    double select(long rank) {
        Selection.select(slopes, 0, count, (int) rank);
        return slopes[(int) rank] + 0.0;
    }
}

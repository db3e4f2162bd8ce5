package org.geotrend.stats.internal.series;

/** The sample autocorrelation r_k = Σ (y_i − ȳ)(y_{i+k} − ȳ) / Σ (y_i − ȳ)² of one series. */
public final class Autocorrelation {
    private final double[] centred;
    private int n;
    private double squares;

    public Autocorrelation(int capacity) {
        centred = new double[capacity];
    }

    /** Takes a series, and says whether it has an autocorrelation: a constant one has none. */
    public boolean load(double[] y, int count) {
        if (Series.constant(y, count)) {
            return false;
        }
        n = count;
        Series.centre(y, n, centred);
        squares = products(0);
        return !Double.isNaN(squares);
    }

    /** r_k at the lag k, for the series that was last loaded. */
    public double at(int lag) {
        return products(lag) / squares;
    }

    private double products(int lag) {
        double sum = 0;
        for (int i = lag; i < n; i++) {
            sum += centred[i - lag] * centred[i];
        }
        return sum;
    }
}

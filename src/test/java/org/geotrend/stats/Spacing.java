package org.geotrend.stats;

import java.util.Random;

/** Kinds of time axis. */
public enum Spacing {
    YEARS,
    MONTHS,
    SIXTEEN_DAYS,
    UNEVEN_DAYS,
    /** Scenes seconds apart, and weeks between them. */
    CLUSTERED,
    MILLISECONDS;

    public double[] times(int n, Random random) {
        double[] t = new double[n];
        for (int i = 0; i < n; i++) {
            double last = i == 0 ? 11_000 : t[i - 1];
            t[i] = switch (this) {
                case YEARS -> i - 5;
                case MONTHS -> 30 + i / 12.0;
                case SIXTEEN_DAYS -> (11_000 + 16 * i) / 365.25;
                case UNEVEN_DAYS -> last + 1 + random.nextInt(random.nextInt(4) == 0 ? 300 : 16);
                case CLUSTERED -> last + (i % 3 == 1 ? (24 + random.nextInt(99)) / 86_400.0 : 16 + random.nextInt(3));
                case MILLISECONDS -> 1e12 + 8.64e7 * i + random.nextInt(1_000_000);
            };
        }
        return t;
    }
}

package org.geotrend.stats;

import java.util.Random;

/** Kinds of series, ordinary and hostile. */
public enum Shape {
    NOISE,
    INTEGERS,
    SCALED_INTEGERS,
    MEANS_OF_SCALED_INTEGERS,
    FLOAT32,
    HEAVY_TIES,
    BINARY,
    CONSTANT,
    MOSTLY_ZEROS,
    SIGNED_ZEROS,
    EXACT_LINE,
    ROUNDED_LINE,
    STAIRS,
    STEEP,
    RANDOM_WALK,
    OUTLIERS,
    UNDECLARED_NODATA,
    LARGE_OFFSET,
    LARGE_INTEGERS,
    LAST_BITS,
    LAST_BITS_AMID_NOISE,
    MANY_MAGNITUDES,
    HUGE,
    TINY,
    SUBNORMAL;

    public double[] values(double[] t, Random random) {
        int n = t.length;
        double rise = random.nextGaussian() * 3;
        int level = random.nextInt(5000);
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            double trend = rise * (t[i] - t[0]) / (t[n - 1] - t[0]);
            double v = trend + random.nextGaussian();
            x[i] = switch (this) {
                case NOISE -> v;
                case INTEGERS -> Math.rint(level + 40 * v);
                case SCALED_INTEGERS -> Math.rint(level + 20 * v) * 1e-4;
                case MEANS_OF_SCALED_INTEGERS -> (Math.rint(level + 3 * v) * 1e-4 + random.nextInt(9) * 1e-4) / 2;
                case FLOAT32 -> (float) (0.5 + v / 10);
                case HEAVY_TIES -> Math.rint(v);
                case BINARY -> v > 0 ? 1 : 0;
                case CONSTANT -> level / 10.0;
                case MOSTLY_ZEROS -> Math.max(0, v - 1);
                case SIGNED_ZEROS -> Math.rint(v / 2) * (random.nextBoolean() ? 1 : -1);
                case EXACT_LINE -> level + (level % 7 - 3.0) * i;
                case ROUNDED_LINE -> level + trend;
                case STAIRS -> Math.floor(i / (1.0 + level % 5));
                case STEEP -> 1000 * trend + v;
                case RANDOM_WALK -> (i == 0 ? 0 : x[i - 1]) + v - trend;
                case OUTLIERS -> random.nextInt(8) == 0 ? v * 1e5 : v;
                case UNDECLARED_NODATA -> random.nextInt(12) == 0 ? -Float.MAX_VALUE : v;
                case LARGE_OFFSET -> 1e9 + v / 100;
                case LARGE_INTEGERS -> Math.rint(v) + (random.nextBoolean() ? 0 : 1L << (20 + level % 12));
                case LAST_BITS -> 0.3 + Math.rint(2 * v) * Math.ulp(0.3);
                case LAST_BITS_AMID_NOISE -> Math.rint(v) + random.nextInt(3) * (level % 2 == 0 ? 0x1p-50 : 0x1p-1074);
                case MANY_MAGNITUDES -> Math.scalb(v, random.nextInt(200) - 100);
                case HUGE -> v * (level % 2 == 0 ? 1e100 : 1e280);
                case TINY -> v * (level % 2 == 0 ? 1e-100 : 1e-280);
                case SUBNORMAL -> Math.rint(5 * v) * Double.MIN_VALUE;
            };
        }
        return x;
    }

    /** The values with none, a few, many or a run of them missing. */
    static double[] withGaps(double[] x, Random random) {
        int kind = random.nextInt(6);
        int from = random.nextInt(x.length);
        int to = from + random.nextInt(x.length);
        for (int i = 0; i < x.length; i++) {
            if ((kind == 0 && random.nextInt(10) == 0)
                    || (kind == 1 && random.nextInt(10) < 6)
                    || (kind == 2 && (i < from || i > to))) {
                x[i] = Double.NaN;
            }
        }
        return x;
    }
}

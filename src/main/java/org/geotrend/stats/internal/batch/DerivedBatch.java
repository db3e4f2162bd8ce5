package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * A second batch that holds, for each pixel of the first, a series derived from it: detrended, for example, or
 * pre-whitened. Derived series have no gaps, and their times are the positions 1, 2, 3, …
 */
final class DerivedBatch {
    /** What a pixel without a derived series holds instead, so that the other pixels keep their places. */
    private static final double[] CONSTANT = {0, 0};

    private final PixelBatch source;
    private final PixelSeries sourceSeries;
    private final PixelBatch batch;
    private final double[][] block;
    private final double[] values;
    private final int[] pixels;
    private final boolean[] given;
    /** Whether a derivation has begun to fill the block. */
    private boolean taken;
    /** The class of the derivation whose series are ready. All lambdas made by one expression share a class. */
    private @Nullable Class<?> ready;

    DerivedBatch(PixelBatch source) {
        this.source = source;
        sourceSeries = new PixelSeries(source);
        batch = source.companion();
        block = new double[source.axis.length][source.capacity()];
        values = new double[source.axis.length];
        pixels = new int[source.capacity()];
        for (int p = 0; p < pixels.length; p++) {
            pixels[p] = p;
        }
        given = new boolean[pixels.length];
    }

    /** Forgets the derived series, as another method or other pixels come next. */
    void reset() {
        taken = false;
        ready = null;
    }

    /** Derives the series of every pixel, unless that has been done, and says whether it did so now. */
    boolean prepare(PixelSeries.Derivation derivation) {
        if (ready == derivation.getClass()) {
            return false;
        }
        if (taken) {
            throw new IllegalStateException("A method can derive only one series from another");
        }
        OutOfLine.run(() -> deriveAll(derivation));
        ready = derivation.getClass();
        return true;
    }

    private void deriveAll(PixelSeries.Derivation derivation) {
        for (int p = 0; p < source.size; p++) {
            int n = derivation.derive(sourceSeries.moveTo(p), values);
            taken = true;
            given[p] = n > 0 && put(p, values, n);
            if (!given[p]) {
                put(p, CONSTANT, CONSTANT.length);
            }
        }
        batch.load(block, pixels, 0, source.size);
    }

    /** A pixel's derived series, or null if it has none. */
    @Nullable
    PixelSeries series(int p) {
        return given[p] ? batch.view.moveTo(p) : null;
    }

    /** Whether {@link #withoutGaps} may be called, which overwrites the derived series. */
    boolean isFree() {
        return !taken;
    }

    /** A batch of the source's own values, with each pixel's gaps closed up. */
    PixelBatch withoutGaps() {
        for (int p = 0; p < source.size; p++) {
            put(p, source.series(p).x, source.n[p]);
        }
        batch.load(block, pixels, 0, source.size);
        return batch;
    }

    /** Stores a pixel's values, and says whether all are finite. */
    private boolean put(int p, double[] series, int n) {
        int finite = 0;
        for (int i = 0; i < n; i++) {
            block[i][p] = series[i];
            finite += Series.valid(series[i]);
        }
        for (int i = n; i < block.length; i++) {
            block[i][p] = Double.NaN;
        }
        return finite == n;
    }
}

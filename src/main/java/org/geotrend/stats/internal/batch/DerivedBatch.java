package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Series;
import org.jspecify.annotations.Nullable;

/** A second batch, for a series without gaps that is derived from each pixel of the first: detrended, or whitened. */
public final class DerivedBatch {
    private static final double[] CONSTANT = {0, 0};

    private final PixelBatch source;
    private final double[][] block;
    private final int[] pixels;
    private final boolean[] given;
    private @Nullable PixelBatch batch;

    public DerivedBatch(PixelBatch source) {
        this.source = source;
        block = new double[source.axis.length][source.capacity()];
        pixels = new int[source.capacity()];
        for (int p = 0; p < pixels.length; p++) {
            pixels[p] = p;
        }
        given = new boolean[pixels.length];
    }

    /** Sets a pixel's series of two or more values; or none, if one of them has overflowed. */
    public void put(int p, double[] values, int n) {
        int finite = 0;
        for (int i = 0; i < n; i++) {
            block[i][p] = values[i];
            finite += Series.valid(values[i]);
        }
        for (int i = n; i < block.length; i++) {
            block[i][p] = Double.NaN;
        }
        given[p] = true;
        if (finite < n) {
            putNothing(p);
        }
    }

    /** Gives a pixel no series. A constant one keeps its place in the batch. */
    public void putNothing(int p) {
        put(p, CONSTANT, CONSTANT.length);
        given[p] = false;
    }

    public boolean has(int p) {
        return given[p];
    }

    /** The batch of what was put, one series for each pixel of the source. */
    public PixelBatch load() {
        if (batch == null) {
            batch = source.companion();
        }
        batch.load(block, pixels, 0, source.size);
        return batch;
    }
}

package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * The series of one pixel, as a statistical method sees it: its valid observations, and what follows from their order.
 *
 * <p>It stands between the formulas and the tuned code. A method asks for S or for a slope as if its series were the
 * only one. The first such question has the answer worked out for every pixel of the {@link PixelBatch} together, and
 * the later pixels find theirs ready. What is never asked for is never computed.
 *
 * <p>One instance is moved from pixel to pixel, so neither it nor the arrays that it returns may be kept or changed.
 */
public final class PixelSeries {
    /** Makes one series from another, for example by taking out its trend. */
    public interface Derivation {
        /**
         * Writes the derived values, of which there are at most as many as the series has observations.
         *
         * @return how many were written, which is at least two; or 0 if this series has no derived one
         */
        int derive(PixelSeries series, double[] into);
    }

    private final PixelBatch batch;
    private int p;

    PixelSeries(PixelBatch batch) {
        this.batch = batch;
    }

    /** Turns to the pixel that has this place in the batch. It is for the kernel to call, not for a method. */
    public PixelSeries moveTo(int place) {
        p = place;
        return this;
    }

    /** The number of valid observations, n. */
    public int size() {
        return batch.n[p];
    }

    /** The valid observations and their times. */
    public Series observations() {
        return batch.series(p);
    }

    /** Kendall's S: the pairs whose later value is the larger, less those whose later value is the smaller. */
    public double s() {
        countPairs();
        return batch.s(p);
    }

    /** The number of pairs of equal values. */
    public long tiedPairs() {
        countPairs();
        return batch.tied[p];
    }

    /** Σ c(c − 1)(2c + 5) over the groups of c equal values. */
    public double tieTerm() {
        countPairs();
        return batch.tieTerm[p];
    }

    /** Writes 2·rank − (n + 1) for each observation, with ranks from 1. Equal values share the mean of their ranks. */
    public void centredRanks(int[] ranks) {
        batch.ranking(p).centredRanks(ranks);
    }

    /**
     * Element k is Σ y_i·y_{i+k} over the {@linkplain #centredRanks centred ranks} y, for each k from 0 to the smaller
     * of {@code lags} and n − 1. The sums are exact.
     */
    public double[] laggedRankProducts(int lags) {
        RankProducts products = batch.rankProducts();
        if (products.prepare(lags)) {
            reload();
        }
        return products.of(p);
    }

    /** Sen's slope: the median of the slopes between all pairs of observations, against their times. */
    public double senSlope() {
        if (!batch.hasMedians) {
            OutOfLine.run(batch::findMedians);
            reload();
        }
        return batch.medians.slope[p];
    }

    /** Sen's slope against the positions 1, 2, 3, … of the observations, as if they were evenly spaced. */
    public double slopeByPosition() {
        return detrendingSlope(false);
    }

    /** {@link #slopeByPosition} if the observations are {@link #evenlySpaced}, and otherwise {@link #senSlope}. */
    public double slopeByPositionIfEven() {
        return detrendingSlope(true);
    }

    /** Whether the same time passes between each observation and the next, apart from rounding. */
    public boolean evenlySpaced() {
        return batch.detrendingSlopes().evenlySpaced(p);
    }

    /**
     * The series that a derivation makes from this one. Its times are the positions 1, 2, 3, …
     *
     * <p>The first call applies the derivation to every pixel of the batch. So it must depend on nothing but the series
     * that it is given, and a method can use only one. To go further, derive from the derived series.
     *
     * @return null if the derivation gave no values, or one that is not finite
     * @throws IllegalStateException if the method has already used another derivation
     */
    public @Nullable PixelSeries derive(Derivation derivation) {
        DerivedBatch derived = batch.derived();
        if (derived.prepare(derivation)) {
            reload();
        }
        return derived.series(p);
    }

    private double detrendingSlope(boolean unevenByTime) {
        DetrendingSlopes slopes = batch.detrendingSlopes();
        if (slopes.prepare(unevenByTime)) {
            reload();
        }
        return slopes.of(p);
    }

    private void countPairs() {
        if (!batch.hasCounts) {
            batch.ensureCounts();
            reload();
        }
    }

    /** Work on the whole batch leaves another pixel in the arrays of {@link #observations}, which a method may hold. */
    private void reload() {
        batch.series(p);
    }
}

package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;
import org.geotrend.stats.internal.slopes.SlopeSelection;
import org.jspecify.annotations.Nullable;

/**
 * Pixels that are computed together, each with at least two observations. The batch counts their rising, falling and
 * tied pairs, ranks their values and selects among their pairwise slopes, and remembers the answers until it is loaded
 * again.
 *
 * <p>Throughout this package, p is the place of a pixel in its batch, and arrays have an element for each place. This
 * class works pixel by pixel, in O(n log n). {@link QuantizedBatch} gives the same bits faster for many short series.
 */
public class PixelBatch {
    private static final double[][] NO_BLOCK = {};

    /** Where each pixel is in the caller's block. */
    public final int[] pixel;
    /** Each pixel's number of valid observations. */
    public final int[] n;
    /** The number of pixels that are loaded. */
    public int size;

    final double[] axis;
    /** The times 1, 2, 3, … */
    final double[] positions;

    /** Whether the next three arrays are filled. {@link Ranking} says what they mean. */
    boolean hasCounts;

    final long[] falling;
    final long[] tied;
    final double[] tieTerm;

    /** Whether {@link #medians} holds each pixel's Sen slope. */
    boolean hasMedians;

    final SlopeRequest medians;

    final PixelSeries view = new PixelSeries(this);
    final Ranking ranking;
    private final Series series;
    private final Sorter sorter;
    private final SlopeSelection selection;
    private final Pairs pairs = new Pairs(1);
    private double[][] block = NO_BLOCK;
    /** The places of the pixels that {@link #series} and {@link #ranking} hold, or −1. */
    private int loaded;

    private int ranked;
    private @Nullable DetrendingSlopes detrendingSlopes;
    private @Nullable RankProducts rankProducts;
    private @Nullable DerivedBatch derived;

    /** An empty batch for up to {@code capacity} pixels that share these times. */
    public PixelBatch(double[] axis, int capacity) {
        this.axis = axis;
        positions = new double[axis.length];
        for (int i = 0; i < axis.length; i++) {
            positions[i] = i + 1;
        }
        pixel = new int[capacity];
        n = new int[capacity];
        falling = new long[capacity];
        tied = new long[capacity];
        tieTerm = new double[capacity];
        medians = new SlopeRequest(capacity);
        series = new Series(axis);
        ranking = new Ranking(axis.length);
        sorter = new Sorter(axis.length);
        selection = new SlopeSelection(sorter, axis.length, SlopeSelection.KEPT);
    }

    /** Takes {@code count} pixels of the block {@code x[time][pixel]}: {@code pixels[from]} and those that follow. */
    public final void load(double[][] x, int[] pixels, int from, int count) {
        size = count;
        System.arraycopy(pixels, from, pixel, 0, count);
        loaded = -1;
        ranked = -1;
        hasCounts = false;
        hasMedians = false;
        if (detrendingSlopes != null) {
            detrendingSlopes.reset();
        }
        if (rankProducts != null) {
            rankProducts.reset();
        }
        start();
        read(x);
    }

    /** Readies the batch for the next method, and returns the view through which that method sees each pixel. */
    public final PixelSeries start() {
        if (derived != null) {
            derived.reset();
        }
        return view;
    }

    /** Drops the reference to the caller's block, so that it can be collected. */
    public final void release() {
        block = NO_BLOCK;
    }

    /** Finds the slopes that are asked for: against the times, or against the {@link #positions}. */
    public final void select(SlopeRequest request, boolean byPosition) {
        ensureCounts();
        OutOfLine.run(() -> selectTogether(request, byPosition));
        for (int p = 0; p < size; p++) {
            if (request.open(p)) {
                pairs.x = series(p).x;
                pairs.t = byPosition ? positions : series.t;
                pairs.ends[0] = n[p];
                pairs.count = Pairs.among(n[p]);
                pairs.falling = falling[p];
                pairs.tied = tied[p];
                request.answer(p, selection.select(pairs, request.first[p], request.second[p]));
            }
        }
    }

    final int capacity() {
        return pixel.length;
    }

    /** A pixel's observations, which are valid until those of another are asked for. */
    final Series series(int p) {
        if (loaded != p) {
            readSeries(p, series);
            loaded = p;
        }
        return series;
    }

    /** Kendall's S, once the pairs are counted: the rising pairs less the falling ones. */
    final double s(int p) {
        return (double) (Pairs.among(n[p]) - tied[p] - 2 * falling[p]);
    }

    final void ensureCounts() {
        if (!hasCounts) {
            OutOfLine.run(this::countPairs);
            hasCounts = true;
        }
    }

    final void countByRanking(int p) {
        Ranking ranks = ranking(p);
        falling[p] = ranks.falling;
        tied[p] = ranks.tiedPairs;
        tieTerm[p] = ranks.tieTerm;
    }

    final void findMedians() {
        for (int p = 0; p < size; p++) {
            medians.askMedian(p, n[p]);
        }
        select(medians, false);
        hasMedians = true;
    }

    final DetrendingSlopes detrendingSlopes() {
        if (detrendingSlopes == null) {
            detrendingSlopes = new DetrendingSlopes(this);
        }
        return detrendingSlopes;
    }

    final RankProducts rankProducts() {
        if (rankProducts == null) {
            rankProducts = new RankProducts(this);
        }
        return rankProducts;
    }

    final DerivedBatch derived() {
        if (derived == null) {
            derived = new DerivedBatch(this);
        }
        return derived;
    }

    // QuantizedBatch overrides the methods from here on.

    /** An empty batch of the same kind whose times are the positions, for series that are derived from these. */
    PixelBatch companion() {
        return new PixelBatch(positions, capacity());
    }

    /** Takes the values of the batch's pixels from a block, and fills {@link #n}. */
    void read(double[][] x) {
        block = x;
        for (int p = 0; p < size; p++) {
            n[p] = series(p).n;
        }
    }

    void readSeries(int p, Series into) {
        into.load(block, pixel[p]);
    }

    /** A pixel's ranking, which is valid until the ranking or the observations of another are asked for. */
    Ranking ranking(int p) {
        ranking.take(series(p).x, n[p]);
        if (ranked != p) {
            ranking.sort(sorter);
            ranked = p;
        }
        return ranking;
    }

    /** Counts each pixel's falling and tied pairs. */
    void countPairs() {
        for (int p = 0; p < size; p++) {
            countByRanking(p);
        }
    }

    /** Whether a pixel's slopes against the positions cost no more than those against the times. */
    boolean quickByPosition(int p) {
        return true;
    }

    /** Answers what it can of a request for all pixels at once. The rest is then answered pixel by pixel. */
    void selectTogether(SlopeRequest request, boolean byPosition) {}
}

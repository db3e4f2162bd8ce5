package org.geotrend.stats.internal.batch;

import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;
import org.geotrend.stats.internal.slopes.SlopeSelection;

/**
 * Pixels that are computed together, each with at least two observations, and what their order says. Arrays have an
 * element for each. This class works pixel by pixel, in O(n log n); {@link QuantizedBatch} gives the same bits faster.
 */
public class PixelBatch {
    public final double[] axis;
    /** The times 1, 2, 3, … */
    public final double[] positions;
    /** Each pixel's place in the block. */
    public final int[] pixel;

    public final int[] n;
    // Known after countPairs(); see Ranking.
    public final long[] falling;
    public final long[] tied;
    public final double[] tieTerm;
    public int size;

    public final Series series;
    public final Ranking ranking;
    private final Sorter sorter;
    private final SlopeSelection selection;
    private final Pairs pairs = new Pairs(1);
    private double[][] block = {};
    private int loaded;
    private int ranked;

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
        series = new Series(axis);
        ranking = new Ranking(axis.length);
        sorter = new Sorter(axis.length);
        selection = new SlopeSelection(sorter, axis.length, SlopeSelection.KEPT);
    }

    /** An empty batch of the same kind whose times are the positions, for series derived from these. */
    PixelBatch companion() {
        return new PixelBatch(positions, capacity());
    }

    public final int capacity() {
        return pixel.length;
    }

    /** Takes the pixels {@code pixels[from]} and following of {@code x[time][pixel]}. */
    public void load(double[][] x, int[] pixels, int from, int count) {
        block = x;
        size = count;
        System.arraycopy(pixels, from, pixel, 0, count);
        loaded = -1;
        ranked = -1;
        for (int p = 0; p < size; p++) {
            n[p] = series(p).n;
        }
    }

    /** Lets go of the caller's block. */
    public final void release() {
        block = new double[0][];
    }

    /** A pixel's observations; valid until another's are asked for. */
    public Series series(int p) {
        if (loaded != p) {
            series.load(block, pixel[p]);
            loaded = p;
        }
        return series;
    }

    /** A pixel's ranking; valid until another's, or another's series, is asked for. */
    public Ranking ranking(int p) {
        ranking.take(series(p).x, n[p]);
        if (ranked != p) {
            ranking.sort(sorter);
            ranked = p;
        }
        return ranking;
    }

    /** Counts each pixel's falling and tied pairs. */
    public void countPairs() {
        for (int p = 0; p < size; p++) {
            countByRanking(p);
        }
    }

    final void countByRanking(int p) {
        Ranking ranks = ranking(p);
        falling[p] = ranks.falling;
        tied[p] = ranks.tiedPairs;
        tieTerm[p] = ranks.tieTerm;
    }

    /** Kendall's S: rising pairs less falling pairs. */
    public final double s(int p) {
        return (double) (Pairs.among(n[p]) - tied[p] - 2 * falling[p]);
    }

    /** Whether a pixel's slopes by position cost no more than those by time. */
    boolean quickByPosition(int p) {
        return true;
    }

    /** Finds the slopes that are asked for, once the pairs are counted; by time, or against {@link #positions}. */
    public void select(SlopeRequest request, boolean byPosition) {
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
}

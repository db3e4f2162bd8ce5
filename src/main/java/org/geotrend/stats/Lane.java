package org.geotrend.stats;

/**
 * Pixels that are computed together, each with at least two observations, and what their order says. Arrays have an
 * element for each. This class works pixel by pixel, in O(n log n); {@link WideLane} gives the same bits faster.
 */
class Lane {
    final double[] axis;
    /** The times 1, 2, 3, … */
    final double[] positions;
    /** Each pixel's place in the block. */
    final int[] pixel;

    final int[] n;
    // Known after countPairs(); see Ranking.
    final long[] falling;
    final long[] tied;
    final double[] tieTerm;
    int size;

    final Series series;
    final Ranking ranking;
    private final Sorter sorter;
    private final SlopeSelection selection;
    private final Pairs pairs = new Pairs(1);
    private double[][] block = {};
    private int loaded;
    private int ranked;

    Lane(double[] axis, int capacity) {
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

    /** An empty lane of the same kind whose times are the positions, for series derived from these. */
    Lane companion() {
        return new Lane(positions, capacity());
    }

    final int capacity() {
        return pixel.length;
    }

    /** Takes the pixels {@code pixels[from]} and following of {@code x[time][pixel]}. */
    void load(double[][] x, int[] pixels, int from, int count) {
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
    final void release() {
        block = new double[0][];
    }

    /** A pixel's observations; valid until another's are asked for. */
    Series series(int p) {
        if (loaded != p) {
            series.load(block, pixel[p]);
            loaded = p;
        }
        return series;
    }

    /** A pixel's ranking; valid until another's, or another's series, is asked for. */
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

    final void countByRanking(int p) {
        Ranking ranks = ranking(p);
        falling[p] = ranks.falling;
        tied[p] = ranks.tiedPairs;
        tieTerm[p] = ranks.tieTerm;
    }

    /** Kendall's S: rising pairs less falling pairs. */
    final double s(int p) {
        return (double) (MannKendall.pairs(n[p]) - tied[p] - 2 * falling[p]);
    }

    /** The variance of S without a trend. */
    final double variance(int p) {
        return MannKendall.variance(n[p], tieTerm[p]);
    }

    /** Whether a pixel's slopes by position cost no more than those by time. */
    boolean quickByPosition(int p) {
        return true;
    }

    /** Finds the slopes that are asked for, once the pairs are counted; by time, or against {@link #positions}. */
    void select(SlopeRequest request, boolean byPosition) {
        for (int p = 0; p < size; p++) {
            if (request.open(p)) {
                pairs.x = series(p).x;
                pairs.t = byPosition ? positions : series.t;
                pairs.ends[0] = n[p];
                pairs.count = MannKendall.pairs(n[p]);
                pairs.falling = falling[p];
                pairs.tied = tied[p];
                request.answer(p, selection.select(pairs, request.first[p], request.second[p]));
            }
        }
    }
}

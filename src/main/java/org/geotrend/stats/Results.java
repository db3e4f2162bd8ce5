package org.geotrend.stats;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelBatch;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.batch.SlopeRequest;
import org.jspecify.annotations.Nullable;

/**
 * Where one {@link SeriesMethod} puts the statistics of the series that it is computing. What is not wanted of that
 * method is dropped.
 */
final class Results {
    /** The statistics that the chosen test answers for, whichever it is. */
    static final Set<Statistic> OF_THE_TEST =
            Set.of(Statistic.S, Statistic.VAR_S, Statistic.Z, Statistic.P, Statistic.SIGN);

    private static final double[][] NOWHERE = {};

    private final SeriesMethod method;
    /** One bit for each statistic, by its ordinal. */
    private final long wanted;

    private final @Nullable NormalScores scores;
    private final @Nullable SlopeRequest lower;
    private final @Nullable SlopeRequest upper;
    private double[][] out = NOWHERE;
    /** The place of the current series in its batch, and that of its pixel in the block. */
    private int place;

    private int pixel;

    /** Results for batches of up to {@code capacity} pixels. */
    Results(SeriesMethod method, Set<Statistic> statistics, Alternative alternative, int capacity) {
        this.method = method;
        long bits = 0;
        boolean ofTheTest = false;
        for (Statistic statistic : statistics) {
            bits |= 1L << statistic.ordinal();
            ofTheTest |= OF_THE_TEST.contains(statistic);
        }
        wanted = bits;
        scores = ofTheTest ? new NormalScores(alternative, capacity) : null;
        lower = statistics.contains(Statistic.SEN_LOWER) ? new SlopeRequest(capacity) : null;
        upper = statistics.contains(Statistic.SEN_UPPER) ? new SlopeRequest(capacity) : null;
    }

    boolean wants(Statistic statistic) {
        return (wanted & (1L << statistic.ordinal())) != 0;
    }

    /** Whether any of S, its variance, Z, p and the sign is wanted. */
    boolean wantsScore() {
        return scores != null;
    }

    void set(Statistic statistic, double value) {
        if (wants(statistic)) {
            out[statistic.ordinal()][pixel] = value;
        }
    }

    /** Sets S and its variance, and with them Z, its sign and the normal p, as {@link NormalScores} defines them. */
    void setScore(double s, double variance) {
        setScore(s, variance, Double.NaN);
    }

    /** Does the same, but with the test's own p. */
    void setScore(double s, double variance, double p) {
        if (scores != null) {
            scores.add(pixel, s, variance, p);
        }
    }

    /** Sets the limits of Sen's slope to the pairwise slopes that have these ranks, counted from 0. */
    void setSenLimits(long lowerRank, long upperRank) {
        if (lower != null) {
            lower.ask(place, lowerRank);
        }
        if (upper != null) {
            upper.ask(place, upperRank);
        }
    }

    /** Sends the results to {@code rows[statistic.ordinal()][pixel]} from now on. */
    void open(double[][] rows) {
        out = rows;
    }

    /** Lets go of the rows, and forgets whatever an interrupted computation has left pending. */
    void close() {
        out = NOWHERE;
        if (scores != null) {
            scores.clear();
        }
        if (lower != null) {
            lower.clear();
        }
        if (upper != null) {
            upper.clear();
        }
    }

    /** Has the method compute every series of a batch. Scores and limits are worked out at the end, all together. */
    void fill(PixelBatch batch) {
        PixelSeries series = batch.start();
        int[] pixels = batch.pixel;
        for (int p = 0, size = batch.size; p < size; p++) {
            place = p;
            pixel = pixels[p];
            method.compute(series.moveTo(p), this);
        }
        if (scores != null) {
            scores.writeTo(this);
        }
        writeLimit(Statistic.SEN_LOWER, lower, batch);
        writeLimit(Statistic.SEN_UPPER, upper, batch);
    }

    /** Sets a statistic of several pixels, from the first {@code count} values. */
    void setAll(Statistic statistic, int[] pixels, double[] values, int count) {
        if (wants(statistic)) {
            double[] row = out[statistic.ordinal()];
            for (int i = 0; i < count; i++) {
                row[pixels[i]] = values[i];
            }
        }
    }

    private void writeLimit(Statistic limit, @Nullable SlopeRequest request, PixelBatch batch) {
        if (request == null || !request.anyOpen(batch.size)) {
            return;
        }
        // A pixel for which nothing was asked keeps the value that it has.
        double[] row = out[limit.ordinal()];
        for (int p = 0; p < batch.size; p++) {
            request.slope[p] = row[batch.pixel[p]];
        }
        batch.select(request, false);
        setAll(limit, batch.pixel, request.slope, batch.size);
    }
}

package org.geotrend.stats.internal.slopes;

import java.util.Arrays;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;

/**
 * The observations of one pixel, grouped by season, with the counts and the slopes of the pairs within a season. One
 * instance is refilled for pixel after pixel.
 */
public final class SeasonalSeries {
    /** How many different seasons and years the time axis has. Both are numbered from 0 here. */
    public final int seasons;

    public final int years;
    /** The season and the year of each time of the axis. */
    public final int[] seasonOfTime;

    public final int[] yearOfTime;
    /** The values, season after season, and in time order within each. */
    public final double[] x;
    /** The year of each value of {@link #x}. */
    public final int[] year;
    /** For each season, Σ c(c − 1)(2c + 5) over its groups of c equal values. */
    public final double[] tieTerm;
    /** The pairs within each season, pooled. */
    public final Pairs pairs;

    private final double[] t;
    private final int[] ends;
    private final int[] next;
    private final double[] oneSeason;
    private final Ranking ranking;
    private final Sorter sorter;
    private final SlopeSelection selection;

    /** Takes a label for the season and one for the year of each time of the axis. */
    public SeasonalSeries(int[] seasonLabels, int[] yearLabels) {
        int size = seasonLabels.length;
        seasonOfTime = new int[size];
        yearOfTime = new int[size];
        seasons = renumber(seasonLabels, seasonOfTime);
        years = renumber(yearLabels, yearOfTime);
        t = new double[size];
        x = new double[size];
        year = new int[size];
        tieTerm = new double[seasons];
        pairs = new Pairs(seasons);
        pairs.t = t;
        pairs.x = x;
        ends = pairs.ends;
        next = new int[seasons];
        oneSeason = new double[size];
        ranking = new Ranking(size);
        sorter = new Sorter(size);
        selection = new SlopeSelection(sorter, size, SlopeSelection.KEPT);
    }

    /** Groups a pixel's observations, and counts the pairs within each season. */
    public void load(Series series) {
        sortBySeason(series);
        pairs.count = 0;
        pairs.falling = 0;
        pairs.tied = 0;
        for (int g = 0, start = 0; g < seasons; start = ends[g++]) {
            int n = ends[g] - start;
            tieTerm[g] = 0;
            if (n > 1) {
                System.arraycopy(x, start, oneSeason, 0, n);
                ranking.take(oneSeason, n);
                ranking.sort(sorter);
                pairs.count += Pairs.among(n);
                pairs.falling += ranking.falling;
                pairs.tied += ranking.tiedPairs;
                tieTerm[g] = ranking.tieTerm;
            }
        }
    }

    /** The index in {@link #x} of a season's first value. */
    public int start(int season) {
        return season == 0 ? 0 : ends[season - 1];
    }

    /** The index in {@link #x} just after a season's last value. */
    public int end(int season) {
        return ends[season];
    }

    /** The median of the slopes of the pairs. There must be a pair. */
    public double medianSlope() {
        return selection.select(pairs, (pairs.count - 1) / 2, pairs.count / 2);
    }

    /** The slope that has this rank, counted from 0, among those of the pairs. */
    public double slopeOfRank(long rank) {
        return selection.select(pairs, rank, rank);
    }

    private void sortBySeason(Series series) {
        Arrays.fill(ends, 0);
        for (int i = 0; i < series.n; i++) {
            ends[seasonOfTime[series.index[i]]]++;
        }
        for (int g = 0, start = 0; g < seasons; start = ends[g++]) {
            next[g] = start;
            ends[g] += start;
        }
        for (int i = 0; i < series.n; i++) {
            int to = next[seasonOfTime[series.index[i]]]++;
            t[to] = series.t[i];
            x[to] = series.x[i];
            year[to] = yearOfTime[series.index[i]];
        }
    }

    /** Numbers the distinct labels from 0, and returns how many there are. */
    private static int renumber(int[] labels, int[] numbers) {
        int[] distinct = labels.clone();
        Arrays.sort(distinct);
        int count = 0;
        for (int label : distinct) {
            if (count == 0 || label != distinct[count - 1]) {
                distinct[count++] = label;
            }
        }
        for (int i = 0; i < labels.length; i++) {
            numbers[i] = Arrays.binarySearch(distinct, 0, count, labels[i]);
        }
        return count;
    }
}

package org.geotrend.stats;

import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;
import static org.geotrend.stats.Statistic.TAU;

import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.series.Sorter;
import org.geotrend.stats.internal.slopes.SlopeSelection;

/** A seasonal test, with tau and Sen's slope over the pairs within a season. A series without such a pair has none. */
final class SeasonalStatistics {
    private final SlopeSelection selection;
    private final Results results;
    private final SeasonalKendall test;
    private final Significance significance;
    private final Sen sen;
    private final boolean correlated;
    private final boolean needsSlope;

    SeasonalStatistics(TimeAxis axis, TestSettings settings, Results results) {
        Sorter sorter = new Sorter(axis.size());
        selection = new SlopeSelection(sorter, axis.size(), SlopeSelection.KEPT);
        this.results = results;
        test = new SeasonalKendall(axis, sorter);
        significance = new Significance(results, settings.alternative(), 1);
        sen = new Sen(axis.size(), settings.alpha());
        correlated = settings.test() == TrendTest.SEASONAL_CORRELATED
                && (Significance.wanted(results) || results.wantsAny(SEN_LOWER, SEN_UPPER));
        needsSlope = results.wantsAny(SEN_SLOPE, SEN_INTERCEPT, SEN_INTERCEPT_JOINT);
    }

    static boolean wanted(TestSettings settings, Results results) {
        return settings.test().isSeasonal()
                && (Significance.wanted(results)
                        || results.wantsAny(TAU, SEN_SLOPE, SEN_LOWER, SEN_UPPER, SEN_INTERCEPT, SEN_INTERCEPT_JOINT));
    }

    void compute(Series series, int pixel) {
        test.test(series);
        Pairs pairs = test.pairs;
        if (pairs.count == 0) {
            return;
        }
        double variance = correlated ? test.correlatedVariance(series) : test.variance;
        significance.add(pixel, test.s(), variance);
        significance.write();
        results.set(TAU, pixel, MannKendall.tau(test.s(), pairs.count, pairs.tied));
        if (needsSlope) {
            double slope = selection.select(pairs, (pairs.count - 1) / 2, pairs.count / 2);
            results.set(SEN_SLOPE, pixel, slope);
            sen.writeIntercepts(results, pixel, series, slope);
        }
        if (results.wants(SEN_LOWER)) {
            long rank = sen.lowerRank(pairs.count, variance);
            results.set(SEN_LOWER, pixel, selection.select(pairs, rank, rank));
        }
        if (results.wants(SEN_UPPER)) {
            long rank = sen.upperRank(pairs.count, variance);
            results.set(SEN_UPPER, pixel, selection.select(pairs, rank, rank));
        }
    }
}

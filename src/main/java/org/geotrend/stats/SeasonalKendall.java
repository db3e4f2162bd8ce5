package org.geotrend.stats;

import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;
import static org.geotrend.stats.Statistic.TAU;
import static org.geotrend.stats.Statistic.VARIANCE_RATIO;

import java.util.Set;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Series;
import org.geotrend.stats.internal.slopes.SeasonalSeries;

/**
 * The seasonal Kendall test and slope (Hirsch, Slack and Smith 1982).
 *
 * <p>Observations are compared only within their season. S and its variance are those of {@link MannKendall} in each
 * season, summed, which takes the seasons as independent. Tau, Sen's slope and its limits come from the same pairs,
 * pooled. A series without two observations in any one season has no result.
 */
class SeasonalKendall implements SeriesMethod {
    private final SeasonalSeries seasons;
    private final Sen sen;

    SeasonalKendall(TimeAxis axis, TestSettings settings) {
        seasons = new SeasonalSeries(axis.season(), axis.cycle());
        sen = new Sen(axis, settings);
    }

    /** The variance ratio is listed so that it stays without a value: it would mistake the yearly cycle for memory. */
    @Override
    public Set<Statistic> statistics() {
        return Set.of(TAU, SEN_SLOPE, SEN_LOWER, SEN_UPPER, SEN_INTERCEPT, SEN_INTERCEPT_JOINT, VARIANCE_RATIO);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        Series observed = series.observations();
        seasons.load(observed);
        Pairs pairs = seasons.pairs;
        if (pairs.count == 0) {
            return;
        }
        double s = (double) (pairs.count - pairs.tied - 2 * pairs.falling);
        results.set(TAU, MannKendall.tau(s, pairs.count, pairs.tied));
        if (results.wants(SEN_SLOPE) || results.wants(SEN_INTERCEPT) || results.wants(SEN_INTERCEPT_JOINT)) {
            double slope = seasons.medianSlope();
            results.set(SEN_SLOPE, slope);
            sen.setIntercepts(observed, slope, results);
        }
        if (results.wantsScore() || results.wants(SEN_LOWER) || results.wants(SEN_UPPER)) {
            double variance = variance(observed, seasons);
            results.setScore(s, variance);
            if (results.wants(SEN_LOWER)) {
                results.set(SEN_LOWER, seasons.slopeOfRank(sen.lowerRank(pairs.count, variance)));
            }
            if (results.wants(SEN_UPPER)) {
                results.set(SEN_UPPER, seasons.slopeOfRank(sen.upperRank(pairs.count, variance)));
            }
        }
    }

    /** The variance of S without a trend, for observations that are given both in time order and by season. */
    double variance(Series observed, SeasonalSeries bySeason) {
        double terms = 0;
        for (int g = 0; g < bySeason.seasons; g++) {
            terms += MannKendall.varianceTerm(bySeason.end(g) - bySeason.start(g)) - bySeason.tieTerm[g];
        }
        return terms / 18;
    }
}

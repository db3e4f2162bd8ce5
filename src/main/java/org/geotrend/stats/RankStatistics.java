package org.geotrend.stats;

import static org.geotrend.stats.Statistic.CHANGE_INDEX;
import static org.geotrend.stats.Statistic.CHANGE_P;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;
import static org.geotrend.stats.Statistic.TAU;

import org.jspecify.annotations.Nullable;

/**
 * Everything that starts from the order of a whole series: Pettitt's change point and, unless the test is seasonal,
 * tau, Sen's slope and the Mann-Kendall test, plain or with {@link SerialCorrelation}.
 */
final class RankStatistics {
    private final Lane lane;
    private final Results results;
    private final Significance significance;
    private final SlopeRequest slopes;
    private final SlopeRequest limits;
    private final Sen sen;
    private final @Nullable Pettitt pettitt;
    private final @Nullable SerialCorrelation serial;
    private final boolean seasonal;
    private final boolean plain;
    private final boolean exact;
    private final boolean needsSlope;
    private final boolean needsIntercepts;
    private final Alternative alternative;

    RankStatistics(Lane lane, TestSettings settings, Results results) {
        this.lane = lane;
        this.results = results;
        alternative = settings.alternative();
        significance = new Significance(results, alternative, lane.capacity());
        sen = new Sen(lane.axis.length, settings.alpha());
        slopes = new SlopeRequest(lane.capacity());
        limits = new SlopeRequest(lane.capacity());
        pettitt = results.wantsAny(CHANGE_INDEX, CHANGE_P) ? new Pettitt(lane.axis.length) : null;
        serial = SerialCorrelation.wanted(settings, results)
                ? new SerialCorrelation(lane, settings, results, significance)
                : null;
        seasonal = settings.test().isSeasonal();
        plain = settings.test() == TrendTest.MANN_KENDALL && Significance.wanted(results);
        exact = settings.exact() && results.wants(Statistic.P);
        needsIntercepts = results.wantsAny(SEN_INTERCEPT, SEN_INTERCEPT_JOINT);
        needsSlope = needsIntercepts || results.wants(SEN_SLOPE);
    }

    static boolean wanted(TestSettings settings, Results results) {
        if (results.wantsAny(CHANGE_INDEX, CHANGE_P) || SerialCorrelation.wanted(settings, results)) {
            return true;
        }
        return !settings.test().isSeasonal()
                && (results.wantsAny(TAU, SEN_SLOPE, SEN_LOWER, SEN_UPPER, SEN_INTERCEPT, SEN_INTERCEPT_JOINT)
                        || (settings.test() == TrendTest.MANN_KENDALL && Significance.wanted(results)));
    }

    /** Computes the pixels {@code pixels[from]} and following, which fit the lane. */
    void compute(double[][] x, int[] pixels, int from, int count) {
        Interruption.check();
        lane.load(x, pixels, from, count);
        results.setCounts(lane.pixel, lane.n, lane.size);
        if (pettitt != null) {
            writeChanges(pettitt);
        }
        if (!seasonal) {
            lane.countPairs();
            if (results.wants(TAU)) {
                writeTau();
            }
            if (plain) {
                addPlainTest();
                significance.write();
            }
            if (plain && exact) {
                writeExactP();
            }
            if (needsSlope) {
                writeSlopes();
            }
            writeLimits(SEN_LOWER);
            writeLimits(SEN_UPPER);
            if (serial != null) {
                serial.compute(needsSlope ? slopes.slope : null);
            }
        }
        lane.release();
    }

    private void writeChanges(Pettitt change) {
        for (int p = 0; p < lane.size; p++) {
            change.test(lane.ranking(p));
            results.set(CHANGE_INDEX, lane.pixel[p], lane.series.index[change.last]);
            results.set(CHANGE_P, lane.pixel[p], change.p);
        }
    }

    private void writeTau() {
        for (int p = 0; p < lane.size; p++) {
            results.set(TAU, lane.pixel[p], MannKendall.tau(lane.s(p), MannKendall.pairs(lane.n[p]), lane.tied[p]));
        }
    }

    private void addPlainTest() {
        for (int p = 0; p < lane.size; p++) {
            significance.add(lane.pixel[p], lane.s(p), lane.variance(p));
        }
    }

    private void writeExactP() {
        for (int p = 0; p < lane.size; p++) {
            if (lane.tied[p] == 0 && lane.n[p] <= TestSettings.EXACT_LIMIT) {
                results.set(Statistic.P, lane.pixel[p], ExactKendall.p(lane.n[p], lane.s(p), alternative));
            }
        }
    }

    private void writeSlopes() {
        slopes.askMedians(lane.n, lane.size);
        lane.select(slopes, false);
        results.set(SEN_SLOPE, lane.pixel, slopes.slope, lane.size);
        if (needsIntercepts) {
            for (int p = 0; p < lane.size; p++) {
                sen.writeIntercepts(results, lane.pixel[p], lane.series(p), slopes.slope[p]);
            }
        }
    }

    private void writeLimits(Statistic limit) {
        if (!results.wants(limit)) {
            return;
        }
        for (int p = 0; p < lane.size; p++) {
            long pairs = MannKendall.pairs(lane.n[p]);
            double variance = lane.variance(p);
            limits.ask(p, limit == SEN_LOWER ? sen.lowerRank(pairs, variance) : sen.upperRank(pairs, variance));
        }
        lane.select(limits, false);
        results.set(limit, lane.pixel, limits.slope, lane.size);
    }
}

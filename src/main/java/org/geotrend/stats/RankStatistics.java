package org.geotrend.stats;

import static org.geotrend.stats.Statistic.CHANGE_INDEX;
import static org.geotrend.stats.Statistic.CHANGE_P;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;
import static org.geotrend.stats.Statistic.TAU;

import org.geotrend.stats.internal.batch.PixelBatch;
import org.geotrend.stats.internal.batch.SlopeRequest;
import org.geotrend.stats.internal.series.Interruption;
import org.geotrend.stats.internal.series.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * Everything that starts from the order of a whole series: Pettitt's change point and, unless the test is seasonal,
 * tau, Sen's slope and the Mann-Kendall test, plain or with {@link SerialCorrelation}.
 */
final class RankStatistics {
    private final PixelBatch batch;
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

    RankStatistics(PixelBatch batch, TestSettings settings, Results results) {
        this.batch = batch;
        this.results = results;
        alternative = settings.alternative();
        significance = new Significance(results, alternative, batch.capacity());
        sen = new Sen(batch.axis.length, settings.alpha());
        slopes = new SlopeRequest(batch.capacity());
        limits = new SlopeRequest(batch.capacity());
        pettitt = results.wantsAny(CHANGE_INDEX, CHANGE_P) ? new Pettitt(batch.axis.length) : null;
        serial = SerialCorrelation.wanted(settings, results)
                ? new SerialCorrelation(batch, settings, results, significance)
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

    /** Computes the pixels {@code pixels[from]} and following, which fit the batch. */
    void compute(double[][] x, int[] pixels, int from, int count) {
        Interruption.check();
        batch.load(x, pixels, from, count);
        results.setCounts(batch.pixel, batch.n, batch.size);
        if (pettitt != null) {
            writeChanges(pettitt);
        }
        if (!seasonal) {
            batch.countPairs();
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
        batch.release();
    }

    private void writeChanges(Pettitt change) {
        for (int p = 0; p < batch.size; p++) {
            change.test(batch.ranking(p));
            results.set(CHANGE_INDEX, batch.pixel[p], batch.series.index[change.last]);
            results.set(CHANGE_P, batch.pixel[p], change.p);
        }
    }

    private void writeTau() {
        for (int p = 0; p < batch.size; p++) {
            results.set(TAU, batch.pixel[p], MannKendall.tau(batch.s(p), Pairs.among(batch.n[p]), batch.tied[p]));
        }
    }

    private void addPlainTest() {
        for (int p = 0; p < batch.size; p++) {
            significance.add(batch.pixel[p], batch.s(p), MannKendall.variance(batch.n[p], batch.tieTerm[p]));
        }
    }

    private void writeExactP() {
        for (int p = 0; p < batch.size; p++) {
            if (batch.tied[p] == 0 && batch.n[p] <= TestSettings.EXACT_LIMIT) {
                results.set(Statistic.P, batch.pixel[p], ExactKendall.p(batch.n[p], batch.s(p), alternative));
            }
        }
    }

    private void writeSlopes() {
        slopes.askMedians(batch.n, batch.size);
        batch.select(slopes, false);
        results.set(SEN_SLOPE, batch.pixel, slopes.slope, batch.size);
        if (needsIntercepts) {
            for (int p = 0; p < batch.size; p++) {
                sen.writeIntercepts(results, batch.pixel[p], batch.series(p), slopes.slope[p]);
            }
        }
    }

    private void writeLimits(Statistic limit) {
        if (!results.wants(limit)) {
            return;
        }
        for (int p = 0; p < batch.size; p++) {
            long pairs = Pairs.among(batch.n[p]);
            double variance = MannKendall.variance(batch.n[p], batch.tieTerm[p]);
            limits.ask(p, limit == SEN_LOWER ? sen.lowerRank(pairs, variance) : sen.upperRank(pairs, variance));
        }
        batch.select(limits, false);
        results.set(limit, batch.pixel, limits.slope, batch.size);
    }
}

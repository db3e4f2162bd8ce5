package org.geotrend.stats;

import static org.geotrend.stats.Statistic.VARIANCE_RATIO;

import org.geotrend.stats.internal.batch.DerivedBatch;
import org.geotrend.stats.internal.batch.DetrendingSlopes;
import org.geotrend.stats.internal.batch.PixelBatch;
import org.geotrend.stats.internal.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * The Mann-Kendall tests that allow for serial correlation, and the variance ratio, for a batch whose pairs are counted.
 *
 * <p>The detrended series is x_i − b·i, with i from 1 and b Sen's slope against i; for Hamed-Rao on uneven times it is
 * x − slope·(t − t_1). These are evaluated just so: the two observations that give the median slope tie on paper, so
 * rounding decides their ranks, and any other form would round unlike the established packages.
 */
final class SerialCorrelation {
    private final PixelBatch batch;
    private final Results results;
    private final Significance significance;
    private final TrendTest test;
    private final int lags;
    private final boolean whitens;
    private final boolean ranksDetrended;
    private final HamedRao hamedRao;
    private final YueWang yueWang;
    private final Prewhitening prewhitening;
    private final DetrendingSlopes slopes;
    private final DerivedBatch derived;
    private final double[] detrended;
    private final double[] whitened;
    private final double[] factors;

    SerialCorrelation(PixelBatch batch, TestSettings settings, Results results, Significance significance) {
        this.batch = batch;
        this.results = results;
        this.significance = significance;
        test = settings.test();
        lags = settings.lags();
        whitens = (test == TrendTest.PREWHITENING || test == TrendTest.TREND_FREE_PREWHITENING)
                && Significance.wanted(results);
        ranksDetrended = test == TrendTest.HAMED_RAO || (test != TrendTest.YUE_WANG && results.wants(VARIANCE_RATIO));
        int times = batch.axis.length;
        hamedRao = new HamedRao(times, lags);
        yueWang = new YueWang(times);
        prewhitening = new Prewhitening(times);
        derived = new DerivedBatch(batch);
        slopes = new DetrendingSlopes(batch, derived);
        detrended = new double[times];
        whitened = new double[times];
        factors = new double[batch.capacity()];
    }

    static boolean wanted(TestSettings settings, Results results) {
        return switch (settings.test()) {
            case SEASONAL, SEASONAL_CORRELATED -> false;
            case MANN_KENDALL, OLS -> results.wants(VARIANCE_RATIO);
            case HAMED_RAO, YUE_WANG, PREWHITENING, TREND_FREE_PREWHITENING ->
                results.wants(VARIANCE_RATIO) || Significance.wanted(results);
        };
    }

    /** Takes each pixel's Sen slope, if that is known already. */
    void compute(double @Nullable [] sen) {
        if (ranksDetrended) {
            slopes.find(sen, true);
            correctByHamedRao();
        }
        if (test == TrendTest.YUE_WANG) {
            slopes.find(sen, false);
            correctByYueWang();
        }
        if (whitens) {
            boolean trendFree = test == TrendTest.TREND_FREE_PREWHITENING;
            if (trendFree) {
                slopes.find(sen, false);
            }
            prewhiten(trendFree);
        }
        significance.write();
    }

    private void correctByHamedRao() {
        for (int p = 0; p < batch.size; p++) {
            Series series = batch.series(p);
            if (slopes.byPosition[p]) {
                detrend(series, slopes.slope[p], batch.positions, 0, detrended);
            } else {
                detrend(series, slopes.slope[p], series.t, series.t[0], detrended);
            }
            derived.put(p, detrended, series.n);
        }
        hamedRao.factors(derived.load(), factors);
        for (int p = 0; p < batch.size; p++) {
            results.set(VARIANCE_RATIO, batch.pixel[p], factors[p]);
            if (test == TrendTest.HAMED_RAO && Double.isNaN(factors[p])) {
                results.set(Statistic.S, batch.pixel[p], batch.s(p));
            } else if (test == TrendTest.HAMED_RAO) {
                significance.add(
                        batch.pixel[p], batch.s(p), factors[p] * MannKendall.variance(batch.n[p], batch.tieTerm[p]));
            }
        }
    }

    private void correctByYueWang() {
        for (int p = 0; p < batch.size; p++) {
            detrend(batch.series(p), slopes.slope[p], batch.positions, 0, detrended);
            double factor = yueWang.factor(detrended, batch.n[p], lags);
            results.set(VARIANCE_RATIO, batch.pixel[p], factor);
            significance.add(batch.pixel[p], batch.s(p), factor * MannKendall.variance(batch.n[p], batch.tieTerm[p]));
        }
    }

    private void prewhiten(boolean trendFree) {
        for (int p = 0; p < batch.size; p++) {
            double trend = trendFree ? slopes.slope[p] : 0;
            detrend(batch.series(p), trend, batch.positions, 0, detrended);
            if (prewhitening.whiten(detrended, batch.n[p], trend, whitened)) {
                derived.put(p, whitened, batch.n[p] - 1);
            } else {
                derived.putNothing(p);
            }
        }
        PixelBatch tested = derived.load();
        tested.countPairs();
        for (int p = 0; p < batch.size; p++) {
            if (derived.has(p)) {
                significance.add(batch.pixel[p], tested.s(p), MannKendall.variance(tested.n[p], tested.tieTerm[p]));
            }
        }
    }

    private static void detrend(Series series, double slope, double[] t, double origin, double[] into) {
        for (int i = 0; i < series.n; i++) {
            into[i] = series.x[i] - slope * (t[i] - origin);
        }
    }
}

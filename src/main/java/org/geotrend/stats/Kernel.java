package org.geotrend.stats;

import static org.geotrend.stats.Statistic.*;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Computes trend statistics for blocks of pixels. Not thread-safe: keep one instance for each thread. */
public final class Kernel {
    private final TestSettings settings;
    private final Set<Statistic> wanted;
    private final Series series;
    private final Ranking ranking;
    private final SlopeSelection slopes = new SlopeSelection();
    private final SeasonalKendall seasonal;
    private final HamedRao hamedRao;
    private final YueWang yueWang;
    private final Prewhitening prewhitening;
    private final LeastSquares ols;
    private final Pettitt pettitt = new Pettitt();
    private final double[] a;
    private final double[] b;
    private final double[] positions;
    private final double quantile;
    private final double[] r = new double[Statistic.values().length];

    public Kernel(TimeAxis axis, TestSettings settings, Set<Statistic> wanted) {
        this.settings = settings;
        this.wanted = Set.copyOf(wanted);
        int n = axis.size();
        series = new Series(axis.t());
        ranking = new Ranking(n);
        seasonal = new SeasonalKendall(axis);
        hamedRao = new HamedRao(n);
        yueWang = new YueWang(n);
        prewhitening = new Prewhitening(n);
        ols = new LeastSquares(n);
        a = new double[n];
        b = new double[n];
        positions = new double[n];
        Arrays.setAll(positions, i -> i + 1);
        quantile = CriticalValues.z(settings.alpha(), Alternative.TWO_SIDED);
    }

    /** A bound on the scratch memory of one instance. */
    public static long workingBytes(int times) {
        return (4L << 20) + 8 * MannKendall.pairs(times);
    }

    /** Reads {@code x[time][pixel]} and writes {@code out[statistic.ordinal()][pixel]}. */
    public void compute(double[][] x, int from, int count, double[][] out) {
        for (int p = from; p < from + count; p++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The computation was interrupted");
            }
            series.load(x, p);
            Arrays.fill(r, Double.NaN);
            set(N, series.n);
            if (series.n >= Math.max(3, settings.minObservations())) {
                pixel();
            }
            for (Statistic statistic : wanted) {
                out[statistic.ordinal()][p] = r[statistic.ordinal()];
            }
        }
    }

    private void set(Statistic statistic, double value) {
        r[statistic.ordinal()] = value;
    }

    private void pixel() {
        int n = series.n;
        TrendTest test = settings.test();
        ranking.rank(series.x, 0, n);
        ranking.midRanks(a);
        pettitt.test(a, n);
        set(CHANGE_INDEX, series.index[pettitt.last]);
        set(CHANGE_P, pettitt.p);
        ols.fit(series);
        set(OLS_SLOPE, ols.slope);
        set(OLS_INTERCEPT, ols.intercept);
        set(OLS_SE, ols.standardError);
        set(OLS_T, Double.isFinite(ols.t) ? ols.t : Double.NaN);
        set(OLS_P, ols.p(settings.alternative()));
        set(OLS_R2, ols.rSquared);
        set(WHITE_LM, ols.white());
        set(WHITE_P, LeastSquares.whiteP(ols.white()));
        double s = (double) ranking.s();
        double variance = MannKendall.variance(n, ranking.tieTerm());
        long pairs = MannKendall.pairs(n);
        long tied = ranking.tiedPairs();
        if (test.isSeasonal()) {
            seasonal.test(series);
            if (seasonal.pairs == 0) {
                return;
            }
            s = (double) seasonal.s;
            variance = test == TrendTest.SEASONAL ? seasonal.variance : seasonal.correlatedVariance(series);
            pairs = seasonal.pairs;
            tied = seasonal.tiedPairs;
            slopes.load(seasonal.t, seasonal.x, seasonal.ends, seasonal.seasons);
        } else {
            slopes.load(series.t, series.x, n);
        }
        set(TAU, MannKendall.tau(s, (double) pairs, (double) tied));
        double slope = slopes.median();
        set(SEN_SLOPE, slope);
        set(SEN_LOWER, slopes.select(Sen.lowerRank(pairs, variance, quantile)));
        set(SEN_UPPER, slopes.select(Sen.upperRank(pairs, variance, quantile)));
        set(SEN_INTERCEPT, Sen.intercept(series, slope, a));
        set(SEN_INTERCEPT_JOINT, Sen.jointIntercept(series, slope, a));
        if (!test.isSeasonal()) {
            slopes.load(positions, series.x, n);
            double step = slopes.median();
            boolean even = Series.evenlySpaced(series.t, n);
            for (int i = 0; i < n; i++) {
                a[i] = series.x[i] - step * positions[i];
                b[i] = even ? a[i] : series.x[i] - slope * (series.t[i] - series.t[0]);
            }
            double factor = test == TrendTest.YUE_WANG
                    ? yueWang.factor(a, n, settings.lags())
                    : hamedRao.factor(b, n, settings.lags());
            set(VARIANCE_RATIO, factor);
            if (test == TrendTest.HAMED_RAO || test == TrendTest.YUE_WANG) {
                variance *= factor;
            } else if (test == TrendTest.PREWHITENING || test == TrendTest.TREND_FREE_PREWHITENING) {
                boolean free = test == TrendTest.TREND_FREE_PREWHITENING;
                if (!prewhitening.whiten(free ? a : series.x, n, free ? step : 0, b)) {
                    return;
                }
                ranking.rank(b, 0, n - 1);
                s = (double) ranking.s();
                variance = MannKendall.variance(n - 1, ranking.tieTerm());
            }
        }
        if (test == TrendTest.OLS) {
            boolean constant = Double.isNaN(ols.t);
            set(Z, constant ? 0 : r[OLS_T.ordinal()]);
            set(P, constant ? 1 : r[OLS_P.ordinal()]);
            set(SIGN, constant ? 0 : Math.signum(ols.t) + 0.0);
            return;
        }
        set(S, s);
        set(VAR_S, variance);
        double z = MannKendall.z(s, variance);
        if (Double.isNaN(z) || (test == TrendTest.HAMED_RAO && Double.isNaN(variance))) {
            return;
        }
        set(Z, z);
        set(SIGN, Math.signum(s));
        if (settings.exact() && test == TrendTest.MANN_KENDALL && tied == 0 && n <= TestSettings.EXACT_LIMIT) {
            set(P, ExactKendall.p(n, s, settings.alternative()));
        } else {
            set(P, variance > 0 ? MannKendall.p(z, settings.alternative()) : 1);
        }
    }
}

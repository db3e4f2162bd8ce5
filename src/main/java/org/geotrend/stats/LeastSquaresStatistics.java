package org.geotrend.stats;

import static org.geotrend.stats.Statistic.OLS_INTERCEPT;
import static org.geotrend.stats.Statistic.OLS_P;
import static org.geotrend.stats.Statistic.OLS_R2;
import static org.geotrend.stats.Statistic.OLS_SE;
import static org.geotrend.stats.Statistic.OLS_SLOPE;
import static org.geotrend.stats.Statistic.OLS_T;
import static org.geotrend.stats.Statistic.P;
import static org.geotrend.stats.Statistic.SIGN;
import static org.geotrend.stats.Statistic.WHITE_LM;
import static org.geotrend.stats.Statistic.WHITE_P;
import static org.geotrend.stats.Statistic.Z;

import org.geotrend.stats.internal.series.Series;

/** The statistics of least squares; and Z, p and the sign where that is the chosen test. */
final class LeastSquaresStatistics {
    private final Results results;
    private final Alternative alternative;
    private final LeastSquares line;
    private final boolean chosen;
    private final boolean needsP;
    private final boolean needsWhite;

    LeastSquaresStatistics(int times, TestSettings settings, Results results) {
        this.results = results;
        alternative = settings.alternative();
        line = new LeastSquares(times);
        chosen = settings.test() == TrendTest.OLS;
        needsP = results.wants(OLS_P) || (chosen && results.wants(P));
        needsWhite = results.wantsAny(WHITE_LM, WHITE_P);
    }

    static boolean wanted(TestSettings settings, Results results) {
        return results.wantsAny(OLS_SLOPE, OLS_INTERCEPT, OLS_SE, OLS_T, OLS_P, OLS_R2, WHITE_LM, WHITE_P)
                || (settings.test() == TrendTest.OLS && results.wantsAny(Z, P, SIGN));
    }

    void compute(Series series, int pixel) {
        line.fit(series);
        // The infinite t of an exact fit is no value for a raster or for JSON; its p of 0 and its sign are.
        double t = Double.isFinite(line.t) ? line.t : Double.NaN;
        double p = needsP ? line.p(alternative) : Double.NaN;
        results.set(OLS_SLOPE, pixel, line.slope);
        results.set(OLS_INTERCEPT, pixel, line.intercept);
        results.set(OLS_SE, pixel, line.standardError);
        results.set(OLS_T, pixel, t);
        results.set(OLS_P, pixel, p);
        results.set(OLS_R2, pixel, line.rSquared);
        if (needsWhite) {
            double lm = line.white();
            results.set(WHITE_LM, pixel, lm);
            results.set(WHITE_P, pixel, LeastSquares.whiteP(lm));
        }
        if (chosen) {
            boolean constant = Double.isNaN(line.t);
            results.set(Z, pixel, constant ? 0 : t);
            results.set(P, pixel, constant ? 1 : p);
            results.set(SIGN, pixel, constant ? 0 : Math.signum(line.t) + 0.0);
        }
    }
}

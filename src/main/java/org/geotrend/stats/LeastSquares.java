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

import java.util.Set;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.geotrend.stats.internal.batch.PixelSeries;
import org.geotrend.stats.internal.series.Series;

/**
 * The least-squares line, the t-test of its slope, and White's (1980) test of its residuals for unequal variance.
 *
 * <p>As the chosen test, its Z is the t statistic, which has n − 2 degrees of freedom, and it has no S. Times and
 * values are centred before they are multiplied, so that days since 1970 lose no precision.
 */
final class LeastSquares implements SeriesMethod {
    /** The values are scaled to about 1. Residuals no larger than this are then mere rounding, and the fit is exact. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** The slope over its standard error. It is infinite for an exact fit, and NaN for a constant series. */
    double t;

    private final Alternative alternative;
    private final double[] time;
    private final double[] residual;
    private int n;
    private double slope;
    private double intercept;
    private double standardError;
    private double rSquared;
    private double timeSquares;

    LeastSquares(TimeAxis axis, TestSettings settings) {
        this(axis.size(), settings.alternative());
    }

    /** For series of up to {@code capacity} observations. */
    LeastSquares(int capacity, Alternative alternative) {
        this.alternative = alternative;
        time = new double[capacity];
        residual = new double[capacity];
    }

    @Override
    public Set<Statistic> statistics() {
        return Set.of(OLS_SLOPE, OLS_INTERCEPT, OLS_SE, OLS_T, OLS_P, OLS_R2, WHITE_LM, WHITE_P);
    }

    @Override
    public void compute(PixelSeries series, Results results) {
        fit(series.observations());
        // Neither a raster nor JSON can use the infinite t of an exact fit. Its p of 0 and its sign are still given.
        double finiteT = Double.isFinite(t) ? t : Double.NaN;
        double p = results.wants(OLS_P) || results.wants(P) ? p() : Double.NaN;
        results.set(OLS_SLOPE, slope);
        results.set(OLS_INTERCEPT, intercept);
        results.set(OLS_SE, standardError);
        results.set(OLS_T, finiteT);
        results.set(OLS_P, p);
        results.set(OLS_R2, rSquared);
        if (results.wants(WHITE_LM) || results.wants(WHITE_P)) {
            double lm = white();
            results.set(WHITE_LM, lm);
            results.set(WHITE_P, Math.exp(-lm / 2)); // the upper tail of chi-square with 2 degrees of freedom
        }
        boolean constant = Double.isNaN(t);
        results.set(Z, constant ? 0 : finiteT);
        results.set(P, constant ? 1 : p);
        results.set(SIGN, constant ? 0 : Math.signum(t) + 0.0);
    }

    /** Fits the line, after which {@link #t} and the residuals are known. */
    void fit(Series series) {
        n = series.n;
        double timeScale = Series.centre(series.t, n, time);
        double valueScale = Series.centre(series.x, n, residual);
        double meanTime = series.t[0] - time[0] / timeScale;
        double meanValue = series.x[0] - residual[0] / valueScale;
        double tt = 0;
        double tx = 0;
        double xx = 0;
        for (int i = 0; i < n; i++) {
            tt += time[i] * time[i];
            tx += time[i] * residual[i];
            xx += residual[i] * residual[i];
        }
        double b = tx / tt;
        double errors = 0;
        for (int i = 0; i < n; i++) {
            residual[i] -= b * time[i];
            errors += residual[i] * residual[i];
        }
        // Values that differ in their last bits alone are not an exact line, hence the second condition.
        double rounding = ROUNDING * (1 + Math.abs(b));
        if (errors <= n * rounding * rounding && errors <= 1e-12 * xx) {
            errors = 0;
        }
        double error = Math.sqrt(errors / (n - 2) / tt);
        timeSquares = tt;
        slope = b * timeScale / valueScale;
        intercept = meanValue - slope * meanTime;
        standardError = error * timeScale / valueScale;
        t = b / error;
        rSquared = errors == 0 && xx > 0 ? 1 : Math.min(1, b * tx / xx);
    }

    /** The residual of an observation, in an arbitrary unit. */
    double residual(int i) {
        return residual[i];
    }

    /** The p of {@link #t}, with n − 2 degrees of freedom. */
    private double p() {
        if (Double.isNaN(t)) {
            return Double.NaN;
        }
        double freedom = n - 2;
        double both = t * t < 1
                ? RegularizedBeta.complement(t * t / (freedom + t * t), 0.5, freedom / 2)
                : RegularizedBeta.value(freedom / (freedom + t * t), freedom / 2, 0.5);
        if (alternative == Alternative.TWO_SIDED) {
            return both;
        }
        return (t > 0) == (alternative == Alternative.INCREASING) ? both / 2 : 1 - both / 2;
    }

    /** White's n·R² of the squared residuals on [1, t, t²]; NaN for three observations or an exact fit. */
    private double white() {
        if (n <= 3 || !Double.isFinite(t)) {
            return Double.NaN;
        }
        double meanSquare = 0;
        double cubes = 0;
        for (int i = 0; i < n; i++) {
            meanSquare += residual[i] * residual[i];
            cubes += time[i] * time[i] * time[i];
        }
        meanSquare /= n;
        // With t² made orthogonal to 1 and t, the explained squares are the sum of two simple regressions.
        double onOne = timeSquares / n;
        double onTime = cubes / timeSquares;
        double yy = 0;
        double yt = 0;
        double yq = 0;
        double qq = 0;
        for (int i = 0; i < n; i++) {
            double y = residual[i] * residual[i] - meanSquare;
            double q = time[i] * time[i] - onOne - onTime * time[i];
            yy += y * y;
            yt += y * time[i];
            yq += y * q;
            qq += q * q;
        }
        if (yy <= 1e-24 * n * meanSquare * meanSquare) {
            return Double.NaN; // All residuals have the same size, so R² would divide one rounding error by another.
        }
        return n * (yt * yt / timeSquares + yq * yq / qq) / yy;
    }
}

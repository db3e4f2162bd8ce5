package org.geotrend.stats;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.geotrend.stats.internal.series.Series;

/**
 * The least-squares line, the t-test of its slope, and White's (1980) test of its residuals for unequal variance.
 *
 * <p>Times and values are centred before they are multiplied, so that days since 1970 lose no precision.
 */
final class LeastSquares {
    /** Residuals this small beside the values, which are scaled to about 1, are rounding: the fit is exact. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    double slope;
    double intercept;
    double standardError;
    /** Infinite for an exact fit, NaN for a constant series. */
    double t;

    double rSquared;

    private final double[] time;
    private final double[] residual;
    private int n;
    private double timeSquares;

    LeastSquares(int capacity) {
        time = new double[capacity];
        residual = new double[capacity];
    }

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
    double p(Alternative alternative) {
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
    double white() {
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
            return Double.NaN; // residuals of one size: R² would be rounding over rounding
        }
        return n * (yt * yt / timeSquares + yq * yq / qq) / yy;
    }

    /** The upper tail of chi-square with 2 degrees of freedom. */
    static double whiteP(double lm) {
        return Math.exp(-lm / 2);
    }
}

package org.geotrend.stats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/** The sums of products of {@link BruteForce}, in 50 digits so that they need no care over rounding or overflow. */
final class BruteForceLeastSquares {
    private static final MathContext DIGITS = new MathContext(50);

    private BruteForceLeastSquares() {}

    static void compute(double[] times, double[] values, TestSettings settings, Map<Statistic, Double> result) {
        int n = times.length;
        BigDecimal[] t = centred(decimals(times));
        BigDecimal[] x = centred(decimals(values));
        boolean constant = constant(values);
        BigDecimal slope = constant ? BigDecimal.ZERO : dot(t, x).divide(dot(t, t), DIGITS);
        result.put(Statistic.OLS_SLOPE, slope.doubleValue());
        result.put(
                Statistic.OLS_INTERCEPT,
                mean(decimals(values))
                        .subtract(slope.multiply(mean(decimals(times))))
                        .doubleValue());
        result.put(Statistic.OLS_SE, 0.0);
        double z = 0;
        double p = 1;
        if (!constant) {
            BigDecimal[] residuals = residuals(x, t);
            double unexplained = ratio(dot(residuals, residuals), dot(x, x));
            result.put(Statistic.OLS_R2, 1 - unexplained);
            z = slope.signum() * Double.POSITIVE_INFINITY;
            if (unexplained > 1e-60) {
                BigDecimal error = dot(residuals, residuals)
                        .divide(dot(t, t).multiply(BigDecimal.valueOf(n - 2)), DIGITS)
                        .sqrt(MathContext.DECIMAL64);
                z = ratio(slope, error);
                result.put(Statistic.OLS_SE, error.doubleValue());
                result.put(Statistic.OLS_T, z);
                white(t, residuals, result);
            }
            TDistribution student = TDistribution.of(n - 2);
            p = switch (settings.alternative()) {
                case TWO_SIDED -> 2 * student.survivalProbability(Math.abs(z));
                case INCREASING -> student.survivalProbability(z);
                case DECREASING -> student.cumulativeProbability(z);
            };
            result.put(Statistic.OLS_P, p);
        }
        if (settings.test() == TrendTest.OLS) {
            result.put(Statistic.Z, Double.isInfinite(z) ? Double.NaN : z);
            result.put(Statistic.P, p);
            result.put(Statistic.SIGN, Math.signum(z));
        }
    }

    /** r_0 to r_lags, as far as the series goes; all NaN for a constant one. */
    static double[] autocorrelations(double[] values, int lags) {
        BigDecimal[] centred = centred(decimals(values));
        BigDecimal largest = Arrays.stream(centred).map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
        double[] y = Arrays.stream(centred)
                .mapToDouble(value -> constant(values) ? 0 : ratio(value, largest))
                .toArray();
        double[] sums = new double[Math.min(lags, y.length - 1) + 1];
        for (int k = 0; k < sums.length; k++) {
            for (int i = 0; i + k < y.length; i++) {
                sums[k] += y[i] * y[i + k];
            }
        }
        return Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
    }

    private static void white(BigDecimal[] t, BigDecimal[] residuals, Map<Statistic, Double> result) {
        BigDecimal[] y = centred(squares(residuals));
        if (t.length == 3 || ratio(dot(y, y), dot(residuals, residuals).pow(2)) < 1e-60) {
            return;
        }
        BigDecimal[] left = residuals(residuals(y, t), residuals(centred(squares(t)), t));
        double lm = t.length * (1 - ratio(dot(left, left), dot(y, y)));
        result.put(Statistic.WHITE_LM, lm);
        result.put(Statistic.WHITE_P, Math.exp(-lm / 2));
    }

    private static boolean constant(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0]);
    }

    private static BigDecimal[] residuals(BigDecimal[] y, BigDecimal[] on) {
        BigDecimal slope = dot(y, on).divide(dot(on, on), DIGITS);
        BigDecimal[] residuals = new BigDecimal[y.length];
        Arrays.setAll(residuals, i -> y[i].subtract(slope.multiply(on[i]), DIGITS));
        return residuals;
    }

    private static BigDecimal[] decimals(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> new BigDecimal(value, DIGITS))
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal[] squares(BigDecimal[] y) {
        return Arrays.stream(y).map(value -> value.multiply(value, DIGITS)).toArray(BigDecimal[]::new);
    }

    private static BigDecimal[] centred(BigDecimal[] y) {
        BigDecimal mean = mean(y);
        return Arrays.stream(y).map(value -> value.subtract(mean, DIGITS)).toArray(BigDecimal[]::new);
    }

    private static BigDecimal mean(BigDecimal[] y) {
        return Arrays.stream(y).reduce(BigDecimal.ZERO, BigDecimal::add).divide(BigDecimal.valueOf(y.length), DIGITS);
    }

    private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.add(a[i].multiply(b[i]));
        }
        return sum.round(DIGITS);
    }

    private static double ratio(BigDecimal a, BigDecimal b) {
        return a.divide(b, MathContext.DECIMAL64).doubleValue();
    }
}

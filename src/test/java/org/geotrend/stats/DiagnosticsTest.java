package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    private final Random random = new Random(11);

    @ParameterizedTest
    @ValueSource(ints = {10, 24, 120})
    void aTrendInWhiteNoiseIsNotAutocorrelation(int n) {
        assertThat(shareBelow5Percent(n, i -> i + random.nextGaussian(), DiagnosticsTest::lag1P))
                .isBetween(0.02, 0.075);
    }

    @Test
    void rareEventsAmongZerosAreNotAutocorrelation() {
        assertThat(shareBelow5Percent(40, i -> Math.max(0, random.nextGaussian() - 1), DiagnosticsTest::lag1P))
                .isLessThan(0.13);
    }

    @Test
    void redNoiseIsAutocorrelation() {
        double[] last = {0};
        IntToDoubleFunction red = i -> {
            last[0] = 0.6 * last[0] + random.nextGaussian();
            return random.nextInt(20) == 0 ? Double.NaN : last[0];
        };
        assertThat(shareBelow5Percent(46, red, DiagnosticsTest::lag1P)).isGreaterThan(0.9);
    }

    /** scipy.stats.kruskal of the residuals of numpy.polyfit. */
    @Test
    void theCycleTestIsKruskalWallis() {
        assertThat(cycleP(values(36, i -> i * i * 7 % 23 + (i % 12 < 4 ? 3 : 0))))
                .isCloseTo(0.29568723669732644, within(1e-9));
    }

    @Test
    void aCycleIsFoundAndASteepTrendIsNone() {
        assertThat(shareBelow5Percent(
                        60, i -> 2 * Math.sin(i * Math.PI / 6) + random.nextGaussian(), DiagnosticsTest::cycleP))
                .isGreaterThan(0.99);
        assertThat(shareBelow5Percent(60, i -> i + random.nextGaussian(), DiagnosticsTest::cycleP))
                .isBetween(0.02, 0.07);
    }

    @Test
    void someSeriesCannotBeJudged() {
        for (double[] x : new double[][] {
            values(36, i -> 0.1), values(36, i -> i), values(36, i -> Double.NaN), values(7, i -> i * i), {}
        }) {
            assertThat(lag1P(x)).isNaN();
            assertThat(cycleP(x)).isNaN();
        }
        assertThat(cycleP(values(240, i -> i % 12 == 6 ? i * i : Double.NaN))).isNaN();
        assertThat(cycleP(values(12, i -> i * i))).isNaN();
    }

    private static double shareBelow5Percent(int n, IntToDoubleFunction value, ToDoubleFunction<double[]> p) {
        return (double) IntStream.range(0, 2000)
                        .filter(run -> p.applyAsDouble(values(n, value)) < 0.05)
                        .count()
                / 2000;
    }

    private static double[] values(int n, IntToDoubleFunction value) {
        double[] x = new double[n];
        Arrays.setAll(x, value);
        return x;
    }

    private static double lag1P(double[] x) {
        return Diagnostics.lag1P(values(x.length, i -> i), x);
    }

    private static double cycleP(double[] x) {
        return Diagnostics.cycleP(
                values(x.length, i -> i),
                x,
                IntStream.range(0, x.length).map(i -> i % 12 + 1).toArray());
    }
}

package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.geotrend.stats.Kernels.settings;
import static org.geotrend.stats.Kernels.steps;
import static org.geotrend.stats.Statistic.N;
import static org.geotrend.stats.Statistic.OLS_R2;
import static org.geotrend.stats.Statistic.OLS_SE;
import static org.geotrend.stats.Statistic.OLS_SLOPE;
import static org.geotrend.stats.Statistic.P;
import static org.geotrend.stats.Statistic.S;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SIGN;
import static org.geotrend.stats.Statistic.TAU;
import static org.geotrend.stats.Statistic.VAR_S;
import static org.geotrend.stats.Statistic.WHITE_LM;
import static org.geotrend.stats.Statistic.Z;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.geotrend.stats.internal.batch.QuantizedBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series whose right result is known by hand, and the kernel's promises to its callers. */
class KernelTest {
    private static final double NAN = Double.NaN;

    @Test
    void tiesLowerTheVarianceAtZeroToo() {
        for (Map<Statistic, Double> result : List.of(plain(1, 1, 2, 2, 3, 3), plain(-1, -1, 0, -0.0, 1, 1))) {
            assertThat(result).containsEntry(S, 12.0);
            assertThat(result.get(VAR_S)).isCloseTo(25.333, within(1e-3));
            assertThat(result.get(P)).isCloseTo(0.0289, within(1e-4));
        }
    }

    @Test
    void floatsAndTheirIntegersTestAlike() {
        double[] stored = {4120, 4133, 4133, 4090, 4301, 4222, 4301, 4410};
        Map<Statistic, Double> floats =
                plain(Arrays.stream(stored).map(v -> (float) (v / 10_000)).toArray());
        for (Statistic statistic : new Statistic[] {S, Z, P}) {
            assertThat(floats.get(statistic)).isEqualTo(plain(stored).get(statistic));
        }
    }

    @Test
    void slopesAreOnRealTimes() {
        TimeAxis years = TimeAxis.of(2000, 2001, 2002, 2010, 2011, 2012);
        assertThat(Kernels.one(years, settings(TrendTest.MANN_KENDALL), 0, 1, 2, 10, 11, 12))
                .containsEntry(SEN_SLOPE, 1.0);
    }

    @Test
    void anEvenNumberOfSlopesHasTheMeanOfTheMiddleTwo() {
        assertThat(plain(0, 1, 3, 7).get(SEN_SLOPE)).isCloseTo(2.1667, within(1e-4));
    }

    @Test
    void aSignificantSeriesCanHaveASlopeOfZero() {
        Map<Statistic, Double> result =
                plain(IntStream.range(-15, 5).mapToDouble(i -> Math.max(0, i)).toArray());
        assertThat(result).containsEntry(SEN_SLOPE, 0.0).containsEntry(SIGN, 1.0);
        assertThat(result.get(P)).isCloseTo(0.0012, within(5e-5));
    }

    @ParameterizedTest
    @EnumSource
    void tooFewObservationsHaveOnlyTheirCount(TrendTest test) {
        double[][] series = new double[200][];
        Arrays.fill(series, new double[] {NAN, NAN, NAN, NAN});
        series[150] = new double[] {NAN, 1, NAN, NAN};
        series[151] = new double[] {1, NAN, NAN, 2};
        double[][] out = Kernels.block(steps(4), settings(test), Kernels.ALL, series);
        for (int p = 0; p < series.length; p++) {
            Map<Statistic, Double> result = Kernels.pixel(out, p);
            assertThat(result.remove(N)).isEqualTo(p == 150 ? 1 : p == 151 ? 2 : 0);
            assertThat(result.values()).containsOnly(NAN);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MANN_KENDALL", "YUE_WANG", "SEASONAL", "SEASONAL_CORRELATED", "OLS"})
    void aConstantHasNoTrendUnderAnyAlternative(TrendTest test) {
        for (Alternative alternative : Alternative.values()) {
            TestSettings settings = new TestSettings(test, 1, alternative, true, 0.05, 4);
            assertThat(Kernels.one(Kernels.seasonal(steps(6).t(), 2), settings, .1, .1, .1, .1, .1, .1))
                    .containsAllEntriesOf(Map.of(Z, 0.0, P, 1.0, SIGN, 0.0, SEN_SLOPE, 0.0, OLS_SLOPE, 0.0, TAU, NAN));
        }
    }

    @Test
    void anExactLineIsATrendUnderLeastSquares() {
        assertThat(Kernels.one(steps(5), settings(TrendTest.OLS), 0.9, 0.8, 0.7, 0.6, 0.5))
                .containsAllEntriesOf(Map.of(P, 0.0, SIGN, -1.0, Z, NAN, OLS_SE, 0.0, OLS_R2, 1.0, WHITE_LM, NAN));
    }

    /** The second length also has more slopes than a bracket can count one by one. */
    @ParameterizedTest
    @ValueSource(ints = {1024, 70_000})
    void longSeriesOverflowNothing(int n) {
        // The slope between the i-th and j-th squares is i + j, which is symmetric about n + 1.
        Map<Statistic, Double> result = Kernels.pixel(
                Kernels.block(steps(n), settings(TrendTest.MANN_KENDALL), Set.of(S, VAR_S, SEN_SLOPE), new double[][] {
                    Arrays.stream(steps(n).t()).map(i -> i * i).toArray()
                }),
                0);
        assertThat(result).containsEntry(S, n * (n - 1.0) / 2).containsEntry(SEN_SLOPE, n + 1.0);
        assertThat(result.get(VAR_S)).isCloseTo(n * (n - 1.0) * (2.0 * n + 5) / 18, withinPercentage(1e-10));
    }

    @Test
    void differencesThatOverflowDoNotStopTheBlock() {
        double[][] series = new double[40][];
        Arrays.fill(series, new double[] {-Double.MAX_VALUE, 1, -Double.MAX_VALUE, Double.MAX_VALUE, NAN, 2, 1e308});
        for (TrendTest test : TrendTest.values()) {
            assertThat(
                            Kernels.block(Kernels.seasonal(steps(7).t(), 2), settings(test), Kernels.ALL, series)[
                                    N.ordinal()])
                    .containsOnly(6);
        }
        assertThat(plain(series[0])).containsEntry(S, 8.0);
    }

    @Test
    void theSeasonalTestsDoWithoutJanuary() {
        double[] x = IntStream.range(0, 36)
                .mapToDouble(i -> i % 12 == 0 ? NAN : 100 * (i % 12) + Math.floorDiv(i, 12))
                .toArray();
        TimeAxis axis = Kernels.seasonal(
                IntStream.range(0, 36).mapToDouble(i -> i / 12.0).toArray(), 12);
        Map<Statistic, Double> result = Kernels.one(axis, settings(TrendTest.SEASONAL), x);
        assertThat(result).containsAllEntriesOf(Map.of(N, 33.0, S, 33.0, TAU, 1.0));
        assertThat(result.get(VAR_S)).isCloseTo(11 * 11 / 3.0, within(1e-9));
        assertThat(result.get(SEN_SLOPE)).isCloseTo(1, within(1e-9));
        // Seasons that move as one are worth a single season.
        assertThat(Kernels.one(axis, settings(TrendTest.SEASONAL_CORRELATED), x).get(VAR_S))
                .isCloseTo(121 * 11 / 3.0, within(1e-9));
    }

    @Test
    void oneYearOfMonthsHasNoSeasonalResult() {
        assertThat(Kernels.one(Kernels.seasonal(steps(4).t(), 12), settings(TrendTest.SEASONAL), 1, 2, 3, 5))
                .containsAllEntriesOf(Map.of(N, 4.0, S, NAN, P, NAN, SEN_SLOPE, NAN));
    }

    @Test
    void writesOnlyItsOwnPixels() {
        double[][] x = new double[5][100];
        double[][] out = Kernels.rows(Kernels.ALL, 100);
        double untouched = out[0][0];
        new Kernel(steps(5), settings(TrendTest.MANN_KENDALL), Kernels.ALL).compute(x, 1, 98, out);
        for (double[] row : out) {
            assertThat(new double[] {row[0], row[99]}).containsOnly(untouched);
            assertThat(Arrays.copyOfRange(row, 1, 99)).doesNotContain(untouched);
        }
    }

    @Test
    void stopsWhenInterruptedAndWorksAfterwards() {
        double[][] x = Kernels.byTime(new double[][] {{1, 2, 4}});
        double[][] out = Kernels.rows(Kernels.ALL, 1);
        Kernel kernel = new Kernel(steps(3), settings(TrendTest.MANN_KENDALL), Kernels.ALL);
        Thread.currentThread().interrupt();
        try {
            assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> kernel.compute(x, 0, 1, out));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        kernel.compute(x, 0, 1, out);
        assertThat(out[SEN_SLOPE.ordinal()]).containsExactly(1.5);
    }

    /** All that a kernel ever allocates, garbage included, is within the bound. */
    @ParameterizedTest
    @ValueSource(ints = {4, 24, QuantizedBatch.LONGEST, 600})
    void staysWithinItsWorkingBytes(int n) {
        Random random = new Random(n);
        TimeAxis axis = Kernels.seasonal(Spacing.MONTHS.times(n, random), 1);
        double[][] series = new double[n > QuantizedBatch.LONGEST ? 25 : 100][];
        Arrays.setAll(series, p -> Shape.withGaps(Shape.values()[p % 12].values(axis.t(), random), random));
        double[][] x = Kernels.byTime(series);
        double[][] out = Kernels.rows(Kernels.ALL, series.length);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (TrendTest test : new TrendTest[] {TrendTest.TREND_FREE_PREWHITENING, TrendTest.SEASONAL_CORRELATED}) {
            new Kernel(axis, settings(test), Kernels.ALL).compute(x, 0, 25, out); // loads the classes
            long before = threads.getCurrentThreadAllocatedBytes();
            Kernel kernel = new Kernel(axis, settings(test), Kernels.ALL);
            kernel.compute(x, 0, series.length, out);
            kernel.compute(x, 0, 12, out);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(Kernel.workingBytes(n));
        }
    }

    private static Map<Statistic, Double> plain(double... x) {
        return Kernels.one(steps(x.length), settings(TrendTest.MANN_KENDALL), x);
    }
}

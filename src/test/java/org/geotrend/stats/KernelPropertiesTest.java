package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.stats.Statistic.CHANGE_INDEX;
import static org.geotrend.stats.Statistic.N;
import static org.geotrend.stats.Statistic.OLS_P;
import static org.geotrend.stats.Statistic.OLS_SE;
import static org.geotrend.stats.Statistic.OLS_SLOPE;
import static org.geotrend.stats.Statistic.OLS_T;
import static org.geotrend.stats.Statistic.P;
import static org.geotrend.stats.Statistic.S;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT;
import static org.geotrend.stats.Statistic.SEN_INTERCEPT_JOINT;
import static org.geotrend.stats.Statistic.SEN_LOWER;
import static org.geotrend.stats.Statistic.SEN_SLOPE;
import static org.geotrend.stats.Statistic.SEN_UPPER;
import static org.geotrend.stats.Statistic.SIGN;
import static org.geotrend.stats.Statistic.TAU;
import static org.geotrend.stats.Statistic.VAR_S;
import static org.geotrend.stats.Statistic.WHITE_LM;
import static org.geotrend.stats.Statistic.WHITE_P;
import static org.geotrend.stats.Statistic.Z;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Seeded properties of the kernel, on ordinary and hostile series. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class KernelPropertiesTest {
    /** These must have the twin's very bits. */
    private static final Set<Statistic> EXACT =
            EnumSet.of(N, S, SEN_SLOPE, SEN_LOWER, SEN_UPPER, SEN_INTERCEPT, SEN_INTERCEPT_JOINT, CHANGE_INDEX);

    @Property(tries = 90, seed = "1")
    void shortSeriesEqualTheTwin(
            @ForAll @IntRange(min = 3, max = 50) int n,
            @ForAll Spacing spacing,
            @ForAll TrendTest test,
            @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, n, random);
        checkAgainstTwin(axis, settings(test, random), block(axis, 75, random));
    }

    @Property(tries = 6, seed = "2")
    void longerSeriesEqualTheTwin(@ForAll Spacing spacing, @ForAll TrendTest test, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, 60 + random.nextInt(300), random);
        checkAgainstTwin(axis, settings(test, random), block(axis, 50, random));
    }

    @Property(tries = 3, seed = "3")
    void veryLongSeriesEqualTheTwin(@ForAll Spacing spacing, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, 2001 + random.nextInt(200), random);
        double[][] series = {Shape.values()[random.nextInt(6)].values(axis.t(), random)};
        checkAgainstTwin(axis, Kernels.settings(TrendTest.HAMED_RAO), series);
    }

    /** A batch of one kind of series takes other paths than a mixed one: whole numbers, few slopes left open. */
    @Property(tries = 150, seed = "4")
    void uniformLanesEqualSinglePixels(
            @ForAll Shape shape, @ForAll Spacing spacing, @ForAll TrendTest test, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, 3 + random.nextInt(random.nextInt(5) == 0 ? 130 : 40), random);
        boolean gaps = random.nextBoolean();
        double[][] series = new double[100][];
        Arrays.setAll(series, p -> {
            double[] x = shape.values(axis.t(), random);
            return gaps ? Shape.withGaps(x, random) : x;
        });
        TestSettings settings = settings(test, random);
        assertSameBits(
                Kernels.block(axis, settings, Kernels.ALL, series), inPieces(axis, settings, Kernels.ALL, series, 1));
    }

    @Property(tries = 16, seed = "5")
    void resultsDependOnNeitherBlockSizeNorThreadsNorWhatIsWanted(
            @ForAll Spacing spacing, @ForAll TrendTest test, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, 5 + random.nextInt(25), random);
        double[][] series = block(axis, 1100, random);
        TestSettings settings = settings(test, random);
        double[][] whole = Kernels.block(axis, settings, Kernels.ALL, series);
        assertSameBits(inPieces(axis, settings, Kernels.ALL, series, 10 + random.nextInt(600)), whole);

        double[][] x = Kernels.byTime(series);
        double[][] shared = Kernels.rows(Kernels.ALL, series.length);
        IntStream.range(0, 4)
                .parallel()
                .forEach(part -> new Kernel(axis, settings, Kernels.ALL).compute(x, part * 275, 275, shared));
        assertSameBits(shared, whole);
        assertSameBits(x, Kernels.byTime(series));

        for (Statistic alone : Statistic.values()) {
            assertThat(Kernels.block(axis, settings, Set.of(alone), Arrays.copyOf(series, 60))[alone.ordinal()])
                    .as(alone.name())
                    .isEqualTo(Arrays.copyOf(whole[alone.ordinal()], 60));
        }
    }

    @Property(tries = 40, seed = "6")
    void reversingTimeNegatesSAndTheSlope(@ForAll Spacing spacing, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(spacing, 3 + random.nextInt(80), random);
        double[][] series = block(axis, 50, random);
        TimeAxis backwards =
                TimeAxis.of(Arrays.stream(reversed(axis.t())).map(t -> -t).toArray());
        TestSettings settings = Kernels.settings(TrendTest.MANN_KENDALL);
        Set<Statistic> wanted = EnumSet.of(S, SEN_SLOPE);
        double[][] forth = Kernels.block(axis, settings, wanted, series);
        double[][] back = Kernels.block(
                backwards,
                settings,
                wanted,
                Arrays.stream(series).map(x -> reversed(x)).toArray(double[][]::new));
        for (Statistic statistic : wanted) {
            assertThat(back[statistic.ordinal()])
                    .isEqualTo(Arrays.stream(forth[statistic.ordinal()])
                            .map(v -> 0 - v)
                            .toArray());
        }
    }

    @Property(tries = 40, seed = "7")
    void aRisingTransformLeavesSAlone(@ForAll @IntRange(min = 3, max = 400) int n, @ForAll long seed) {
        Random random = new Random(seed);
        TimeAxis axis = axis(Spacing.YEARS, n, random);
        double[][] series = new double[30][];
        Arrays.setAll(series, p -> Shape.withGaps(Shape.INTEGERS.values(axis.t(), random), random));
        double[][] transformed = Arrays.stream(series)
                .map(x -> Arrays.stream(x).map(v -> Math.exp(v / 10)).toArray())
                .toArray(double[][]::new);
        TestSettings settings = Kernels.settings(TrendTest.MANN_KENDALL);
        Set<Statistic> wanted = EnumSet.of(S, VAR_S, Z, P, TAU);
        assertSameBits(
                Kernels.block(axis, settings, wanted, transformed), Kernels.block(axis, settings, wanted, series));
    }

    private static void checkAgainstTwin(TimeAxis axis, TestSettings settings, double[][] series) {
        double[][] out = Kernels.block(axis, settings, Kernels.ALL, series);
        assertSameBits(inPieces(axis, settings, Kernels.ALL, series, 1), out);
        for (int p = 0; p < series.length; p++) {
            Map<Statistic, Double> twin = BruteForce.computeWhatIsFirm(axis, settings, series[p]);
            dropWhatRoundingDecides(twin, settings);
            for (Map.Entry<Statistic, Double> entry : twin.entrySet()) {
                double actual = out[entry.getKey().ordinal()][p];
                double expected = entry.getValue();
                if (Double.compare(actual, expected) != 0
                        && !(Math.abs(actual - expected) < tolerance(entry.getKey(), twin, axis))) {
                    assertThat(actual)
                            .as("%s under %s of %s", entry.getKey(), settings, Arrays.toString(series[p]))
                            .isEqualTo(expected);
                }
            }
        }
    }

    /** The residuals of a line that only rounding disturbs, and the sign of a slope of 0, are beyond doubles. */
    private static void dropWhatRoundingDecides(Map<Statistic, Double> twin, TestSettings settings) {
        double t = Math.abs(twin.get(OLS_T));
        if (t > 1e7) {
            twin.keySet().removeAll(EnumSet.of(OLS_SE, OLS_T, OLS_P, WHITE_LM, WHITE_P));
        }
        if (settings.test() == TrendTest.OLS && (t > 1e7 || t < 1e-9)) {
            twin.keySet().removeAll(t > 1 ? EnumSet.of(Z, P) : EnumSet.of(SIGN));
        }
    }

    private static double tolerance(Statistic statistic, Map<Statistic, Double> twin, TimeAxis axis) {
        double relative = 1e-7 * Math.abs(twin.get(statistic));
        double slopeError = 1e-9 * twin.getOrDefault(OLS_SE, 0.0) + 4 * Double.MIN_VALUE;
        return switch (statistic) {
            case OLS_SLOPE, OLS_SE -> relative + slopeError;
            case OLS_INTERCEPT ->
                relative + (slopeError + 1e-12 * Math.abs(twin.get(OLS_SLOPE))) * (99 + Math.abs(axis.t()[0]));
            case Z, OLS_T, OLS_R2, WHITE_LM, TAU -> relative + 1e-10;
            case P, OLS_P -> relative + 1e-300;
            default -> EXACT.contains(statistic) ? 0 : relative;
        };
    }

    private static void assertSameBits(double[][] actual, double[][] expected) {
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row]).as("row %d", row).isEqualTo(expected[row]);
        }
    }

    /** With one kernel for all pieces. */
    private static double[][] inPieces(
            TimeAxis axis, TestSettings settings, Set<Statistic> wanted, double[][] series, int piece) {
        Kernel kernel = new Kernel(axis, settings, wanted);
        double[][] x = Kernels.byTime(series);
        double[][] out = Kernels.rows(wanted, series.length);
        for (int from = 0; from < series.length; from += piece) {
            kernel.compute(x, from, Math.min(piece, series.length - from), out);
        }
        return out;
    }

    private static TimeAxis axis(Spacing spacing, int n, Random random) {
        return Kernels.seasonal(spacing.times(n, random), 1 + random.nextInt(random.nextBoolean() ? 4 : 12));
    }

    private static TestSettings settings(TrendTest test, Random random) {
        return new TestSettings(
                test,
                random.nextBoolean() ? TestSettings.ALL_LAGS : 1 + random.nextInt(5),
                Alternative.values()[random.nextInt(3)],
                random.nextBoolean(),
                random.nextBoolean() ? 0.05 : 0.2,
                3 + random.nextInt(3));
    }

    /** Every shape in turn. */
    private static double[][] block(TimeAxis axis, int pixels, Random random) {
        Shape[] shapes = Shape.values();
        double[][] series = new double[pixels][];
        Arrays.setAll(series, p -> Shape.withGaps(shapes[p % shapes.length].values(axis.t(), random), random));
        return series;
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }
}

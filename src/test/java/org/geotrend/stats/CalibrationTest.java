package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.stats.Kernels.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The seeded simulation behind the tables of docs/methods.md. It writes them to target/calibration.md. */
class CalibrationTest {
    private static final int SERIES = 10_000;
    /** The rise from the first observation to the last, in standard deviations of the noise. */
    private static final double RISE = 2;

    private record Method(String name, TestSettings settings) {}

    private static final List<Method> METHODS = List.of(
            new Method("`mann-kendall`", settings(TrendTest.MANN_KENDALL)),
            new Method(
                    "`mann-kendall`, `exact`",
                    new TestSettings(TrendTest.MANN_KENDALL, 1, Alternative.TWO_SIDED, true, 0.05, 4)),
            new Method("`hamed-rao`", settings(TrendTest.HAMED_RAO)),
            new Method("`hamed-rao`, `lags` 3", settings(TrendTest.HAMED_RAO, 3)),
            new Method("`yue-wang`", settings(TrendTest.YUE_WANG)),
            new Method("`yue-wang`, `lags` all", settings(TrendTest.YUE_WANG, TestSettings.ALL_LAGS)),
            new Method("`prewhitening`", settings(TrendTest.PREWHITENING)),
            new Method("`trend-free-prewhitening`", settings(TrendTest.TREND_FREE_PREWHITENING)),
            new Method("`seasonal`", settings(TrendTest.SEASONAL)),
            new Method("`seasonal-correlated`", settings(TrendTest.SEASONAL_CORRELATED)),
            new Method("`ols`", settings(TrendTest.OLS)));

    @Test
    void theMethodsPageHasTheSimulatedRates() throws IOException {
        String falsePositives = table(0);
        String power = table(RISE);
        Files.writeString(Path.of("target", "calibration.md"), falsePositives + "\n" + power);
        assertThat(Files.readString(Path.of("docs", "methods.md")).replace("\r", ""))
                .contains(falsePositives, power);
    }

    /** pyMannKendall 1.4.3 on 2,000 other series with n = 24 and AR(1) 0.6, whose standard error is about 1. */
    @Test
    void falsePositivesAreThoseOfThePeer() {
        double[][] series = series(24, 0.6, 0);
        int[] methods = {0, 2, 3, 4, 5, 6, 7};
        double[] peer = {27.2, 24.0, 22.0, 15.2, 53.8, 4.7, 33.2};
        for (int i = 0; i < methods.length; i++) {
            Method method = METHODS.get(methods[i]);
            assertThat(percentSignificant(method, series)).as(method.name()).isCloseTo(peer[i], within(3.0));
        }
    }

    private static String table(double rise) {
        List<double[][]> columns = new ArrayList<>();
        StringBuilder table = new StringBuilder("| test |");
        for (double rho : new double[] {0, 0.3, 0.6}) {
            for (int n : new int[] {24, 46}) {
                columns.add(series(n, rho, rise));
                table.append(String.format(Locale.ROOT, " ρ %.1f, n %d |", rho, n));
            }
        }
        table.append("\n| --- |").append(" ---: |".repeat(columns.size())).append('\n');
        for (Method method : METHODS) {
            table.append("| ").append(method.name()).append(" |");
            for (double[][] series : columns) {
                table.append(String.format(Locale.ROOT, " %.1f |", percentSignificant(method, series)));
            }
            table.append('\n');
        }
        return table.toString();
    }

    /** {@code x[time][series]}: stationary normal AR(1) noise of variance 1, plus a straight line. */
    private static double[][] series(int n, double rho, double rise) {
        Random random = new Random(1945 + n);
        double[][] x = new double[n][SERIES];
        for (int p = 0; p < SERIES; p++) {
            double noise = random.nextGaussian();
            for (int i = 0; i < n; i++) {
                x[i][p] = noise + rise * i / (n - 1);
                noise = rho * noise + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            }
        }
        return x;
    }

    private static double percentSignificant(Method method, double[][] x) {
        Set<Statistic> wanted = Set.of(Statistic.P);
        double[][] out = Kernels.rows(wanted, SERIES);
        new Kernel(Kernels.seasonal(Kernels.steps(x.length).t(), 4), method.settings(), wanted)
                .compute(x, 0, SERIES, out);
        long significant =
                Arrays.stream(out[Statistic.P.ordinal()]).filter(p -> p < 0.05).count();
        return 100.0 * (double) significant / SERIES;
    }
}

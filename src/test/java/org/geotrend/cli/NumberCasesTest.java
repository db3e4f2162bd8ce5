package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.Requests.number;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;

/** Series that other trend tools have got wrong, through the command line. */
class NumberCasesTest extends FolderCase {
    private static final double NONE = Double.NaN;

    /** One pixel for each series, with yearly values from 2000. */
    private Path yearly(double[]... series) throws IOException {
        String[] years = IntStream.range(0, series[0].length)
                .mapToObj(i -> "" + (2000 + i))
                .toArray(String[]::new);
        return new TestTiff(series.length, 1).bands(years).write(folder.resolve("a.tif"), (b, x, y) -> series[x][b]);
    }

    private TiffPixels all(double[]... series) throws IOException {
        return compute(yearly(series), "--bands=all");
    }

    /** Twelve years of a yearly cycle that rises by 1 a year, at the months from 0 that pass a test. */
    private Path monthly(IntPredicate kept) throws IOException {
        int[] months = IntStream.range(0, 144).filter(kept).toArray();
        return new TestTiff(1, 1)
                .bands(Arrays.stream(months)
                        .mapToObj(i -> YearMonth.of(2000, 1).plusMonths(i).toString())
                        .toArray(String[]::new))
                .write(
                        folder.resolve("a.tif"),
                        (b, x, y) -> Math.floorDiv(months[b], 12) + 20 * Math.abs(months[b] % 12 - 6));
    }

    @Test
    void tiesCountAtZeroToo() throws IOException {
        TiffPixels result = all(new double[] {1, 1, 2, 2, 3, 3}, new double[] {0, 0, 1, 1, 2, 2});
        assertThat(result.band("s")).containsOnly(12);
        assertThat(result.band("var_s")).containsOnly(new double[] {25.333}, within(5e-4));
        assertThat(result.band("p")).containsOnly(new double[] {0.0289}, within(5e-5));
    }

    @Test
    void floatsAndScaledIntegersAgree() throws IOException {
        double[] integers = {3100, 3300, 3300, 2900, 3500, 3400, 3900, 3100};
        TiffPixels result =
                all(integers, Arrays.stream(integers).map(v -> v / 10_000).toArray());
        for (String band : List.of("s", "z", "p")) {
            assertThat(result.band(band)[1]).isEqualTo(result.band(band)[0]);
        }
        assertThat(result.band("s")[0]).isEqualTo(8);
    }

    @Test
    void slopesAreOnRealTimes() throws IOException {
        for (int year : new int[] {2000, 2001, 2002, 2010, 2011, 2012}) {
            new TestTiff(1, 1).write(folder.resolve(year + ".tif"), (b, x, y) -> year - 2000);
        }
        assertThat(compute().band("sen_slope")).containsExactly(1);
    }

    @Test
    void anEvenNumberOfSlopesHasTheMeanOfTheMiddleTwo() throws IOException {
        assertThat(all(new double[] {0, 1, 3, 7}).band("sen_slope")[0]).isCloseTo(2.1667, within(5e-5));
    }

    @Test
    void aSlopeOfZeroCanBeSignificant() throws IOException {
        TiffPixels result =
                all(IntStream.range(0, 20).mapToDouble(i -> Math.max(0, i - 15)).toArray());
        assertThat(result.band("sen_slope")).containsExactly(0);
        assertThat(result.band("p")[0]).isCloseTo(0.0012, within(5e-5));
        assertThat(result.band("significant")).containsExactly(1);
    }

    @Test
    void tooFewObservationsGiveOnlyNAndAConstantGivesNoTrend() throws IOException {
        TiffPixels result = all(
                new double[] {NONE, NONE, NONE, NONE}, new double[] {1, NONE, NONE, NONE},
                new double[] {1, NONE, 2, NONE}, new double[] {5, 5, 5, 5});
        assertThat(result.band("n")).containsExactly(0, 1, 2, 4);
        for (String band : result.names()) {
            assertThat(Arrays.stream(result.band(band), 0, 3).allMatch(Double::isNaN))
                    .as(band)
                    .isEqualTo(!band.equals("n"));
        }
        assertThat(new double[] {result.band("z")[3], result.band("p")[3], result.band("sen_slope")[3]})
                .containsExactly(0, 1, 0);
    }

    /** R's modifiedmk gives this series a variance of -156.8. */
    @Test
    void aNegativeHamedRaoVarianceIsCountedAndWarnedOf() throws IOException {
        TiffPixels result = compute(
                yearly(new double[] {
                    0.427, -2.066, -0.452, 2.901, -2.387, 2.092, 0.169, -0.356, 0.641, 0.149, 1.687, -1.229, 2.577,
                    -0.183, 0.66, -1.066, 1.586, -2.149, 1.29, 0.411
                }),
                "--test=hamed-rao");
        assertThat(result.band("z")[0]).isNaN();
        assertThat(result.band("p")[0]).isNaN();
        assertThat(number(json, "summary", "pixels", "withoutResult", "testUndefined"))
                .isEqualTo(1);
        assertThat(warnings).contains("negative");
    }

    @Test
    void seasonalTestsDoWithoutJanuary() throws IOException {
        for (String test : List.of("seasonal", "seasonal-correlated")) {
            TiffPixels result = compute(monthly(month -> month % 12 != 0), "--test=" + test, "--bands=s,sen_slope");
            assertThat(result.band("s")).containsExactly(11 * (12 * 11 / 2.0));
            assertThat(result.band("sen_slope")[0]).isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void aYearlyCycleLeftInGivesAResultAndAWarning() throws IOException {
        assertThat(compute(monthly(month -> true)).band("p")[0]).isBetween(0.0, 1.0);
        assertThat(warnings).contains("yearly cycle", "months", "aggregate=year");
    }

    @Test
    void aYearlySumWithAMonthMissingIsNeverLow() throws IOException {
        TiffPixels result =
                compute(monthly(month -> month != 40), "--aggregate=year", "--reducer=sum", "--bands=n,ols_slope");
        assertThat(result.band("n")).containsExactly(11);
        assertThat(result.band("ols_slope")).containsExactly(12);
        assertThat(warnings).contains("2003");
    }
}

package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.Requests.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotrend.testing.SharedData;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every band of the expected files, which established packages computed, at every pixel and to Float32 precision. */
class RealDataTest {
    private static final Map<String, String> OUR_NAME = Map.of("sen_low95", "sen_lower", "sen_high95", "sen_upper");
    private static final double FLOAT32 = 2.5e-7;

    @TempDir
    Path folder;

    private Object json;

    private TiffPixels compute(String input, String... flags) throws IOException {
        Path output = folder.resolve("result.tif");
        List<Object> words =
                new ArrayList<>(List.of("compute", SharedData.file("data/" + input), "-o", output, "--overwrite"));
        words.addAll(List.of(flags));
        json = Trend.run(words.toArray()).json();
        return TiffPixels.read(output);
    }

    private static TiffPixels expected(String name) throws IOException {
        return TiffPixels.read(SharedData.file("data/expected/" + name));
    }

    private static void check(String name, double got, double expected) {
        if (Double.isNaN(expected)) {
            assertThat(got).as(name).isNaN();
        } else {
            assertThat(got).as(name).isCloseTo(expected, within(Math.abs(expected) * FLOAT32 + 1e-12));
        }
    }

    /** Takes the t that the expected intercept has at 1970. */
    private static void checkPlainBands(TiffPixels got, TiffPixels expected, double tAt1970) {
        double[] slope = expected.band("sen_slope");
        for (String name : expected.names()) {
            if (!name.startsWith("hamed_rao")) {
                double[] ours = got.band(OUR_NAME.getOrDefault(name, name));
                double[] theirs = expected.band(name);
                assertThat(ours).hasSameSizeAs(theirs);
                for (int p = 0; p < ours.length; p++) {
                    check(
                            name + " at " + p,
                            ours[p],
                            theirs[p] + (name.equals("sen_intercept") ? tAt1970 * slope[p] : 0));
                }
            }
        }
    }

    private static void checkHamedRao(TiffPixels got, TiffPixels expected, String prefix, int fragileBit) {
        double[] fragile = expected.band("hamed_rao_fragile");
        int[] firm = IntStream.range(0, fragile.length)
                .filter(p -> ((int) fragile[p] & fragileBit) == 0)
                .toArray();
        assertThat(firm.length).isGreaterThan(fragile.length / 4);
        for (String name : List.of("z", "p")) {
            double[] ours = got.band(name);
            double[] theirs = expected.band(prefix + name);
            for (int p : firm) {
                check(prefix + name + " at " + p, ours[p], theirs[p]);
            }
        }
    }

    @Test
    void modisAugustAndSeptember() throws IOException {
        TiffPixels expected = expected("modis-ndvi-atacama_aug-sep.tif");
        checkPlainBands(compute("modis-ndvi-atacama", "--months", "8-9", "--bands", "all"), expected, 0);
        assertThat(number(json, "summary", "significant", "none", "pixels")).isEqualTo(64 - 11);
        checkHamedRao(
                compute("modis-ndvi-atacama", "--months", "8-9", "--test", "hamed-rao"),
                expected,
                "hamed_rao_real_t_",
                2);
    }

    @Test
    void gimmsSummerMeans() throws IOException {
        TiffPixels expected = expected("gimms-ndvi-alaska_jun-aug-mean.tif");
        String input = "gimms-ndvi-alaska.tif";
        checkPlainBands(compute(input, "--months=6-8", "--aggregate=year", "--bands=all", "--fdr"), expected, 1970);
        assertThat(number(json, "summary", "significant", "none", "pixels")).isEqualTo(590 - 245);
        checkHamedRao(
                compute(input, "--months=6-8", "--aggregate=year", "--test=hamed-rao"), expected, "hamed_rao_", 1);
    }

    @Test
    void ersstYearlyMeansFromNetcdf() throws IOException {
        TiffPixels expected = expected("ersst-v5_annual-mean.tif");
        String input = "ersst-v5-monthly.nc";
        TiffPixels result = compute(input, "--band=sst", "--time=2010/2019", "--aggregate=year", "--bands=all");
        checkPlainBands(result, expected, 1970);
        for (int tag : new int[] {33550, 33922}) {
            assertThat(result.tags().getTIFFField(tag).getAsDoubles())
                    .isEqualTo(expected.tags().getTIFFField(tag).getAsDoubles());
        }
        checkHamedRao(
                compute(input, "--time=2010/2019", "--aggregate=year", "--test=hamed-rao"), expected, "hamed_rao_", 1);
    }

    @Test
    void aPointOfModisHasItsPixelsValuesInDouble() throws IOException {
        TiffPixels expected = expected("modis-ndvi-atacama_aug-sep.tif");
        double[] tie = expected.tags().getTIFFField(33922).getAsDoubles();
        Object point = Trend.run(
                        "point",
                        SharedData.file("data/modis-ndvi-atacama"),
                        "--months=8-9",
                        "--x=" + (tie[3] + 5.5 * 250),
                        "--y=" + (tie[4] - 2.5 * 250))
                .json();
        for (String name : List.of("n", "s", "p", "sen_slope", "sen_intercept", "ols_t", "white_p")) {
            double value = expected.band(name)[2 * 8 + 5];
            assertThat(number(point, "statistics", name)).as(name).isCloseTo(value, within(Math.abs(value) * 1e-9));
        }
    }
}

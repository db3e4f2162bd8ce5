package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotrend.cli.Runs.Run;
import org.geotrend.cli.internal.demo.Sample;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every pixel, the summary and the warnings are those of trend compute. */
class SameAsComputeTest {
    @TempDir
    static Path sample;

    @TempDir
    Path scratch;

    @BeforeAll
    static void writeSample() throws IOException {
        Sample.write(sample);
    }

    @ParameterizedTest(name = "blocks of {0}: {1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "70   | --alpha 0.05",
                "300  | --fdr --bands sen_slope,p_fdr,significant,class",
                "100  | --test ols --fdr --bands ols_slope,p,p_fdr",
                "90   | --area POLYGON((10.33\t47.7,13.9\t47.1,11.2\t45.1,10.33\t47.7)) --bands p_fdr,tau,n",
                "200  | --bands ols_slope --time 2001/2008",
                "1024 | --valid-range 5/6 --bands p_fdr"
            })
    void onAGeneratedRaster(int side, String flags) throws IOException {
        check(sample, side, flags);
    }

    @Test
    void onGimms() throws IOException {
        String summary = check(shared("gimms-ndvi-alaska.tif"), 7, "--months 6-8 --aggregate year --fdr --bands all");
        assertThat(summary).contains("\"withResult\" : 590");
    }

    @Test
    void onModisWithItsWarnings() throws IOException {
        assertThat(check(shared("modis-ndvi-atacama"), 5, "")).contains("a yearly cycle");
    }

    @Test
    void withAwkwardNames() throws IOException {
        Path input = Files.createDirectory(scratch.resolve("a b%20[1]*"));
        for (Path file : Folders.files(sample, ".tif").subList(0, 5)) {
            Files.copy(file, input.resolve(file.getFileName().toString().replace(".tif", "T10:30:00 #1.tif")));
        }
        check(input, 400, "");
    }

    @Test
    void withSubfoldersSidecarsAndATimePattern() throws IOException {
        Path input = scratch.resolve("years");
        for (int year = 2001; year <= 2006; year++) {
            Path below = Files.createDirectories(input.resolve(year + "/07"));
            Files.copy(sample.resolve("ndvi_" + year + "-07-01.tif"), below.resolve("ndvi.tif"));
            Files.writeString(
                    below.resolve("ndvi.tif.aux.xml"),
                    "<PAMDataset><PAMRasterBand band=\"1\"><Scale>100</Scale></PAMRasterBand></PAMDataset>");
        }
        assertThat(check(input, 400, "--time-pattern yyyy/MM")).contains("\"scale\" : 100");
    }

    private String check(Path input, int side, String flags) throws IOException {
        Path whole = scratch.resolve("whole.tif");
        Path folder = scratch.resolve("new/the blocks");
        Run expected = Runs.compute(input, whole, flags);
        Run run = Runs.spark(input, folder, flags + " --block-size " + side).done();
        assertThat(run.out()).isEqualTo(expected.out());
        assertThat(run.err()).endsWith(expected.err());
        Folders.assertHolds(folder, side, whole, expected.out());
        return run.out();
    }

    private static Path shared(String name) {
        Path file = Path.of(System.getenv().getOrDefault("GEOTREND_SHARED", "../shared"), "data", name);
        assumeTrue(Files.exists(file), "There is no " + file);
        return file;
    }
}

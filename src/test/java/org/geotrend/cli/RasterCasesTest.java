package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.Requests.number;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import org.geotrend.analysis.Json;
import org.geotrend.stack.Stacks;
import org.geotrend.stack.Tags;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;

/** Rasters as users bring them, through the command line. */
class RasterCasesTest extends FolderCase {

    @Test
    void everyKindOfNodataIsMissing() throws IOException {
        sixYears(year -> year + ".tif");
        String[] tags = {"nan", "-9999", "-3.4028234663852886e+38", "", "0.1"};
        double[] stored = {Double.NaN, -9999, -Float.MAX_VALUE, Double.POSITIVE_INFINITY, 0.1};
        for (int i = 0; i < tags.length; i++) {
            double fill = stored[i];
            new TestTiff(4, 2)
                    .nodata(tags[i])
                    .write(folder.resolve(2010 + i + ".tif"), (b, x, y) -> y == 0 ? fill : Double.NaN);
        }
        checkSixYears(compute());
    }

    @Test
    void aGranuleThatIsAbsentIsMissingAndNeverZero() throws IOException {
        sixYears(year -> "west_" + year + ".tif");
        for (int year : new int[] {0, 1, 3, 4, 5}) {
            new TestTiff(1, 2)
                    .at(4, 0)
                    .write(folder.resolve("east_" + (2001 + year) + ".tif"), (b, x, y) -> 100 + year);
        }
        TiffPixels result = compute("--bands=n,ols_slope");
        assertThat(result.band("n")).containsExactly(6, 6, 6, 6, 5, 6, 6, 6, 6, 5);
        assertThat(result.band("ols_slope")).startsWith(1, 2, 3, 4, 1);
    }

    @Test
    void packedIntegersAreScaledOnceEachFileByItsOwn() throws IOException {
        for (int i = 0; i < 6; i++) {
            int year = i;
            double scale = i % 2 == 0 ? 0.25 : 0.5;
            new TestTiff(4, 2)
                    .int16()
                    .role(0, "scale", scale)
                    .role(0, "offset", -100 * i)
                    .item("scale_factor", "" + scale)
                    .write(folder.resolve(2001 + i + ".tif"), (b, x, y) -> (year * (x + 1) + 100 * year) / scale);
        }
        checkSixYears(compute());
    }

    private void sixYearsOfModis(String scaleFactor, boolean asGdalCopiesIt) throws IOException {
        for (int i = 0; i < 7; i++) {
            int year = i;
            TestTiff tiff =
                    new TestTiff(1, 1).int16().item("scale_factor", scaleFactor).item("_FillValue", "-3000");
            (asGdalCopiesIt ? tiff.role(0, "scale", scaleFactor) : tiff.item("valid_range", "-2000, 10000"))
                    .write(folder.resolve(2001 + i + ".tif"), (b, x, y) -> year == 6 ? -3000 : 100 * year);
        }
        TiffPixels result = compute();
        assertThat(result.band("sen_slope")[0]).isCloseTo(0.01, within(1e-9));
        assertThat(result.band("n")).containsExactly(6);
    }

    @Test
    void theAttributesThatAppEearsKeepsAreApplied() throws IOException {
        sixYearsOfModis("0.0001", false);
        assertThat(warnings).contains("validRange=-2000/10000");
    }

    @Test
    void theScaleFactorOfModisVegetationIndicesDivides() throws IOException {
        sixYearsOfModis("10000", true);
        assertThat(warnings).contains("divides");
    }

    @Test
    void aScaleFactorLeftOnFloatsIsNotAppliedAgain() throws IOException {
        sixYears(year -> year + ".tif");
        new TestTiff(4, 2).item("scale_factor", "0.0001").write(folder.resolve("2001.tif"), (b, x, y) -> 0);
        checkSixYears(compute());
        assertThat(warnings).contains("scale_factor=0.0001, which was not applied");
    }

    @Test
    void aFileWithAnotherExtentIsPlacedByItsGeoreferencing() throws IOException {
        sixYears(year -> year + ".tif");
        new TestTiff(5, 3).at(-1, -1).write(folder.resolve("2003.tif"), (b, x, y) -> 2 * (x + 1));
        TiffPixels result = compute("--bands=n,ols_slope");
        assertThat(result.band("n")).containsExactly(1, 1, 1, 1, 1, 1, 6, 6, 6, 6, 1, 6, 6, 6, 6);
        assertThat(result.band("ols_slope")).endsWith(1, 2, 3, 4);
        assertThat(result.tags().getTIFFField(Tags.TIE_POINTS).getAsDoubles()).contains(499_970, 4_000_030);
    }

    @Test
    void aFileWithAnotherCrsOrResolutionIsRefusedByName() throws IOException {
        sixYears(year -> year + ".tif");
        new TestTiff(4, 2).grid(32634, 30).write(folder.resolve("2003.tif"), (b, x, y) -> 0);
        assertThat(refusal(folder)).contains("2003.tif has another CRS", "gdalwarp");
        new TestTiff(4, 2).grid(32633, 60).write(folder.resolve("2003.tif"), (b, x, y) -> 0);
        assertThat(refusal(folder)).contains("2003.tif", "is not on the grid");
    }

    @Test
    void aSouthUpFileGivesTheSameSeriesAtTheSamePlace() throws IOException {
        for (String name : new String[] {"south-up", "point"}) {
            Path file = Stacks.resource(Stacks.class, "features/" + name + ".tif");
            Object point = Trend.run(
                            "point", file, "--times=2001/2003/P1Y", "--min-observations=3", "--x=500075", "--y=3999955")
                    .json();
            // Column 2 and row 1 of the formula that wrote it: 3 x + 5 y + x y mod 3.
            assertThat(number(point, "observations", 0, "value")).isEqualTo(13);
        }
    }

    @Test
    void aTruncatedFileIsNamedAndAnEarlierResultStays() throws IOException {
        sixYears(year -> year + ".tif");
        compute();
        byte[] whole = Files.readAllBytes(folder.resolve("2004.tif"));
        for (int length : new int[] {0, 30, whole.length - 1}) {
            Files.write(folder.resolve("2004.tif"), Arrays.copyOf(whole, length));
            assertThat(refusal(folder)).contains("2004.tif is cut short");
            checkSixYears(TiffPixels.read(outputs.resolve("out.tif")));
        }
    }

    @Test
    void twoThousandFilesWithALimitOf1024OpenOnes() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "Skipped: ulimit needs a POSIX shell");
        for (int i = 0; i < 2000; i++) {
            int day = i;
            new TestTiff(2, 2).write(folder.resolve("ndvi_" + LocalDate.ofEpochDay(i) + ".tif"), (b, x, y) -> 3 * day);
        }
        Path result = outputs.resolve("out.tif");
        Process process = new ProcessBuilder(
                        "/bin/sh",
                        "-c",
                        "ulimit -n 1024 && exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "compute",
                        folder.toString(),
                        "-o",
                        result.toString(),
                        "--unit=day",
                        "--bands=n,s,var_s,sen_slope")
                .redirectError(outputs.resolve("err").toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(outputs.resolve("err")))
                .isZero();
        assertThat(number(Json.parse(out), "summary", "times", "read")).isEqualTo(2000);
        TiffPixels pixels = TiffPixels.read(result);
        assertThat(pixels.band("sen_slope")).containsOnly(3);
        assertThat(pixels.band("s")).containsOnly(2000 * 1999 / 2.0);
        assertThat(pixels.band("var_s")).containsOnly((float) (2000.0 * 1999 * 4005 / 18));
    }

    @Test
    void aFolderOfAnotherFormatIsRefusedWithTheCommandThatConverts() throws IOException {
        Files.writeString(folder.resolve("MOD13Q1.A2020017.hdf"), "");
        assertThat(refusal(folder)).contains("MOD13Q1.A2020017.hdf is HDF4", "gdal_translate");
    }
}

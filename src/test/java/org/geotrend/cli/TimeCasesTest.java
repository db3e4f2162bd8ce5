package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How files and bands get their times and their variables. The build runs this in an awkward zone and locale. */
class TimeCasesTest extends FolderCase {

    @ParameterizedTest
    @CsvSource({
        "v6_#-01-17_250m.tif, yyyy-MM-dd", "x.#.01.17.TIF, yyyy.MM.dd", "h08_#0117.tiff, yyyyMMdd",
                "M.A#017.061.tif, AyyyyDDD",
        "#_01.tif, yyyy_MM", "t42_#.tif, yyyy", "#/ndvi.tif, yyyy", "#/01/ndvi_#0117.tif, yyyyMMdd",
        "#-01-01_#-12-31.tif, yyyy-MM-dd", "APRIL_#.tif, MMM_yyyy"
    })
    void theSummarySaysWhichRuleDatedTheFolder(String name, String rule) throws IOException {
        sixYears(year -> name.replace("#", "" + year));
        checkSixYears(compute());
        assertThat(source("datedBy")).isEqualTo(rule);
    }

    @Test
    void anAmbiguousFolderIsRefusedUntilAPatternIsGiven() throws IOException {
        sixYears(year -> "rain_03-04-" + year + ".tif");
        assertThat(refusal(folder)).contains("--time-pattern", "ambiguous", "dd-MM-yyyy or MM-dd-yyyy");
        checkSixYears(compute("--time-pattern=MM-dd-yyyy"));
        assertThat(at(json, "summary", "times", "first")).isEqualTo("2001-03-04");
    }

    @Test
    void midnightAndNoonAreTwoObservations() throws IOException {
        sixYears(year -> "t_2020-01-1" + (year - 2001) / 2 + (year % 2 == 1 ? "T00" : "T12") + ".tif");
        assertThat(compute("--unit=day").band("sen_slope")).startsWith(2, 4, 6, 8);
    }

    @Test
    void twoFilesForOneTimeAndPlaceAreRefusedUnlessAggregated() throws IOException {
        sixYears(year -> "ndvi_" + year + ".tif");
        Files.copy(folder.resolve("ndvi_2003.tif"), folder.resolve("ndvi_2003 copy.tif"));
        assertThat(refusal(folder)).contains("ndvi_2003.tif", "ndvi_2003 copy.tif", "aggregate");
        checkSixYears(compute("--aggregate=year"));
    }

    @Test
    void strayFilesAreNamedAndEarlierResultsAreSkipped() throws IOException {
        sixYears(year -> "ndvi_" + year + ".tif");
        compute();
        Files.copy(outputs.resolve("out.tif"), folder.resolve("trend.tif"));
        Files.copy(outputs.resolve("out.tif"), folder.resolve("trend_2001_2006.tif"));
        Files.copy(folder.resolve("ndvi_2003.tif"), folder.resolve("mask.tif"));
        Files.writeString(folder.resolve("ndvi_2007.tif.gz"), "");
        Files.writeString(folder.resolve("._ndvi_2003.tif"), "");
        checkSixYears(compute());
        assertThat(warnings).contains("mask.tif", "ndvi_2007.tif.gz").doesNotContain("trend.tif", "trend_2001");
    }

    @Test
    void givenTimesFollowTheNamesAsPeopleCount() throws IOException {
        sixYears(year -> "image" + (year - 1994) + ".tif");
        assertThat(refusal(folder)).contains("--times", "times=1982/2011/P1M");
        checkSixYears(compute("--times=2001/2006/P1Y"));
    }

    @Test
    void bandsWithoutTimesAreRefusedUntilTheyAreGiven() throws IOException {
        Path file = new TestTiff(4, 2)
                .bands("", "", "", "", "", "")
                .write(folder.resolve("a.tif"), (b, x, y) -> b * (x + 1));
        assertThat(refusal(file)).contains("--times", "times=1982/2011/P1M");
        assertThat(refusal(file, "--times=2001/2005/P1Y")).contains("5 times", "6 bands");
        checkSixYears(compute(file, "--times=2001/2006/P1Y"));
    }

    @Test
    void theVariableOfDatedBandsIsNotNamedAfterADate() throws IOException {
        Path file = new TestTiff(4, 2)
                .bands("X2001.01.17", "X2002.01.17", "X2003.01.17", "X2004.01.17", "X2005.01.17", "X2006.01.17")
                .write(folder.resolve("a.tif"), (b, x, y) -> b * (x + 1));
        checkSixYears(compute(file));
        assertThat(source("variable")).isEqualTo("");
    }

    @Test
    void earthEngineBandsOfTwoVariablesInTwoFilesOfThreeYears() throws IOException {
        for (int first : new int[] {0, 3}) {
            String[] names = new String[6];
            for (int b = 0; b < 6; b++) {
                names[b] = (2001 + first + b / 2) + "_01_17_" + ((b + first) % 2 == 0 ? "NDVI" : "EVI");
            }
            new TestTiff(4, 2)
                    .bands(names)
                    .write(
                            folder.resolve("export" + first + ".tif"),
                            (b, x, y) -> (first + b / 2) * ((b + first) % 2 == 0 ? -1 : x + 1));
        }
        checkSixYears(compute("--band=EVI"));
        assertThat(compute().band("sen_slope")).containsOnly(-1);
        assertThat(warnings).contains("1 (NDVI), 2 (EVI)");
    }

    @Test
    void appEearsQualityFilesMaskTheirNeighbours() throws IOException {
        String name = "MOD13Q1.061__250m_16_days_%s_doy%s001_aid0001.tif";
        sixYears(year -> name.formatted("NDVI", year));
        for (int year : new int[] {2001, 2002, 2003, 2004, 2006}) {
            new TestTiff(4, 2)
                    .write(
                            folder.resolve(name.formatted("pixel_reliability", year)),
                            (b, x, y) -> (year == 2002 && x == 0) ? 3 : 0);
        }
        checkSixYears(compute("--band=NDVI", "--aggregate=year"));
        assertThat(compute("--band=ndvi", "--qa-band=pixel_reliability", "--qa-keep=0,1")
                        .band("n"))
                .startsWith(4, 5, 5, 5);
        assertThat(warnings).contains("no pixel_reliability", "doy2005001");
    }

    @Test
    void aVariableMayShareItsNameWithTheProduct() throws IOException {
        sixYears(year -> "ndvi_" + year + "_ndvi.tif");
        for (int year = 2001; year <= 2007; year++) {
            new TestTiff(4, 2).write(folder.resolve("ndvi_" + year + "_qa.tif"), (b, x, y) -> 0);
        }
        checkSixYears(compute("--band=ndvi", "--qa-band=qa", "--qa-keep=0"));
    }

    @Test
    void landsatScenesInTheirOwnFoldersGiveNdvi() throws IOException {
        for (int i = 0; i < 6; i++) {
            String scene = "LC08_L2SP_042034_" + (2014 + i) + "0717_2020090" + (9 - i) + "_02_T1";
            for (Map.Entry<String, Integer> band : Map.of("SR_B4", 8 - i, "SR_B5", 8 + i, "QA_PIXEL", i == 2 ? 8 : 0)
                    .entrySet()) {
                new TestTiff(1, 1)
                        .write(
                                folder.resolve(scene + "/" + scene + "_" + band.getKey() + ".TIF"),
                                (b, x, y) -> band.getValue());
            }
        }
        TiffPixels result = compute("--normalized-difference=SR_B5,SR_B4", "--qa-band=QA_PIXEL", "--qa-bits=3");
        assertThat(result.band("sen_slope")).containsExactly(1 / 8.0);
        assertThat(result.band("n")).containsExactly(5);
    }

    @Test
    void namedBandsInAnotherOrderAreNotMixedUp() throws IOException {
        for (int i = 0; i < 6; i++) {
            int year = i;
            String[] names = i % 2 == 0 ? new String[] {"red", "nir"} : new String[] {"nir", "red"};
            new TestTiff(4, 2)
                    .bands(names)
                    .write(
                            folder.resolve(2001 + i + ".tif"),
                            (b, x, y) -> names[b].equals("nir") ? year * (x + 1) : 99);
        }
        checkSixYears(compute("--band=nir"));
        new TestTiff(4, 2).bands("nir", "swir").write(folder.resolve("2007.tif"), (b, x, y) -> 0);
        assertThat(refusal(folder, "--band=nir")).contains("2007.tif has the bands nir, swir");
    }

    @Test
    void twoProductsInOneFolderAreNeverJoinedWithoutAWord() throws IOException {
        sixYears(year -> (year < 2004 ? "ndvi_" : "evi_") + year + ".tif");
        checkSixYears(compute());
        assertThat(warnings).contains("evi_2004.tif", "ndvi_2001.tif", "one variable");
    }
}

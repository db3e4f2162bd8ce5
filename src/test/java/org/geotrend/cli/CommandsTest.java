package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.geotrend.testing.Requests.at;
import static org.geotrend.testing.Requests.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.cli.internal.demo.Sample;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands demo, compute and point, on the demo's sample. */
class CommandsTest {
    private static final String CORNER = "--area=10,47.8,10.2,48";

    @TempDir
    static Path demo;

    private static Path sample;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheDemo() {
        Trend run = Trend.run("demo", "-o", demo);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("synthetic");
        sample = demo.resolve("synthetic-ndvi");
    }

    @Test
    void theDemoFindsThePlantedTrend() throws IOException {
        TiffPixels result = TiffPixels.read(demo.resolve("trend.tif"));
        double[] slope = result.band("sen_slope");
        double[] error = new double[slope.length];
        Arrays.setAll(error, p -> slope[p] - Sample.plantedSlope(p % Sample.WIDTH, p / Sample.WIDTH));
        // The least-squares error of 22 values with a noise of 0.03 is 0.0009 a year.
        assertThat(Arrays.stream(error)
                        .filter(Double::isFinite)
                        .map(e -> e * e)
                        .average()
                        .orElseThrow())
                .isBetween(0.0008 * 0.0008, 0.0011 * 0.0011);
        assertThat(Arrays.stream(error).filter(Double::isFinite).average().orElseThrow())
                .isCloseTo(0, within(2e-5));
        assertThat(demo.resolve("index.html")).content().contains("synthetic", "trend.png");
        assertThat(Stream.of("trend.png", "trend.sld", "trend.qml").map(demo::resolve))
                .allMatch(Files::isRegularFile);
    }

    @Test
    void nothingIsReplacedWithoutOverwrite() throws IOException {
        Path output = Files.writeString(folder.resolve("out.tif"), "mine");
        Trend refused = Trend.run("compute", sample, CORNER, "-o", output);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--overwrite");
        assertThat(output).hasContent("mine");
        assertThat(Trend.run("demo", "-o", folder).status()).isEqualTo(2);

        Trend.run("compute", sample, CORNER, "-o", output, "--overwrite").json();
        assertThat(TiffPixels.read(output).width()).isEqualTo(20);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.tif", "out.qml");
    }

    @Test
    void aFileThatProvesDamagedLeavesTheEarlierResult() throws IOException {
        Path input = Files.createDirectory(folder.resolve("in"));
        for (int year = 2001; year <= 2005; year++) {
            byte[] bytes = Files.readAllBytes(sample.resolve("ndvi_" + year + "-07-01.tif"));
            bytes[5000] ^= (byte) (year == 2003 ? 0x10 : 0);
            Files.write(input.resolve("ndvi_" + year + "-07-01.tif"), bytes);
        }
        Path output = Files.writeString(folder.resolve("out.tif"), "earlier");
        Trend run = Trend.run("compute", input, "-o", output, "--overwrite");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("ndvi_2003-07-01.tif", "damaged");
        assertThat(output).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "out.tif");
    }

    @Test
    void badInputNamesItsFlag() {
        Trend run = Trend.run("compute", sample, "-o", folder.resolve("out.tif"), "--min-observations", "2");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("trend: --min-observations: ");
        assertThat(run.out()).isEmpty();
        assertThat(Trend.run("compute", sample).status()).isEqualTo(2);
        assertThat(Trend.run().status()).isEqualTo(2);
        assertThat(Trend.run("compute", folder.resolve("absent"), "-o", folder.resolve("out.tif"))
                        .status())
                .isEqualTo(2);
    }

    @Test
    void helpListsEveryInput() {
        assertThat(Trend.run("compute", "--help").out())
                .contains(Arrays.stream(Input.values()).map(Input::flag).toList());
    }

    @Test
    void anAreaCanComeFromAFile() throws IOException {
        Path area = Files.writeString(
                folder.resolve("area.geojson"),
                "\uFEFF{\"type\":\"Polygon\",\"coordinates\":[[[10,48],[10.3,48],[10.3,47.9],[10,47.9]]]}\r\n");
        Object json = Trend.run("compute", "--fdr", sample, "--area", "@" + area, "-o", folder.resolve("out.tif"))
                .json();
        assertThat(number(json, "summary", "pixels", "total")).isEqualTo(300);
        assertThat(at(json, "parameters", "fdr")).isEqualTo("true");
    }

    @Test
    void aPointHasEveryBandAndTheCriticalValues() throws IOException {
        Object json = Trend.run("point", sample, "--x", "11.405", "--y", "46.745", "--time", "2001/2012")
                .json();
        int n = (int) number(json, "statistics", "n");
        assertThat(at(json, "observations")).asInstanceOf(LIST).hasSize(n);
        for (Band band : Band.values()) {
            assertThat(at(json, "statistics", band.key()) == null)
                    .as(band.key())
                    .isEqualTo(band == Band.P_FDR);
        }
        // From printed tables, for 9 to 12 observations.
        double[] t = {2.365, 2.306, 2.262, 2.228};
        assertThat(number(json, "critical", "t")).isCloseTo(t[n - 9], within(1e-3));
        assertThat(number(json, "critical", "z")).isCloseTo(1.960, within(1e-3));
        assertThat(number(json, "critical", "chiSquare")).isCloseTo(5.991, within(1e-3));
    }
}

package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.ask;
import static org.geotrend.testing.Requests.number;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotrend.analysis.Times;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stacks;
import org.geotrend.stack.internal.source.Sources;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ucar.unidata.io.RandomAccessFile;

/** Files that the NetCDF C library wrote (src/test/fixtures/netcdfs.py), against the formula that it was given. */
class NetcdfTest extends FolderCase {

    private static Path file(String name) {
        return Stacks.resource(NetcdfTest.class, "netcdf/" + name);
    }

    @ParameterizedTest
    @CsvSource({
        "plain.nc, v, false", "flipped.nc, v, false", "time-last.nc, v, false", "chunked.nc, v, false",
        "chunked.nc, unsigned, true", "chunked.nc, unwritten, true", "missing.nc, packed, true",
                "missing.nc, unsigned, true",
        "missing.nc, both, true", "missing.nc, range, true", "missing.nc, real_range, true",
                "missing.nc, default_fill, true",
        "levels.nc, air[level=500], false", "noleap.nc, v, false", "noleap.tif, v, false", "end-stamped.nc, v, false",
        "parts, v, false", "timeless, v, false"
    })
    void everyWayToStoreItGivesTheSameSeries(String name, String band, boolean holed) throws IOException {
        try (Stack stack = Sources.open(file(name), ask("band=" + band))) {
            assertThat(stack.slices())
                    .map(slice -> Times.format(slice.time()))
                    .containsExactly(
                            "2001-01-01", "2002-01-01", "2003-01-01", "2004-01-01", "2005-01-01", "2006-01-01");
            checkEnvelope(stack, 10, 49.6, 10.5, 50);
            int variable = stack.variables().stream()
                    .map(Stack.Variable::name)
                    .toList()
                    .indexOf(band);
            double[] expected = IntStream.range(0, 120)
                    .mapToDouble(i -> (holed && i / 5 == 6) ? Double.NaN : 100 * (i / 20) + 10 * (i / 5 % 4) + i % 5)
                    .toArray();
            for (int side : new int[] {2, 5}) {
                double[][] values = Stacks.read(stack, variable, side, side);
                assertArrayEquals(
                        expected,
                        Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray(),
                        1e-9);
            }
        }
    }

    private static void checkEnvelope(Stack stack, double... expected) {
        Rectangle2D box = stack.grid().envelope();
        assertArrayEquals(expected, new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()}, 1e-5);
    }

    @Test
    void signedBytesKeepTheirSign() throws IOException {
        assertThat(Stacks.read(Sources.open(file("chunked.nc"), ask("band=signed")), 0, 5, 4)[0])
                .startsWith(0)
                .endsWith(3);
    }

    @Test
    void anotherVariableCanBeTheQualityBand() throws IOException {
        TiffPixels result = compute(file("missing.nc"), "--band=flags", "--qa-band=flags", "--qa-keep=0");
        assertThat(result.band("n")).startsWith(6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 5, 5, 5, 5, 5, 6);
        result = compute(file("missing.nc"), "--band=packed", "--qa-band=flags", "--qa-keep=0");
        assertThat(result.band("sen_slope")).containsOnly(100);
        assertThat(refusal(file("missing.nc"), "--band=sst")).contains("--band", "packed, range");
        assertThat(refusal(file("missing.nc"))).contains("--band: name the variable");
    }

    @Test
    void theFirstLevelIsReadAndStated() throws IOException {
        assertThat(compute(file("levels.nc")).band("sen_slope")).containsOnly(-100);
        assertThat(source("dimensions")).isEqualTo(Map.of("level", 850.0));
        assertThat(warnings).contains("band=air[level=VALUE]");
        assertThat(compute(file("levels.nc"), "--band=air[level=500]").band("sen_slope"))
                .containsOnly(100);
        assertThat(refusal(file("levels.nc"), "--band=air[level=300]")).contains("850", "500");
    }

    @Test
    void longitudesMayPassZero() throws IOException {
        checkEnvelope(Sources.open(file("wrapped.nc"), ask()), 335, 49.6, 385, 50);
    }

    @Test
    void aGridMappingGivesTheCrs() throws IOException {
        Stack utm = Sources.open(file("utm.nc"), ask());
        assertThat(utm.grid().crs()).hasToString("EPSG:32633");
        checkEnvelope(utm, 500_000, 3_999_880, 500_150, 4_000_000);
        // By PROJ, these points are 3 km east and 2 km south of the first cell's centre.
        Object point = Trend.run("point", file("lambert.nc"), "--crs=EPSG:4326", "--x=-99.9617", "--y=42.4811")
                .json();
        assertThat(number(point, "observations", 0, "value")).isEqualTo(23);
        point = Trend.run("point", file("polar.nc"), "--crs=EPSG:4326", "--x=107.5165", "--y=87.9399")
                .json();
        assertThat(number(point, "observations", 0, "value")).isEqualTo(23);
        assertThat(compute(file("lambert.nc")).band("sen_slope")).containsOnly(100);
    }

    @Test
    void anIrregularGridIsRefused() {
        assertThat(refusal(file("irregular.nc"))).contains("irregular.nc has an irregular grid", "lat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.nc", "chunked.nc"})
    void aTruncatedFileIsRefusedByName(String name) throws IOException {
        byte[] whole = Files.readAllBytes(file(name));
        assertThat(refusal(Files.write(folder.resolve("cut.nc"), Arrays.copyOf(whole, whole.length - 40))))
                .contains("cut.nc is cut short");
    }

    @ParameterizedTest
    @CsvSource({"maps, 0", "series, 1"})
    void chunksAreReadNoMoreOftenInManyBlocksThanInOne(String band, int variable) throws IOException {
        Stack stack = Sources.open(file("large.nc"), ask("band=" + band));
        double[] expected = IntStream.range(0, 600 * 300)
                .mapToDouble(i -> 7 * (1 + i % 600 / 100 + i / 600 / 100))
                .toArray();
        long[] bytes = new long[2];
        RandomAccessFile.setDebugAccess(true);
        try {
            for (int i = 0; i < 2; i++) {
                long before = RandomAccessFile.getDebugNbytes();
                assertArrayEquals(expected, Stacks.read(stack, variable, i == 0 ? 600 : 64, i == 0 ? 300 : 48)[7]);
                bytes[i] = RandomAccessFile.getDebugNbytes() - before;
            }
        } finally {
            RandomAccessFile.setDebugAccess(false);
        }
        assertThat(bytes[1]).isPositive().isLessThan(bytes[0] * 3 / 2);
        assertThat(compute(file("large.nc"), "--band=" + band, "--threads=3").band("sen_slope"))
                .isEqualTo(Arrays.stream(expected).map(value -> value / 7).toArray());
    }
}

package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that GDAL wrote (src/test/fixtures/geotiffs.py), against the formula that it was given. */
class GdalFilesTest {
    private static final AffineTransform NORTH_UP = new AffineTransform(30, 0, 0, -30, 500_000, 4_000_000);

    @TempDir
    Path folder;

    private static double formula(String kind, int band, int x, int y) {
        long k = 3L * x + 5L * y + 29L * band + x * y % 3;
        k = (y % 16 >= 8 && x < 16) ? (x < 8 ? band : 100 * (k % 3)) : k;
        k = (x % 64 >= 32 && y < 16) ? k * 2654435761L : k;
        int bits = Math.min(Integer.parseInt(kind.substring(1)), 40);
        if (kind.startsWith("f")) {
            return (k % (bits == 16 ? 2048 : 1 << 20) - 1024) / 8.0;
        }
        return (double) (k % (1L << bits) - (kind.startsWith("i") ? 1L << (bits - 1) : 0));
    }

    private static Path feature(String name) {
        return Stacks.resource(GdalFilesTest.class, "features/" + name + ".tif");
    }

    /** A file as one time, whose variables are its bands. */
    private static Stack granule(Path path) throws IOException {
        RasterFile file = RasterFile.of(path);
        return GeoTiffStacks.ofGranules(
                List.of(new GeoTiffStacks.DatedFile(file, Instant.EPOCH)),
                GeoTiff.open(file).grid(),
                Map.of());
    }

    private static Stream<Path> layouts() throws IOException {
        String given = System.getProperty("geotrend.layouts");
        try (Stream<Path> files =
                Files.list(given == null ? Stacks.resource(GdalFilesTest.class, "layouts") : Path.of(given))) {
            return files.filter(file -> file.toString().endsWith(".tif")).sorted().toList().stream();
        }
    }

    @TestFactory
    Stream<DynamicTest> everyTypeCompressionAndLayout() throws IOException {
        return layouts()
                .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                    String kind = file.getFileName().toString().split("-", -1)[0];
                    Stack stack = granule(file);
                    int width = stack.grid().width();
                    assertThat(stack.grid().toWorld()).isEqualTo(NORTH_UP);
                    for (int band = 0; band < 3; band++) {
                        double[] expected = new double[width * stack.grid().height()];
                        for (int i = 0; i < expected.length; i++) {
                            expected[i] = formula(kind, band, i % width, i / width);
                        }
                        // The first band is read whole, the others in windows that cut across tiles and strips.
                        int side = band == 0 ? width : width / (2 + band);
                        assertArrayEquals(
                                expected, Stacks.read(stack, band, side, side)[0], file.getFileName() + " " + band);
                    }
                }));
    }

    @Test
    void aDamagedFileIsReadOrRefusedByName() throws IOException {
        Random random = new Random(5);
        int refused = 0;
        for (Path original : layouts().toList()) {
            for (int trial = 0; trial < 8; trial++) {
                byte[] bytes = Files.readAllBytes(original);
                bytes[random.nextInt(trial % 2 == 0 ? 400 : bytes.length) % bytes.length] ^=
                        (byte) (1 << random.nextInt(8));
                Path file = Files.write(folder.resolve("damaged.tif"), bytes);
                try {
                    Stack stack = granule(file);
                    if (stack.grid().width() < 1000 && stack.grid().height() < 1000) {
                        Stacks.read(stack, 0, 1000, 1000);
                    }
                } catch (BadInputException e) {
                    assertThat(e.problem()).containsAnyOf("damaged.tif", "georeferencing");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mask-inside",
                "mask-beside",
                "mask-cog",
                "mask-alpha",
                "mask-alpha-lerc",
                "mask-nan-lerc",
                "half-nodata"
            })
    void maskedPixelsAreMissing(String name) throws IOException {
        Stack stack = granule(feature(name));
        int last = stack.variables().size() - 1;
        assertThat(last).isEqualTo(name.matches(".*(alpha|nan).*") ? 0 : 2);
        double[] expected = IntStream.range(0, 360)
                .mapToDouble(i -> (i % 20 + i / 20) % 4 == 0 ? Double.NaN : formula("u8", last, i % 20, i / 20))
                .toArray();
        assertArrayEquals(expected, Stacks.read(stack, last, 7, 5)[0]);
    }

    @Test
    void aFourthBandThatIsGivenATimeIsNotAlpha() throws IOException {
        Stack stack = GeoTiffStacks.ofBands(
                RasterFile.of(feature("four-bytes")), Analysis.of(Map.of("times", "2001/2004/P1Y")));
        double[][] values = Stacks.read(stack, 0, 20, 18);
        assertThat(Arrays.stream(values).mapToDouble(plane -> plane[0])).containsExactly(0.0, 29.0, 58.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"described-inside", "described-beside", "sparse"})
    void namesNodataAndScaleAreHonoured(String name) throws IOException {
        Stack stack = GeoTiffStacks.ofBands(RasterFile.of(feature(name)), Analysis.of(Map.of()));
        assertThat(stack.variables()).containsExactly(new Stack.Variable("ndvi", "K", 0.5, 10));
        assertThat(stack.slices().get(2).time()).isEqualTo("2003-01-01T00:00:00Z");
        double[] expected = IntStream.range(0, 360)
                .mapToDouble(i -> (name.equals("sparse") && i < 320) ? 100 : formula("u8", 1, i % 20, i / 20))
                .map(stored -> stored == 100 ? Double.NaN : stored * 0.5 + 10)
                .toArray();
        assertArrayEquals(expected, Stacks.read(stack, 0, 7, 5)[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"point", "world", "described-beside"})
    void everyKindOfGeoreferencingGivesTheSameGrid(String name) throws IOException {
        Grid grid = granule(feature(name)).grid();
        assertThat(grid.toWorld()).isEqualTo(NORTH_UP);
        assertThat(grid.crs()).hasToString("EPSG:32633");
    }

    @Test
    void aSouthUpFileKeepsItsPlace() throws IOException {
        assertThat(granule(feature("south-up")).grid().toWorld())
                .isEqualTo(new AffineTransform(30, 0, 0, 30, 500_000, 4_000_000 - 18 * 30));
    }

    @ParameterizedTest
    @CsvSource({"control-points, gdalwarp", "jpeg, gdal_translate -co COMPRESS=DEFLATE"})
    void whatCannotBeReadIsRefusedWithItsRemedy(String name, String remedy) {
        assertThatThrownBy(() -> granule(feature(name))).hasMessageContainingAll(name + ".tif", remedy);
    }

    @ParameterizedTest
    @CsvSource({
        "3c565254446174617365743e, VRT",
        "0e031301, HDF4",
        "0000000c6a5020200d0a870a, JPEG 2000",
        "47524942, GRIB"
    })
    void otherFormatsAreNamedWithTheCommandThatConverts(String start, String format) throws IOException {
        Path file =
                Files.write(folder.resolve("x"), Arrays.copyOf(HexFormat.of().parseHex(start), 100));
        assertThatThrownBy(() -> granule(file)).hasMessageContainingAll(format, "gdal_translate");
    }

    @Test
    void aWorldFileWithDecimalCommasAndAnEsriProjection() throws IOException {
        Path file = Files.copy(feature("world"), folder.resolve("a.tif"));
        Files.writeString(
                folder.resolve("a.tfw"),
                "30,0\r\n0,0\r\n0,0\r\n-30,0\r\n500015,0\r\n3999985,0\r\n",
                StandardCharsets.UTF_8);
        Files.writeString(
                folder.resolve("a.prj"),
                Files.readString(feature("world").resolveSibling("world.prj"))
                        .replace("WGS_1984_UTM_Zone_33N", "Mine"));
        Grid grid = granule(file).grid();
        assertThat(grid.toWorld()).isEqualTo(NORTH_UP);
        assertThat(grid.crs().isSame(Crs.projected(32633))).isTrue();
    }
}

package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.ask;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.geotools.api.filter.Filter;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotrend.stack.internal.source.Sources;
import org.geotrend.stack.internal.table.StationTable;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The contract of {@link Stack.Scan}: several threads read random, overlapping windows, some of the reads fail, and
 * every other read gives the right pixels. GeoTIFFs are compared with whole images read by imageio-ext, and NetCDF files
 * with the formula from which the NetCDF C library wrote them (src/test/fixtures/netcdfs.py).
 */
class RepeatedReadsTest {
    private static final int WIDTH = 150;
    private static final int HEIGHT = 110;
    private static final int THREADS = 4;
    private static final int READS = 150;

    @TempDir
    Path folder;

    /** How many more reads of a file succeed before one fails. It stays below zero while headers are read. */
    private final AtomicInteger untilFailure = new AtomicInteger(-1);

    private final AtomicInteger fileFailures = new AtomicInteger();

    /** The right value at a pixel of the stack's grid, in the year that is counted from 2001; NaN where missing. */
    private interface Expected {
        double at(int year, int x, int y);
    }

    private static final class Cancelled extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static double value(int year, int x, int y) {
        return year * 100_000 + y * WIDTH + x;
    }

    @Test
    void aFolderOfMixedLayouts() throws Exception {
        List<TestTiff> layouts = List.of(
                new TestTiff(WIDTH, HEIGHT).tiles(32),
                new TestTiff(WIDTH, HEIGHT).tiles(32),
                new TestTiff(WIDTH, HEIGHT).strips(7),
                new TestTiff(WIDTH, HEIGHT),
                new TestTiff(WIDTH - 37, HEIGHT - 11).at(37, 11).tiles(48));
        List<RasterFile> files = new ArrayList<>();
        List<TiffPixels> peer = new ArrayList<>();
        for (TestTiff layout : layouts) {
            int year = files.size();
            Path file = layout.nodata("-1")
                    .write(folder.resolve((2001 + year) + ".tif"), (band, x, y) -> value(year, x, y));
            files.add(unreliable(file));
            peer.add(TiffPixels.read(file));
        }
        checkFiles(GeoTiffStacks.ofFolder(files, ask()), (year, x, y) -> {
            int column = year == 4 ? x - 37 : x;
            int row = year == 4 ? y - 11 : y;
            return column < 0 || row < 0
                    ? Double.NaN
                    : peer.get(year).levels().get(0).getSampleDouble(column, row, 0);
        });
    }

    @Test
    void aFileWhoseBandsAreTimes() throws Exception {
        Path file = new TestTiff(WIDTH, HEIGHT)
                .tiles(32)
                .bands("2001", "2002", "2003", "2004", "2005")
                .nodata("-1")
                .write(folder.resolve("years.tif"), RepeatedReadsTest::value);
        TiffPixels peer = TiffPixels.read(file);
        checkFiles(
                GeoTiffStacks.ofBands(unreliable(file), ask()),
                (year, x, y) -> peer.levels().get(0).getSampleDouble(x, y, year));
    }

    @ParameterizedTest
    @CsvSource({"false, files", "true, reader"})
    void aCoverageReaderByEachRoute(boolean guarded, String route) throws Exception {
        Path file = new TestTiff(WIDTH, HEIGHT)
                .tiles(32)
                .bands("2001", "2002", "2003", "2004", "2005")
                .nodata("-1")
                .write(folder.resolve("years.tif"), RepeatedReadsTest::value);
        Raster peer = TiffPixels.read(file).levels().get(0);
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        try (Stack stack = new CoverageSource(
                        reader, Map.of(), Filter.INCLUDE, Map.of(), List.of(), null, guarded, null)
                .open(ask())) {
            assertThat(stack.facts().get("route")).asString().startsWith(route);
            check(stack, 0, (year, x, y) -> peer.getSampleDouble(x, y, year));
        } finally {
            reader.dispose();
        }
    }

    /** Each window is half a chunk, so a chunk is often used up by one thread while another is about to read it. */
    @Test
    void manyThreadsOnTheSameFewTiles() throws Exception {
        Path file = new TestTiff(64, 16)
                .tiles(16)
                .bands("2001", "2002", "2003")
                .nodata("-1")
                .write(folder.resolve("years.tif"), RepeatedReadsTest::value);
        Raster peer = TiffPixels.read(file).levels().get(0);
        Stack stack = GeoTiffStacks.ofBands(RasterFile.of(file), ask());
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try (Stack.Scan scan =
                stack.scan(new int[] {0, 1, 2}, new int[] {0}, stack.grid().bounds(), folder)) {
            List<Callable<Rectangle>> reads = new Random(1)
                    .ints(20_000, 0, 8)
                    .<Callable<Rectangle>>mapToObj(half -> () -> {
                        Rectangle window = new Rectangle(8 * half, 0, 8, 16);
                        compare(stack, window, read(scan, 3, window, -1), (t, x, y) -> peer.getSampleDouble(x, y, t));
                        return window;
                    })
                    .toList();
            for (Future<Rectangle> read : pool.invokeAll(reads)) {
                read.get();
            }
        } finally {
            pool.shutdown();
        }
    }

    @ParameterizedTest
    @CsvSource({"maps, 0", "series, 1"})
    void netcdfChunkedByMapAndBySeries(String band, int variable) throws Exception {
        try (Stack stack = Sources.open(netcdf("large.nc"), ask("band=" + band))) {
            check(stack, variable, (year, x, y) -> year * (1 + Math.floorDiv(x, 100) + Math.floorDiv(y, 100)));
        }
    }

    @ParameterizedTest
    @CsvSource({"plain.nc", "flipped.nc", "time-last.nc", "chunked.nc", "parts"})
    void netcdfInEachLayout(String name) throws Exception {
        try (Stack stack = Sources.open(netcdf(name), ask("band=v"))) {
            int variable = stack.variables().stream()
                    .map(Stack.Variable::name)
                    .toList()
                    .indexOf("v");
            check(stack, variable, (year, x, y) -> 100 * year + 10 * y + x);
        }
    }

    @Test
    void aTable() throws Exception {
        byte[] text = "date,v\n2001-01-01,0\n2002-01-01,7\n2003-01-01,14\n".getBytes(StandardCharsets.UTF_8);
        check(new StationTable(text, "t.csv", ask(), null, null).read().stack(), 0, (year, x, y) -> 7 * year);
    }

    private static Path netcdf(String name) {
        return Stacks.resource(Stacks.class, "/org/geotrend/cli/netcdf/" + name);
    }

    private void checkFiles(Stack stack, Expected expected) throws Exception {
        untilFailure.set(20);
        check(stack, 0, expected);
        assertThat(fileFailures.get()).as("reads of a file that failed").isPositive();
    }

    /** Scans the whole grid and then its middle. In both, windows also reach beyond the region and the grid. */
    private void check(Stack stack, int variable, Expected expected) throws Exception {
        Rectangle all = stack.grid().bounds();
        Rectangle middle = new Rectangle(all);
        middle.grow(-all.width / 5, -all.height / 4);
        int[] slices = IntStream.range(0, stack.slices().size()).toArray();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            for (Rectangle region : List.of(all, middle)) {
                try (Stack.Scan scan = stack.scan(slices, new int[] {variable}, region, folder)) {
                    List<Callable<Integer>> threads = IntStream.range(0, THREADS)
                            .<Callable<Integer>>mapToObj(
                                    seed -> () -> readAtRandom(stack, scan, region, new Random(seed), expected))
                            .toList();
                    for (Future<Integer> compared : pool.invokeAll(threads)) {
                        assertThat(compared.get()).isGreaterThan(READS / 2);
                    }
                }
            }
        } finally {
            pool.shutdown();
        }
    }

    /** Gives the number of windows that were read to the end and found right. */
    private static int readAtRandom(Stack stack, Stack.Scan scan, Rectangle region, Random random, Expected expected)
            throws IOException {
        int compared = 0;
        for (int i = 0; i < READS; i++) {
            Rectangle window = randomWindow(region, random, i >= READS * 2 / 3);
            int cancelAt = random.nextInt(10) == 0 ? 1 : -1;
            try {
                compare(stack, window, read(scan, stack.slices().size(), window, cancelAt), expected);
                compared++;
            } catch (Cancelled e) {
                assertThat(cancelAt).isPositive();
            } catch (IOException e) {
                assertThat(e).hasRootCauseMessage("unplugged");
            }
        }
        return compared;
    }

    /** Half are cells of a lattice, so that some windows come again exactly, as the tiles of an image do. */
    private static Rectangle randomWindow(Rectangle region, Random random, boolean mayOverhang) {
        int side = Math.min(16, Math.max(1, region.width / 2)) * (region.width > 300 ? 3 : 1);
        int x = region.x + random.nextInt(region.width);
        int y = region.y + random.nextInt(region.height);
        Rectangle window = random.nextBoolean()
                ? new Rectangle(x - x % side, y - y % side, side, side)
                : new Rectangle(x - side, y - side, side + 1 + random.nextInt(side), side + 1 + random.nextInt(side));
        return mayOverhang ? window : window.intersection(region);
    }

    private static double[][] read(Stack.Scan scan, int slices, Rectangle window, int cancelAt) throws IOException {
        double[][] values = new double[slices][window.width * window.height];
        Arrays.stream(values).forEach(slice -> Arrays.fill(slice, Double.NaN));
        scan.read(window, (slice, part, planes) -> {
            if (slice == cancelAt) {
                throw new Cancelled();
            }
            Stack.Plane plane = planes[0];
            for (int i = 0; i < part.width * part.height; i++) {
                int to = (part.y + i / part.width - window.y) * window.width + part.x + i % part.width - window.x;
                values[slice][to] = plane.values()[i] * plane.scale() + plane.offset();
            }
            // A sink may overwrite the array that it is lent.
            Arrays.fill(plane.values(), -1);
        });
        return values;
    }

    private static void compare(Stack stack, Rectangle window, double[][] values, Expected expected) {
        Rectangle all = stack.grid().bounds();
        for (int slice = 0; slice < values.length; slice++) {
            int year = stack.slices().get(slice).time().atOffset(ZoneOffset.UTC).getYear() - 2001;
            for (int i = 0; i < values[slice].length; i++) {
                int x = window.x + i % window.width;
                int y = window.y + i / window.width;
                double right = all.contains(x, y) ? expected.at(year, x, y) : Double.NaN;
                // Unpacking rounds. The right values are whole numbers.
                if (Double.isNaN(right)
                        ? !Double.isNaN(values[slice][i])
                        : !(Math.abs(values[slice][i] - right) < 1e-9)) {
                    throw new AssertionError("Slice " + slice + " has " + values[slice][i] + " and not " + right
                            + " at " + x + ", " + y + " in " + window);
                }
            }
        }
    }

    /** A file on a disk that fails now and then. */
    private RasterFile unreliable(Path path) {
        return new RasterFile() {
            @Override
            public String name() {
                return path.getFileName().toString();
            }

            @Override
            public SeekableByteChannel open() throws IOException {
                SeekableByteChannel channel = Files.newByteChannel(path);
                return (SeekableByteChannel) Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {SeekableByteChannel.class},
                        (self, method, args) -> {
                            if (method.getName().equals("read") && untilFailure.decrementAndGet() == 0) {
                                untilFailure.set(fileFailures.incrementAndGet() * 20);
                                throw new IOException("unplugged");
                            }
                            return method.invoke(channel, args);
                        });
            }

            @Override
            public RasterFile sibling(String name) {
                return null;
            }
        };
    }
}

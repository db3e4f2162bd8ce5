package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.ask;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.testing.Run;
import org.geotrend.testing.TestTiff;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the layouts and the blocks, a job reads each compressed byte once; so it decodes each chunk once. */
class DecodedOnceTest {
    private static final int WIDTH = 530;
    private static final int HEIGHT = 300;

    @TempDir
    Path folder;

    private final List<Counted> files = new ArrayList<>();

    private record Counted(Path path, AtomicLong bytes) implements RasterFile {
        @Override
        public String name() {
            return path.getFileName().toString();
        }

        @Override
        public SeekableByteChannel open() throws IOException {
            SeekableByteChannel channel = Files.newByteChannel(path);
            return (SeekableByteChannel) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (self, method, args) -> {
                        Object result = method.invoke(channel, args);
                        bytes.addAndGet(method.getName().equals("read") ? (Integer) result : 0);
                        return result;
                    });
        }

        @Override
        public RasterFile sibling(String name) {
            return null;
        }
    }

    private static double value(int year, int x, int y) {
        return year * (x % 7 + y % 5) + x * y % 101;
    }

    private void add(TestTiff tiff, String name, TestTiff.Pixels pixels) throws IOException {
        files.add(new Counted(tiff.int16().write(folder.resolve(name), pixels), new AtomicLong()));
    }

    private void check(long memory, String... inputs) throws IOException {
        Analysis analysis = ask(inputs);
        Stack stack = GeoTiffStacks.ofFolder(List.copyOf(files), analysis);
        files.forEach(file -> file.bytes.set(0));
        double[] slopes = Run.of(stack, analysis, 3, memory).band("sen_slope");
        for (Counted file : files) {
            assertThat(file.bytes.get()).as(file.name()).isBetween(Files.size(file.path) / 2, Files.size(file.path));
        }
        assertThat(slopes)
                .isEqualTo(IntStream.range(0, WIDTH * HEIGHT)
                        .mapToDouble(i -> i % WIDTH % 7 + i / WIDTH % 5)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(longs = {2 << 20, 200 << 20})
    void mixedAndMisalignedLayouts(long memory) throws IOException {
        List<TestTiff> layouts = List.of(
                new TestTiff(WIDTH, HEIGHT).tiles(128),
                new TestTiff(WIDTH, HEIGHT).tiles(128),
                new TestTiff(WIDTH, HEIGHT).tiles(512),
                new TestTiff(WIDTH, HEIGHT).strips(7),
                new TestTiff(WIDTH, HEIGHT),
                new TestTiff(WIDTH - 37, HEIGHT - 11).at(37, 11).tiles(128));
        for (int i = 0; i < layouts.size(); i++) {
            int year = i;
            add(layouts.get(i), "v_" + (2001 + i) + ".tif", (band, x, y) -> value(year, x, y));
        }
        check(memory, "bands=sen_slope");
    }

    @ParameterizedTest
    @ValueSource(longs = {2 << 20, 200 << 20})
    void interleavedTimesInFilesSideBySideWithTheirQuality(long memory) throws IOException {
        for (int left : new int[] {0, 265}) {
            for (String variable : List.of("ndvi", "qa")) {
                add(
                        new TestTiff(265, HEIGHT).at(left, 0).tiles(96).bands("2001", "2002", "2003", "2004", "2005"),
                        variable + "-0000000000-000000000" + left / 265 + ".tif",
                        (year, x, y) -> variable.equals("qa") ? 2 * value(year, x, y) : value(year, x, y));
            }
        }
        check(memory, "bands=sen_slope", "band=ndvi", "qaBand=qa", "qaBits=0");
    }
}

package org.geotrend.stack.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tall image in square chunks, in which each pixel is its own number. Every read is checked against that. */
class ChunkCacheTest {
    private static final int SIDE = 16;
    private static final Rectangle IMAGE = new Rectangle(8 * SIDE, 100 * SIDE);
    private static final int CHUNKS = 8 * 100;
    private static final long ROW_OF_CHUNKS = 8L * SIDE * SIDE * Integer.BYTES;

    @TempDir
    Path folder;

    private final AtomicInteger decoded = new AtomicInteger();
    private ChunkIndex index;
    private ChunkCache cache;

    private void start(long smallBytes) {
        index = new ChunkIndex(IMAGE.width, smallBytes);
        cache = new ChunkCache(folder, index);
    }

    @AfterEach
    void close() throws IOException {
        cache.close();
    }

    private static Chunk chunk(int column, int row) {
        return new Chunk("image", row * 8 + column, new Rectangle(column * SIDE, row * SIDE, SIDE, SIDE), 1, 4);
    }

    private void decode(Chunk chunk, int height, ChunkCache.Rows rows) throws IOException {
        decoded.incrementAndGet();
        Rectangle bounds = chunk.bounds();
        for (int y = bounds.y; y < bounds.y + height; y++) {
            ByteBuffer row = ByteBuffer.allocate(SIDE * Integer.BYTES);
            for (int x = bounds.x; x < bounds.x + SIDE; x++) {
                row.putInt(y * IMAGE.width + x);
            }
            rows.accept(y, row.array(), 0, row.capacity());
        }
    }

    private static void check(int x, int y, byte[] bytes, int from, int length) {
        for (int i = 0; i < length / Integer.BYTES; i++) {
            if (ByteBuffer.wrap(bytes).getInt(from + i * Integer.BYTES) != y * IMAGE.width + x + i) {
                throw new AssertionError("Wrong pixel at " + (x + i) + ", " + y);
            }
        }
    }

    private void read(Rectangle window) {
        try (ChunkCache.WindowReader reader = cache.open(window)) {
            for (int row = window.y / SIDE; row * SIDE < window.getMaxY(); row++) {
                for (int column = window.x / SIDE; column * SIDE < window.getMaxX(); column++) {
                    Chunk chunk = chunk(column, row);
                    Rectangle part = chunk.bounds().intersection(window);
                    reader.read(
                            chunk,
                            0,
                            part,
                            rows -> decode(chunk, SIDE, rows),
                            (y, bytes, from, length) -> check(part.x, y, bytes, from, length));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Windows that do not follow the chunks, row by row, each grown by a margin. */
    private static List<Rectangle> windows(int margin) {
        List<Rectangle> windows = new ArrayList<>();
        for (int y = 0; y < IMAGE.height; y += 11) {
            for (int x = 0; x < IMAGE.width; x += 13) {
                windows.add(
                        new Rectangle(x - margin, y - margin, 13 + 2 * margin, 11 + 2 * margin).intersection(IMAGE));
            }
        }
        return windows;
    }

    @Test
    void aSinglePassDecodesEachChunkOnceAndKeepsLittle() {
        start(0);
        windows(0).forEach(this::read);
        assertThat(decoded).hasValue(CHUNKS);
        assertThat(index.fileBytes()).isLessThanOrEqualTo(2 * ROW_OF_CHUNKS);
    }

    @Test
    void aSmallJobDecodesEachChunkOnceInAnyOrder() {
        start(ChunkIndex.SMALL_BYTES);
        List<Rectangle> windows = windows(0);
        Collections.shuffle(windows, new Random(1));
        windows.forEach(this::read);
        assertThat(decoded).hasValue(CHUNKS);
    }

    @Test
    void overlappingWindowsDoNotFillTheDisk() {
        start(0);
        windows(3).forEach(this::read);
        assertThat(index.fileBytes()).isLessThanOrEqualTo(5 * ROW_OF_CHUNKS);
        assertThat(decoded.get()).isLessThanOrEqualTo(3 * CHUNKS);
    }

    @Test
    void skippedWindowsDoNotFillTheDisk() {
        start(0);
        windows(0).stream().filter(window -> window.x % 26 == 0).forEach(this::read);
        assertThat(index.fileBytes()).isLessThanOrEqualTo(8 * ROW_OF_CHUNKS);
    }

    @Test
    void threadsThatReadAtRandomGetTheRightPixelsWhileChunksAreEvicted() {
        start(0);
        List<CompletableFuture<Void>> threads = IntStream.range(0, 4)
                .mapToObj(seed -> CompletableFuture.runAsync(
                        () -> {
                            List<Rectangle> windows = windows(seed);
                            Collections.shuffle(windows, new Random(seed));
                            windows.forEach(this::read);
                        },
                        task -> new Thread(task).start()))
                .toList();
        threads.forEach(CompletableFuture::join);
        assertThat(decoded.get()).isGreaterThan(CHUNKS);
        assertThat(index.fileBytes()).isLessThanOrEqualTo(100 * ROW_OF_CHUNKS);
    }

    @Test
    void aChunkKeepsItsPlaceWhileItIsRead() {
        start(0);
        Chunk chunk = chunk(0, 0);
        read(chunk.bounds());
        long window = index.openWindow(SIDE);
        ChunkIndex.Entry held = index.acquire(chunk);
        read(chunk.bounds());
        assertThat(index.acquire(chunk(1, 0)).position).isNotEqualTo(held.position);
        index.closeWindow(window);
    }

    @Test
    void aChunkThatWasNotWhollyDecodedIsNeverServed() {
        start(0);
        read(chunk(0, 0).bounds());
        Chunk chunk = chunk(1, 0);
        Rectangle corner = new Rectangle(SIDE, SIDE - 1, 1, 1);
        ChunkCache.Rows none = (y, bytes, from, length) -> {
            throw new AssertionError("A row was served");
        };
        try (ChunkCache.WindowReader reader = cache.open(corner)) {
            ChunkCache.Decoder failing = rows -> {
                decode(chunk, 3, rows);
                throw new IOException("unplugged");
            };
            assertThatIOException().isThrownBy(() -> reader.read(chunk, 0, corner, failing, none));
            assertThatIllegalStateException()
                    .isThrownBy(() -> reader.read(chunk, 0, corner, rows -> decode(chunk, 3, rows), none));
        }
        read(chunk.bounds());
    }
}

package org.geotrend.geoserver.internal.live;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.live.LiveTiles.Deadline;
import org.geotrend.operator.TrendPlan;
import org.jspecify.annotations.Nullable;

/**
 * Finds the range of a band's values, over which its colours are stretched, from a fixed sample of the layer. The
 * sample does not depend on a map's extent, so all tiles and the legend agree. It is kept for a while, only to save
 * work.
 */
final class LiveStretches {
    private static final int KEPT = 256;
    private static final Duration KEPT_FOR = Duration.ofMinutes(10);

    /** Up to this size a layer is sampled evenly. A larger one is sampled in patches, so that little of it is read. */
    private static final int SMALL = 1 << 20;

    private static final int EVEN_SIDE = 64;
    private static final int PATCH_SIDE = 12;
    private static final int PATCHES_ACROSS = 4;
    private static final int ROUNDS = 8;
    private static final int ENOUGH = 500;

    private final LiveTiles tiles;
    private final Map<Object, Sample> kept = new LinkedHashMap<>();

    private static final class Sample {
        final long made = System.nanoTime();
        double @Nullable [] sorted;
    }

    LiveStretches(LiveTiles tiles) {
        this.tiles = tiles;
    }

    /**
     * The band's value at a share from 0 to 1; NaN where the sample has none.
     *
     * @param key equal only for requests that may read the same pixels and make the same of them
     */
    DoubleUnaryOperator quantiles(Object key, TrendPlan plan, Band band, Deadline deadline) {
        Sample sample = entry(key);
        double[] sorted;
        synchronized (sample) {
            if (sample.sorted == null) {
                sample.sorted = take(plan, band, deadline);
            }
            sorted = sample.sorted;
        }
        return share -> sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    private synchronized Sample entry(Object key) {
        kept.values().removeIf(sample -> System.nanoTime() - sample.made > KEPT_FOR.toNanos());
        if (kept.size() >= KEPT && !kept.containsKey(key)) {
            kept.remove(kept.keySet().iterator().next());
        }
        return kept.computeIfAbsent(key, unused -> new Sample());
    }

    /**
     * Takes the sample, sorted. It goes on to further patches while too few pixels have a result, as happens at sea.
     */
    private double[] take(TrendPlan plan, Band band, Deadline deadline) {
        boolean small = plan.pixels() <= SMALL;
        double[] values = {};
        for (int round = 0; round < (small ? 1 : ROUNDS) && values.length < ENOUGH; round++) {
            int[][] pixels =
                    small ? lattices(List.of(plan.window()), EVEN_SIDE) : lattices(patches(plan, round), PATCH_SIDE);
            float[] found = tiles.pixels(plan, List.of(band), pixels, deadline)[0];
            values = DoubleStream.concat(
                            Arrays.stream(values),
                            IntStream.range(0, found.length).mapToDouble(i -> found[i]))
                    .filter(Double::isFinite)
                    .toArray();
        }
        Arrays.sort(values);
        return values;
    }

    /**
     * Chunks of the source, spread over the layer by the R2 low-discrepancy sequence. Its later points fall in the gaps
     * between the earlier ones, so each round looks at new places.
     */
    private static List<Rectangle> patches(TrendPlan plan, int round) {
        Rectangle window = plan.window();
        Dimension chunk = plan.stack().chunk();
        int width = Math.min(chunk.width, 1024);
        int height = Math.min(Math.max(chunk.height, PATCH_SIDE), 1024);
        int count = PATCHES_ACROSS * PATCHES_ACROSS;
        List<Rectangle> patches = new ArrayList<>();
        for (int i = round * count; i < (round + 1) * count; i++) {
            int x = window.x + (int) ((0.5 + i * 0.7548776662466927) % 1 * window.width);
            int y = window.y + (int) ((0.5 + i * 0.5698402909980532) % 1 * window.height);
            patches.add(new Rectangle(x / width * width, y / height * height, width, height).intersection(window));
        }
        return patches;
    }

    private static int[][] lattices(List<Rectangle> boxes, int side) {
        int[][] pixels = new int[2][boxes.size() * side * side];
        for (int i = 0; i < pixels[0].length; i++) {
            Rectangle box = boxes.get(i / side / side);
            int row = i / side % side;
            pixels[0][i] = box.x + (int) ((i % side + 0.5) / side * box.width);
            pixels[1][i] = box.y + (int) ((row + 0.5) / side * box.height);
        }
        return pixels;
    }
}

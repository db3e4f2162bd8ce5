package org.geotrend.operator;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.geotrend.analysis.Band;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stats.Kernel;

/**
 * The trend at chosen pixels of a stack, by the code that computes the tiles: those under the pixels of a map, say. Each
 * is tested once however often it is chosen, and only the tiles or strips that hold one are read.
 */
public final class PickedTrend {
    /** Reading this many pixels for nothing costs less than starting another window. */
    private static final int GAP = 1 << 13;

    private static final int LARGEST_WINDOW = 1 << 20;

    private final TrendPlan plan;
    private final Dimension chunk;

    /** The different pixels, column of chunks by column of chunks, and row by row within each. */
    private final int[] xs;

    private final int[] ys;

    /** For each choice its position among those; −1 outside the plan's window. */
    private final int[] positions;

    private final List<Group> groups = new ArrayList<>();

    /** Neighbouring pixels that are read as one window. */
    private record Group(int from, int to, Rectangle window) {}

    /**
     * Plans the reads, and makes none.
     *
     * @param columns with the rows, the pixels on the stack's grid; any number may be off it
     * @param memory the heap for reading and testing, in bytes
     */
    public PickedTrend(TrendPlan plan, int[] columns, int[] rows, long memory) {
        this.plan = plan;
        chunk = plan.stack().chunk();
        Rectangle window = plan.window();
        long height = plan.stack().grid().height();
        long[] keys = new long[columns.length];
        Arrays.setAll(
                keys,
                i -> window.contains(columns[i], rows[i])
                        ? (columns[i] / chunk.width * height + rows[i]) * chunk.width + columns[i] % chunk.width
                        : -1);
        long[] sorted = distinct(keys);
        xs = new int[sorted.length];
        ys = new int[sorted.length];
        Arrays.setAll(xs, i -> (int) (sorted[i] / chunk.width / height * chunk.width + sorted[i] % chunk.width));
        Arrays.setAll(ys, i -> (int) (sorted[i] / chunk.width % height));
        positions = new int[keys.length];
        Arrays.setAll(positions, i -> keys[i] < 0 ? -1 : Arrays.binarySearch(sorted, keys[i]));
        // Each smaller window decodes its chunks again, so the kernel's share is not left to crowd them out.
        long room = Math.max(
                        memory / 2,
                        memory - Kernel.workingBytes(plan.timeline().axis().size()))
                / 2;
        long read = plan.stack().bytesPerPixel() + (long) plan.selection().variables().length * Double.BYTES;
        group(
                (int) Math.max(64, Math.min(LARGEST_WINDOW, room / BlockShape.bytesPerPixel(plan))),
                Math.max(1, Math.min(LARGEST_WINDOW, room / read)));
    }

    private static long[] distinct(long[] keys) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (long key : sorted) {
            if (key >= 0 && (count == 0 || key != sorted[count - 1])) {
                sorted[count++] = key;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private void group(int mostPixels, long largestWindow) {
        for (int from = 0, to = 1; from < xs.length; from = to++) {
            Rectangle window = new Rectangle(xs[from], ys[from], 1, 1);
            for (; to < xs.length && to - from < mostPixels; to++) {
                if (xs[to] / chunk.width != xs[from] / chunk.width) {
                    break;
                }
                int left = Math.min(window.x, xs[to]);
                int width = Math.max(window.x + window.width, xs[to] + 1) - left;
                int height = ys[to] + 1 - window.y;
                long rowsSkipped = (ys[to] / chunk.height - ys[to - 1] / chunk.height - 1L) * chunk.height;
                // A window ends between chunks where it can, so that none is decoded twice.
                boolean nextChunkFits = rowsSkipped < 0
                        || (rowsSkipped * width <= GAP
                                && (long) width * (height + chunk.height) <= largestWindow / 4
                                && (long) (to - from) * (height + chunk.height) / height <= mostPixels);
                if (!nextChunkFits || (long) width * height > largestWindow) {
                    break;
                }
                window.setBounds(left, window.y, width, height);
            }
            groups.add(new Group(from, to, window));
        }
    }

    /** The pixels of the windows that are read for each time: far more than are tested, where the choices are sparse. */
    public long pixelsRead() {
        return groups.stream()
                .mapToLong(group -> (long) group.window.width * group.window.height)
                .sum();
    }

    /**
     * Computes bands other than {@code p_fdr}, on this thread, as bands[band][choice].
     *
     * @param checkRunning is called often, and throws to stop the work
     */
    public float[][] compute(List<Band> bands, Path scratch, Runnable checkRunning) throws IOException {
        float[][] distinct = new float[bands.size()][xs.length];
        int capacity =
                groups.stream().mapToInt(group -> group.to - group.from).max().orElse(1);
        SeriesBlock block = new SeriesBlock(plan, capacity, new Findings());
        BandComputer computer = new BandComputer(plan.timeline(), plan.analysis(), bands, capacity);
        int[] slices = plan.timeline().slices();
        int[] variables = plan.selection().variables();
        double[][] picked = new double[variables.length][capacity];
        for (Group group : groups) {
            int count = group.to - group.from;
            try (Stack.Scan scan = plan.stack().scan(slices, variables, group.window, scratch)) {
                Stack.Scan inRow = (row, sink) -> scan.read(
                        group.window,
                        (position, bounds, planes) -> pick(group, bounds, planes, picked, position, sink));
                computer.compute(block.read(inRow, new Rectangle(count, 1), checkRunning), count, checkRunning);
            }
            BitSet outside = outsideArea(group);
            for (int band = 0; band < distinct.length; band++) {
                double[] values = computer.band(bands.get(band), count);
                for (int i = 0; i < count; i++) {
                    distinct[band][group.from + i] = outside.get(i) ? Float.NaN : (float) values[i] + 0f;
                }
            }
        }
        float[][] chosen = new float[bands.size()][positions.length];
        for (int band = 0; band < chosen.length; band++) {
            for (int i = 0; i < positions.length; i++) {
                chosen[band][i] = positions[i] < 0 ? Float.NaN : distinct[band][positions[i]];
            }
        }
        return chosen;
    }

    /** Hands on each run of a group's pixels that lies in a piece, as if the group were one row. */
    private void pick(Group group, Rectangle piece, Plane[] planes, double[][] picked, int position, Stack.Sink sink) {
        boolean all = piece.equals(group.window);
        for (int from = group.from; from < group.to; ) {
            int to = all ? group.to : from;
            while (to < group.to && piece.contains(xs[to], ys[to])) {
                to++;
            }
            if (to > from) {
                Plane[] run = new Plane[planes.length];
                for (int v = 0; v < planes.length; v++) {
                    Plane plane = planes[v];
                    double[] values = plane.values();
                    for (int i = from; i < to; i++) {
                        picked[v][i - from] = values[(ys[i] - piece.y) * piece.width + xs[i] - piece.x];
                    }
                    run[v] = new Plane(picked[v], plane.nodata(), plane.scale(), plane.offset(), plane.single());
                }
                sink.accept(position, new Rectangle(from - group.from, 0, to - from, 1), run);
            }
            from = to + 1;
        }
    }

    private BitSet outsideArea(Group group) {
        BitSet outside = new BitSet();
        Outline outline = plan.outline();
        if (outline != null) {
            Rectangle window = group.window;
            BitSet inside = new BitSet();
            outline.scan(window, (y, from, to) -> {
                int start = (y - window.y) * window.width - window.x;
                inside.set(start + from, start + to);
            });
            for (int i = group.from; i < group.to; i++) {
                outside.set(i - group.from, !inside.get((ys[i] - window.y) * window.width + xs[i] - window.x));
            }
        }
        return outside;
    }
}

package org.geotrend.operator;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geotrend.analysis.Band;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stats.Kernel;

/**
 * The trend at chosen pixels of a stack, such as those under the pixels of a live map. A pixel is tested once however
 * often it is chosen, and only the chunks that hold a chosen pixel are read.
 *
 * <p>This class only gathers the pixels into groups that are cheap to read, and puts the results back in the order of
 * the choices. {@link TrendOpImage} computes them.
 */
public final class PickedTrend {
    /** Reading this many unwanted pixels between two groups costs less than starting another read. */
    private static final int GAP = 1 << 13;

    private static final int LARGEST_WINDOW = 1 << 20;

    private final TrendPlan plan;
    private final long memory;
    private final Dimension chunk;

    /**
     * The columns and rows of the distinct pixels. They are sorted by their column of chunks, and row by row within it.
     */
    private final int[] xs;

    private final int[] ys;

    /** For each choice, the position of its pixel in {@link #xs}; −1 if it is outside the plan's window. */
    private final int[] positions;

    private final List<Group> groups = new ArrayList<>();

    /** Neighbouring pixels that are read as one window. */
    private record Group(int from, int to, Rectangle window) {
        int size() {
            return to - from;
        }
    }

    /**
     * Plans the reads, and makes none.
     *
     * @param columns with the rows, the pixels on the stack's grid; any number may be off it
     * @param memory the heap for reading and testing, in bytes
     */
    public PickedTrend(TrendPlan plan, int[] columns, int[] rows, long memory) {
        this.plan = plan;
        this.memory = memory;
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
        // Smaller windows would decode the same chunks more often, so the kernel's buffers may take at most half of the
        // memory from them.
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

    /** How many pixels are read for each time. Where the choices are sparse, that is far more than are tested. */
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
        if (!groups.isEmpty()) {
            try (TrendOpImage image = image(bands, scratch, checkRunning)) {
                float[][] tile = image.newBands();
                for (int row = 0; row < groups.size(); row++) {
                    Group group = groups.get(row);
                    image.compute(new Rectangle(0, row, group.size(), 1), tile, null);
                    for (int band = 0; band < tile.length; band++) {
                        System.arraycopy(tile[band], 0, distinct[band], group.from, group.size());
                    }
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

    /** The operator on the chosen pixels alone. Each of its rows is one tile, and starts with the pixels of one group. */
    private TrendOpImage image(List<Band> bands, Path scratch, Runnable checkRunning) throws IOException {
        int width = groups.stream().mapToInt(Group::size).max().orElseThrow();
        Stack.Scan picking = (row, sink) -> {
            Group group = groups.get(row.y);
            double[][] picked = new double[plan.selection().variables().length][group.size()];
            try (Stack.Scan scan = plan.scan(group.window, scratch)) {
                scan.read(
                        group.window, (position, piece, planes) -> pick(row.y, piece, planes, picked, position, sink));
            }
        };
        PixelMask area = plan.mask();
        ImageSetup setup = new ImageSetup(
                bands,
                new Rectangle(width, groups.size()),
                new Rectangle(width, 1),
                () -> picking,
                area == null ? null : row -> Arrays.copyOf(inside(groups.get(row.y), area), row.width),
                Float.NaN,
                null,
                checkRunning);
        return new TrendOpImage(plan, setup, new Workers(Resources.direct(memory, scratch)));
    }

    /** Hands the sink each run of a group's pixels that lies in a piece of the stack, at its place in the group's row. */
    private void pick(int row, Rectangle piece, Plane[] planes, double[][] picked, int position, Stack.Sink sink) {
        Group group = groups.get(row);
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
                sink.accept(position, new Rectangle(from - group.from, row, to - from, 1), run);
            }
            from = to + 1;
        }
    }

    private boolean[] inside(Group group, PixelMask area) {
        Rectangle window = group.window;
        boolean[] inWindow = area.inside(window);
        boolean[] inside = new boolean[group.size()];
        for (int i = group.from; i < group.to; i++) {
            inside[i - group.from] = inWindow[(ys[i] - window.y) * window.width + xs[i] - window.x];
        }
        return inside;
    }
}

package org.geotrend.geoserver.internal.live;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.jobs.Jobs;
import org.geotrend.geoserver.internal.jobs.Limit;
import org.geotrend.geoserver.internal.jobs.Limits;
import org.geotrend.geoserver.internal.jobs.Slots;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.operator.PickedTrend;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.Grid;

/**
 * Computes live pixels on the request's own thread, within the caller's limits. Tiles never wait for a job, which may
 * run for hours. They take turns among themselves instead: as many run at once as the jobs have threads, and together
 * they use a quarter as much memory as the jobs may.
 */
final class LiveTiles {
    private static final Logger LOG = Logging.getLogger(LiveTiles.class);
    private static final long LEAST_MEMORY = 8L << 20;
    private static final long MOST_MEMORY = 128L << 20;

    /** A map with more pixels than this is computed some rows at a time. */
    private static final int MAP_PIXELS = 1 << 18;

    private final Jobs jobs;
    private final DataFolder folder;
    private final Slots slots = new Slots();

    /** The end of the time that WMS allows a request. */
    record Deadline(long millis, long start) {
        /** The deadline this many milliseconds from now; 0 stands for none. */
        static Deadline in(long millis) {
            return new Deadline(millis, System.nanoTime());
        }

        long nanosLeft() {
            return millis <= 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis) - (System.nanoTime() - start);
        }

        void check() {
            if (nanosLeft() <= 0 || Thread.currentThread().isInterrupted()) {
                throw passed();
            }
        }

        Refusal passed() {
            return Refusal.busy("The live trend took longer than WMS's maximum rendering time, " + millis / 1000.0
                    + " s. Zoom in, choose a shorter period, or publish the trend with trend:Publish.");
        }
    }

    LiveTiles(Jobs jobs, DataFolder folder) {
        this.jobs = jobs;
        this.folder = folder;
    }

    Jobs jobs() {
        return jobs;
    }

    private Slots.Slot takeSlot(Deadline deadline) {
        Limits limits = jobs.limits();
        if (limits.get(Limit.JOBS, Caller.isAnonymous()) == 0) {
            throw Refusal.unavailable(
                    "No live trend can be drawn: " + limits.describe(Limit.JOBS, Caller.isAnonymous()) + ".");
        }
        long memory = limits.get(Limit.MEMORY, false) / 4;
        int count = (int) Math.max(1, Math.min(limits.get(Limit.THREADS, false), memory / LEAST_MEMORY));
        try {
            return slots.takeOneOf(count, Math.min(MOST_MEMORY, memory / count), deadline::check);
        } catch (CancellationException e) {
            throw deadline.passed();
        }
    }

    /** The bands of a map, as bands[band][pixel] row by row. */
    float[][] map(TrendPlan plan, List<Band> bands, Grid map, Deadline deadline) {
        if ((double) map.width() * map.height() * bands.size() * Float.BYTES
                > jobs.limits().get(Limit.MEMORY, false) / 4.0) {
            throw new BadInputException(
                    "width", "a live map of this size does not fit in memory; ask for it in tiles.");
        }
        return inTurn(deadline, memory -> {
            LiveGrid grid = new LiveGrid(map, plan.stack().grid());
            int rows = Math.max(1, MAP_PIXELS / map.width());
            if (rows >= map.height()) {
                return compute(plan, bands, grid.locate(0, map.height()), memory, deadline);
            }
            long read = 0;
            for (int top = 0; top < map.height(); top += rows) {
                deadline.check();
                int[][] pixels = grid.locate(top, Math.min(rows, map.height() - top));
                read += new PickedTrend(plan, pixels[0], pixels[1], memory).pixelsRead();
            }
            check(plan, read);
            float[][] whole = new float[bands.size()][map.width() * map.height()];
            for (int top = 0; top < map.height(); top += rows) {
                float[][] part =
                        compute(plan, bands, grid.locate(top, Math.min(rows, map.height() - top)), memory, deadline);
                for (int band = 0; band < whole.length; band++) {
                    System.arraycopy(part[band], 0, whole[band], top * map.width(), part[band].length);
                }
            }
            return whole;
        });
    }

    /** The bands at some pixels of the source, given as their columns and their rows. */
    float[][] pixels(TrendPlan plan, List<Band> bands, int[][] pixels, Deadline deadline) {
        return inTurn(deadline, memory -> compute(plan, bands, pixels, memory, deadline));
    }

    private float[][] inTurn(Deadline deadline, LongFunction<float[][]> work) {
        try (Slots.Slot slot = takeSlot(deadline)) {
            return work.apply(slot.memory());
        }
    }

    private float[][] compute(TrendPlan plan, List<Band> bands, int[][] pixels, long memory, Deadline deadline) {
        PickedTrend picked = new PickedTrend(plan, pixels[0], pixels[1], memory);
        check(plan, picked.pixelsRead());
        try {
            return picked.compute(bands, folder.work(), deadline::check);
        } catch (IOException e) {
            // The cause may name folders of the server.
            LOG.log(Level.WARNING, "GeoTrend cannot read a live layer", e);
            throw Refusal.unavailable("The layer's files cannot be read. The server's log says why.");
        }
    }

    private void check(TrendPlan plan, long pixelsRead) {
        jobs.check(plan, 0);
        try {
            jobs.check(plan, pixelsRead);
        } catch (BadInputException e) {
            throw new BadInputException("bbox", e.problem() + " On a map: zoom in.");
        }
    }
}

package org.geotrend.geoserver.internal.jobs;

import java.io.IOException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Area;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;

/**
 * The gate for all of the plugin's work on one server: it holds requests to the caller's limits, and shares out the job
 * slots, threads and memory. Call it on the caller's thread.
 */
public final class Jobs implements AutoCloseable {
    /** The least memory for one block, in bytes. A job with less than this for each thread uses fewer threads. */
    private static final long LEAST_BLOCK = 16L << 20;

    private static final int IDLE_SECONDS = 5;

    private final DataFolder folder;
    private final LimitsFile limitsFile;
    private final Slots slots = new Slots();
    private final ThreadPoolExecutor pool;

    /** What a job does once it has a slot. */
    public interface Work<T> {
        T run(Resources resources) throws IOException;
    }

    Jobs(DataFolder folder) {
        this.folder = folder;
        limitsFile = new LimitsFile(folder.limits());
        AtomicInteger count = new AtomicInteger();
        pool = new ThreadPoolExecutor(1, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            // A worker serves every caller, so it inherits nothing from the one that happens to start it.
            Thread thread = new Thread(null, task, "geotrend-" + count.incrementAndGet(), 0, false);
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    /** For work that is too short to wait behind jobs, and takes turns of its own. */
    public Limits limits() {
        return limitsFile.current();
    }

    /** Logs a fault in the limits file now, and not only at the first request. */
    public boolean isOpen() {
        try {
            limitsFile.current();
            return true;
        } catch (Refusal e) {
            return false;
        }
    }

    /** Refuses a request that is past a limit whatever the layer. Call it before planning. */
    public void check(Analysis analysis) {
        Area area = analysis.area();
        if (area != null) {
            require(Limit.AREA_VERTICES, area.vertices(), Input.AREA, "it has %s vertices", "Simplify it.");
        }
    }

    /** Refuses to compute so many pixels of a plan, where that is past a limit. */
    public void check(TrendPlan plan, long pixels) {
        check(plan.analysis());
        int times = plan.timeline().slices().length;
        require(
                Limit.TIME_STEPS,
                times,
                Input.TIME,
                "the period has %s time steps",
                "Choose a shorter period, or a season.");
        require(
                Limit.VALUES,
                (long) ((double) pixels * times),
                Input.AREA,
                "the request reads %s values (pixels times time steps)",
                "Choose a smaller area, a shorter period or a season.");
    }

    /** Refuses to write a plan's whole result to a file, where that is past a limit or would fill the disk. */
    public void checkFile(TrendPlan plan) throws IOException {
        check(plan, plan.pixels());
        double band = (double) plan.pixels() * Float.BYTES;
        require(
                Limit.RESULT_SIZE,
                (long) (band * plan.analysis().bands().size()),
                Input.BANDS,
                "the result has %s before compression",
                "Choose fewer bands or a smaller area.");
        long spool = (long) (band * plan.tileBands().size());
        long free = folder.work().toFile().getUsableSpace();
        if (free > 0 && free < spool) {
            throw Refusal.noRoom("The job needs at least " + Limit.RESULT_SIZE.describe(spool)
                    + " on the server's disk, which has less. Choose fewer bands or a smaller area.");
        }
    }

    private void require(Limit limit, long amount, Input input, String fact, String remedy) {
        Limits limits = limitsFile.current();
        boolean anonymous = Caller.isAnonymous();
        if (amount > limits.get(limit, anonymous)) {
            throw new BadInputException(
                    input,
                    fact.replace("%s", limit.describe(amount)) + ", and " + limits.describe(limit, anonymous) + ". "
                            + remedy);
        }
    }

    /**
     * Waits for a slot, then does the work on the calling thread with its share of the threads and memory.
     *
     * @throws Refusal where too many jobs wait already
     * @throws CancellationException where the monitor cancels the job, which it can also do during the wait
     */
    public <T> T run(Resources.Monitor monitor, Work<T> work) throws IOException {
        Limits limits = limitsFile.current();
        try (Slots.Slot slot = slots.take(limits, Caller.isAnonymous(), monitor)) {
            int threads = (int) limits.get(Limit.THREADS, false);
            resize(threads);
            int blocks = (int) Math.max(1, Math.min(threads, slot.memory() / LEAST_BLOCK));
            return work.run(new Resources(pool, blocks, slot.memory(), folder.work(), monitor));
        }
    }

    private synchronized void resize(int threads) {
        if (threads != pool.getCorePoolSize()) {
            pool.setMaximumPoolSize(Math.max(threads, pool.getMaximumPoolSize()));
            pool.setCorePoolSize(threads);
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}

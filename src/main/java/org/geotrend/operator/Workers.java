package org.geotrend.operator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one job in parallel. The first failure, or a cancellation, stops the rest. Tasks are never
 * interrupted, since that would close files that a server's readers share; they ask {@link #checkRunning} instead.
 */
public final class Workers {
    private static final int POLL_MILLIS = 50;

    private final Resources resources;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** The work of a job, as a function of the task's number. */
    public interface Task {
        void run(long index) throws IOException;
    }

    public Workers(Resources resources) {
        this.resources = resources;
    }

    public Resources resources() {
        return resources;
    }

    /** Throws {@link CancellationException} once the job is stopping. */
    public void checkRunning() {
        if (failure.get() != null) {
            throw new CancellationException("The job was stopped");
        }
    }

    /**
     * Runs tasks 0 to count − 1, and returns or throws only when none is running any more.
     *
     * @param from with {@code to}, the stretch of the job's progress that these tasks are
     */
    public void forEach(long count, double from, double to, Task task) throws IOException {
        Semaphore idle = new Semaphore(resources.threads());
        AtomicLong done = new AtomicLong();
        Runnable report = () -> report(from + (to - from) * (double) done.get() / (double) Math.max(1, count));
        for (long next = 0; next < count && failure.get() == null; next++) {
            await(idle, 1, report);
            submit(task, next, idle, done);
        }
        await(idle, resources.threads(), report);
        report.run();
        rethrow(failure.get());
    }

    private void submit(Task task, long index, Semaphore idle, AtomicLong done) {
        // The task's permit is given back exactly once: when the task ends, or when the executor refuses it.
        AtomicBoolean ended = new AtomicBoolean();
        Runnable end = () -> {
            if (!ended.getAndSet(true)) {
                idle.release();
            }
        };
        try {
            resources.executor().execute(() -> {
                try {
                    checkRunning();
                    task.run(index);
                    done.incrementAndGet();
                } catch (Throwable e) {
                    failure.compareAndSet(null, e);
                } finally {
                    end.run();
                }
            });
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            end.run();
        }
    }

    private void await(Semaphore idle, int permits, Runnable report) {
        try {
            do {
                report.run();
            } while (!idle.tryAcquire(permits, POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            failure.compareAndSet(null, new CancellationException("The job was interrupted"));
            idle.acquireUninterruptibly(permits);
            Thread.currentThread().interrupt();
        }
    }

    private void report(double fraction) {
        try {
            if (resources.monitor().cancelled()) {
                throw new CancellationException("The job was cancelled");
            }
            resources.monitor().progress(fraction);
        } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
        }
    }

    private static void rethrow(@Nullable Throwable failure) throws IOException {
        if (failure instanceof UncheckedIOException unchecked) {
            throw unchecked.getCause();
        } else if (failure instanceof IOException checked) {
            throw checked;
        } else if (failure instanceof RuntimeException runtime) {
            throw runtime;
        } else if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw new IOException(failure);
        }
    }
}

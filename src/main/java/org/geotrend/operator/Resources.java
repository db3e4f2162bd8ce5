package org.geotrend.operator;

import java.nio.file.Path;
import java.util.concurrent.Executor;

/**
 * What one job may use.
 *
 * @param executor runs its blocks; jobs may share one
 * @param threads the most blocks that it has there at once
 * @param memory the heap, in bytes, for all those blocks together; blocks shrink to fit
 * @param scratch an existing folder for temporary files
 */
public record Resources(Executor executor, int threads, long memory, Path scratch, Monitor monitor) {

    /** Follows a job. It is called only on the thread that started the job, several times a second. */
    public interface Monitor {
        Monitor NONE = fraction -> {};

        /** Reports the share of the job that is done, from 0 to 1. */
        void progress(double fraction);

        /** Once true, the job stops and throws {@link java.util.concurrent.CancellationException}. */
        default boolean cancelled() {
            return false;
        }
    }

    /** Resources for a job that runs on the calling thread alone. */
    public static Resources direct(long memory, Path scratch) {
        return new Resources(Runnable::run, 1, memory, scratch, Monitor.NONE);
    }
}

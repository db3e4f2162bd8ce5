package org.geotrend.stats.internal.series;

import java.util.concurrent.CancellationException;

/** Stops a computation whose thread has been interrupted. */
public final class Interruption {
    private Interruption() {}

    /** Leaves the thread's flag set, for the caller to see. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The computation was interrupted");
        }
    }
}

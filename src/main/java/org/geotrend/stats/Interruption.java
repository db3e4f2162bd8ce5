package org.geotrend.stats;

import java.util.concurrent.CancellationException;

/** Stops a computation whose thread has been interrupted. */
final class Interruption {
    private Interruption() {}

    /** Leaves the thread's flag set, for the caller to see. */
    static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The computation was interrupted");
        }
    }
}

package org.geotrend.stats.internal.batch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Runs work on a whole batch without letting the JIT compiler inline it into the caller.
 *
 * <p>That work is started from within loops over single pixels. If it were inlined, each such loop would be compiled with a
 * copy of most of the kernel. That takes seconds, during which a short job runs slow code. A method handle that is not a
 * constant cannot be inlined, and costs a few nanoseconds for each batch.
 */
public final class OutOfLine {
    /** The handle is kept in an array so that the compiler cannot take it for a constant. */
    private static final MethodHandle[] RUN = {find()};

    private OutOfLine() {}

    /** Runs the work on the calling thread. */
    public static void run(Runnable work) {
        try {
            RUN[0].invokeExact(work);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("A Runnable throws no checked exception", e);
        }
    }

    private static MethodHandle find() {
        try {
            return MethodHandles.publicLookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}

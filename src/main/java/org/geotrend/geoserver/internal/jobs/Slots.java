package org.geotrend.geoserver.internal.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.operator.Resources;

/**
 * Lets a limited number of jobs run at once, first come, first served, and deals out their memory. Live tiles take
 * turns in the same way, in an instance of their own.
 *
 * <p>Half of the jobs' memory is kept in equal parts for the slots. A job takes its part, and half of what is free of
 * the rest. So a job that runs alone gets large blocks, and no job ever waits for memory.
 */
public final class Slots {
    private static final int POLL_MILLIS = 100;

    private final List<Slot> waiting = new ArrayList<>();
    private final List<Slot> running = new ArrayList<>();

    /** One job's place. */
    public final class Slot implements AutoCloseable {
        private final boolean anonymous;
        private long part;
        private long extra;

        private Slot(boolean anonymous) {
            this.anonymous = anonymous;
        }

        /** The job's share of the heap, in bytes. */
        public long memory() {
            return part + extra;
        }

        @Override
        public void close() {
            leave(this);
        }
    }

    /**
     * Waits for a job's slot.
     *
     * @throws Refusal where too many jobs wait already
     * @throws CancellationException where the monitor cancels the wait
     */
    Slot take(Limits limits, boolean anonymous, Resources.Monitor monitor) {
        Slot slot = new Slot(anonymous);
        return take(slot, () -> join(slot, limits), () -> start(slot, limits), () -> {
            if (monitor.cancelled()) {
                throw new CancellationException("The job was cancelled");
            }
            monitor.progress(0);
        });
    }

    /**
     * Waits for one of a number of equal slots, in a line of any length.
     *
     * @param memory the heap that the slot gives, in bytes
     * @param whileWaiting is called several times a second, and throws to give up
     * @throws CancellationException where the thread is interrupted
     */
    public Slot takeOneOf(int count, long memory, Runnable whileWaiting) {
        Slot slot = new Slot(false);
        slot.part = memory;
        BooleanSupplier start = () -> running.size() < count && slot.equals(waiting.get(0)) && run(slot);
        return take(slot, () -> waiting.add(slot) && start.getAsBoolean(), start, whileWaiting);
    }

    /** Joining and starting run under the lock, and tell whether the slot now runs. */
    private Slot take(Slot slot, BooleanSupplier join, BooleanSupplier start, Runnable whileWaiting) {
        try {
            boolean started;
            synchronized (this) {
                started = join.getAsBoolean();
            }
            while (!started) {
                whileWaiting.run();
                started = await(start);
            }
            return slot;
        } catch (RuntimeException | Error e) {
            leave(slot);
            throw e;
        }
    }

    private boolean join(Slot slot, Limits limits) {
        if (limits.get(Limit.JOBS, slot.anonymous) == 0) {
            throw Refusal.unavailable("No job can run: " + limits.describe(Limit.JOBS, slot.anonymous) + ".");
        }
        waiting.add(slot);
        if (start(slot, limits)) {
            return true;
        }
        if (waiting.size() > limits.get(Limit.WAITING_JOBS, false)
                || (slot.anonymous && anonymous(waiting) > limits.get(Limit.WAITING_JOBS, true))) {
            throw Refusal.busy("Too many jobs at once: " + limits.describe(Limit.JOBS, slot.anonymous) + ", and "
                    + limits.describe(Limit.WAITING_JOBS, slot.anonymous) + ". Try again later.");
        }
        return false;
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is in take, which asks the monitor without holding the lock.
    private synchronized boolean await(BooleanSupplier start) {
        if (start.getAsBoolean()) {
            return true;
        }
        try {
            wait(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was interrupted");
        }
        return start.getAsBoolean();
    }

    /** Anonymous jobs that are at their own limit do not hold up those behind them. */
    private boolean start(Slot slot, Limits limits) {
        long slots = limits.get(Limit.JOBS, false);
        boolean anonymousMay = anonymous(running) < limits.get(Limit.JOBS, true);
        boolean next = waiting.stream()
                .filter(other -> anonymousMay || !other.anonymous)
                .findFirst()
                .filter(slot::equals)
                .isPresent();
        if (!next || running.size() >= slots) {
            return false;
        }
        long half = limits.get(Limit.MEMORY, false) / 2;
        slot.part = half / slots;
        slot.extra = slots == 1
                ? half
                : Math.max(
                                0,
                                half
                                        - running.stream()
                                                .mapToLong(other -> other.extra)
                                                .sum())
                        / 2;
        return run(slot);
    }

    private boolean run(Slot slot) {
        waiting.remove(slot);
        running.add(slot);
        notifyAll();
        return true;
    }

    private static long anonymous(List<Slot> slots) {
        return slots.stream().filter(slot -> slot.anonymous).count();
    }

    private synchronized void leave(Slot slot) {
        waiting.remove(slot);
        running.remove(slot);
        notifyAll();
    }
}

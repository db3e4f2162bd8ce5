package org.geotrend.geoserver.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.geotrend.operator.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SlotsTest {
    private final Slots slots = new Slots();

    private static Limits limits(String text) {
        return Limits.parse(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Starts a job that has to wait, and returns once it does. */
    private CompletableFuture<Slots.Slot> queue(Limits limits, boolean anonymous) throws InterruptedException {
        CountDownLatch waits = new CountDownLatch(1);
        CompletableFuture<Slots.Slot> slot = CompletableFuture.supplyAsync(
                () -> slots.take(limits, anonymous, fraction -> waits.countDown()), task -> new Thread(task).start());
        waits.await();
        return slot;
    }

    @Test
    void equalSlotsGoInOrderAndOneWhoGivesUpLeavesTheLine() throws Exception {
        Slots.Slot first = slots.takeOneOf(1, 100, () -> {});
        assertThatThrownBy(() -> slots.takeOneOf(1, 100, () -> {
                    throw new IllegalStateException("too late");
                }))
                .hasMessage("too late");
        List<CompletableFuture<Slots.Slot>> line = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            CountDownLatch waits = new CountDownLatch(1);
            line.add(CompletableFuture.supplyAsync(
                    () -> slots.takeOneOf(1, 200, waits::countDown), task -> new Thread(task).start()));
            waits.await();
        }
        first.close();
        Slots.Slot second = line.get(0).get();
        assertThat(second.memory()).isEqualTo(200);
        assertThat(line.get(1)).isNotDone();
        second.close();
        line.get(1).get().close();
    }

    @Test
    void jobsStartInTheirOrderAndTheLineIsBounded() throws Exception {
        Limits limits = limits("maxJobs=1\nmaxWaitingJobs=2");
        Slots.Slot first = slots.take(limits, false, Resources.Monitor.NONE);
        CompletableFuture<Slots.Slot> second = queue(limits, false);
        CompletableFuture<Slots.Slot> third = queue(limits, false);
        assertThatThrownBy(() -> slots.take(limits, false, Resources.Monitor.NONE))
                .hasMessageContainingAll("maxJobs is 1", "maxWaitingJobs is 2");
        first.close();
        Slots.Slot running = second.get();
        assertThat(third).isNotDone();
        running.close();
        third.get().close();
    }

    @Test
    void anonymousJobsAtTheirLimitDoNotHoldUpOthers() throws Exception {
        Limits limits = limits("maxJobs=2\nanonymous.maxJobs=1");
        Slots.Slot first = slots.take(limits, true, Resources.Monitor.NONE);
        CompletableFuture<Slots.Slot> second = queue(limits, true);
        slots.take(limits, false, Resources.Monitor.NONE).close();
        assertThat(second).isNotDone();
        first.close();
        second.get().close();
    }

    @Test
    void aCancelledJobLeavesTheLine() {
        Limits limits = limits("maxJobs=1\nmaxWaitingJobs=1");
        Resources.Monitor cancelled = new Resources.Monitor() {
            @Override
            public void progress(double fraction) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        slots.take(limits, false, Resources.Monitor.NONE);
        for (int again = 0; again < 2; again++) {
            assertThatThrownBy(() -> slots.take(limits, false, cancelled)).isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void theSharesNeverExceedTheMemory() {
        Random random = new Random(3);
        for (int jobs : new int[] {1, 2, 8}) {
            Limits limits = limits("memory=256 MB\nmaxJobs=" + jobs);
            List<Slots.Slot> running = new ArrayList<>();
            for (int step = 0; step < 1000; step++) {
                if (running.size() == jobs || (!running.isEmpty() && random.nextBoolean())) {
                    running.remove(random.nextInt(running.size())).close();
                }
                running.add(slots.take(limits, false, Resources.Monitor.NONE));
                assertThat(running.stream().mapToLong(Slots.Slot::memory).sum()).isLessThanOrEqualTo(256L << 20);
                assertThat(running).allMatch(slot -> slot.memory() >= (128L << 20) / jobs);
            }
            running.forEach(Slots.Slot::close);
        }
    }
}

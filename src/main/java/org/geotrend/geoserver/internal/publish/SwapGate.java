package org.geotrend.geoserver.internal.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;

/**
 * Holds back the requests that name a result for the moment in which it is replaced, and lets those under way finish
 * first. The catalog changes a layer's file, bounds and style one by one; a map drawn in between would mix old and new.
 * No wait is longer than some seconds, and requests for other layers never wait.
 */
final class SwapGate extends AbstractDispatcherCallback {
    private static final long LONGEST_WAIT_MILLIS = 15_000;
    private static final List<String> KEYS = List.of("LAYERS", "LAYER", "COVERAGEID", "COVERAGE", "IDENTIFIER");

    /** The requests under way. The map is weak, because another callback may replace a request, and we would then never see it end. */
    private final Map<Request, Passage> passing = new WeakHashMap<>();

    private Set<String> closed = Set.of();

    private record Passage(Thread thread, List<String> layers) {}

    @Override
    public Request init(Request request) {
        Map<String, Object> query = request.getRawKvp();
        List<String> layers = new ArrayList<>();
        for (String key : KEYS) {
            if (query != null && query.get(key) instanceof String names) {
                // Names are compared without their workspace, which a request need not give.
                Arrays.stream(names.split(",")).forEach(name -> layers.add(name.substring(name.indexOf(':') + 1)));
            }
        }
        if (!layers.isEmpty()) {
            enter(request, layers);
        }
        return request;
    }

    private synchronized void enter(Request request, List<String> layers) {
        Thread thread = Thread.currentThread();
        // The tile cache makes a request within a request. The inner one must not wait, since the gate waits for the
        // outer one.
        await(() -> !names(layers) || passing.values().stream().anyMatch(passage -> passage.thread.equals(thread)));
        passing.put(request, new Passage(thread, layers));
    }

    @Override
    public synchronized void finished(Request request) {
        if (passing.remove(request) != null && !closed.isEmpty()) {
            notifyAll();
        }
    }

    private boolean names(List<String> layers) {
        // WCS 2 writes workspace__name.
        return closed.stream()
                .anyMatch(name -> layers.stream().anyMatch(layer -> layer.equals(name) || layer.endsWith("__" + name)));
    }

    /** Holds back new requests for these layers, and waits for those under way. Only one thread at a time may close the gate. */
    synchronized void close(Set<String> layers) {
        closed = Set.copyOf(layers);
        await(() -> passing.values().stream().noneMatch(passage -> names(passage.layers)));
    }

    synchronized void open() {
        closed = Set.of();
        notifyAll();
    }

    private synchronized void await(BooleanSupplier done) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LONGEST_WAIT_MILLIS);
        try {
            while (!done.getAsBoolean() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

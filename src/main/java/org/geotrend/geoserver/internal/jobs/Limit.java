package org.geotrend.geoserver.internal.jobs;

import java.util.Locale;

/** The one declaration of the server's limits and their defaults. */
public enum Limit {
    VALUES("maxValues", false, 1_000_000_000_000L, 2_000_000_000L),
    TIME_STEPS("maxTimeSteps", false, 50_000, 2_000),
    AREA_VERTICES("maxAreaVertices", false, 2_000_000, 100_000),
    RESULT_SIZE("maxResultSize", true, 64L << 30, 1L << 30),
    JOBS("maxJobs", false, 8, 4),
    WAITING_JOBS("maxWaitingJobs", false, 128, 64),
    THREADS("threads", false, Runtime.getRuntime().availableProcessors(), -1),
    MEMORY("memory", true, Runtime.getRuntime().maxMemory() / 10 * 3, -1);

    private final String key;
    private final boolean bytes;
    private final long usual;
    private final long anonymous;

    Limit(String key, boolean bytes, long usual, long anonymous) {
        this.key = key;
        this.bytes = bytes;
        this.usual = usual;
        this.anonymous = anonymous;
    }

    /** The name in the limits file. */
    String key(boolean forAnonymous) {
        return forAnonymous ? "anonymous." + key : key;
    }

    /** Whether anonymous callers have a value of their own. */
    boolean isPerCaller() {
        return anonymous >= 0;
    }

    boolean isBytes() {
        return bytes;
    }

    long defaultValue(boolean forAnonymous) {
        return forAnonymous ? anonymous : usual;
    }

    /** The least value with which the server can work. 0 shuts callers out, or lets none wait. */
    long least() {
        return switch (this) {
            case THREADS -> 1;
            case MEMORY -> 16L << 20;
            default -> 0;
        };
    }

    long most() {
        return switch (this) {
            case THREADS -> 1024;
            case JOBS -> 10_000;
            case MEMORY -> Runtime.getRuntime().maxMemory() / 10 * 8;
            default -> Long.MAX_VALUE;
        };
    }

    /** An amount, for a message. */
    String describe(long amount) {
        if (!bytes || amount < 1 << 20) {
            return String.format(Locale.ROOT, "%,d%s", amount, bytes ? " bytes" : "");
        }
        return String.format(Locale.ROOT, "%,.1f MB", amount / (double) (1 << 20));
    }
}

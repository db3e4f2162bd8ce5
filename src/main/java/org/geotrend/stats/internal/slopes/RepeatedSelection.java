package org.geotrend.stats.internal.slopes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.geotrend.stats.internal.series.OrderStatistics;

/**
 * Picks values by rank from a list that may be too long to keep in memory, by having the caller produce it again.
 *
 * <p>A list that fits is produced once. Otherwise each pass counts the values that are still in question into bins, and
 * only the bin that holds the rank stays in question. That takes seven passes at most.
 */
final class RepeatedSelection implements DoubleConsumer {
    private static final int BIN_BITS = 12;

    final OrderStatistics result = new OrderStatistics();

    private final int capacity;
    private double[] kept = new double[64];
    private long[] bins = {};
    private long count;
    /** The range of the values that are still in question, as the keys that {@link #flip} makes of them. */
    private long lowest;

    private long highest;
    private long leastSeen;
    private long mostSeen;
    private int shift;
    private boolean narrowing;

    RepeatedSelection(int capacity) {
        this.capacity = capacity;
    }

    /**
     * Puts the values of two ranks, from 0 and at most 1 apart, into {@link #result}.
     *
     * @param listing passes the same values to {@link #accept} each time that it is run
     * @return false if the list has no such ranks
     */
    boolean select(Runnable listing, long first, long second) {
        narrowing = false;
        count = 0;
        listing.run();
        if (first < 0 || second >= count) {
            return false;
        }
        if (count <= capacity) {
            result.select(kept, 0, (int) count, (int) first, (int) second);
        } else {
            double lower = narrow(listing, first);
            result.second = second == first ? lower : narrow(listing, second);
            result.first = lower;
        }
        return true;
    }

    @Override
    public void accept(double value) {
        if (narrowing) {
            long key = flip(Double.doubleToRawLongBits(value));
            if (key < lowest || key > highest) {
                return;
            }
            bins[(int) ((key - lowest) >>> shift)]++;
            leastSeen = Math.min(leastSeen, key);
            mostSeen = Math.max(mostSeen, key);
        }
        if (count < capacity) {
            if (count == kept.length) {
                kept = Arrays.copyOf(kept, Math.min(capacity, 4 * kept.length));
            }
            kept[(int) count] = value;
        }
        count++;
    }

    private double narrow(Runnable listing, long wantedRank) {
        long rank = wantedRank;
        narrowing = true;
        if (bins.length == 0) {
            bins = new long[1 << BIN_BITS];
        }
        lowest = Long.MIN_VALUE;
        highest = Long.MAX_VALUE;
        while (lowest != highest) {
            shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highest - lowest) - BIN_BITS);
            Arrays.fill(bins, 0);
            leastSeen = Long.MAX_VALUE;
            mostSeen = Long.MIN_VALUE;
            count = 0;
            listing.run();
            if (count <= capacity) {
                result.select(kept, 0, (int) count, (int) rank, (int) rank);
                return result.first;
            }
            int bin = 0;
            while (rank >= bins[bin]) {
                rank -= bins[bin++];
            }
            long start = lowest + ((long) bin << shift);
            lowest = Math.max(leastSeen, start);
            highest = Math.min(mostSeen, start + ((1L << shift) - 1));
        }
        return Double.longBitsToDouble(flip(lowest));
    }

    /** Turns the bits of a double into a long with the same order, and back. */
    private static long flip(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}

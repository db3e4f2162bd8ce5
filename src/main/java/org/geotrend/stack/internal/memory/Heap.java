package org.geotrend.stack.internal.memory;

import java.math.BigDecimal;
import java.math.MathContext;
import org.geotrend.analysis.BadInputException;

/**
 * Checks that the Java heap has room for the next step of the work. A heap that is too small otherwise shows itself
 * only after a long time spent collecting garbage.
 *
 * <p>Callers state the least that a step needs, so that nothing is refused that could have run. What passes the check
 * and still does not fit ends in an {@link OutOfMemoryError}, which the command line reports in one line.
 */
public final class Heap {
    private static final String[] UNITS = {"bytes", "KB", "MB", "GB", "TB", "PB"};
    private static final long GIGABYTE = 1L << 30;

    /** Beyond this, a larger heap is no advice that anyone could follow. */
    private static final long LARGEST_ADVISED = 256 * GIGABYTE;

    private Heap() {}

    /**
     * Refuses a step that needs more than is free.
     *
     * @param subject what needs the memory, to start a sentence, such as "gauge.csv has 900,000 rows, which"
     * @param remedy how to need less, as the start of a sentence, such as "Give the rows of one station"
     */
    public static void require(double bytes, String subject, String remedy) {
        Runtime runtime = Runtime.getRuntime();
        if (used() + bytes <= runtime.maxMemory()) {
            return;
        }
        // Much of what is in use may be garbage.
        System.gc();
        double needed = used() + bytes;
        if (needed > runtime.maxMemory()) {
            // Later steps need more than this one, so the advice is generous.
            throw BadInputException.inSource(subject + " would need at least " + describe((long) needed)
                    + " of memory, and Java may use " + describe(runtime.maxMemory()) + ". " + remedy
                    + (needed > LARGEST_ADVISED ? "" : ", or " + advice(3 * needed)) + ".");
        }
    }

    /** What to tell a user after an {@link OutOfMemoryError}. */
    public static String exhausted() {
        long limit = Runtime.getRuntime().maxMemory();
        return "out of memory: Java may use " + describe(limit) + ". Give less input or fewer --threads, or "
                + advice(3.0 * limit) + ".";
    }

    /** A number of bytes to three digits, such as "1.25 GB". */
    public static String describe(long bytes) {
        int unit = 0;
        double amount = (double) bytes;
        for (; amount >= 1000 && unit < UNITS.length - 1; unit++) {
            amount /= 1024;
        }
        return new BigDecimal(amount, new MathContext(3)).stripTrailingZeros().toPlainString() + " " + UNITS[unit];
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static String advice(double bytes) {
        return "give Java more, as in JAVA_OPTS=-Xmx" + (long) Math.ceil(bytes / GIGABYTE) + "g";
    }
}

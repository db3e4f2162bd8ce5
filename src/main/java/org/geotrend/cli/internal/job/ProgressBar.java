package org.geotrend.cli.internal.job;

import java.io.PrintWriter;
import org.geotrend.operator.Resources;

/** A progress bar on standard error, drawn only where that is a terminal. */
public final class ProgressBar implements Resources.Monitor, AutoCloseable {
    private static final int WIDTH = 40;

    private final PrintWriter err;
    private final String label;
    private final boolean shown = isTerminal();
    private final long start = System.nanoTime();
    private int drawn = -1;

    public ProgressBar(PrintWriter err, String label) {
        this.err = err;
        this.label = label;
    }

    /**
     * Whether standard error is a terminal. Java can tell that only of standard input and output, so the launcher
     * script passes it in a property.
     */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        String told = System.getProperty("geotrend.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    @Override
    public void progress(double fraction) {
        int percent = (int) (100 * fraction);
        if (shown && percent != drawn) {
            drawn = percent;
            int filled = percent * WIDTH / 100;
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            String left =
                    seconds < 3 || fraction == 0 ? "" : ", " + Math.round(seconds * (1 / fraction - 1)) + " s left";
            err.print("\r" + label + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + percent + "%"
                    + left + "\033[K");
            err.flush();
        }
    }

    @Override
    public void close() {
        if (drawn >= 0) {
            err.print("\r\033[K");
            err.flush();
        }
    }
}

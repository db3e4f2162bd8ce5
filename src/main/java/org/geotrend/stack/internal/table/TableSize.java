package org.geotrend.stack.internal.table;

import java.util.Locale;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.internal.memory.Heap;

/**
 * Refuses a table that is too large, before each step that would fill the heap with it. Each figure here is a little
 * below what its step was measured to need, so that a table that can fit is let through.
 */
public final class TableSize {
    /** The largest file that is read, whatever the heap. */
    public static final int MOST_BYTES = 64 << 20;

    private static final String FEWER_ROWS = "Give the rows of one station or of a shorter period";

    /** The file's bytes, its text, and the text of its cells are in memory together. */
    private static final int COPIES_OF_THE_FILE = 3;

    /** A row with its time, its label and its place in the timeline. */
    private static final int BYTES_A_ROW = 200;

    /** A cell of the line that is being split. */
    private static final int BYTES_A_CELL = 56;

    /** A date while the rule that reads it is being found. */
    private static final int BYTES_A_DATE = 500;

    private TableSize() {}

    /** Refuses a table of more than {@link #MOST_BYTES}. */
    public static void checkLength(long bytes, String name) {
        if (bytes > MOST_BYTES) {
            throw BadInputException.inSource(name + " is larger than 64 MB; give the rows of one station.");
        }
    }

    /** Checks the length of a file before it is read. */
    public static void checkFile(long bytes, String name) {
        checkLength(bytes, name);
        Heap.require((double) COPIES_OF_THE_FILE * bytes, name + ", of " + Heap.describe(bytes) + ",", FEWER_ROWS);
    }

    /** Checks the number of rows before the text is split. A line without a digit cannot be an observation. */
    static void checkRows(String text, String name) {
        int rows = 0;
        boolean counted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                counted = false;
            } else if (!counted && c >= '0' && c <= '9') {
                counted = true;
                rows++;
            }
        }
        Heap.require((double) BYTES_A_ROW * rows, count(rows, "rows of " + name), FEWER_ROWS);
    }

    /** Checks the line with the most cells before the text is split at this separator. */
    static void checkColumns(String text, char separator, String name) {
        int most = 0;
        int cells = 0;
        boolean quoted = false;
        for (int i = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= text.charAt(i - 1) == '"';
            if (c == '\n') {
                cells = 0;
                quoted = false;
            } else if (c != separator && text.charAt(i - 1) == separator && !quoted) {
                most = Math.max(most, ++cells);
            }
        }
        Heap.require(
                (double) BYTES_A_CELL * most,
                count(most + 1, "columns of " + name),
                "Give a table with a row for each time and only the columns that you need");
    }

    /** Checks the number of different dates before they are read. */
    static void checkDates(int dates) {
        Heap.require((double) BYTES_A_DATE * dates, count(dates, "different dates of the table"), FEWER_ROWS);
    }

    private static String count(int number, String things) {
        return String.format(Locale.ROOT, "the %,d %s", number, things);
    }
}

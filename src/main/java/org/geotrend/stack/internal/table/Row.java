package org.geotrend.stack.internal.table;

import java.util.List;

/**
 * One row of a table. Its cells have no blanks at their ends, and empty cells at the end of the row are left out.
 *
 * <p>A String for each cell would take ten times the size of the file. So all rows of a table share one text, which
 * holds their cells end to end, and a cell becomes a String only while it is looked at.
 */
final class Row {
    /** The row of headings of a table that has none. */
    static final Row NONE = new Row(0, "", new int[1], 0, 0);

    private final int line;
    private final CharSequence text;
    private final int[] starts;
    private final int first;
    private final int size;

    /**
     * Makes a row of {@code size} cells, of which the first is cell number {@code first} of the table.
     *
     * @param starts where each of the table's cells starts in the text, and lastly where the text ends
     */
    Row(int line, CharSequence text, int[] starts, int first, int size) {
        this.line = line;
        this.text = text;
        this.starts = starts;
        this.first = first;
        this.size = size;
    }

    /** The line of the file on which the row starts, from 1. */
    int line() {
        return line;
    }

    int size() {
        return size;
    }

    /** The cell in a column; empty where the row ends before it. */
    String cell(int column) {
        return column < size
                ? text.subSequence(starts[first + column], starts[first + column + 1])
                        .toString()
                : "";
    }

    List<String> cells() {
        return Views.list(size, this::cell);
    }
}

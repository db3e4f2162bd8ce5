package org.geotrend.stack.internal.table;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;

/**
 * The headings and the rows of observations in a sheet. Files often have titles or facts about the station above these,
 * and notes below them; those are left out.
 *
 * @param headings one for each column; empty where the table has none
 */
record Table(String name, List<String> headings, List<Row> rows, char separator) {
    private static final Pattern TIME = Pattern.compile(
            "(?i)\\W?\\d.*|[a-z]{3,9}\\.?,?[-/ ]?(\\d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)).*|[XQ]\\d.*");
    private static final Pattern MONTH = Pattern.compile("(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*");

    static Table of(Sheet sheet, String name, List<String> warnings) {
        List<Row> all = sheet.rows();
        int preamble = afterPreamble(all);
        int first = preamble;
        while (first < all.size() && !startsBody(all, first)) {
            first++;
        }
        if (first == all.size()) {
            throw BadInputException.inSource(name + " has no rows of a time and a value, such as 2020-01-17,0.42.");
        }
        Row header = header(all.subList(preamble, first), all.get(first));
        List<Row> rows = new ArrayList<>(all.subList(first, all.size()));
        // Files that were joined end to end repeat their headings.
        rows.removeIf(row -> row.size() == header.size() && row.cells().equals(header.cells()));
        int key = keyColumn(rows.get(0));
        while (rows.size() > 1 && isNote(rows.get(rows.size() - 1), key)) {
            Row note = rows.remove(rows.size() - 1);
            warnings.add("Line " + note.line() + " was left out, as it has no time: "
                    + quote(String.join(" ", note.cells()).strip()) + ".");
        }
        int usual = usualWidth(rows);
        // R writes the number of each row in front of it, and gives that column no heading.
        boolean rowNames = sheet.separator() != ',' && header.size() > 1 && usual == header.size() + 1;
        List<String> headings = new ArrayList<>(header.cells());
        if (rowNames
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals(String.valueOf(i + 1)))) {
            headings.add(0, "");
        }
        int width = headings.size() > 1 ? headings.size() : usual;
        // A row with one number too many has most likely been split at a decimal comma or a thousands mark.
        for (Row row : rows) {
            boolean split = row.size() > width && row.cell(width).matches("\\d+(\\.\\d+)?");
            if (split && (sheet.separator() == ',' || sheet.separator() == ' ' || headings.size() > 1)) {
                throw BadInputException.inSource("line " + row.line() + " of " + name + " has "
                        + row.size()
                        + " cells, but the table has " + width + " columns. Put quotation marks around a cell that"
                        + " holds the separator, or give every column a heading.");
            }
        }
        while (headings.size() < width) {
            headings.add("");
        }
        return new Table(name, headings, rows, sheet.separator());
    }

    /**
     * Finds where to start looking for the observations. Facts about the station, such as "Altitude, 310", can look
     * like observations. So if a row of headings comes further down, its position is returned, and otherwise 0. The
     * exception is a heading with rows of the same shape above and below it: those above are observations too.
     */
    private static int afterPreamble(List<Row> rows) {
        for (int i = 1; i + 1 < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.size() > 1 && row.cells().stream().anyMatch(TimeColumns::isTimeHeading) && keyColumn(row) < 0) {
                String below = shape(rows.get(i + 1));
                boolean above = rows.subList(0, i).stream()
                        .anyMatch(other -> keyColumn(other) >= 0
                                ? shape(other).equals(below)
                                : other.cells().equals(row.cells()));
                return above || !startsBody(rows, i + 1) ? 0 : i;
            }
        }
        return 0;
    }

    /** The first cell with each number as 0 and each word as a, so that all dates of one form are equal. */
    private static String shape(Row row) {
        return row.cell(0).replaceAll("\\d+", "0").replaceAll("\\p{L}+", "a");
    }

    /** Whether a row is an observation. It must have a time, and usually has a number after it. */
    private static boolean startsBody(List<Row> rows, int index) {
        Row row = rows.get(index);
        int key = keyColumn(row);
        if (key < 0) {
            return false;
        }
        List<String> others = row.cells().subList(key + 1, row.size());
        boolean headed = index + 1 < rows.size() && keyColumn(rows.get(index + 1)) < 0;
        if (others.stream().anyMatch(Numbers::isNumber)) {
            return true;
        }
        // The value may be missing or faulty, or may stand before the time. Such a row counts as an
        // observation, so that a fault in it is reported, unless the next row has no time: then this row is a
        // title and that one the headings.
        return !headed && (Numbers.isNumber(row.cell(key)) || row.cell(key).matches("[-\\d/.:T Z]+"));
    }

    /** The first column whose cell could be a time or a number; −1 where there is none. */
    private static int keyColumn(Row row) {
        return IntStream.range(0, row.size())
                .filter(i -> row.cell(i).length() < 60 && looksLikeTime(row.cell(i)))
                .findFirst()
                .orElse(-1);
    }

    private static boolean looksLikeTime(String cell) {
        return Numbers.isNumber(cell)
                || (TIME.matcher(cell).matches()
                        && (cell.matches(".*\\d{4}.*|[-\\d/.: ]+")
                                || (cell.matches("(\\d\\d?.)?\\p{L}{3}.\\d\\d")
                                        && MONTH.matcher(cell).find())));
    }

    /** Finds the headings. They are just above the first observation, unless a row of units lies in between. */
    private static Row header(List<Row> above, Row first) {
        List<Row> near = above.subList(Math.max(0, above.size() - 2), above.size());
        if (near.isEmpty()) {
            return Row.NONE;
        }
        Row last = near.get(near.size() - 1);
        boolean units = near.size() == 2
                && near.get(0).size() >= last.size()
                && near.get(0).cells().stream().anyMatch(TimeColumns::isTimeHeading)
                && (last.cells().stream().noneMatch(TimeColumns::isTimeHeading)
                        || near.get(0).line() + 1 == last.line());
        Row header = units ? near.get(0) : last;
        return header.size() > 1 || first.size() < 2 ? header : Row.NONE;
    }

    /** Whether a row at the end of the table is a remark, such as "Source: ...", and no observation. */
    private static boolean isNote(Row row, int key) {
        String cell = row.cell(key);
        return !looksLikeTime(cell) && (cell.isEmpty() || row.size() == 1 || !cell.matches(".*\\d.*"));
    }

    /** The number of cells that most rows have. */
    private static int usualWidth(List<Row> rows) {
        Map<Integer, Long> widths = rows.stream()
                .filter(row -> row.size() > 1)
                .collect(Collectors.groupingBy(row -> row.size(), Collectors.counting()));
        Comparator<Map.Entry<Integer, Long>> byCount = Map.Entry.comparingByValue();
        return widths.isEmpty()
                ? 1
                : Collections.max(widths.entrySet(), byCount).getKey();
    }

    List<String> column(int column) {
        return Views.list(rows.size(), i -> rows.get(i).cell(column));
    }

    /** Takes a cell for each row, and gives the words by which a message refers to the cell at a position. */
    IntFunction<String> labels(List<String> cells) {
        return i -> quote(cells.get(i)) + " on line " + rows.get(i).line() + " of " + name;
    }
}

package org.geotrend.stack.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geotrend.analysis.BadInputException;

/**
 * The text of a table, split into rows and cells. Empty rows and comments are left out.
 *
 * <p>A file does not say what separates its cells. Each usual separator is tried, and is judged by how many rows it
 * splits into what could be a time and a value.
 */
record Sheet(List<Row> rows, char separator) {
    /** In order of preference. A comma comes late, because it may be a decimal mark. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

    /** A comment, or Excel's line that names the separator. A line that starts with an error such as #N/A is neither. */
    private static final Pattern NO_ROW = Pattern.compile("(?m)^(\"?sep=.\"?|#(?![A-Z/0]+[!?]?[,;\t]).*)$");

    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[^\\p{L}\\d;|]*\\d[^;|]*");

    /** Spreadsheets keep a cell as text by writing ="0012" or '0012. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("^=\"(.*)\"$|^'(.*?)'?$");

    /** What splitting at one separator gives. Only the counts are kept, as a trial's cells would fill the heap. */
    private static final class Trial {
        final char separator;
        int rows;
        int cells;
        int characters;
        int observations;

        Trial(char separator) {
            this.separator = separator;
        }

        void count(List<String> row) {
            rows++;
            cells += row.size();
            row.forEach(cell -> characters += cell.length());
            observations += hasTwoNumbers(row) ? 1 : 0;
        }
    }

    static Sheet of(String text, String name) {
        String plain = NO_ROW.matcher(text).replaceAll("");
        TableSize.checkRows(plain, name);
        List<Trial> trials = new ArrayList<>();
        for (char separator : SEPARATORS) {
            // Spaces are also in dates and headings, so they separate only where nothing else does.
            if (separator == ' ' && trials.stream().anyMatch(trial -> trial.observations * 2 > trial.rows)) {
                break;
            }
            if (plain.indexOf(separator) >= 0) {
                TableSize.checkColumns(plain, separator, name);
                Trial trial = new Trial(separator);
                try {
                    split(plain, separator, (cells, line) -> trial.count(cells));
                    trials.add(trial);
                } catch (UncheckedIOException e) {
                    // The quotation marks make no sense with this separator, so it is not the right one.
                }
            }
        }
        int best = trials.stream().mapToInt(trial -> trial.observations).max().orElse(0);
        if (best == 0) {
            throw BadInputException.inSource(name + " has no rows of a time and a value, such as 2020-01-17,0.42;"
                    + " or a quotation mark in it is not closed.");
        }
        // A decimal comma can split as many rows as the true separator, or more. So the first separator that does
        // nearly as well as the best is taken.
        return read(
                plain,
                trials.stream()
                        .filter(trial -> trial.observations * 2 > best)
                        .findFirst()
                        .orElseThrow());
    }

    private static Sheet read(String text, Trial chosen) {
        StringBuilder joined = new StringBuilder(chosen.characters);
        int[] starts = new int[chosen.cells + 1];
        int[] stored = {0};
        List<Row> rows = new ArrayList<>(chosen.rows);
        split(text, chosen.separator, (cells, line) -> {
            rows.add(new Row(line, joined, starts, stored[0], cells.size()));
            for (String cell : cells) {
                starts[++stored[0]] = joined.append(cell).length();
            }
        });
        return new Sheet(rows, chosen.separator);
    }

    /** Whether a row could be an observation: two of its cells have digits, and one cell starts with a number. */
    private static boolean hasTwoNumbers(List<String> cells) {
        return cells.stream().filter(Sheet::hasDigit).limit(2).count() == 2
                && cells.stream().anyMatch(STARTS_WITH_NUMBER.asMatchPredicate());
    }

    static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(c -> c >= '0' && c <= '9');
    }

    /** Hands on the cells of each row that is not empty, with the line on which the row starts. */
    private static void split(String text, char separator, ObjIntConsumer<List<String>> rows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                .get();
        // Columns that are lined up with spaces have any number of them in between.
        String even = separator == ' ' ? text.replaceAll("(?m)^ +", "").replaceAll(" {2,}", " ") : text;
        try (CSVParser parser = CSVParser.parse(even, format)) {
            int line = 1;
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.toList());
                cells.replaceAll(Sheet::bare);
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.accept(cells, line);
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String bare(String cell) {
        String stripped = cell.strip();
        return stripped.startsWith("=") || stripped.startsWith("'")
                ? KEPT_AS_TEXT.matcher(stripped).replaceFirst("$1$2").strip()
                : stripped;
    }
}

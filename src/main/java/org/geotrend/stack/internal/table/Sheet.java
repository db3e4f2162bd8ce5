package org.geotrend.stack.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geotrend.analysis.BadInputException;

/** The rows of a text table that hold anything, split at the separator that makes most of them a time and a value. */
record Sheet(List<Row> rows, char separator) {
    private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};
    private static final Pattern NUMBER = Pattern.compile("[^\\p{L}\\d;|]*\\d[^;|]*");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    /** The cells of a row, without blanks at their ends and without the empty ones at its end. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Whether it has digits in two cells, and starts one of them with a number. */
        boolean hasTwoNumbers() {
            return cells.stream().filter(DIGIT.asPredicate()).count() > 1
                    && cells.stream().anyMatch(NUMBER.asMatchPredicate());
        }
    }

    static Sheet of(String text, String name) {
        List<Sheet> sheets = new ArrayList<>();
        String plain = text.replaceAll("(?m)^(\"?sep=.\"?|#(?![A-Z/0]+[!?]?[,;\t]).*)$", "");
        for (char separator : SEPARATORS) {
            // Spaces are also in dates and headings, so they separate only where nothing else does.
            if (separator == ' ' && sheets.stream().anyMatch(sheet -> sheet.score() * 2 > sheet.rows.size())) {
                break;
            }
            try {
                sheets.add(split(
                        separator == ' ' ? plain.replaceAll("(?m)^ +", "").replaceAll(" +", " ") : plain, separator));
            } catch (IOException | UncheckedIOException e) {
                // Its quotes make no sense with this separator.
            }
        }
        long best = sheets.stream().mapToLong(Sheet::score).max().orElse(0);
        if (best == 0) {
            throw BadInputException.inSource(name + " has no rows of a time and a value, such as 2020-01-17,0.42;"
                    + " or a quotation mark in it is not closed.");
        }
        // Decimal commas split rows as well as the true separator does, and also those that have whole numbers.
        return sheets.stream()
                .filter(sheet -> sheet.score() * 2 > best)
                .findFirst()
                .orElseThrow();
    }

    private long score() {
        return rows.stream().filter(Row::hasTwoNumbers).count();
    }

    private static Sheet split(String text, char separator) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            int line = 1;
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.toList());
                // Spreadsheets keep a cell as text by writing ="0012" or '0012.
                cells.replaceAll(cell -> cell.strip()
                        .replaceFirst("^=\"(.*)\"$|^'(.*?)'?$", "$1$2")
                        .strip());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, cells));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        }
        return new Sheet(rows, separator);
    }
}

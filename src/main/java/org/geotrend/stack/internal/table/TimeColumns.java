package org.geotrend.stack.internal.table;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold the time, and their cells put together.
 *
 * @param pattern the pattern of the cells, where several columns made them
 */
record TimeColumns(
        List<Integer> columns, List<String> cells, @Nullable String pattern) {
    private static final String DATE = "dates?|date.?time|time.?stamp|system:time_start|datum|fecha";
    private static final String YEAR = "years?|yr|yyyy|jahr|ann\u00E9e|a\u00F1o|ano|anno";
    private static final String MONTH = "month|mon|mo|mm|monat|mois|mes";
    private static final String DAY = "day|dy|dd|tag|jour|d\u00EDa|dia";
    private static final String TIME = "time|zeit|uhrzeit|heure|hora";
    private static final String ROW_NUMBER = "|id|no\\.?|nr\\.?|index|system:index|fid|objectid|row|unnamed: 0";

    static boolean isTimeHeading(String heading) {
        return matches(heading, String.join("|", DATE, YEAR, TIME, "t"));
    }

    static boolean isDateHeading(String heading) {
        return matches(heading, DATE);
    }

    /** A heading may be followed by a unit or a format in brackets. */
    private static boolean matches(String heading, String words) {
        return heading.matches("(?isu)(" + words + ")( *[(\\[].*)?");
    }

    private static int find(Table table, String words) {
        return IntStream.range(0, table.headings().size())
                .filter(i -> matches(table.headings().get(i), words))
                .findFirst()
                .orElse(-1);
    }

    /** Takes the user's choice of a column, by its heading or its number. */
    static TimeColumns of(Table table, @Nullable String chosen) {
        if (chosen != null) {
            return single(table, chosen(table, chosen));
        }
        int date = find(table, DATE);
        int time = find(table, TIME);
        int year = find(table, YEAR);
        boolean clock = time >= 0 && table.column(time).stream().allMatch(cell -> cell.matches("\\d\\d?:\\d\\d.*"));
        if (date >= 0) {
            return clock ? joined(table, List.of(date, time), " ", null) : single(table, date);
        }
        int month = find(table, MONTH);
        int dayOfYear = find(table, "doy|yday|day.?of.?year");
        if (year >= 0 && month >= 0 && table.column(month).get(0).matches("\\d\\d?|\\p{L}+")) {
            List<Integer> columns = new ArrayList<>(List.of(year, month));
            String pattern = table.column(month).get(0).matches("\\d+") ? "yyyy-MM" : "yyyy-MMM";
            for (String[] part : new String[][] {{DAY, "-dd"}, {"hour|hr|hh", "-HH"}}) {
                if (find(table, part[0]) < 0) {
                    break;
                }
                columns.add(find(table, part[0]));
                pattern += part[1];
            }
            return joined(table, columns, "-", pattern);
        }
        if (year >= 0 && dayOfYear >= 0) {
            return joined(table, List.of(year, dayOfYear), "-", "yyyy-DDD");
        }
        int named = time >= 0 ? time : year >= 0 ? year : guess(table);
        return single(table, named);
    }

    /** The first column of dates; else the first with digits that is not a row's number or a station's. */
    private static int guess(Table table) {
        List<Integer> columns = IntStream.range(0, table.headings().size())
                .filter(i -> table.column(i).get(0).matches(".*\\d.*"))
                .filter(i -> table.rows().size() < 2
                        || table.column(i).stream().distinct().count() > 1)
                .boxed()
                .toList();
        return columns.stream()
                .filter(i -> table.column(i).get(0).matches("\\d{4}-\\d\\d.*|\\d\\d?[./]\\d\\d?[./]\\d{4}.*"))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(i -> columns.size() < 3 || !isRowNumber(table, i))
                        .findFirst())
                .orElse(0);
    }

    static boolean isRowNumber(Table table, int column) {
        boolean headed = table.headings().stream().anyMatch(heading -> !heading.isEmpty());
        String heading = table.headings().get(column);
        return headed && matches(heading, ROW_NUMBER) && (column == 0 || !heading.isEmpty());
    }

    private static int chosen(Table table, String text) {
        List<String> headings = table.headings();
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).equalsIgnoreCase(text.strip()) || text.equals(String.valueOf(i + 1)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "timeColumn",
                        quote(text) + " is not a column; give a number up to " + headings.size() + " or one of "
                                + headings + "."));
    }

    private static TimeColumns single(Table table, int column) {
        return new TimeColumns(List.of(column), table.column(column), null);
    }

    private static TimeColumns joined(Table table, List<Integer> columns, String joint, @Nullable String pattern) {
        List<String> cells = table.rows().stream()
                .map(row -> String.join(joint, columns.stream().map(row::cell).toList()))
                .toList();
        return new TimeColumns(columns, cells, pattern);
    }
}

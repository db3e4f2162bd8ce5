package org.geotrend.stack.internal.table;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the column of a table that holds the time. It may also be several, such as year, month and day.
 *
 * @param cells the time of each row as text, joined where it is in several columns
 * @param pattern the form of that text where it is known from the columns, such as yyyy-MM-dd; otherwise null
 */
record TimeColumns(
        List<Integer> columns, List<String> cells, @Nullable String pattern) {
    private static final String DATE = "dates?|date.?time|time.?stamp|system:time_start|datum|fecha";
    private static final String YEAR = "years?|yr|yyyy|jahr|ann\u00E9e|a\u00F1o|ano|anno";
    private static final String MONTH = "month|mon|mo|mm|monat|mois|mes";
    private static final String DAY = "day|dy|dd|tag|jour|d\u00EDa|dia";
    private static final String TIME = "time|zeit|uhrzeit|heure|hora";
    private static final String ROW_NUMBER = "|id|no\\.?|nr\\.?|index|system:index|fid|objectid|row|unnamed: 0";

    private static final Pattern ANY_TIME_HEADING = heading(String.join("|", DATE, YEAR, TIME, "t"));
    private static final Pattern ROW_NUMBER_HEADING = heading(ROW_NUMBER);
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
    private static final int MOST_LISTED = 20;

    static boolean isTimeHeading(String heading) {
        return ANY_TIME_HEADING.matcher(heading).matches();
    }

    static boolean isDateHeading(String heading) {
        return heading(DATE).matcher(heading).matches();
    }

    /** Matches a heading that is one of these words, perhaps followed by a unit or a format in brackets. */
    private static Pattern heading(String words) {
        return Pattern.compile("(?isu)(" + words + ")( *[(\\[].*)?");
    }

    /** The first column that is headed by one of these words; −1 where there is none. */
    private static int find(Table table, String words) {
        Pattern wanted = heading(words);
        return IntStream.range(0, table.headings().size())
                .filter(i -> wanted.matcher(table.headings().get(i)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Takes the column that the user chose, by its heading or its number. Without a choice, it goes by the headings. */
    static TimeColumns of(Table table, @Nullable String chosen) {
        if (chosen != null) {
            return single(table, chosen(table, chosen));
        }
        int date = find(table, DATE);
        int time = find(table, TIME);
        int year = find(table, YEAR);
        boolean clock = time >= 0 && table.column(time).stream().allMatch(CLOCK.asMatchPredicate());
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

    /**
     * Guesses the column of times where no heading names it. That is the first column of dates, or else the first that
     * has digits. Row numbers are passed over, and so is a column that never changes, such as a station's number.
     */
    private static int guess(Table table) {
        List<Integer> columns = IntStream.range(0, table.headings().size())
                .filter(i -> table.column(i).get(0).matches(".*\\d.*"))
                .filter(i -> table.rows().size() < 2 || varies(table.column(i)))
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

    private static boolean varies(List<String> cells) {
        String first = cells.get(0);
        return cells.stream().anyMatch(cell -> !cell.equals(first));
    }

    /** Whether a column only numbers the rows. R and pandas put such a column first, and give it no heading. */
    static boolean isRowNumber(Table table, int column) {
        String heading = table.headings().get(column);
        return heading.isEmpty()
                ? column == 0 && table.headings().stream().anyMatch(other -> !other.isEmpty())
                : ROW_NUMBER_HEADING.matcher(heading).matches();
    }

    private static int chosen(Table table, String text) {
        List<String> headings = table.headings();
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).equalsIgnoreCase(text.strip()) || text.equals(String.valueOf(i + 1)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "timeColumn",
                        quote(text) + " is not a column; give a number up to " + headings.size() + " or one of "
                                + headings.subList(0, Math.min(MOST_LISTED, headings.size()))
                                + (headings.size() > MOST_LISTED ? " and so on." : ".")));
    }

    private static TimeColumns single(Table table, int column) {
        return new TimeColumns(List.of(column), table.column(column), null);
    }

    private static TimeColumns joined(Table table, List<Integer> columns, String joint, @Nullable String pattern) {
        List<String> cells = Views.list(
                table.rows().size(),
                i -> String.join(
                        joint, columns.stream().map(table.rows().get(i)::cell).toList()));
        return new TimeColumns(columns, cells, pattern);
    }
}

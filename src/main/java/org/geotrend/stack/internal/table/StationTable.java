package org.geotrend.stack.internal.table;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** Reads one station's table of times and values as a stack of one pixel. */
public final class StationTable {
    /** The warning for a table in which many rows have the time of another. */
    public static final String SEVERAL_STATIONS =
            "Many rows have the same time as another. If the table holds several stations, give the rows of one, because composites mix them.";

    /** A date that is written as one number, such as 202001 or 20200117. */
    private static final Pattern COMPACT_DATE =
            Pattern.compile("(1[7-9]|2[0-2])\\d\\d(0[1-9]|1[0-2])([0-3]\\d(\\d\\d){0,3})?");

    /** Values that commonly stand for a missing measurement. */
    private static final double[] FILLS = {
        -9999, -999, -99.9, -99.99, -999.9, -999.99, -9999.9, -99999, -32768, 9999.9, 999.9
    };

    private final Analysis analysis;
    private final @Nullable Character decimal;
    private final List<String> warnings = new ArrayList<>();
    private final Table table;
    private final TimeColumns time;
    private final List<Integer> valueColumns;

    /**
     * Finds the table in a file's bytes.
     *
     * @param timeColumn a heading or a number from 1; null to find it
     * @param decimal the decimal mark; null to find it
     */
    public StationTable(
            byte[] bytes, String name, Analysis analysis, @Nullable String timeColumn, @Nullable Character decimal) {
        this.analysis = analysis;
        this.decimal = decimal;
        if (analysis.has(Input.AREA) || analysis.has(Input.TIMES)) {
            throw new BadInputException(
                    analysis.has(Input.AREA) ? Input.AREA : Input.TIMES,
                    "this is for rasters; a table has no place, and has its times in a column.");
        }
        table = Table.of(Sheet.of(TableText.decode(bytes, name), name), name, warnings);
        time = TimeColumns.of(table, timeColumn);
        List<Integer> others = IntStream.range(0, table.headings().size())
                .filter(i -> !time.columns().contains(i) && !TimeColumns.isRowNumber(table, i))
                .filter(i -> table.column(i).stream().anyMatch(Numbers::isNumber))
                .boxed()
                .toList();
        // Numbers to the left of the times tend to describe the station, such as its height. So the columns to
        // the right come first, and the first of them is analysed by default.
        valueColumns = others.stream()
                .sorted(Comparator.comparing(i -> i < time.columns().get(0)))
                .toList();
        if (valueColumns.isEmpty()) {
            throw BadInputException.inSource(name + " has no column of numbers besides its times.");
        }
    }

    /**
     * What a table holds.
     *
     * @param stack one pixel, with a slice for each row and a variable for each column of values
     * @param numericTimes null where the times are dates. Otherwise they are plain numbers, given here in rising order,
     *     and the slices of the stack have placeholder times in the same order.
     */
    public record Series(Stack stack, double @Nullable [] numericTimes) {}

    /** Reads the column of times. A column of values is parsed when the stack is scanned for it. */
    public Series read() {
        List<String> cells = time.cells();
        IntFunction<String> label = table.labels(cells);
        for (int i = 0; i < cells.size(); i++) {
            if (Numbers.isMissing(cells.get(i))) {
                throw BadInputException.inSource("line " + table.rows().get(i).line() + " of " + table.name()
                        + " has no time. Give it one, or remove it.");
            }
        }
        String pattern = analysis.timePattern() == null ? time.pattern() : analysis.timePattern();
        if (pattern == null && areNumbers(cells)) {
            return ofNumbers(Numbers.parse(cells, decimal, ',', label), label);
        }
        CellDates.Dated dates = CellDates.parse(cells, pattern, label);
        if (holdsSeveralStations(dates.times())) {
            warnings.add(SEVERAL_STATIONS);
        }
        List<Integer> rows = Views.list(cells.size(), row -> row);
        return new Series(stack(rows, dates.times(), dates.rule()), null);
    }

    /** A change of the clocks repeats a time now and then. Two stations over one period repeat half of them. */
    private static boolean holdsSeveralStations(List<Instant> times) {
        long[] sorted = times.stream().mapToLong(Instant::toEpochMilli).sorted().toArray();
        return 3
                        * IntStream.range(1, sorted.length)
                                .filter(i -> sorted[i] == sorted[i - 1])
                                .count()
                > sorted.length;
    }

    /** Whether the times are plain numbers, such as years or days of an experiment, and not dates. */
    private boolean areNumbers(List<String> cells) {
        if (cells.stream().filter(COMPACT_DATE.asMatchPredicate()).count() * 10 > cells.size() * 9L) {
            return false;
        }
        if (cells.stream().allMatch(cell -> cell.matches("\\d{4}[.,](0[1-9]|1[0-2]?)|(0?[1-9]|1[0-2])\\.(19|20)\\d\\d"))
                && cells.stream().anyMatch(cell -> cell.length() == 7)) {
            throw new BadInputException(
                    Input.TIME_PATTERN,
                    table.labels(cells).apply(0) + " looks like a year and a month, not a decimal year. Write it as"
                            + " 2020-01, or give a time pattern: yyyy.MM or MM.yyyy.");
        }
        return cells.stream().filter(Numbers::isNumber).count() * 2 > cells.size();
    }

    private Series ofNumbers(double[] given, IntFunction<String> label) {
        List<Integer> rows = IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> given[row]))
                .toList();
        double[] t = rows.stream().mapToDouble(row -> given[row]).toArray();
        for (int i = 0; i < t.length; i++) {
            if (Double.isInfinite(t[i])) {
                throw BadInputException.inSource(label.apply(rows.get(i)) + " is too large for a time.");
            }
            if (i > 0 && t[i] == t[i - 1]) {
                throw BadInputException.inSource(label.apply(rows.get(i - 1)) + " and " + label.apply(rows.get(i))
                        + " are the same time. Remove one; or, if this is not the time, give --time-column.");
            }
        }
        if (t.length < analysis.settings().minObservations()) {
            throw new BadInputException(
                    Input.MIN_OBSERVATIONS,
                    table.name() + " has " + t.length + " rows, and a trend needs "
                            + analysis.settings().minObservations() + ".");
        }
        // Spreadsheets count days from 1900, so these are the years from 1927 to 2119.
        if (t[0] > 10_000 && t[t.length - 1] < 80_000) {
            if (TimeColumns.isDateHeading(table.headings().get(time.columns().get(0)))) {
                throw BadInputException.inSource(label.apply(0) + " looks like a spreadsheet's day number. Format the"
                        + " column as dates and save it again; or head it t, to use the numbers as they are.");
            }
            warnings.add("The times are plain numbers, so slopes are per unit of them. If they are a spreadsheet's"
                    + " day numbers, format the column as dates and save it again.");
        }
        // A stack needs instants. Placeholders in the same order serve for masking and scaling, and are never tested.
        List<Instant> standIns = Views.list(t.length, Instant::ofEpochSecond);
        return new Series(stack(rows, standIns, "plain numbers"), t);
    }

    /** Makes the stack whose slices are these rows, at these times. */
    private Stack stack(List<Integer> rows, List<Instant> times, String rule) {
        List<Slice> slices = Views.list(
                rows.size(),
                i -> new Slice(
                        times.get(i), "line " + table.rows().get(rows.get(i)).line()));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("datedBy", rule);
        facts.put(
                "timeColumn",
                time.columns().stream()
                        .map(i -> table.headings().get(i).isEmpty()
                                ? String.valueOf(i + 1)
                                : table.headings().get(i))
                        .collect(Collectors.joining(", ")));
        return new TableStack(
                slices,
                valueColumns.stream()
                        .map(i -> new Stack.Variable(table.headings().get(i), "", 1, 0))
                        .toList(),
                variable -> {
                    double[] values = values(valueColumns.get(variable));
                    return rows.stream().mapToDouble(row -> values[row]).toArray();
                },
                facts,
                warnings);
    }

    private double[] values(int column) {
        List<String> cells = table.column(column);
        double[] values = Numbers.parse(cells, decimal, table.separator(), table.labels(cells));
        for (int i = 0; i < values.length && !analysis.has(Input.VALID_RANGE); i++) {
            double value = values[i];
            if (Arrays.stream(FILLS).anyMatch(fill -> fill == value)) {
                warnings.add(table.labels(cells).apply(i) + " was taken as a measurement, but looks like a code for"
                        + " none. If it is, leave it out with validRange.");
                break;
            }
        }
        return values;
    }
}

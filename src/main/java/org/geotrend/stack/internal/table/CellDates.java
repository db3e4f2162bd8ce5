package org.geotrend.stack.internal.table;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ValueRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.NameDates;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of dates, which may have a time of day. It finds their form by the rules for the names of files. Unlike
 * a name, a cell may hold nothing besides its date, because what was passed over could be a part of the time.
 */
final class CellDates {
    /** A time of day at the end of a cell: hours, minutes, perhaps seconds, AM or PM, and an offset from UTC. */
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,?(?<! ) +|, at )(\\d\\d?):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?(?:([ap])\\.?m\\.?)?"
                    + " ?(?:Z|UTC|GMT)? ?([+-]\\d\\d(?::?\\d\\d)?)?$");

    /** What may be left of a cell without its date: a weekday, punctuation, or a letter that R or MODIS puts in front. */
    private static final Pattern NOTHING_ELSE =
            Pattern.compile("(?i)((mon|tue|wed|thu|fri|sat|sun)[a-z]*)?[XYA]?[^\\p{L}\\d]*Z?");

    private static final Pattern INNER_SIGN = Pattern.compile("[\u5E74\u6708\uB144\uC6D4] ?(?=\\d)");
    private static final Pattern LAST_SIGN = Pattern.compile("[\u5E74\u6708\u65E5\uB144\uC6D4\uC77C]$");
    private static final Pattern POINT_AND_SPACE = Pattern.compile("(?<=\\d)\\. (?=\\d)");

    private CellDates() {}

    /**
     * The time of each cell.
     *
     * @param rule the form in which the dates were found to be written, such as yyyy-MM-dd
     */
    record Dated(List<Instant> times, String rule) {}

    /**
     * Reads the cells.
     *
     * @param pattern the form of the dates; null to find it
     * @param label what messages call the cell at a position
     */
    static Dated parse(List<String> cells, @Nullable String pattern, IntFunction<String> label) {
        if (pattern != null && pattern.matches(".*(HH|%H).*")) {
            return new Dated(NameDates.of(cells, pattern, label).times(), pattern);
        }
        // Hourly data repeat each day 24 times. The day is read once, and each cell's time of day is added to it.
        List<String> days = new ArrayList<>();
        List<Integer> firstCellOfDay = new ArrayList<>();
        int[] dayOfCell = new int[cells.size()];
        long[] millisOfDay = new long[cells.size()];
        String previous = null;
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            Matcher clock = CLOCK.matcher(cell);
            boolean timed = clock.find();
            millisOfDay[i] = timed ? sinceMidnight(clock, label, i).toMillis() : 0;
            String day = timed ? cell.substring(0, clock.start()) : cell;
            if (!day.equals(previous)) {
                days.add(withPlainMarks(day));
                firstCellOfDay.add(i);
                previous = day;
            }
            dayOfCell[i] = days.size() - 1;
        }
        NameDates dates = parseDays(days, pattern, day -> label.apply(firstCellOfDay.get(day)));
        List<Instant> times = IntStream.range(0, cells.size())
                .mapToObj(i -> dates.times().get(dayOfCell[i]).plusMillis(millisOfDay[i]))
                .toList();
        return new Dated(times, dates.rule());
    }

    /** Chinese, Japanese and Korean dates put a sign after the year, the month and the day. Others write 17. 1. 2020. */
    private static String withPlainMarks(String day) {
        String dashed = INNER_SIGN.matcher(day).replaceAll("-");
        return POINT_AND_SPACE.matcher(LAST_SIGN.matcher(dashed).replaceAll("")).replaceAll(".");
    }

    private static NameDates parseDays(List<String> days, @Nullable String pattern, IntFunction<String> label) {
        if (pattern != null) {
            return NameDates.of(days, pattern, label);
        }
        if (days.get(0).matches("(?i)(\\d\\d?|\\p{L}{3,9})([-/. ]\\w{1,3})?[-/. ]\\d\\d")) {
            throw new BadInputException(
                    Input.TIME_PATTERN,
                    label.apply(0) + " has a year of two digits, or none. Give its pattern, such as dd/MM/yy, M/d/yy"
                            + " or MMM-yy; years from 50 are then in the 1900s.");
        }
        TableSize.checkDates(days.size());
        NameDates dates = NameDates.of(days, null, label);
        for (int i = 0; i < days.size(); i++) {
            if (!NOTHING_ELSE.matcher(dates.rests().get(i)).matches()) {
                throw new BadInputException(
                        Input.TIME_PATTERN,
                        label.apply(i) + " is not a valid date in the form " + dates.rule()
                                + " with nothing else. Write it as 2020-01-17, or give a time pattern.");
            }
        }
        return dates;
    }

    private static Duration sinceMidnight(Matcher clock, IntFunction<String> label, int position) {
        int hour = Integer.parseInt(clock.group(1));
        String half = Objects.requireNonNullElse(clock.group(4), "").toLowerCase(Locale.ROOT);
        double second =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        try {
            ValueRange.of(0, half.isEmpty() ? 24 : 12).checkValidValue(hour, ChronoField.HOUR_OF_DAY);
            return Duration.ofHours(half.isEmpty() ? hour : hour % 12 + (half.equals("p") ? 12 : 0))
                    .plusMinutes(Integer.parseInt(clock.group(2)))
                    .plusMillis(Math.round(second * 1000))
                    .minusSeconds(
                            clock.group(5) == null
                                    ? 0
                                    : ZoneOffset.of(clock.group(5)).getTotalSeconds());
        } catch (DateTimeException e) {
            throw BadInputException.inSource(label.apply(position) + " has no valid time of day.");
        }
    }
}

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
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.NameDates;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, as names are read, but strictly: a cell may hold nothing else that tells a time. */
final class CellDates {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,? +|, at )(\\d\\d?):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?(?:([ap])\\.?m\\.?)?"
                    + " ?(?:Z|UTC|GMT)? ?([+-]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern NOTHING_ELSE =
            Pattern.compile("(?i)((mon|tue|wed|thu|fri|sat|sun)[a-z]*)?[XYA]?[^\\p{L}\\d]*Z?");

    private CellDates() {}

    static NameDates parse(List<String> cells, @Nullable String pattern, IntFunction<String> label) {
        if (pattern != null && pattern.matches(".*(HH|%H).*")) {
            return NameDates.of(cells, pattern, label);
        }
        List<String> days = new ArrayList<>();
        List<Duration> clocks = new ArrayList<>();
        for (String cell : cells) {
            Matcher clock = CLOCK.matcher(cell);
            boolean timed = clock.find();
            clocks.add(timed ? sinceMidnight(clock, label.apply(days.size())) : Duration.ZERO);
            // Chinese, Japanese and Korean dates put a sign after the year, the month and the day.
            days.add((timed ? cell.substring(0, clock.start()) : cell)
                    .replaceAll("[\u5E74\u6708\uB144\uC6D4] ?(?=\\d)", "-")
                    .replaceAll("[\u5E74\u6708\u65E5\uB144\uC6D4\uC77C]$", "")
                    .replaceAll("(?<=\\d)\\. (?=\\d)", "."));
        }
        if (pattern == null && days.get(0).matches("(?i)(\\d\\d?|\\p{L}{3,9})([-/. ]\\w{1,3})?[-/. ]\\d\\d")) {
            throw new BadInputException(
                    Input.TIME_PATTERN,
                    label.apply(0) + " has a year of two digits, or none. Give its pattern, such as dd/MM/yy, M/d/yy"
                            + " or MMM-yy; years from 50 are then in the 1900s.");
        }
        NameDates dates = NameDates.of(days, pattern, label);
        List<Instant> times = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            if (pattern == null && !NOTHING_ELSE.matcher(dates.rests().get(i)).matches()) {
                throw new BadInputException(
                        Input.TIME_PATTERN,
                        label.apply(i) + " is not a valid date in the form " + dates.rule()
                                + " with nothing else. Write it as 2020-01-17, or give a time pattern.");
            }
            times.add(dates.times().get(i).plus(clocks.get(i)));
        }
        return new NameDates(times, dates.rule(), dates.rests());
    }

    private static Duration sinceMidnight(Matcher clock, String label) {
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
            throw BadInputException.inSource(label + " has no valid time of day.");
        }
    }
}

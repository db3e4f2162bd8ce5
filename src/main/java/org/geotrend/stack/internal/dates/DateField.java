package org.geotrend.stack.internal.dates;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.internal.dates.DateForm.Precision;

/**
 * A time that every name has, in the same form and at the same place: for example, the first yyyyMMdd of each.
 *
 * <p>One name alone is often ambiguous, as 03-04-2020 is. This class looks at all the names together to decide whether
 * the day or the month comes first, whether the digits after a date are a time of day, and whether a "day" is really
 * the number of a dekad or a pentad. It refuses the names where they do not decide it.
 */
public final class DateField {
    public static final String AMBIGUOUS = " is ambiguous: ";

    private static final Pattern CLOCK = Pattern.compile(
            "(?<lead>T|-S|[-_. ]T?|)(?<hour>[01]\\d|2[0-3])(?:(?<mark>[-_.:h]?)(?<minute>[0-5]\\d)"
                    + "(?:\\k<mark>(?<second>[0-5]\\d)(?:\\.?\\d{3})?)?)?(?!\\d|k?m\\b|k?m_)"
                    + "(?:Z|(?<=:\\d\\d|\\.\\d{3})(?<zone>[+-](?:0\\d|1[0-4]):?[0-5]\\d))?",
            Pattern.CASE_INSENSITIVE);

    private final List<DateMatch> dates;
    private final List<Duration> clocks = new ArrayList<>();
    private final int[] ends;
    private String clockRule = "";
    private String rule;

    DateField(List<DateMatch> dates) {
        this.dates = dates;
        ends = dates.stream().mapToInt(DateMatch::end).toArray();
        rule = dates.get(0).rule();
    }

    DateForm form() {
        return dates.get(0).form();
    }

    public int start(int name) {
        return dates.get(name).start();
    }

    public int end(int name) {
        return ends[name];
    }

    public String rule() {
        return rule + clockRule;
    }

    /** The time in one name, before the order of day and month is decided. It is good enough to compare fields. */
    LocalDateTime provisional(int name) {
        DateMatch date = dates.get(name);
        LocalDateTime day = Objects.requireNonNull(date.time() == null ? date.swapped() : date.time());
        return clocks.isEmpty() ? day : day.plus(clocks.get(name));
    }

    boolean varies() {
        for (int i = 1; i < dates.size(); i++) {
            if (!provisional(i).equals(provisional(0))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Adds the time of day that follows each date, and blanks it in the names. Digits without a T or a colon could be a
     * tile or a version, so they count only if every name has them and they look like times of day.
     */
    void takeClocks(List<StringBuilder> names) {
        List<Matcher> matches = new ArrayList<>();
        boolean marked = false;
        boolean everywhere = true;
        for (int i = 0; i < names.size(); i++) {
            Matcher clock = CLOCK.matcher(names.get(i).toString())
                    .region(ends[i], names.get(i).length());
            boolean found = clock.useTransparentBounds(true).lookingAt();
            marked |= found && (clock.group("lead").matches("(?i)|.?T|-S") || ":".equals(clock.group("mark")));
            everywhere &= found;
            matches.add(clock);
        }
        if (!marked && !(everywhere && varies() && lookLikeClocks(matches))) {
            return;
        }
        for (int i = 0; i < names.size(); i++) {
            Matcher clock = matches.get(i);
            Duration time = Duration.ZERO;
            if (clock.lookingAt()) {
                String zone = clock.group("zone");
                time = Duration.ofHours(field(clock, "hour"))
                        .plusMinutes(field(clock, "minute"))
                        .plusSeconds(field(clock, "second"))
                        .minusSeconds(zone == null ? 0 : ZoneOffset.of(zone).getTotalSeconds());
                ends[i] = clock.end();
                DateMatch.blank(names.get(i), clock.start(), clock.end());
                String mark = Objects.requireNonNullElse(clock.group("mark"), "");
                clockRule = clock.group("lead") + "HH" + (clock.group("minute") == null ? "" : mark + "mm")
                        + (clock.group("second") == null ? "" : mark + "ss");
            }
            clocks.add(time);
        }
    }

    private static boolean lookLikeClocks(List<Matcher> clocks) {
        if (clocks.stream().allMatch(clock -> clock.group("minute") == null)) {
            Set<Integer> hours =
                    clocks.stream().map(clock -> field(clock, "hour")).collect(Collectors.toSet());
            return hours.size() > 1 && (hours.contains(0) || hours.stream().allMatch(hour -> hour % 3 == 0));
        }
        return clocks.stream().allMatch(clock -> clock.group("second") != null || field(clock, "minute") % 5 == 0);
    }

    private static int field(Matcher clock, String name) {
        return clock.group(name) == null ? 0 : Integer.parseInt(clock.group(name));
    }

    /** The time in each name. Refuses names that can be read in two ways. */
    public List<LocalDateTime> settle(List<String> names, IntFunction<String> label) {
        List<LocalDateTime> times = form().isYearLast()
                ? settleOrder(label)
                : dates.stream()
                        .map(date -> Objects.requireNonNull(date.time()))
                        .collect(Collectors.toList());
        if (form().precision() == Precision.DAY && form().rule().matches("yyyy-?MM-?dd") && clocks.isEmpty()) {
            settlePartsOfMonths(times, names.get(0).toLowerCase(Locale.ROOT), label.apply(0));
        } else if (form().rule().matches("yyyy-MM|MM-yyyy")) {
            refuseAmbiguousMonths(times, label.apply(0));
        }
        for (int i = 0; i < clocks.size(); i++) {
            times.set(i, times.get(i).plus(clocks.get(i)));
        }
        return times;
    }

    private List<LocalDateTime> settleOrder(IntFunction<String> label) {
        List<LocalDateTime> dayFirst = dates.stream().map(DateMatch::time).collect(Collectors.toList());
        List<LocalDateTime> monthFirst = dates.stream().map(DateMatch::swapped).collect(Collectors.toList());
        String other = rule.replace("dd", "#").replace("MM", "dd").replace("#", "MM");
        if (dayFirst.contains(null) && monthFirst.contains(null)) {
            throw BadInputException.inSource(label.apply(monthFirst.indexOf(null)) + " has the day first, but "
                    + label.apply(dayFirst.indexOf(null)) + " has the month first. Write all in one way.");
        }
        if (dayFirst.contains(null)) {
            rule = other;
            return monthFirst;
        }
        if (!monthFirst.contains(null) && !monthFirst.equals(dayFirst)) {
            throw ambiguous(
                    label.apply(0), "no day is above 12, so either number could be the month", rule + " or " + other);
        }
        return dayFirst;
    }

    /**
     * Recognises "days" that only ever run from 1 to 2, 3 or 6. They number the halves, dekads or pentads of each month
     * if the name says so or belongs to a product that does this. Otherwise they are ambiguous, and refused.
     */
    private void settlePartsOfMonths(List<LocalDateTime> times, String name, String label) {
        Set<Integer> days = times.stream().map(LocalDateTime::getDayOfMonth).collect(Collectors.toSet());
        int parts = days.size();
        if ((parts != 2 && parts != 3 && parts != 6)
                || days.stream().anyMatch(day -> day > parts)
                || times.stream().map(YearMonth::from).distinct().count() < 2) {
            return;
        }
        String part = parts == 2 ? "half" : parts == 3 ? "dekad" : "pentad";
        boolean chirps = name.contains("chirp") && !dates.get(0).padded();
        String inParts = rule.replace("dd", "{" + part + "}");
        if (!name.contains(part) && !(parts == 2 ? name.contains("gimms") : chirps)) {
            throw ambiguous(
                    label,
                    "the last number runs from 1 to " + parts + " in every month, so it could be a day or a " + part,
                    rule + " or " + inParts);
        }
        rule = inParts;
        times.replaceAll(time -> time.withDayOfMonth(1 + (time.getDayOfMonth() - 1) * (30 / parts)));
    }

    private void refuseAmbiguousMonths(List<LocalDateTime> times, String label) {
        Set<Integer> months = times.stream().map(LocalDateTime::getMonthValue).collect(Collectors.toSet());
        if (months.size() < 2) {
            return;
        }
        if (times.stream().allMatch(time -> time.getMonthValue() == (time.getYear() + 1) % 100)) {
            throw ambiguous(label, "the second number could be a month or the next year", rule + " or yyyy");
        }
        if (!dates.get(0).padded() && months.size() <= 4 && months.stream().allMatch(m -> m <= months.size())) {
            throw ambiguous(
                    label,
                    "the number beside the year runs from 1 to " + months.size()
                            + ", so it could be a month, a quarter or a tile",
                    rule + ", " + rule.replace("MM", "{quarter}") + " or yyyy");
        }
    }

    static BadInputException ambiguous(String label, String cause, String patterns) {
        return new BadInputException(
                Input.TIME_PATTERN, label + AMBIGUOUS + cause + ". Say which with a time pattern: " + patterns + ".");
    }
}

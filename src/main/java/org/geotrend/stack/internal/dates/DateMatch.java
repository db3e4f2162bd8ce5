package org.geotrend.stack.internal.dates;

import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time found in a name, between two positions.
 *
 * @param time null where only the other order of day and month is on the calendar
 * @param swapped the time with day and month the other way round, where the form leaves that open
 * @param rule the form, with the name's own separator
 * @param padded whether its last number has two digits
 */
public record DateMatch(
        DateForm form,
        int start,
        int end,
        @Nullable LocalDateTime time,
        @Nullable LocalDateTime swapped,
        String rule,
        boolean padded) {

    /** Stands for the characters of a time that has been found. It separates words, and is part of no form. */
    static final char TAKEN = '|';

    /** Finds the times of one form, and takes their characters out of the name. */
    static void take(DateForm form, Pattern compiled, StringBuilder name, List<DateMatch> found) {
        Matcher match = compiled.matcher(name);
        for (int from = 0; from < name.length() && match.find(from); ) {
            LocalDateTime time = form.time(match, false);
            LocalDateTime swapped = form.isYearLast() ? form.time(match, true) : null;
            from = match.start() + 1;
            if (time != null || swapped != null) {
                String rule = form.rule().replace("-", firstMark(match.group()));
                String last = form.text(match, form.precision() == DateForm.Precision.DAY ? "day" : "month");
                found.add(new DateMatch(form, match.start(), match.end(), time, swapped, rule, last.length() != 1));
                from = match.end();
                blank(name, match.start(), match.end());
            }
        }
    }

    private static String firstMark(String text) {
        for (int i = 0; i < text.length(); i++) {
            if ("-_./ ".indexOf(text.charAt(i)) >= 0) {
                return text.substring(i, i + 1);
            }
        }
        return "";
    }

    public static void blank(StringBuilder name, int start, int end) {
        for (int i = start; i < end; i++) {
            name.setCharAt(i, TAKEN);
        }
    }
}

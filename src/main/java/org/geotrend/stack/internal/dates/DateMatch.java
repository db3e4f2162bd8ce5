package org.geotrend.stack.internal.dates;

import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time that was found in one name, from the character at {@code start} to the one before {@code end}.
 *
 * @param time null where the date exists only with its day and month swapped, as for 01-17-2020
 * @param swapped the time with the day and the month swapped; null where the form fixes their order, or that date does
 *     not exist
 * @param rule the form, written with the separator that this name has
 * @param padded whether the day (or the month, where there is no day) has two digits
 */
public record DateMatch(
        DateForm form,
        int start,
        int end,
        @Nullable LocalDateTime time,
        @Nullable LocalDateTime swapped,
        String rule,
        boolean padded) {

    /**
     * Replaces the characters of a time that has been found, so that no other form matches them. It separates words.
     */
    static final char TAKEN = '|';

    /** Adds each time of one form to {@code found}, and replaces its characters in the name with {@link #TAKEN}. */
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

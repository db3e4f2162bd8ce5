package org.geotrend.stack;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.internal.dates.DateField;
import org.geotrend.stack.internal.dates.DateMatch;
import org.geotrend.stack.internal.dates.DateSearch;
import org.geotrend.stack.internal.dates.NameTokens;
import org.geotrend.stack.internal.dates.TimePattern;
import org.jspecify.annotations.Nullable;

/**
 * The times in the names of files or bands, found by one rule that fits them all. A name that holds a period, such as a
 * month, gets the start of that period.
 *
 * @param rule that rule, such as yyyy-MM-dd, for the summary
 * @param rests each name with the characters of its time replaced by "|". What is left tells variables apart.
 */
public record NameDates(List<Instant> times, String rule, List<String> rests) {

    /** Natural order, with 2 before 10. Times that a user lists are given to files in this order of their names. */
    public static Comparator<String> counting() {
        return NameTokens.counting();
    }

    /** Refuses names that no one rule dates, or that two rules date differently. */
    public static NameDates of(List<String> names) {
        return of(names, null);
    }

    /** Dates names by a user's pattern, where there is one. */
    public static NameDates of(List<String> names, @Nullable String pattern) {
        return of(names, pattern, i -> "the name " + BadInputException.quote(names.get(i)));
    }

    /** As {@link #of(List, String)}, with a function that gives what messages call the name at each position. */
    public static NameDates of(List<String> names, @Nullable String pattern, IntFunction<String> label) {
        List<LocalDateTime> times = new ArrayList<>();
        List<String> rests = new ArrayList<>();
        String rule = pattern == null ? "" : pattern;
        if (pattern != null) {
            TimePattern given = new TimePattern(pattern);
            for (int i = 0; i < names.size(); i++) {
                TimePattern.Found found = given.find(names.get(i), label.apply(i));
                times.add(found.time());
                rests.add(found.rest());
            }
        } else if (!names.isEmpty()) {
            DateField field = DateSearch.choose(names, label);
            times = field.settle(names, label);
            rule = field.rule();
            for (int i = 0; i < names.size(); i++) {
                StringBuilder rest = new StringBuilder(names.get(i));
                DateMatch.blank(rest, field.start(i), field.end(i));
                rests.add(rest.toString());
            }
        }
        return new NameDates(
                times.stream().map(time -> time.toInstant(ZoneOffset.UTC)).toList(), rule, List.copyOf(rests));
    }
}

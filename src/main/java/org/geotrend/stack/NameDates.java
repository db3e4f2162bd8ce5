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
 * The times in the names of files or bands, found by one rule for them all. A name that holds a period has its start.
 *
 * @param rule that rule, for the summary
 * @param rests each name with bars in place of its time
 */
public record NameDates(List<Instant> times, String rule, List<String> rests) {

    /** The order of names in which given times apply to them: as people count, with 2 before 10. */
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

    /** As above, with what messages call the name at each position. */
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
            DateField column = DateSearch.choose(names, label);
            times = column.settle(names, label);
            rule = column.rule();
            for (int i = 0; i < names.size(); i++) {
                StringBuilder rest = new StringBuilder(names.get(i));
                DateMatch.blank(rest, column.start(i), column.end(i));
                rests.add(rest.toString());
            }
        }
        return new NameDates(
                times.stream().map(time -> time.toInstant(ZoneOffset.UTC)).toList(), rule, List.copyOf(rests));
    }
}

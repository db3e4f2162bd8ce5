package org.geotrend.stack;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;

/**
 * The times in the names of files or bands, found by one rule for them all.
 *
 * @param rule that rule, for the summary
 */
public record NameDates(List<Instant> times, String rule) {
    private static final Pattern ISO_DAY = Pattern.compile("(?<!\\d)(\\d{4})-(\\d\\d)-(\\d\\d)(?!\\d)");

    /** Refuses names that no one rule dates. */
    public static NameDates of(List<String> names) {
        List<Instant> times = new ArrayList<>();
        for (String name : names) {
            Matcher day = ISO_DAY.matcher(name);
            try {
                times.add(LocalDate.parse(day.find() ? day.group() : "")
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant());
            } catch (DateTimeException e) {
                throw new BadInputException(
                        Input.TIMES,
                        "the name " + BadInputException.quote(name)
                                + " holds no time. Give the times, as in times=1982/2011/P1M.");
            }
        }
        return new NameDates(List.copyOf(times), "yyyy-MM-dd");
    }
}

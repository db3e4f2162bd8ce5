package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stretch of time with both ends included. An ISO 8601 time stands for all that it covers: 2020 is a whole year. */
record Span(Instant first, Instant last) {
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})(?:-(\\d\\d?)(?:-(\\d\\d?)(?:[T ](\\d\\d)(?::(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?)?"
                    + "(Z|[+-]\\d\\d(?::?\\d\\d)?)?|Z)?)?)?");
    private static final ChronoUnit[] PRECISION = {
        ChronoUnit.YEARS,
        ChronoUnit.MONTHS,
        ChronoUnit.DAYS,
        ChronoUnit.HOURS,
        ChronoUnit.MINUTES,
        ChronoUnit.SECONDS,
        ChronoUnit.MILLIS
    };

    /** Reads one time; without a zone it is UTC. */
    static Span parse(Input input, String text) {
        String plain = text.strip().toUpperCase(Locale.ROOT).replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        Matcher iso = ISO.matcher(plain);
        if (!iso.matches()) {
            throw new BadInputException(
                    input, quote(text) + " is not a time; write it as 2020, 2020-08, 2020-08-17 or 2020-08-17T12:00Z.");
        }
        int[] fields = {0, 1, 1, 0, 0, 0, 0};
        int given = 0;
        for (; given < fields.length && iso.group(given + 1) != null; given++) {
            String digits = iso.group(given + 1);
            fields[given] = Integer.parseInt(given == 6 ? (digits + "00").substring(0, 3) : digits);
        }
        try {
            OffsetDateTime first = LocalDateTime.of(
                            fields[0], fields[1], fields[2], fields[3], fields[4], fields[5], fields[6] * 1_000_000)
                    .atOffset(iso.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(iso.group(8)));
            return new Span(
                    first.toInstant(),
                    first.plus(1, PRECISION[given - 1]).toInstant().minusNanos(1));
        } catch (DateTimeException e) {
            throw new BadInputException(input, quote(text) + " is not on the calendar; the order is year-month-day.");
        }
    }

    /** From the start of one time to the end of another. An end that is blank or ".." is open. */
    static Span between(Input input, String from, String to) {
        Span span = new Span(
                isOpen(from) ? Instant.MIN : parse(input, from).first,
                isOpen(to) ? Instant.MAX : parse(input, to).last);
        if (span.last.isBefore(span.first)) {
            throw new BadInputException(input, quote(from + "/" + to) + " ends before it starts; write start/end.");
        }
        return span;
    }

    private static boolean isOpen(String end) {
        return end.isBlank() || end.strip().equals("..");
    }

    boolean contains(Instant time) {
        return !time.isBefore(first) && !time.isAfter(last);
    }
}

package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the inputs {@code time} and {@code times}, and writes a time for people. */
public final class Times {
    /** More than the bands that a TIFF can hold. */
    private static final int MOST_TIMES = 1 << 16;

    private Times() {}

    /** A time in ISO 8601, without the time of day at midnight. */
    public static String format(Instant time) {
        return time.toString().replace("T00:00:00Z", "");
    }

    /** The input {@code time}: a list of times and of start/end intervals. */
    static List<Span> period(String text) {
        List<Span> spans = new ArrayList<>();
        for (String item : RawInputs.items(text)) {
            String[] ends = item.split("/", -1);
            if (ends.length > 2 || item.matches("\\d{4}\\s*[-\u2013]\\s*\\d{4}")) {
                throw new BadInputException(
                        Input.TIME, quote(item) + " is not a period; write start/end, such as 2001/2020.");
            }
            spans.add(ends.length == 1 ? Span.parse(Input.TIME, item) : Span.between(Input.TIME, ends[0], ends[1]));
        }
        if (spans.isEmpty()) {
            throw new BadInputException(Input.TIME, quote(text) + " holds no time; write, say, 2001/2020.");
        }
        return List.copyOf(spans);
    }

    /** The input {@code times}: a list of times and of start/end/step sequences. */
    static List<Instant> sequence(String text) {
        List<Instant> times = new ArrayList<>();
        for (String item : RawInputs.items(text)) {
            String[] parts = item.split("/", -1);
            if (parts.length == 1) {
                times.add(Span.parse(Input.TIMES, item).first());
            } else if (parts.length == 3) {
                Instant first = Span.parse(Input.TIMES, parts[0]).first();
                Span.parse(Input.TIMES, parts[1]);
                addSteps(first, Span.between(Input.TIMES, parts[0], parts[1]).last(), parts[2], times);
            } else {
                throw new BadInputException(
                        Input.TIMES,
                        quote(item) + " is not start/end/step; write, say, 1982/2011/P1M or 2001/2020/P1Y.");
            }
        }
        if (times.isEmpty()) {
            throw new BadInputException(Input.TIMES, quote(text) + " holds no time; write, say, 1982/2011/P1M.");
        }
        return List.copyOf(times);
    }

    private static void addSteps(Instant first, Instant last, String step, List<Instant> times) {
        BadInputException badStep = new BadInputException(
                Input.TIMES, quote(step) + " is not a step forward; write, say, P1Y, P1M, P16D or PT6H.");
        String[] parts = step.strip().toUpperCase(Locale.ROOT).split("T", 2);
        try {
            Period days = parts[0].equals("P") ? Period.ZERO : Period.parse(parts[0]);
            Duration hours = parts.length == 1 ? Duration.ZERO : Duration.parse("PT" + parts[1]);
            if (days.isNegative() || hours.isNegative() || (days.isZero() && hours.isZero())) {
                throw badStep;
            }
            OffsetDateTime start = first.atOffset(ZoneOffset.UTC);
            for (int i = 0; ; i++) {
                Instant time = start.plus(days.multipliedBy(i))
                        .plus(hours.multipliedBy(i))
                        .toInstant();
                if (time.isAfter(last)) {
                    return;
                }
                if (times.size() >= MOST_TIMES) {
                    throw new BadInputException(
                            Input.TIMES, "this makes more than " + MOST_TIMES + " times; give one for each band.");
                }
                times.add(time);
            }
        } catch (DateTimeException | ArithmeticException e) {
            throw badStep;
        }
    }
}

package org.geotrend.stack;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;

/**
 * A time coordinate of the CF conventions (section 4.4), such as "days since 1850-01-01" in a 365-day calendar.
 *
 * <p>A date keeps its year, month and day, whatever its calendar. A model's February may have days that the real one
 * lacks, such as 30 February. Those days and the real last day are then squeezed into that last day, in equal parts, so
 * that times keep their order and their month.
 */
public final class CfTime {
    private static final long DAY = 86_400;
    private static final Pattern UNITS = Pattern.compile("(\\w+)\\s+since\\s+(\\d{1,4})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?"
            + "(?:[t\\s]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
            + "\\s*(?:z|utc|gmt)?\\s*(?:([+-]?)(\\d\\d?)(?::?(\\d\\d))?)?");

    private enum Calendar {
        STANDARD,
        GREGORIAN,
        JULIAN,
        NO_LEAP,
        ALL_LEAP,
        DAYS_360
    }

    private final String owner;
    private final String units;
    private final Calendar calendar;
    private final double seconds;
    private final int months;
    private final int originMonth;
    private final double originSeconds;

    /**
     * Reads the attributes of a time coordinate.
     *
     * @param calendar empty for the standard one
     * @param owner the file, for messages
     */
    public CfTime(String units, String calendar, String owner) {
        this.owner = owner;
        this.units = units;
        this.calendar = switch (calendar.strip().toLowerCase(Locale.ROOT)) {
            case "", "standard", "gregorian" -> Calendar.STANDARD;
            case "proleptic_gregorian", "utc", "tai" -> Calendar.GREGORIAN;
            case "julian" -> Calendar.JULIAN;
            case "noleap", "no_leap", "365_day", "365_days", "365" -> Calendar.NO_LEAP;
            case "all_leap", "366_day" -> Calendar.ALL_LEAP;
            case "360_day", "360" -> Calendar.DAYS_360;
            default -> throw refusal("the calendar " + quote(calendar));
        };
        Matcher parts = UNITS.matcher(units.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches() || part(parts, 3, 1) < 1 || part(parts, 3, 1) > 12 || part(parts, 4, 1) > 31) {
            throw refusal("the time units " + quote(units));
        }
        String unit = parts.group(1).replaceFirst("(?<=..)s$", "");
        months = unit.equals("month") ? 1 : unit.matches("(common_)?year|yr") ? 12 : 0;
        seconds = switch (unit) {
            case "nanosecond" -> 1e-9;
            case "microsecond" -> 1e-6;
            case "millisecond", "msec", "ms" -> 1e-3;
            case "second", "sec", "s" -> 1;
            case "minute", "min" -> 60;
            case "hour", "hr", "h" -> 3600;
            case "day", "d" -> DAY;
            case "week" -> 7 * DAY;
            default -> 0;
        };
        if (months == 0 && seconds == 0) {
            throw refusal("the time units " + quote(units));
        }
        originMonth = (int) (part(parts, 2, 0) * 12 + part(parts, 3, 1) - 1);
        double zone = (part(parts, 9, 0) * 3600 + part(parts, 10, 0) * 60) * ("-".equals(parts.group(8)) ? -1 : 1);
        originSeconds = (part(parts, 4, 1) - 1) * DAY
                + part(parts, 5, 0) * 3600
                + part(parts, 6, 0) * 60
                + part(parts, 7, 0)
                - zone;
    }

    public static boolean isTime(String units) {
        return units.toLowerCase(Locale.ROOT).contains(" since ");
    }

    private static double part(Matcher parts, int group, double absent) {
        return parts.group(group) == null ? absent : Double.parseDouble(parts.group(group));
    }

    private BadInputException refusal(String what) {
        return new BadInputException(
                Input.TIMES,
                owner + " has " + what + ", which cannot be read. Give the times, as in times=1982/2011/P1M.");
    }

    /** The time of a value, to the second. Months and years are counted on the calendar. */
    public Instant at(double value) {
        if (!(Math.abs(value * (seconds + months * 31.0 * DAY)) < 1e4 * 366 * DAY)) {
            throw refusal("the time " + value + " " + units);
        }
        int month = originMonth + (int) Math.floor(value * months);
        double ofMonth = value * months - Math.floor(value * months);
        long time = start(month) * DAY
                + Math.round(originSeconds + value * seconds + ofMonth * (double) (length(month) * DAY));
        long day = Math.floorDiv(time, DAY);
        month += (int) ((double) (day - start(month)) / 30.44);
        while (start(month) > day) {
            month--;
        }
        while (start(month + 1) <= day) {
            month++;
        }
        try {
            return onRealCalendar(month, time - start(month) * DAY);
        } catch (DateTimeException e) {
            throw refusal("the time " + value + " " + units);
        }
    }

    private Instant onRealCalendar(int month, long secondOfMonth) {
        YearMonth real = YearMonth.of(Math.floorDiv(month, 12), Math.floorMod(month, 12) + 1);
        long lastDay = (real.lengthOfMonth() - 1) * DAY;
        long sharing = length(month) - real.lengthOfMonth() + 1;
        long second =
                sharing > 1 && secondOfMonth > lastDay ? lastDay + (secondOfMonth - lastDay) / sharing : secondOfMonth;
        return real.atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(second);
    }

    private long length(int month) {
        return start(month + 1) - start(month);
    }

    /** The number of the first day of a month that is counted from January of the year 0. */
    private long start(int month) {
        int year = Math.floorDiv(month, 12);
        int ofYear = Math.floorMod(month, 12) + 1;
        boolean julian = calendar == Calendar.JULIAN || (calendar == Calendar.STANDARD && month < 1582 * 12 + 10);
        if (julian) {
            // Counted like the Gregorian days below: the Julian year 0 began 719,530 days before 1970.
            int leapDays = Math.floorDiv(year + 3, 4);
            return 365L * year + leapDays + daysBefore(ofYear, Math.floorMod(year, 4) == 0) - 719_530;
        }
        return switch (calendar) {
            case NO_LEAP -> 365L * year + daysBefore(ofYear, false);
            case ALL_LEAP -> 366L * year + daysBefore(ofYear, true);
            case DAYS_360 -> 30L * month;
            default -> LocalDate.of(year, ofYear, 1).toEpochDay();
        };
    }

    private static int daysBefore(int month, boolean leap) {
        return Month.of(month).firstDayOfYear(leap) - 1;
    }
}

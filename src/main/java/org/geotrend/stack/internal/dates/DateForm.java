package org.geotrend.stack.internal.dates;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way to write a time in a name, such as yyyy-MM-dd, as a regular expression with a named group for the year, the
 * month and so on.
 *
 * @param rule what the summary calls this form. A hyphen in it stands for whatever separator the names have.
 */
record DateForm(String rule, String regex, Precision precision) {
    enum Precision {
        YEAR,
        MONTH,
        DAY
    }

    static final String MONTH_NAME = "(?<monthName>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?"
            + "|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";

    private static final String YEAR = "(?<year>(?:1[7-9]|2[0-2])\\d\\d)";
    private static final String START = "(?<!\\d)";
    private static final String MARK = "(?<mark>[-_./ ])";
    private static final String GAP = "[-_./, ]{0,2}";
    private static final String WORD = "(?<![a-z])" + MONTH_NAME + "(?![a-z])";
    private static final String MONTH_DAY = "(?<month>\\d\\d)(?<day>\\d\\d)";
    private static final String DAY_OF_YEAR = "(?<dayOfYear>\\d{3})(?!\\d)";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";

    /** Ends a form. It rejects a last number that is really a size or a duration, as in 2020_250m or 2020_16day. */
    private static final String END = "(?!\\d|(?:k?m|deg|days?|arc|min)(?![a-z]))";

    /** The day and the month may be in either order here. {@link DateField} decides which, from all the names. */
    static final DateForm YEAR_LAST =
            form("dd-MM-yyyy", "(?<![\\dv])(?<day>\\d\\d?)" + MARK + "(?<month>\\d\\d?)\\k<mark>" + YEAR + "(?!\\d)");

    static final DateForm YEAR_LAST_COMPACT =
            form("ddMMyyyy", START + "(?<day>\\d\\d)(?<month>\\d\\d)" + YEAR + "(?!\\d)");

    /** The forms of known products. Each marks the time of the observation, whatever other times the name holds. */
    static final List<DateForm> PRODUCTS = List.of(
            form("AyyyyDDD", "(?<![a-z\\d])A" + YEAR + DAY_OF_YEAR),
            form("doyyyyyDDD", "doy" + YEAR + "(?<dayOfYear>\\d{3})(?:000000)?(?!\\d)"),
            form("yyyyMMdd", "(?<=L[CETMO]0\\d_(?:L\\w{3}_)?\\d{6}_)" + YEAR + MONTH_DAY + "(?!\\d)"),
            form("yyyyDDD", "(?<=L[CETMO]\\d{7})" + YEAR + DAY_OF_YEAR),
            form("yyMMM15{half}", START + "(?<shortYear>\\d\\d)" + MONTH_NAME + "15(?<half>[ab])(?![a-z])"));

    /** Forms that give a day. Where two match the same characters of a name, the earlier in this list wins. */
    static final List<DateForm> DAYS = List.of(
            form("yyyy-MM-dd", START + YEAR + MARK + "(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)" + END),
            form("yyyyMMdd", START + YEAR + MONTH_DAY + "(?=(?:\\d\\d){0,3}(?!\\d))"),
            form("yyyyDDD", START + YEAR + DAY_OF_YEAR),
            form("yyyy'm'MM'd'dd", START + YEAR + "[-_.]?m(?<month>\\d\\d?)[-_.]?d(?<day>\\d\\d?)" + END),
            form("yyyy-MMM-dd", START + YEAR + GAP + WORD + GAP + DAY + END),
            form("dd-MMM-yyyy", "(?<![\\dv])" + DAY + GAP + WORD + GAP + YEAR + "(?!\\d)"),
            form("MMM-dd-yyyy", WORD + GAP + DAY + "[-_./, ]{1,2}" + YEAR + "(?!\\d)"),
            YEAR_LAST,
            YEAR_LAST_COMPACT,
            form("yyyy-DDD", START + YEAR + "(?:[-_./]|[-_.]?d(?:oy)?)(?<dayOfYear>\\d{3})" + END));

    /** Forms that give a month, a quarter or a year, likewise in order of precedence. */
    static final List<DateForm> LONGER = List.of(
            form("yyyy-MMM", START + YEAR + GAP + WORD),
            form("MMM-yyyy", WORD + GAP + YEAR + "(?!\\d)"),
            form("yyyy-MM", START + YEAR + "(?:[-_./ ]|[-_.]?m)(?<month>\\d\\d?)" + END),
            form("yyyyMM", START + YEAR + "(?<month>\\d\\d)(?!\\d)"),
            form("yyyy-Q{quarter}", START + YEAR + "[-_. ]?Q(?<quarter>[1-4])(?!\\d)"),
            form("MM-yyyy", "(?<![\\da-z]|\\d\\.)(?<month>\\d\\d?)[-_./]" + YEAR + "(?!\\d)"),
            form("yyyy", START + YEAR + "(?!\\d|m(?![a-z]))"));

    static DateForm form(String rule, String regex) {
        boolean day = regex.contains("?<day") || regex.contains("?<half");
        boolean month = regex.contains("?<month") || regex.contains("?<quarter");
        return new DateForm(rule, regex, day ? Precision.DAY : month ? Precision.MONTH : Precision.YEAR);
    }

    /** Compiled when it is needed: most sets of names need few forms, and start-up time counts. */
    Pattern compile() {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    boolean isYearLast() {
        return rule.startsWith("dd") && !rule.contains("MMM");
    }

    /** The text of a named group; empty where this form has no such group. */
    String text(Matcher match, String field) {
        String text = regex.contains("?<" + field + ">") ? match.group(field) : null;
        return text == null ? "" : text;
    }

    int number(Matcher match, String field, int absent) {
        String text = text(match, field).toLowerCase(Locale.ROOT);
        return text.isEmpty() ? absent : text.equals("a") ? 1 : text.equals("b") ? 2 : Integer.parseInt(text);
    }

    /** The start of the day or period that was matched; null for a date that does not exist, such as 30 February. */
    @Nullable
    LocalDateTime time(Matcher match, boolean swapDayAndMonth) {
        int shortYear = number(match, "shortYear", 0);
        int year = number(match, "year", shortYear + (shortYear < 50 ? 2000 : 1900));
        int month = number(match, "month", 3 * number(match, "quarter", 1) - 2);
        String name = text(match, "monthName");
        for (int i = 1; i <= 12 && !name.isEmpty(); i++) {
            month = Month.of(i).name().regionMatches(true, 0, name, 0, 3) ? i : month;
        }
        int day = number(match, "day", 1)
                + 15 * (number(match, "half", 1) - 1)
                + 10 * (number(match, "dekad", 1) - 1)
                + 5 * (number(match, "pentad", 1) - 1);
        try {
            LocalDate date = !text(match, "dayOfYear").isEmpty()
                    ? LocalDate.ofYearDay(year, number(match, "dayOfYear", 1))
                    : swapDayAndMonth ? LocalDate.of(year, day, month) : LocalDate.of(year, month, day);
            return date.atTime(number(match, "hour", 0), number(match, "minute", 0), number(match, "second", 0));
        } catch (DateTimeException e) {
            return null;
        }
    }
}

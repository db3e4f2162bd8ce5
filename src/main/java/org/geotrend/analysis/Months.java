package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;

/**
 * A season: a set of months, and the year that each belongs to. A season that crosses New Year belongs to the year in
 * which it ends.
 *
 * @param mask bit m is set for month m
 * @param firstCarried the first of the months that belong to the next year; 13 where none does
 */
record Months(int mask, int firstCarried) {
    static final Months ALL = new Months(0b1_1111_1111_1110, 13);

    static Months parse(String text) {
        int mask = 0;
        int first = 0;
        int wrapsAt = 0;
        for (String item : RawInputs.items(text)) {
            String[] ends = item.split("[-/\u2013]", -1);
            if (ends.length > 2) {
                throw refusal(item);
            }
            int from = month(ends[0], item);
            int to = month(ends[ends.length - 1], item);
            first = first == 0 ? from : first;
            wrapsAt = from > to ? from : wrapsAt;
            for (int month = from; month != to; month = month % 12 + 1) {
                mask |= 1 << month;
            }
            mask |= 1 << to;
        }
        if (mask == 0) {
            throw refusal(text);
        }
        return new Months(mask, firstCarried(mask, first, wrapsAt));
    }

    /**
     * A season crosses New Year if it holds December and January, however it is listed. All twelve months cross it if
     * they start after January, as the water year 10-9 does.
     */
    private static int firstCarried(int mask, int first, int wrapsAt) {
        if (mask == ALL.mask) {
            int start = wrapsAt == 0 ? first : wrapsAt;
            return start == 1 ? 13 : start;
        }
        int carried = 13;
        while ((mask & 2) != 0 && (mask & (1 << (carried - 1))) != 0) {
            carried--;
        }
        return carried;
    }

    private static int month(String word, String item) {
        String name = word.strip().toUpperCase(Locale.ROOT);
        for (Month month : Month.values()) {
            if (name.matches("0?" + month.getValue())
                    || (name.length() >= 3 && month.name().startsWith(name))) {
                return month.getValue();
            }
        }
        throw refusal(item);
    }

    private static BadInputException refusal(String text) {
        return new BadInputException(
                Input.MONTHS, quote(text) + " is not a season; use months from 1 to 12, as in 8-9 or 6,7,8 or 12-2.");
    }

    boolean contains(int month) {
        return (mask & (1 << month)) != 0;
    }

    int yearOf(YearMonth month) {
        return month.getYear() + (month.getMonthValue() >= firstCarried ? 1 : 0);
    }

    /** The days in the season of one year. */
    int days(int year) {
        int days = 0;
        for (int month = 1; month <= 12; month++) {
            if (contains(month)) {
                days += YearMonth.of(month >= firstCarried ? year - 1 : year, month)
                        .lengthOfMonth();
            }
        }
        return days;
    }
}

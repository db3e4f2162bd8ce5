package org.geotrend.analysis;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** The unit of time in which slopes are stated. The time t counts in this unit from 1970-01-01 UTC. */
public enum Unit {
    YEAR(12),
    DAY(0),
    MONTH(1),
    DECADE(120);

    private static final double DAYS_IN_MONTH = 365.25 / 12;
    private static final double MILLIS_IN_DAY = 86_400_000;

    private final int months;

    Unit(int months) {
        this.months = months;
    }

    /** Elapsed time, in which a year is 365.25 days. */
    double elapsed(Instant time) {
        double days = time.toEpochMilli() / MILLIS_IN_DAY;
        return this == DAY ? days : days / (months * DAYS_IN_MONTH);
    }

    /** Time on the calendar, in which all months are equally long. */
    double onCalendar(Instant time) {
        if (this == DAY) {
            return elapsed(time);
        }
        LocalDateTime utc = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        double days = utc.getDayOfMonth() - 1 + utc.toLocalTime().toNanoOfDay() / 1e6 / MILLIS_IN_DAY;
        double monthsInYear = utc.getMonthValue() - 1 + days / DAYS_IN_MONTH;
        return ((utc.getYear() - 1970) * 12 + monthsInYear) / months;
    }
}

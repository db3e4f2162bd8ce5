package org.geotrend.analysis;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.stats.TimeAxis;

/** Puts each time into a season and a year, for the seasonal tests. */
final class Seasons {
    private Seasons() {}

    static TimeAxis of(double[] t, List<Step> steps, Analysis analysis) {
        int period = analysis.seasons();
        int[] season = new int[t.length];
        int[] year = new int[t.length];
        for (int i = 0; i < t.length; i++) {
            LocalDate day = Step.day(steps.get(i).time());
            season[i] = season(day, period);
            year[i] = analysis.months().yearOf(YearMonth.from(day));
            if (i > 0 && season[i] == season[i - 1] && year[i] == year[i - 1]) {
                throw new BadInputException(
                        Input.PERIOD,
                        Times.format(steps.get(i - 1).time()) + " and "
                                + Times.format(steps.get(i).time())
                                + " fall in the same one of " + period + " seasons, and a seasonal test takes one"
                                + " value a season. Use aggregate=month with period=12, or set period to the times in"
                                + " a year, such as 23 for 16-day data.");
            }
        }
        return new TimeAxis(t, season, year);
    }

    /** Seasons are whole months, halves or thirds of months where the period allows, and else equal runs of days. */
    private static int season(LocalDate day, int period) {
        int month = day.getMonthValue() - 1;
        if (12 % period == 0) {
            return month / (12 / period);
        }
        if (period == 24 || period == 36) {
            int parts = period / 12;
            return month * parts + Math.min(parts - 1, (day.getDayOfMonth() - 1) / (30 / parts));
        }
        if (period >= 365) {
            return MonthDay.from(day).atYear(2000).getDayOfYear() - 1;
        }
        // 16-day, 8-day and weekly products start again each January, so their last season is only what is left of the
        // year.
        double length = 365.25 / period;
        double days = Math.abs(length - Math.rint(length)) * period < length ? Math.rint(length) : length;
        return Math.min(period - 1, (int) ((day.getDayOfYear() - 1) / days));
    }

    /**
     * Finds the seasons of times that are plain numbers. They have no calendar, so the seasons are counted from the
     * first time, in steps of the median gap.
     */
    static TimeAxis ofNumbers(double[] t, int period) {
        double[] gaps = IntStream.range(1, t.length)
                .mapToDouble(i -> t[i] - t[i - 1])
                .sorted()
                .toArray();
        double step = gaps[(gaps.length - 1) / 2];
        int[] season = new int[t.length];
        int[] cycle = new int[t.length];
        long position = 0;
        for (int i = 1; i < t.length; i++) {
            double steps = (t[i] - t[i - 1]) / step;
            if (steps < 0.75 || Math.abs(steps - Math.rint(steps)) > 0.25) {
                throw new BadInputException(
                        Input.TEST,
                        "a seasonal test needs times in regular steps, but " + t[i] + " follows " + t[i - 1]
                                + " where the usual step is " + step + ". Give the times as dates.");
            }
            position += Math.round(steps);
            season[i] = (int) (position % period);
            cycle[i] = (int) (position / period);
        }
        return new TimeAxis(t, season, cycle);
    }
}

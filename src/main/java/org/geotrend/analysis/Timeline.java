package org.geotrend.analysis;

import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.stats.TimeAxis;

/**
 * The time steps that an analysis makes of a source's times: which slices are read, how they are grouped into
 * composites, and the value t of each step on the time axis.
 *
 * @param steps empty where the times are plain numbers
 * @param years each step as a decimal year, or its plain number
 * @param onCalendar whether t counts calendar months rather than elapsed days
 */
public record Timeline(List<Step> steps, TimeAxis axis, double[] years, boolean onCalendar, List<String> warnings) {

    /**
     * Makes the timeline for a source's slices. It refuses a request that leaves too few times, or two observations at
     * one time.
     */
    public static Timeline of(List<Slice> slices, Analysis analysis) {
        List<Integer> chosen = IntStream.range(0, slices.size())
                .boxed()
                .filter(i -> analysis.inPeriod(slices.get(i).time())
                        && analysis.months()
                                .contains(Step.month(slices.get(i).time()).getMonthValue()))
                .sorted(Comparator.comparing(i -> slices.get(i).time()))
                .toList();
        List<String> warnings = new ArrayList<>();
        List<Step> steps = analysis.aggregate() == Aggregate.NONE
                ? single(slices, chosen)
                : new Composites(slices, chosen, analysis).steps(warnings);
        if (steps.size() < analysis.settings().minObservations()) {
            throw tooFew(slices, chosen.size(), steps.size(), analysis, warnings);
        }
        boolean onCalendar = distinct(steps, true) == 1;
        Unit unit = analysis.unit();
        double[] t = steps.stream()
                .mapToDouble(step -> onCalendar ? unit.onCalendar(step.time()) : unit.elapsed(step.time()))
                .toArray();
        if (onCalendar && unit == Unit.YEAR && distinct(steps, false) == 1) {
            // Rounding the fraction of the year to 40 bits lets whole years be added without error, so that yearly
            // steps are exactly 1 apart.
            for (int i = 0; i < t.length; i++) {
                t[i] = Math.rint(t[i] * 0x1p40) / 0x1p40;
            }
        }
        double[] years = steps.stream()
                .mapToDouble(step -> onCalendar ? 1970 + Unit.YEAR.onCalendar(step.time()) : decimalYear(step.time()))
                .toArray();
        TimeAxis axis = analysis.settings().test().isSeasonal() ? Seasons.of(t, steps, analysis) : TimeAxis.of(t);
        return new Timeline(List.copyOf(steps), axis, years, onCalendar, List.copyOf(warnings));
    }

    /** Makes the timeline for times that are plain, strictly increasing numbers. They are used as t unchanged. */
    public static Timeline ofNumbers(double[] t, Analysis analysis) {
        for (Input input : List.of(Input.TIME, Input.MONTHS, Input.AGGREGATE, Input.UNIT)) {
            if (analysis.has(input)
                    && !analysis.parameters().getOrDefault(input.key(), "").equals(input.defaultValue())) {
                throw new BadInputException(
                        input, "the times are plain numbers, which are used as they are; this input needs dates.");
            }
        }
        boolean seasonal = analysis.settings().test().isSeasonal() && t.length > 1;
        TimeAxis axis = seasonal ? Seasons.ofNumbers(t, analysis.seasons()) : TimeAxis.of(t);
        return new Timeline(List.of(), axis, t, false, List.of());
    }

    /** How many different days of the month, or months of the year, the steps fall on. */
    private static long distinct(List<Step> steps, boolean days) {
        return steps.stream()
                .map(step -> Step.day(step.time()))
                .map(day -> days ? day.getDayOfMonth() : day.getMonthValue())
                .distinct()
                .count();
    }

    private static List<Step> single(List<Slice> slices, List<Integer> chosen) {
        List<Step> steps = new ArrayList<>();
        Slice previous = null;
        for (int position : chosen) {
            Slice slice = slices.get(position);
            if (previous != null
                    && previous.time().toEpochMilli() == slice.time().toEpochMilli()) {
                throw new BadInputException(
                        Input.AGGREGATE,
                        previous.label() + " and " + slice.label() + " are for the same time, "
                                + Times.format(slice.time()) + ", and the same place. Remove one, or composite them"
                                + " with aggregate=month or aggregate=year.");
            }
            steps.add(new Step(slice.time(), List.of(position)));
            previous = slice;
        }
        return steps;
    }

    private static BadInputException tooFew(
            List<Slice> slices, int chosen, int steps, Analysis analysis, List<String> warnings) {
        int needed = analysis.settings().minObservations();
        List<Instant> times = slices.stream().map(Slice::time).sorted().toList();
        String has = times.isEmpty()
                ? "The source has no times."
                : "The source has " + times.size() + ", from " + Times.format(times.get(0)) + " to "
                        + Times.format(times.get(times.size() - 1)) + ".";
        String problem = "the request leaves " + steps + (steps == 1 ? " time" : " times")
                + ", and a trend needs at least " + needed + " (minObservations). " + has
                + (warnings.isEmpty() ? "" : " " + String.join(" ", warnings));
        if (slices.size() < needed) {
            return slices.size() >= 3
                    ? new BadInputException(Input.MIN_OBSERVATIONS, problem)
                    : BadInputException.inSource(problem);
        }
        Input narrowing = analysis.has(Input.TIME) ? Input.TIME : chosen < needed ? Input.MONTHS : Input.AGGREGATE;
        return new BadInputException(narrowing, problem);
    }

    private static double decimalYear(Instant time) {
        Year year = Year.from(Step.day(time));
        Instant start = year.atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant();
        return year.getValue() + Duration.between(start, time).toMillis() / (year.length() * 86_400_000.0);
    }

    /** The positions of the slices to read, in the order of the steps. */
    public int[] slices() {
        return steps.stream()
                .flatMap(step -> step.slices().stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The calendar month of each step, from 0. */
    public int[] months() {
        return steps.stream()
                .mapToInt(step -> Step.month(step.time()).getMonthValue() - 1)
                .toArray();
    }
}

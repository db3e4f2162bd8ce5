package org.geotrend.analysis;

import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups the slices of a source by year or by month, and finds the groups that lack some of their times. */
final class Composites {
    private static final int MOST_NAMED = 8;

    private final List<Slice> slices;
    private final Analysis analysis;
    private final boolean yearly;
    private final List<Step> groups = new ArrayList<>();
    private final int[] counts;
    private final Set<Month> monthsSeen;

    /** The median number of days from one time to the next. */
    private final double cadence;

    /** Takes the positions of the chosen slices, in the order of time. */
    Composites(List<Slice> slices, List<Integer> chosen, Analysis analysis) {
        this.slices = slices;
        this.analysis = analysis;
        yearly = analysis.aggregate() == Aggregate.YEAR;
        Map<YearMonth, List<Integer>> members = new TreeMap<>();
        for (int slice : chosen) {
            YearMonth month = Step.month(slices.get(slice).time());
            YearMonth key = yearly ? YearMonth.of(analysis.months().yearOf(month), 1) : month;
            members.computeIfAbsent(key, unused -> new ArrayList<>()).add(slice);
        }
        members.forEach((key, group) ->
                groups.add(new Step(key.atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant(), List.copyOf(group))));
        counts = groups.stream().mapToInt(group -> times(group.slices()).size()).toArray();
        List<Instant> times = times(chosen);
        monthsSeen = times.stream().map(time -> Step.month(time).getMonth()).collect(Collectors.toSet());
        double[] gaps = IntStream.range(1, times.size())
                .mapToDouble(
                        i -> Duration.between(times.get(i - 1), times.get(i)).toMillis() / 86_400_000.0)
                .sorted()
                .toArray();
        cadence = gaps.length == 0 ? Double.POSITIVE_INFINITY : gaps[gaps.length / 2];
    }

    private List<Instant> times(List<Integer> positions) {
        return positions.stream().map(i -> slices.get(i).time()).distinct().toList();
    }

    /**
     * The composites to test. An incomplete sum would be too low, so it is left out. With any other reducer an
     * incomplete first or last composite stays, and gets a warning.
     */
    List<Step> steps(List<String> warnings) {
        List<Step> steps = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        boolean sum = analysis.reducer() == Reducer.SUM;
        for (int i = 0; i < groups.size(); i++) {
            boolean matters = sum || i == 0 || i == groups.size() - 1;
            int expected = matters ? expectedCount(groups.get(i)) : 0;
            if (counts[i] < expected) {
                lacking.add(name(groups.get(i)) + " (" + counts[i] + " of " + expected + " times)");
            }
            if (!sum || counts[i] >= expected) {
                steps.add(groups.get(i));
            }
        }
        if (!lacking.isEmpty()) {
            String named = String.join(", ", lacking.subList(0, Math.min(MOST_NAMED, lacking.size())))
                    + (lacking.size() > MOST_NAMED ? " and " + (lacking.size() - MOST_NAMED) + " more" : "");
            warnings.add(
                    sum
                            ? "Left out because an incomplete sum would be too low: " + named + "."
                            : "The first or last " + (yearly ? "year" : "month") + " is incomplete: " + named
                                    + ". This can look like a trend; leave it out with time.");
        }
        if (sum) {
            warnOfSums(warnings);
        }
        return steps;
    }

    private void warnOfSums(List<String> warnings) {
        List<String> absent = Arrays.stream(Month.values())
                .filter(month -> analysis.months().contains(month.getValue()) && !monthsSeen.contains(month))
                .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                .toList();
        if (yearly && cadence < 32 && !absent.isEmpty()) {
            warnings.add("No sum includes " + String.join(", ", absent) + ": the data have no time there.");
        }
        if (IntStream.range(0, counts.length)
                .anyMatch(i -> counts[i] < groups.get(i).slices().size())) {
            warnings.add("Some times occur twice, and both are added to the sum.");
        }
    }

    /**
     * How many times a complete group has. Daily and finer data should fill the calendar. For other data it is the most
     * common count among the groups that start in the same month of the year.
     */
    private int expectedCount(Step group) {
        YearMonth start = Step.month(group.time());
        List<Integer> like = IntStream.range(0, counts.length)
                .filter(i -> Step.month(groups.get(i).time()).getMonth() == start.getMonth())
                .mapToObj(i -> counts[i])
                .toList();
        int usual = Collections.max(
                like,
                Comparator.<Integer>comparingInt(count -> Collections.frequency(like, count))
                        .thenComparingInt(count -> count));
        if (cadence <= 1) {
            int days = yearly ? analysis.months().days(start.getYear()) : start.lengthOfMonth();
            int full = (int) Math.round(days / cadence);
            // Some sources never fill the calendar, such as scenes that come in bursts or a model's years of 360 days.
            // They are held to their most common count.
            boolean everFull = IntStream.range(0, counts.length)
                    .anyMatch(i -> counts[i] >= full
                            && Step.month(groups.get(i).time()).getMonth() == start.getMonth());
            return everFull ? full : usual;
        }
        return yearly && cadence >= 28 && cadence <= 92 ? Math.max(usual, monthsSeen.size()) : usual;
    }

    private String name(Step group) {
        YearMonth start = Step.month(group.time());
        return yearly ? String.valueOf(start.getYear()) : start.toString();
    }
}

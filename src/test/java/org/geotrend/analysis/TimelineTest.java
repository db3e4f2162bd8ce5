package org.geotrend.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.ask;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
    private static final List<Instant> MONTHLY = every("P1M", "2000-01-01", 72);

    private static Timeline timeline(List<Instant> times, String... inputs) {
        return Timeline.of(
                times.stream()
                        .map(time -> new Slice(time, Times.format(time) + ".tif"))
                        .toList(),
                ask(inputs));
    }

    private static List<Instant> restartingEachYear(int days, int perYear) {
        return IntStream.range(2001, 2007)
                .mapToObj(year -> every("P" + days + "D", year + "-01-01", perYear))
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void yearlyStepsAreExactlyOne() {
        double[] t = timeline(every("P1Y", "1960-08-15", 80)).axis().t();
        for (int i = 1; i < t.length; i++) {
            assertThat(t[i] - t[i - 1]).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"year,30,1", "month,360,12", "decade,3,0.1", "day,10957,366"})
    void timeCountsUnitsFrom1970(String unit, double first, double step) {
        double[] t = timeline(MONTHLY, "aggregate=year", "unit=" + unit).axis().t();
        assertThat(t[0]).isEqualTo(first);
        assertThat(t[1] - t[0]).isCloseTo(step, within(1e-12));
    }

    @Test
    void otherTimesHaveYearsOf365AndAQuarterDays() {
        assertThat(timeline(every("P16D", "1970-01-01", 4)).axis().t())
                .containsExactly(0, 16 / 365.25, 32 / 365.25, 48 / 365.25);
    }

    @Test
    void twoObservationsOnOneDayStayTwo() {
        List<Instant> times = new ArrayList<>(every("P1Y", "2000-01-01", 4));
        times.add(Instant.parse("2000-01-01T12:00:00Z"));
        Timeline timeline = timeline(times, "unit=day");
        assertThat(timeline.axis().t()).startsWith(10957, 10957.5);
        assertThat(timeline.slices()).containsExactly(0, 4, 1, 2, 3);
    }

    @Test
    void aWinterBelongsToTheYearInWhichItEnds() {
        Timeline timeline = timeline(MONTHLY, "months=12-2", "aggregate=year");
        assertThat(timeline.steps().get(1))
                .isEqualTo(new Step(Instant.parse("2001-01-01T00:00:00Z"), List.of(11, 12, 13)));
        assertThat(timeline.warnings())
                .singleElement()
                .asString()
                .contains("incomplete", "2000 (2 of 3 times)", "2006 (1 of 3 times)");
    }

    @Test
    void wholeYearsBringNoWarning() {
        for (List<Instant> times : List.of(MONTHLY, restartingEachYear(16, 23), every("P1D", "2000-01-01", 2192))) {
            Timeline timeline = timeline(times, "aggregate=year", "reducer=sum");
            assertThat(timeline.steps()).hasSize(6);
            assertThat(timeline.warnings()).isEmpty();
        }
    }

    @Test
    void aSumWithATimeMissingIsLeftOut() {
        for (List<Instant> whole : List.of(MONTHLY, every("P1D", "2000-01-01", 2192))) {
            List<Instant> times = new ArrayList<>(whole);
            times.remove(Instant.parse("2004-02-01T00:00:00Z"));
            Timeline timeline = timeline(times, "aggregate=year", "reducer=sum");
            assertThat(timeline.years()).containsExactly(2000, 2001, 2002, 2003, 2005);
            assertThat(timeline.warnings()).singleElement().asString().contains("2004", "too low");
        }
    }

    @Test
    void aMonthThatNoSumHasIsNamed() {
        List<Instant> times = MONTHLY.stream()
                .filter(time -> !time.toString().contains("-01-"))
                .toList();
        assertThat(timeline(times, "aggregate=year", "reducer=sum").warnings())
                .singleElement()
                .asString()
                .contains("January");
    }

    @Test
    void oneTimeTwiceIsRefusedUnlessAggregated() {
        List<Slice> slices = new ArrayList<>();
        MONTHLY.forEach(time -> slices.add(new Slice(time, "terra.tif")));
        slices.add(new Slice(MONTHLY.get(3), "aqua.tif"));
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Timeline.of(slices, ask()))
                .withMessageContainingAll("terra.tif", "aqua.tif", "2000-04-01");
        assertThat(Timeline.of(slices, ask("aggregate=month")).steps().get(3).slices())
                .containsExactly(3, 72);
    }

    @Test
    void tooShortAPeriodSaysWhatTheSourceHas() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> timeline(MONTHLY, "time=2005-11/2020"))
                .withMessageStartingWith("time: ")
                .withMessageContainingAll("leaves 2 times", "2000-01-01 to 2005-12-01");
    }

    @ParameterizedTest
    @CsvSource({"16,23", "8,46", "7,52", "5,73"})
    void productsThatRestartEachYearHaveOneTimeASeason(int days, int period) {
        int[] seasons = timeline(restartingEachYear(days, period), "test=seasonal", "period=" + period)
                .axis()
                .season();
        assertThat(seasons)
                .containsExactly(
                        IntStream.range(0, 6 * period).map(i -> i % period).toArray());
    }

    @Test
    void twoTimesInOneSeasonAreRefused() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> timeline(restartingEachYear(16, 23), "test=seasonal"))
                .withMessageContaining("aggregate=month");
    }
}

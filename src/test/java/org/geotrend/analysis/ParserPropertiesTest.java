package org.geotrend.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.ask;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.locationtech.jts.geom.Envelope;

class ParserPropertiesTest {

    @Property(seed = "1")
    void aRangeOfMonthsIsItsListAndEndsInItsYear(
            @ForAll @IntRange(min = 1, max = 12) int first, @ForAll @IntRange(min = 1, max = 12) int length) {
        List<YearMonth> season = IntStream.range(0, length)
                .mapToObj(YearMonth.of(2000, first)::plusMonths)
                .toList();
        YearMonth last = season.get(length - 1);
        List<String> numbers = new ArrayList<>(
                season.stream().map(month -> "" + month.getMonthValue()).toList());
        Months months = Months.parse(first + "-" + last.getMonthValue());
        assertThat(Integer.bitCount(months.mask())).isEqualTo(length);
        assertThat(season).allMatch(month -> months.contains(month.getMonthValue()));
        assertThat(season).allMatch(month -> months.yearOf(month) == last.getYear());
        assertThat(months.days(last.getYear()))
                .isEqualTo(season.stream().mapToInt(YearMonth::lengthOfMonth).sum());
        if (length < 12) {
            Collections.shuffle(numbers, new Random(first));
        }
        assertThat(Months.parse(String.join(" , ", numbers))).isEqualTo(months);
    }

    @Property(seed = "2")
    void aPeriodHoldsBothItsEndsAndNoMore(
            @ForAll @IntRange(min = -40_000, max = 40_000) int start, @ForAll @IntRange(max = 9000) int days) {
        LocalDate from = LocalDate.ofEpochDay(start);
        LocalDate to = from.plusDays(days);
        checkPeriod(from + "/" + to, from, to.plusDays(1));
        checkPeriod(
                YearMonth.from(from) + "/" + YearMonth.from(to),
                from.withDayOfMonth(1),
                to.withDayOfMonth(1).plusMonths(1));
        checkPeriod(
                from.getYear() + "/" + to.getYear(),
                from.withDayOfYear(1),
                to.withDayOfYear(1).plusYears(1));
    }

    private static void checkPeriod(String text, LocalDate first, LocalDate after) {
        Analysis analysis = ask("time=" + text);
        Instant start = first.atStartOfDay(ZoneOffset.UTC).toInstant();
        Instant end = after.atStartOfDay(ZoneOffset.UTC).toInstant();
        assertThat(List.of(start, end.minusMillis(1))).allMatch(analysis::inPeriod);
        assertThat(List.of(start.minusMillis(1), end)).noneMatch(analysis::inPeriod);
    }

    @Property(seed = "3")
    void anInstantIsReadInAnyZone(
            @ForAll @LongRange(min = -2_000_000_000_000L, max = 4_000_000_000_000L) long millis,
            @ForAll @IntRange(min = -48, max = 56) int quarters) {
        Instant time = Instant.ofEpochMilli(millis);
        String text = time.atOffset(ZoneOffset.ofTotalSeconds(quarters * 900)).toString();
        assertThat(Times.sequence(text + "," + Times.format(time))).containsExactly(time, time);
    }

    @Property(seed = "4", tries = 200)
    void aSequenceOfMonthsFillsItsYears(
            @ForAll @IntRange(min = 1850, max = 2100) int year, @ForAll @IntRange(max = 60) int more) {
        List<Instant> times = Times.sequence(year + "/" + (year + more) + "/P1M");
        assertThat(times).hasSize(12 * (more + 1)).isSorted().doesNotHaveDuplicates();
        assertThat(times).endsWith(Instant.parse((year + more) + "-12-01T00:00:00Z"));
    }

    @Property(seed = "5", tries = 300)
    void aBoxIsTheSameInEveryNotation(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(14) - 6);
        double x = random.nextGaussian() * scale;
        double y = random.nextGaussian() * scale;
        double[][] ring = {{x, y}, {x + scale, y}, {x + scale, y + scale}, {x, y + scale}, {x, y}};
        String wkt = "POLYGON ((" + join(ring, "", " ", "") + "))";
        String json = "{\"type\":\"Polygon\",\"coordinates\":[[" + join(ring, "[", ",", "]") + "]]}";
        String box = x + "," + y + ", " + (x + scale) + "," + (y + scale);
        String feature =
                "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":" + json + "}]}";
        for (String text : List.of(box, wkt, box + ",EPSG:4326", "SRID=4326;" + wkt, json, feature)) {
            Area area = Area.parse(text);
            assertThat(area.polygons().get(0).getEnvelopeInternal())
                    .isEqualTo(new Envelope(x, x + scale, y, y + scale));
            assertThat(area.crs()).isEqualTo(text.equals(box) || text.equals(wkt) ? null : "EPSG:4326");
            assertThat(area.vertices()).isEqualTo(5);
        }
    }

    private static String join(double[][] ring, String open, String between, String close) {
        return Arrays.stream(ring)
                .map(xy -> open + xy[0] + between + xy[1] + close)
                .collect(Collectors.joining(","));
    }

    @Provide
    Arbitrary<String> nearMisses() {
        return Arbitraries.of(
                        "2020",
                        "12",
                        "1",
                        "0",
                        "99999999999",
                        "-",
                        "/",
                        ",",
                        ";",
                        " ",
                        ".",
                        "T",
                        "Z",
                        ":",
                        "P1M",
                        "P",
                        "e",
                        "..",
                        "(",
                        ")",
                        "[",
                        "]",
                        "{",
                        "}",
                        "POLYGON",
                        "EMPTY",
                        "SRID=4326;",
                        "0 0",
                        "NaN",
                        "EPSG:",
                        "{\"type\":\"Polygon\",\"coordinates\":",
                        "[0,1]",
                        "null",
                        "jan",
                        "+25:00",
                        "\n")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "6", tries = 20_000)
    void anyTextIsReadOrRefusedByName(@ForAll Input input, @ForAll("nearMisses") String text) {
        try {
            assertThat(ask(input.key() + "=" + text).has(input)).isEqualTo(!text.isBlank());
        } catch (BadInputException refusal) {
            assertThat(refusal.input()).isIn(input.key(), Input.QA_BAND.key());
        }
    }
}

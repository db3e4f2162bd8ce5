package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.geotrend.analysis.BadInputException;

/** Names that the JDK's formatter wrote are dated rightly or refused, and never dated wrongly. */
class NameDatesPropertiesTest {

    @Provide
    Arbitrary<List<LocalDate>> days() {
        return Arbitraries.longs()
                .between(-20_000, 30_000)
                .map(LocalDate::ofEpochDay)
                .list()
                .uniqueElements()
                .ofMinSize(2)
                .ofMaxSize(12);
    }

    @Provide
    Arbitrary<String> forms() {
        return Arbitraries.of(
                "yyyy-MM-dd",
                "yyyy.MM.dd",
                "yyyy_M_d",
                "yyyyMMdd",
                "'A'yyyyDDD",
                "yyyy_DDD",
                "dd-MM-yyyy",
                "MM-dd-yyyy",
                "ddMMyyyy",
                "ddMMMyyyy",
                "MMMM_d_yyyy",
                "yyyy-MMM-dd");
    }

    @Provide
    Arbitrary<String> surroundings() {
        return Arbitraries.of(
                        "",
                        "ndvi_",
                        "MOD13Q1.061_",
                        "h08v05_250m_",
                        "CRU_v4.07_",
                        "base1961_t_",
                        "p042r034_",
                        "T33UUP.")
                .flatMap(before -> Arbitraries.of(
                                ".tif", "_v2.tif", "_30m.tif", "_b04.tif", "_aid0001.tif", "-0000000000-0000012032.tif")
                        .map(after -> before + "#" + after));
    }

    private static List<String> names(List<LocalDate> days, String form, String around) {
        DateTimeFormatter writer = DateTimeFormatter.ofPattern(form, Locale.ENGLISH);
        return days.stream().map(day -> around.replace("#", writer.format(day))).toList();
    }

    private static List<Instant> starts(List<LocalDate> days) {
        return days.stream()
                .map(day -> day.atStartOfDay(ZoneOffset.UTC).toInstant())
                .toList();
    }

    @Property(seed = "11", tries = 1500)
    void datesComeBackUnlessNoDayIsAboveTwelve(
            @ForAll("days") List<LocalDate> days, @ForAll("forms") String form, @ForAll("surroundings") String around) {
        try {
            assertThat(NameDates.of(names(days, form, around)).times()).isEqualTo(starts(days));
        } catch (BadInputException e) {
            assertThat(days).as(e.getMessage()).allMatch(day -> day.getDayOfMonth() <= 12);
            assertThat(e.problem()).contains("ambiguous");
        }
    }

    @Property(seed = "12", tries = 300)
    void thePatternThatWroteThemReadsThem(@ForAll("days") List<LocalDate> days, @ForAll("forms") String form) {
        assertThat(NameDates.of(names(days, form, "ndvi_#.tif"), form).times()).isEqualTo(starts(days));
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "2020", "1999", "01", "12", "31", "366", "7", "-", "_", ".", "T", "A", "doy", "jan", ":", "+",
                        "/", "yyyy", "MM", "dd", "*", "'", "{half}", "(", "\\E")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "13", tries = 3000)
    void anyNamesAreDatedInAnyOrderAlikeOrRefused(@ForAll("scraps") String a, @ForAll("scraps") String b) {
        List<Instant> forth = timesOrNone(List.of(a, b), null);
        Collections.reverse(forth);
        assertThat(timesOrNone(List.of(b, a), null)).isEqualTo(forth);
        assertThat(timesOrNone(List.of(a), b)).hasSizeLessThan(2);
    }

    private static List<Instant> timesOrNone(List<String> names, String pattern) {
        try {
            return new ArrayList<>(NameDates.of(names, pattern).times());
        } catch (BadInputException e) {
            return new ArrayList<>();
        }
    }
}

package org.geotrend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotrend.analysis.Aggregate;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Reducer;
import org.geotrend.analysis.Slice;
import org.geotrend.analysis.Timeline;
import org.geotrend.analysis.Unit;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TrendTest;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class AnalysisBuilderTest {
    private static final Geometry BOX = new GeometryFactory().toGeometry(new Envelope(1, 2.5, -3, 4));

    private static List<Method> setters() {
        return Arrays.stream(AnalysisBuilder.class.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .filter(method -> method.getReturnType() == AnalysisBuilder.class)
                .toList();
    }

    @Test
    void eachInputHasASetterOfItsName() {
        Set<String> names = setters().stream().map(Method::getName).collect(Collectors.toSet());
        assertThat(names.remove("allLags")).isTrue();
        assertThat(names)
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Input.values()).map(Input::key).toList());
    }

    @Test
    void eachChoiceIsTypedAndEachOfItsValuesCanBeSet() throws ReflectiveOperationException {
        for (Input input : Input.values()) {
            for (Method setter : setters()) {
                if (setter.getName().equals(input.key()) && !input.choices().isEmpty()) {
                    Object[] values = input.isSwitch()
                            ? new Object[] {false, true}
                            : setter.getParameterTypes()[0].getEnumConstants();
                    assertThat(values).as(input.key()).hasSameSizeAs(input.choices());
                    for (int i = 0; i < values.length; i++) {
                        Analysis built = ((AnalysisBuilder) setter.invoke(new AnalysisBuilder(), values[i])).build();
                        assertThat(built.parameters())
                                .containsEntry(input.key(), input.choices().get(i));
                    }
                }
            }
        }
    }

    @Test
    void eachSetterSetsItsOwnInput() {
        Analysis built = new AnalysisBuilder()
                .normalizedDifference("B5", "B4")
                .qaBand(3)
                .qaBits(4, 8)
                .qaKeep(0, 4_000_000_000L)
                .validRange(Double.NEGATIVE_INFINITY, 1e4)
                .scale(1e-4)
                .offset(-0.2)
                .times(List.of(Instant.EPOCH))
                .timePattern("dd-MM-yyyy")
                .time(Year.of(2001), Year.of(2020))
                .months(Month.DECEMBER, Month.FEBRUARY)
                .area(BOX, 3857)
                .aggregate(Aggregate.MONTH)
                .reducer(Reducer.MAX)
                .test(TrendTest.HAMED_RAO)
                .lags(3)
                .period(6)
                .alternative(Alternative.values()[1])
                .exact(true)
                .alpha(0.01)
                .fdr(true)
                .stableSlope(0.5)
                .unit(Unit.DECADE)
                .minObservations(7)
                .bands(Band.P, Band.SEN_SLOPE)
                .build();
        assertThat(built.parameters())
                .containsAllEntriesOf(Map.ofEntries(
                        Map.entry("normalizedDifference", "B5,B4"),
                        Map.entry("qaBand", "3"),
                        Map.entry("qaBits", "4,8"),
                        Map.entry("qaKeep", "0,4000000000"),
                        Map.entry("timePattern", "dd-MM-yyyy"),
                        Map.entry("time", "2001-01-01/2020-12-31"),
                        Map.entry("months", "12-2"),
                        Map.entry("lags", "3"),
                        Map.entry("period", "6"),
                        Map.entry("alpha", "0.01"),
                        Map.entry("stableSlope", "0.5"),
                        Map.entry("minObservations", "7"),
                        Map.entry("bands", "p,sen_slope")));
        assertThat(List.of(
                        built.preparation().min(),
                        built.preparation().max(),
                        built.preparation().scale(),
                        built.preparation().offset()))
                .containsExactly(Double.NEGATIVE_INFINITY, 1e4, 1e-4, -0.2);
        assertThat(built.times()).containsExactly(Instant.EPOCH);
        assertThat(built.area().crs()).isEqualTo("EPSG:3857");
        assertThat(built.area().polygons().get(0).equalsExact(BOX)).isTrue();
        assertThat(new AnalysisBuilder()
                        .band(2)
                        .allLags()
                        .months(Set.of(Month.JULY, Month.MAY))
                        .build()
                        .parameters())
                .containsAllEntriesOf(Map.of("band", "2", "lags", "all", "months", "5,7"));
    }

    @Test
    void aPeriodEndsAtItsInstantAndNotAtTheEndOfThatSecond() {
        List<Slice> slices = List.of(0, 1000, 2000, 3000, 3500).stream()
                .map(millis -> new Slice(Instant.ofEpochMilli(millis), ""))
                .toList();
        Analysis analysis = new AnalysisBuilder()
                .time(Instant.EPOCH, Instant.ofEpochSecond(3))
                .build();
        assertThat(Timeline.of(slices, analysis).slices()).containsExactly(0, 1, 2, 3);
    }

    @Test
    void badValuesAreRefusedByTheirInputsName() {
        assertThatThrownBy(() -> new AnalysisBuilder().months(Set.of())).hasMessageStartingWith("months:");
        assertThatThrownBy(() -> new AnalysisBuilder().bands()).hasMessageStartingWith("bands:");
        assertThatThrownBy(() -> new AnalysisBuilder().validRange(Double.NaN, 1).build())
                .hasMessageStartingWith("validRange:");
        assertThatThrownBy(() -> new AnalysisBuilder().alpha(5).build())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("alpha:");
    }
}

package org.geotrend.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.MemoryStack.NODATA;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.MemoryStack.yearly;
import static org.geotrend.testing.Requests.ask;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.RangeFactory;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Variable;
import org.geotrend.testing.MemoryStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From stored values to the series that is tested. */
class PreparationTest {
    private static final double NAN = Double.NaN;
    private static final Variable PLAIN = new Variable("", "", 1, 0);

    private static PointTrend point(Stack stack, String... inputs) throws IOException {
        return PointTrend.at(TrendPlan.of(stack, ask(inputs)), new Rectangle(1, 1), Path.of("."));
    }

    private static MemoryStack variables(double[]... series) {
        return new MemoryStack(1, 1, every("P1Y", "2000-01-01", series[0].length), (v, t, x, y) -> series[v][t]);
    }

    private static MemoryStack quarterly(double... series) {
        return new MemoryStack(1, 1, every("P3M", "2000-01-01", series.length), (v, t, x, y) -> series[t]);
    }

    @Test
    void nodataNanAndInfinitiesAreMissing() throws IOException {
        assertThat(point(yearly(1, NODATA, NAN, Double.NEGATIVE_INFINITY, -Float.MAX_VALUE, 0))
                        .values())
                .containsExactly(1, NAN, NAN, NAN, NAN, 0);
    }

    @Test
    void fillValuesWithoutATagAreLeftOutWithOneWarning() throws IOException {
        PointTrend point =
                point(yearly(1, -9.96921e36f, 9.969209968386869e36, 1e20, -1e20f, 9.999e20f, 1e30, 1.7e38, 2));
        assertThat(point.values()).containsExactly(1, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 2);
        assertThat(point.warnings())
                .filteredOn(text -> text.contains("fill"))
                .containsExactly(
                        "Values such as -9.97e+36 are fill values that are not marked as nodata. They were left out.");
    }

    /** Columns of carbon dioxide in molecules a square centimetre, and the heat of an ocean basin in joules. */
    @Test
    void largeMeasurementsAreKept() throws IOException {
        assertThat(point(yearly(1.0001e20, 8.6e21, -2.4e23, 0)).values())
                .containsExactly(1.0001e20, 8.6e21, -2.4e23, 0);
    }

    @Test
    void aHugeNodataTagWithTooFewDigitsNeedsNoWarning() throws IOException {
        double tag = -3.40282e38;
        PointTrend point =
                point(yearly(1, -Float.MAX_VALUE, 2, 3).withNodata(RangeFactory.create(tag, true, tag, true, false)));
        assertThat(point.values()).containsExactly(1, NAN, 2, 3);
        assertThat(point.warnings()).noneMatch(text -> text.contains("fill"));
    }

    @Test
    void aNodataRangeIsMissing() throws IOException {
        MemoryStack stack =
                yearly(249, 250, 254, 255).withNodata(RangeFactory.create(250.0, true, 255.0, false, false));
        assertThat(point(stack).values()).containsExactly(249, NAN, NAN, 255);
    }

    @Test
    void theValidRangeIsOfStoredValuesAndTheScaleIsAppliedOnce() throws IOException {
        MemoryStack stack = yearly(-2001, -2000, 10000, 10001).with(new Variable("", "K", 0.5, 10));
        assertThat(point(stack, "validRange=-2000/10000").values()).containsExactly(NAN, -990, 5010, NAN);
        assertThat(point(stack, "validRange=/0", "scale=2").values()).containsExactly(-3992, -3990, NAN, NAN);
    }

    @Test
    void qualityBitsAndValuesDropObservations() throws IOException {
        MemoryStack stack = variables(new double[] {1, 2, 3, 4, 5, 6}, new double[] {0, 16, 256, 1, 2, NODATA})
                .with(PLAIN, new Variable("QA", "", 1, 0));
        assertThat(point(stack, "qaBand=qa", "qaBits=4,8").values()).containsExactly(1, NAN, NAN, 4, 5, NAN);
        assertThat(point(stack, "qaBand=2", "qaKeep=0,1").values()).containsExactly(1, NAN, NAN, 4, NAN, NAN);
    }

    @Test
    void aGoodQualityOfZeroSurvivesANodataOfZero() throws IOException {
        MemoryStack stack = variables(new double[] {1, 0, 3, 4}, new double[] {0, 0, 1, 0})
                .with(PLAIN, PLAIN)
                .withNodata(new NoDataContainer(0).getAsRange());
        assertThat(point(stack, "qaBand=2", "qaBits=0").values()).containsExactly(1, NAN, NAN, 4);
    }

    @Test
    void aNormalisedDifferenceIsOfUnpackedValues() throws IOException {
        MemoryStack stack = variables(new double[] {4, 2, NODATA, 3}, new double[] {8, 2, 5, 1})
                .with(PLAIN, PLAIN);
        assertThat(point(stack, "normalizedDifference=2,1", "scale=0.5", "offset=-1")
                        .values())
                .containsExactly(0.5, NAN, NAN, NAN);
        assertThat(point(stack, "normalizedDifference=2,1").values()).containsExactly(1 / 3.0, 0, NAN, -0.5);
    }

    @ParameterizedTest
    @CsvSource({"mean,4,3", "median,3,2", "min,1,1", "max,9,6", "sum,16,NaN"})
    void reducersSkipGapsButASumDoesNot(String reducer, double whole, double gappy) throws IOException {
        MemoryStack stack = quarterly(2, 9, 1, 4, 6, NODATA, 1, 2, NAN, NAN, NAN, NAN);
        assertThat(point(stack, "aggregate=year", "reducer=" + reducer, "minObservations=3")
                        .values())
                .containsExactly(whole, gappy, NAN);
        // As if each value had been unpacked first, though the scale is negative and a sum holds four offsets.
        MemoryStack unpacked = quarterly(6, -8, 8, 2, -2, NODATA, 8, 6, NAN, NAN, NAN, NAN);
        assertThat(point(stack, "aggregate=year", "reducer=" + reducer, "minObservations=3", "scale=-2", "offset=10")
                        .values())
                .containsExactly(point(unpacked, "aggregate=year", "reducer=" + reducer, "minObservations=3")
                        .values());
    }

    @Test
    void meansThatAreEqualOnPaperStayTiedUnderAScale() throws IOException {
        MemoryStack stack = quarterly(1, 2, 3, 7, 7, 3, 2, 1, 4, 4, 4, 1, 10, 1, 1, 1);
        assertThat(point(stack, "aggregate=year", "scale=0.1").get(Band.VAR_S)).isZero();
    }

    @Test
    void slopesAreOnRealTimes() throws IOException {
        PointTrend trend = point(yearly(0, 1, 2, NAN, NAN, NAN, NAN, NAN, NAN, NAN, 10, 11, 12), "unit=decade");
        assertThat(trend.get(Band.SEN_SLOPE)).isCloseTo(10, within(1e-12));
        assertThat(trend.get(Band.SEN_INTERCEPT)).isCloseTo(-30, within(1e-11));
    }

    @Test
    void aSlopeOfZeroCanBeSignificantUnlessCalledStable() throws IOException {
        MemoryStack stack = yearly(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4);
        assertThat(point(stack).statistics())
                .containsEntry(Band.SEN_SLOPE, 0.0)
                .containsEntry(Band.SIGNIFICANT, 1.0)
                .containsEntry(Band.CLASS, 4.0);
        assertThat(point(stack, "stableSlope=0.01").statistics())
                .containsEntry(Band.SIGNIFICANT, 1.0)
                .containsEntry(Band.CLASS, 0.0);
    }

    @Test
    void theChangeTimeIsTheLastYearBeforeTheChange() throws IOException {
        assertThat(point(yearly(1, NAN, 2, 1, 2, 9, 8, 9, 8)).get(Band.CHANGE_TIME))
                .isEqualTo(2004);
    }

    @Test
    void anUnknownBandListsTheKnownOnes() {
        MemoryStack stack = yearly(1, 2, 3, 4).with(new Variable("NDVI", "", 1, 0), new Variable("EVI", "", 1, 0));
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> point(stack, "band=3"))
                .withMessageContaining("1 (NDVI), 2 (EVI)");
    }
}

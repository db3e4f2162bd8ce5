package org.geotrend;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geotrend.analysis.Aggregate;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Reducer;
import org.geotrend.analysis.Unit;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TrendTest;
import org.locationtech.jts.geom.Geometry;

/**
 * Builds an {@link Analysis} from typed values. Each setter has the name, the meaning and the default of one {@link Input}
 * of WPS and the command line, and {@link #build} makes the same checks as they do.
 *
 * <pre>{@code
 * Analysis summers = new AnalysisBuilder().months(Month.JUNE, Month.AUGUST).aggregate(Aggregate.YEAR).build();
 * }</pre>
 *
 * <p>A builder is for one thread. What it builds is immutable.
 */
public final class AnalysisBuilder {
    /** Always writes the milliseconds, as a time without them would stand for its whole second. */
    private static final DateTimeFormatter INSTANT =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final Map<String, String> inputs = new HashMap<>();

    /**
     * Checks the values, as far as that can be done without the data.
     *
     * @throws BadInputException naming the first input at fault
     */
    public Analysis build() {
        return Analysis.of(inputs);
    }

    /** The variable to analyse, counted from 1. */
    public AnalysisBuilder band(int number) {
        return set(Input.BAND, number);
    }

    /** The variable to analyse, by its name in the source. */
    public AnalysisBuilder band(String name) {
        return set(Input.BAND, name);
    }

    /** Analyses (a − b) / (a + b) of two bands, counted from 1. */
    public AnalysisBuilder normalizedDifference(int a, int b) {
        return list(Input.NORMALIZED_DIFFERENCE, Stream.of(a, b));
    }

    /** Analyses (a − b) / (a + b) of two bands, by their names in the source. */
    public AnalysisBuilder normalizedDifference(String a, String b) {
        return list(Input.NORMALIZED_DIFFERENCE, Stream.of(a, b));
    }

    /** The band that {@link #qaBits} and {@link #qaKeep} look at, counted from 1. */
    public AnalysisBuilder qaBand(int number) {
        return set(Input.QA_BAND, number);
    }

    /** The band that {@link #qaBits} and {@link #qaKeep} look at, by its name in the source. */
    public AnalysisBuilder qaBand(String name) {
        return set(Input.QA_BAND, name);
    }

    /** Drops an observation if one of these bits of the quality band is set. The lowest bit is 0. */
    public AnalysisBuilder qaBits(int... bits) {
        return list(Input.QA_BITS, Arrays.stream(bits).boxed());
    }

    /** Keeps only the observations that have one of these values in the quality band. */
    public AnalysisBuilder qaKeep(long... values) {
        return list(Input.QA_KEEP, Arrays.stream(values).boxed());
    }

    /** Takes values outside this range as missing. It applies before the scale, and an end may be infinite. */
    public AnalysisBuilder validRange(double min, double max) {
        return set(
                Input.VALID_RANGE,
                (min == Double.NEGATIVE_INFINITY ? "" : min) + "/" + (max == Double.POSITIVE_INFINITY ? "" : max));
    }

    /** Multiplies the stored values by this, in place of the file's own scale. */
    public AnalysisBuilder scale(double scale) {
        return set(Input.SCALE, scale);
    }

    /** Adds this after the scale, in place of the file's own offset. */
    public AnalysisBuilder offset(double offset) {
        return set(Input.OFFSET, offset);
    }

    /** The time of each band, for a file that does not say. */
    public AnalysisBuilder times(List<Instant> times) {
        return list(Input.TIMES, times.stream().map(INSTANT::format));
    }

    /** How the names of files or bands write the time, such as {@code dd-MM-yyyy}. */
    public AnalysisBuilder timePattern(String pattern) {
        return set(Input.TIME_PATTERN, pattern);
    }

    /** The period, from the start of the first year to the end of the last. */
    public AnalysisBuilder time(Year first, Year last) {
        return time(first.atDay(1), last.atDay(last.length()));
    }

    /** The period, from the start of the first day to the end of the last, in UTC. */
    public AnalysisBuilder time(LocalDate first, LocalDate last) {
        return set(Input.TIME, first + "/" + last);
    }

    /** The period, with both ends included, to the millisecond. */
    public AnalysisBuilder time(Instant first, Instant last) {
        return set(Input.TIME, INSTANT.format(first) + "/" + INSTANT.format(last));
    }

    /** The season, from one month to another. One that crosses New Year belongs to the year in which it ends. */
    public AnalysisBuilder months(Month first, Month last) {
        return set(Input.MONTHS, first.getValue() + "-" + last.getValue());
    }

    /** The season, as months that need not follow each other. */
    public AnalysisBuilder months(Set<Month> months) {
        return list(Input.MONTHS, months.stream().sorted().map(Month::getValue));
    }

    /** Crops to these polygons and masks what is outside them. They are in the source's CRS, with x east. */
    public AnalysisBuilder area(Geometry polygons) {
        return set(Input.AREA, polygons.toText());
    }

    /** As {@link #area(Geometry)}, in the CRS with this EPSG code. x is east, whatever the CRS says of its axes. */
    public AnalysisBuilder area(Geometry polygons, int epsgCode) {
        return set(Input.AREA, "SRID=" + epsgCode + ";" + polygons.toText());
    }

    /** Composites by year or by month before the test. */
    public AnalysisBuilder aggregate(Aggregate aggregate) {
        return set(Input.AGGREGATE, Input.spell(aggregate));
    }

    /** How a composite is made from its observations. */
    public AnalysisBuilder reducer(Reducer reducer) {
        return set(Input.REDUCER, Input.spell(reducer));
    }

    /** The trend test. */
    public AnalysisBuilder test(TrendTest test) {
        return set(Input.TEST, test.key());
    }

    /** The number of lags in a test's variance correction. */
    public AnalysisBuilder lags(int lags) {
        return set(Input.LAGS, lags);
    }

    /** Uses all lags in a test's variance correction. */
    public AnalysisBuilder allLags() {
        return set(Input.LAGS, "all");
    }

    /** The number of seasons in a year, for the seasonal tests. */
    public AnalysisBuilder period(int seasons) {
        return set(Input.PERIOD, seasons);
    }

    /** The alternative hypothesis. */
    public AnalysisBuilder alternative(Alternative alternative) {
        return set(Input.ALTERNATIVE, Input.spell(alternative));
    }

    /** Whether short series without ties get the exact Mann-Kendall p. */
    public AnalysisBuilder exact(boolean exact) {
        return set(Input.EXACT, exact);
    }

    /** The significance level. Sen's interval has the level 1 − alpha. */
    public AnalysisBuilder alpha(double alpha) {
        return set(Input.ALPHA, alpha);
    }

    /** Whether significance is judged by p adjusted for the false discovery rate. */
    public AnalysisBuilder fdr(boolean fdr) {
        return set(Input.FDR, fdr);
    }

    /** A slope smaller in size than this is class 0. */
    public AnalysisBuilder stableSlope(double slope) {
        return set(Input.STABLE_SLOPE, slope);
    }

    /** The unit of time in which slopes are stated. */
    public AnalysisBuilder unit(Unit unit) {
        return set(Input.UNIT, Input.spell(unit));
    }

    /** A pixel with fewer observations has n and no other statistic. */
    public AnalysisBuilder minObservations(int count) {
        return set(Input.MIN_OBSERVATIONS, count);
    }

    /** The bands of the result, in their order. */
    public AnalysisBuilder bands(Band... bands) {
        return list(Input.BANDS, Arrays.stream(bands).map(Band::key));
    }

    private AnalysisBuilder list(Input input, Stream<?> items) {
        return set(input, items.map(String::valueOf).collect(joining(",")));
    }

    /** An empty value would count as not given, so that "no months" would silently mean all of them. */
    private AnalysisBuilder set(Input input, Object value) {
        if (value.toString().isBlank()) {
            throw new BadInputException(input, "it is empty; give a value, or leave it unset for the default.");
        }
        inputs.put(input.key(), value.toString());
        return this;
    }
}

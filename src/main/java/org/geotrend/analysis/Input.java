package org.geotrend.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TrendTest;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of the analysis inputs. DescribeProcess, the command line's flags and the reference page follow
 * from it. Names and titles avoid the words "date" and "column", which make some WPS clients show a picker.
 */
public enum Input {
    BAND(
            "band",
            "Variable",
            null,
            "The variable, where each time has several: a number from 1, or a name. Default: 1."),
    NORMALIZED_DIFFERENCE(
            "normalizedDifference",
            "Normalised difference",
            null,
            "Two bands a,b: analyse (a - b) / (a + b), such as NDVI from 5,4."),
    QA_BAND("qaBand", "Quality band", null, "The band that qaBits and qaKeep look at: a number or a name."),
    QA_BITS(
            "qaBits",
            "Quality bits to drop",
            null,
            "Drop an observation if one of these bits of qaBand is set, such as 4,8. The lowest bit is 0."),
    QA_KEEP(
            "qaKeep",
            "Quality values to keep",
            null,
            "Keep only observations with one of these values of qaBand, such as 0,1."),
    VALID_RANGE(
            "validRange", "Valid range", null, "min/max: stored values outside it are missing, such as -2000/10000."),
    SCALE(
            "scale",
            "Scale",
            null,
            "Stored values are multiplied by this, once, after masking. Default: the file's own."),
    OFFSET("offset", "Offset", null, "Added after the scale. Default: the file's own."),
    TIMES(
            "times",
            "Times of the bands",
            null,
            "The time of each band, where the file does not say: start/end/step, such as 1982/2011/P1M, or a list."),
    TIME_PATTERN(
            "timePattern",
            "Pattern of the times in names",
            null,
            "How the names of files or bands write the time, where that is not found or is ambiguous: dd-MM-yyyy,"
                    + " ndvi_yyDDD, yyyy.MM.{dekad}."),
    TIME(
            "time",
            "Period",
            null,
            "The period, such as 2001/2020; ISO instants or a list also do. Both ends are included. Default: all times."),
    MONTHS(
            "months",
            "Season",
            null,
            "The season, such as 8-9 or 6,7,8 or 12-2. One that crosses New Year belongs to the year in which it ends."),
    AREA(
            "area",
            "Area",
            null,
            "Crop, and mask outside it: minx,miny,maxx,maxy[,EPSG:code], WKT, EWKT or GeoJSON. GeoJSON is in longitude"
                    + " and latitude; the others are in the layer's CRS unless they name one."),
    AGGREGATE("aggregate", "Aggregation", Aggregate.values(), "Composite by year or by month before testing."),
    REDUCER("reducer", "Reducer", Reducer.values(), "How to composite. A sum with a part missing is missing."),
    TEST("test", "Test", TrendTest.values(), "What s, var_s, z, p, significant and class come from."),
    LAGS("lags", "Lags", null, "Lags in the variance correction: a number, or all. Default: " + defaultLags() + "."),
    PERIOD("period", "Seasons in a year", "12", List.of(), "Seasons in a year, for the seasonal tests."),
    ALTERNATIVE("alternative", "Alternative", Alternative.values(), "The alternative hypothesis."),
    EXACT(
            "exact",
            "Exact p",
            "false",
            List.of("false", "true"),
            "The exact Mann-Kendall p for series of up to " + TestSettings.EXACT_LIMIT + " observations without ties."),
    ALPHA(
            "alpha",
            "Significance level",
            "0.05",
            List.of(),
            "The significance level; Sen's interval has level 1 - alpha."),
    FDR(
            "fdr",
            "Control the false discovery rate",
            "false",
            List.of("false", "true"),
            "Judge significant and class by p_fdr."),
    STABLE_SLOPE("stableSlope", "Stable slope", "0", List.of(), "A slope smaller in size than this is class 0."),
    UNIT("unit", "Time unit", Unit.values(), "Slopes are per this unit."),
    MIN_OBSERVATIONS(
            "minObservations",
            "Fewest observations",
            "4",
            List.of(),
            "With fewer, a pixel has n and nothing else. At least 3."),
    BANDS(
            "bands",
            "Output bands",
            "sen_slope,z,p,significant,class,n",
            List.of(),
            "Output bands, in this order: a list, or all. Only what they need is computed.");

    private final String key;
    private final String title;
    private final @Nullable String defaultValue;
    private final String choices;
    private final String description;

    /**
     * Declares a choice among the constants, of which the first is the default. Without constants the input is free
     * text and has no fixed default.
     */
    Input(String key, String title, Enum<?> @Nullable [] constants, String description) {
        this(
                key,
                title,
                constants == null ? null : spell(constants[0]),
                constants == null
                        ? List.of()
                        : Arrays.stream(constants).map(Input::spell).toList(),
                description);
    }

    Input(String key, String title, @Nullable String defaultValue, List<String> choices, String description) {
        this.key = key;
        this.title = title;
        this.defaultValue = defaultValue;
        this.choices = String.join(",", choices);
        this.description = description;
    }

    /** The default of each test that takes lags, such as "all for hamed-rao". */
    private static String defaultLags() {
        return Arrays.stream(TrendTest.values())
                .filter(TrendTest::takesLags)
                .map(test -> (test.defaultLags() == TestSettings.ALL_LAGS ? "all" : String.valueOf(test.defaultLags()))
                        + " for " + test.key())
                .collect(Collectors.joining(", "));
    }

    /** A choice as users write it: {@code HAMED_RAO} is {@code hamed-rao}. */
    public static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name in WPS and in JSON. */
    public String key() {
        return key;
    }

    /** The name on the command line. */
    public String flag() {
        return "--" + spell(this);
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    public @Nullable String defaultValue() {
        return defaultValue;
    }

    /** The allowed values, default first; empty for free text. */
    public List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(","));
    }

    public boolean isSwitch() {
        return "false".equals(defaultValue);
    }
}

package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TrendTest;
import org.jspecify.annotations.Nullable;

/** What was asked: one immutable request, valid in all that can be checked without the data. */
public final class Analysis {
    private final Given given;
    private final Preparation preparation;
    private final @Nullable List<Instant> times;
    private final @Nullable List<Span> period;
    private final Months months;
    private final @Nullable Area area;
    private final Aggregate aggregate;
    private final Reducer reducer;
    private final TestSettings settings;
    private final int seasons;
    private final Verdict verdict;
    private final Unit unit;
    private final List<Band> bands;

    private Analysis(Given given) {
        this.given = given;
        preparation = Preparation.parse(given);
        times = given.parse(Input.TIMES, Times::sequence);
        period = given.parse(Input.TIME, Times::period);
        months = given.has(Input.MONTHS) ? Months.parse(given.required(Input.MONTHS)) : Months.ALL;
        area = given.parse(Input.AREA, Area::parse);
        aggregate = Aggregate.values()[given.choice(Input.AGGREGATE)];
        reducer = Reducer.values()[given.choice(Input.REDUCER)];
        settings = settings(given);
        seasons = given.whole(Input.PERIOD, 2, 366);
        verdict = new Verdict(
                settings.alpha(),
                given.isOn(Input.FDR),
                given.number(Input.STABLE_SLOPE, v -> v >= 0, "a number of at least 0"));
        unit = Unit.values()[given.choice(Input.UNIT)];
        bands = bands(given.required(Input.BANDS));
        if (settings.test().isSeasonal() && aggregate == Aggregate.YEAR) {
            throw new BadInputException(
                    Input.TEST, "yearly composites have no seasons; use aggregate=month, or another test.");
        }
    }

    /**
     * Reads a request.
     *
     * @param inputs text by {@link Input#key()}; blank text is absent
     * @throws BadInputException naming the first input at fault
     */
    public static Analysis of(Map<String, String> inputs) {
        return new Analysis(new Given(inputs));
    }

    private static TestSettings settings(Given given) {
        TrendTest test = TrendTest.values()[given.choice(Input.TEST)];
        int lags = test == TrendTest.YUE_WANG ? 1 : TestSettings.ALL_LAGS;
        if (given.has(Input.LAGS)) {
            String text = given.required(Input.LAGS);
            lags = text.equalsIgnoreCase("all")
                    ? TestSettings.ALL_LAGS
                    : (int) Given.number(
                            Input.LAGS, text, v -> v >= 1 && v == Math.rint(v), "all, or a whole number of at least 1");
        }
        return new TestSettings(
                test,
                lags,
                Alternative.values()[given.choice(Input.ALTERNATIVE)],
                given.isOn(Input.EXACT),
                given.number(Input.ALPHA, v -> v > 0 && v <= 0.5, "a level above 0 and up to 0.5, such as 0.05"),
                given.whole(Input.MIN_OBSERVATIONS, 3, Integer.MAX_VALUE));
    }

    private static List<Band> bands(String text) {
        if (text.equalsIgnoreCase("all")) {
            return List.of(Band.values());
        }
        List<String> names = Given.items(text);
        return (names.isEmpty() ? List.of(text) : names)
                .stream().map(Analysis::band).distinct().toList();
    }

    private static Band band(String name) {
        for (Band band : Band.values()) {
            if (band.key().equalsIgnoreCase(name.replace('-', '_'))) {
                return band;
            }
        }
        throw new BadInputException(
                Input.BANDS,
                quote(name) + " is not a band; write all, or a list of "
                        + String.join(
                                ", ",
                                Arrays.stream(Band.values()).map(Band::key).toList())
                        + ".");
    }

    /** Every input that is given or has a default. {@link #of} makes the same request from them. */
    public Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (Input input : Input.values()) {
            String text = given.text(input);
            if (input.isSwitch()) {
                text = String.valueOf(given.isOn(input));
            } else if (!input.choices().isEmpty()) {
                text = input.choices().get(given.choice(input));
            }
            if (text != null) {
                parameters.put(input.key(), text);
            }
        }
        return parameters;
    }

    /** This request with one input changed; blank text takes it away. */
    public Analysis with(Input input, String text) {
        Map<String, String> inputs = parameters();
        inputs.put(input.key(), text);
        return of(inputs);
    }

    /** Inputs that were given but change nothing, which their user would not suspect. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        TrendTest test = settings.test();
        if (reducer != Reducer.MEAN && aggregate == Aggregate.NONE) {
            warnings.add("reducer has no effect without aggregate=year or aggregate=month.");
        }
        if (settings.exact() && test != TrendTest.MANN_KENDALL) {
            warnings.add("exact applies to test=mann-kendall alone.");
        }
        if (has(Input.LAGS) && test != TrendTest.HAMED_RAO && test != TrendTest.YUE_WANG) {
            warnings.add("lags has no effect on p: it applies to test=hamed-rao and test=yue-wang.");
        }
        return warnings;
    }

    public boolean has(Input input) {
        return given.has(input);
    }

    public Preparation preparation() {
        return preparation;
    }

    /** The time of each band, where the user gave them. */
    public @Nullable List<Instant> times() {
        return times;
    }

    /** How names write their times, where the user said so. */
    public @Nullable String timePattern() {
        return given.text(Input.TIME_PATTERN);
    }

    boolean inPeriod(Instant time) {
        return period == null || period.stream().anyMatch(span -> span.contains(time));
    }

    Months months() {
        return months;
    }

    int seasons() {
        return seasons;
    }

    public @Nullable Area area() {
        return area;
    }

    public Aggregate aggregate() {
        return aggregate;
    }

    public Reducer reducer() {
        return reducer;
    }

    public TestSettings settings() {
        return settings;
    }

    public Verdict verdict() {
        return verdict;
    }

    public Unit unit() {
        return unit;
    }

    public List<Band> bands() {
        return bands;
    }

    /** The slope that belongs to the chosen test. */
    public Band slope() {
        return settings.test() == TrendTest.OLS ? Band.OLS_SLOPE : Band.SEN_SLOPE;
    }
}

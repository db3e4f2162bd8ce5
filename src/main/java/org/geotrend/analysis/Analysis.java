package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TrendTest;
import org.jspecify.annotations.Nullable;

/**
 * What was asked: which values to take, how to composite them, which test to run and which bands to write. It is
 * immutable, and has passed every check that can be made without the data.
 *
 * <p>Front ends make one from text with {@link #of}. Programs use {@code org.geotrend.AnalysisBuilder}.
 */
public final class Analysis {
    private final RawInputs raw;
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

    private Analysis(RawInputs raw) {
        this.raw = raw;
        preparation = Preparation.parse(raw);
        times = raw.parse(Input.TIMES, Times::sequence);
        period = raw.parse(Input.TIME, Times::period);
        months = raw.has(Input.MONTHS) ? Months.parse(raw.required(Input.MONTHS)) : Months.ALL;
        area = raw.parse(Input.AREA, Area::parse);
        aggregate = Aggregate.values()[raw.choice(Input.AGGREGATE)];
        reducer = Reducer.values()[raw.choice(Input.REDUCER)];
        settings = settings(raw);
        seasons = raw.whole(Input.PERIOD, 2, 366);
        verdict = new Verdict(
                settings.alpha(),
                raw.isOn(Input.FDR),
                raw.number(Input.STABLE_SLOPE, v -> v >= 0, "a number of at least 0"));
        unit = Unit.values()[raw.choice(Input.UNIT)];
        bands = bands(raw.required(Input.BANDS));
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
        return new Analysis(new RawInputs(inputs));
    }

    private static TestSettings settings(RawInputs raw) {
        TrendTest test = TrendTest.values()[raw.choice(Input.TEST)];
        int lags = test.defaultLags();
        if (raw.has(Input.LAGS)) {
            String text = raw.required(Input.LAGS);
            lags = text.equalsIgnoreCase("all")
                    ? TestSettings.ALL_LAGS
                    : (int) RawInputs.number(
                            Input.LAGS, text, v -> v >= 1 && v == Math.rint(v), "all, or a whole number of at least 1");
        }
        return new TestSettings(
                test,
                lags,
                Alternative.values()[raw.choice(Input.ALTERNATIVE)],
                raw.isOn(Input.EXACT),
                raw.number(Input.ALPHA, v -> v > 0 && v <= 0.5, "a level above 0 and up to 0.5, such as 0.05"),
                raw.whole(Input.MIN_OBSERVATIONS, 3, Integer.MAX_VALUE));
    }

    private static List<Band> bands(String text) {
        if (text.equalsIgnoreCase("all")) {
            return List.of(Band.values());
        }
        List<String> names = RawInputs.items(text);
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
            String text = raw.text(input);
            if (input.isSwitch()) {
                text = String.valueOf(raw.isOn(input));
            } else if (!input.choices().isEmpty()) {
                text = input.choices().get(raw.choice(input));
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

    /** A warning for each input that was given but has no effect, as its user would not suspect that. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        TrendTest test = settings.test();
        if (reducer != Reducer.MEAN && aggregate == Aggregate.NONE) {
            warnings.add("reducer has no effect without aggregate=year or aggregate=month.");
        }
        if (settings.exact() && !test.hasExactP()) {
            warnings.add("exact applies to " + testsThat(TrendTest::hasExactP) + " alone.");
        }
        if (has(Input.LAGS) && !test.takesLags()) {
            warnings.add("lags has no effect on p: it applies to " + testsThat(TrendTest::takesLags) + ".");
        }
        return warnings;
    }

    private static String testsThat(Predicate<TrendTest> property) {
        return Arrays.stream(TrendTest.values())
                .filter(property)
                .map(test -> "test=" + test.key())
                .collect(Collectors.joining(" and "));
    }

    /** Whether the input was given, and not merely left at its default. */
    public boolean has(Input input) {
        return raw.has(input);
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
        return raw.text(Input.TIME_PATTERN);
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
        return Band.of(settings.test().line().slope());
    }
}

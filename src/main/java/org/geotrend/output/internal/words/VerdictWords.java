package org.geotrend.output.internal.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TrendTest;

/**
 * One pixel's statistics in plain words: a headline such as "Significant increase", and sentences on the slope and on
 * the evidence for it.
 *
 * <p>A published result holds only the bands that were asked for, so any statistic may be missing. The words then leave
 * out what would need it.
 */
public final class VerdictWords {
    /** The spaces in "p = 0.03" do not break, so that it stays on one line. */
    private static final String SPACE = "\u00A0";

    private final Map<Band, Double> statistics;
    private final Analysis analysis;
    private final TestSettings settings;
    private final String slopeUnit;

    private VerdictWords(Map<Band, Double> statistics, Analysis analysis, String slopeUnit) {
        this.statistics = statistics;
        this.analysis = analysis;
        this.settings = analysis.settings();
        this.slopeUnit = slopeUnit;
    }

    /**
     * The JSON object with the {@code headline} and the {@code sentences}.
     *
     * @param statistics those that are known; a value that is not finite counts as missing
     * @param analysis what was asked. It has {@code fdr} only if {@code significant} was judged by the adjusted p.
     * @param slopeUnit such as "mm per year"
     */
    public static Map<String, Object> toJson(Map<Band, Double> statistics, Analysis analysis, String slopeUnit) {
        VerdictWords words = new VerdictWords(statistics, analysis, slopeUnit);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("headline", words.headline());
        json.put("sentences", words.sentences());
        return json;
    }

    private String headline() {
        if (has(Band.SIGNIFICANT)) {
            if (get(Band.SIGNIFICANT) != 0) {
                return get(Band.SIGNIFICANT) > 0 ? "Significant increase" : "Significant decrease";
            }
            return switch (settings.alternative()) {
                case TWO_SIDED -> "No significant trend";
                case INCREASING -> "No significant increase";
                case DECREASING -> "No significant decrease";
            };
        }
        if (!has(Band.N) || get(Band.N) == 0) {
            return "No data here";
        }
        return get(Band.N) < settings.minObservations() ? "Too few observations" : "The test has no result here";
    }

    private List<String> sentences() {
        return Stream.of(slope(), evidence(), stableClass())
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** The test's own line is described where its slope is known, and otherwise Sen's. */
    private String slope() {
        TrendTest.Line line = has(analysis.slope()) ? settings.test().line() : TrendTest.Line.SEN;
        if (!has(Band.of(line.slope()))) {
            return "";
        }
        double slope = get(Band.of(line.slope()));
        String course = slope == 0
                ? line.title() + " is level."
                : line.title() + (slope > 0 ? " rises by " : " falls by ") + number(Math.abs(slope), 3) + " "
                        + slopeUnit + ".";
        if (!has(Band.SEN_LOWER) || !has(Band.SEN_UPPER)) {
            return course;
        }
        String whose = "its slope";
        if (line != TrendTest.Line.SEN) {
            whose = has(Band.SEN_SLOPE) ? "Sen’s slope, " + number(get(Band.SEN_SLOPE), 3) + "," : "Sen’s slope";
        }
        return course + " The " + number(100 * (1 - settings.alpha()), 6) + "% interval of " + whose + " is "
                + number(get(Band.SEN_LOWER), 3) + " to " + number(get(Band.SEN_UPPER), 3) + ".";
    }

    private String evidence() {
        if (!has(Band.P)) {
            return "";
        }
        double p = get(Band.P);
        String often = "about " + Math.round(100 * p) + " in 100";
        if (p < 0.01) {
            often = p < 0.001 ? "fewer than 1 in 1,000" : "about " + number(1000 * p, 1) + " in 1,000";
        }
        String facts = settings.test().title()
                + (has(Band.N) ? " on " + number(get(Band.N), 3) + " values" : "")
                + (settings.alternative() == Alternative.TWO_SIDED ? ", " : ", one-sided ")
                + (p < 0.001 ? "p" + SPACE + "<" + SPACE + "0.001" : pEquals(p));
        return "With no real trend, " + often + " series would show one this strong by chance (" + facts + ")."
                + judgement();
    }

    private String judgement() {
        if (!has(Band.SIGNIFICANT)) {
            return "";
        }
        String alpha = number(settings.alpha(), 15);
        String level = "the level " + alpha;
        if (analysis.verdict().fdr()) {
            level = "a false discovery rate of " + alpha + " over the whole map"
                    + (has(Band.P_FDR) ? " (adjusted " + pEquals(get(Band.P_FDR)) + ")" : "");
        }
        return get(Band.SIGNIFICANT) != 0
                ? " That counts as significant at " + level + "."
                : " That is not significant at " + level + ", which does not prove that nothing changed.";
    }

    private String stableClass() {
        if (!has(Band.SIGNIFICANT) || get(Band.SIGNIFICANT) == 0 || get(Band.CLASS) != 0) {
            return "";
        }
        return "The slope is smaller than the stable slope of "
                + number(analysis.verdict().stableSlope(), 15) + ", so its class is “No change”.";
    }

    /** A p near the significance level gets more digits, so that it is not rounded onto that level. */
    private String pEquals(double p) {
        boolean near = Math.abs(p - settings.alpha()) < 0.05 * settings.alpha();
        return "p" + SPACE + "=" + SPACE + number(p, near ? 5 : 2);
    }

    private boolean has(Band band) {
        return Double.isFinite(get(band));
    }

    private double get(Band band) {
        return statistics.getOrDefault(band, Double.NaN);
    }

    /** A number to so many significant digits, though never rounded to less than a whole number. */
    private static String number(double value, int digits) {
        double size = Math.abs(value);
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
        String text;
        if (size != 0 && (size < 1e-5 || size >= 1e12)) {
            int exponent = rounded.precision() - rounded.scale() - 1;
            text = rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        } else if (size >= Math.pow(10, digits)) {
            text = String.format(Locale.ENGLISH, "%,.0f", exact.setScale(0, RoundingMode.HALF_UP));
        } else {
            text = String.format(Locale.ENGLISH, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
        }
        return text.replace('-', '−');
    }
}

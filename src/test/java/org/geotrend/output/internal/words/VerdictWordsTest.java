package org.geotrend.output.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Timeline;
import org.geotrend.operator.PointTrend;
import org.geotrend.output.PointReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictWordsTest {
    @ParameterizedTest
    @CsvSource({
        "significant=1, alpha=0.05, Significant increase",
        "significant=-1, alpha=0.05, Significant decrease",
        "significant=0, alpha=0.05, No significant trend",
        "significant=0, alternative=increasing, No significant increase",
        "significant=0, alternative=decreasing, No significant decrease",
        "n=0 significant=NaN, alpha=0.05, No data here",
        "n=9, minObservations=10, Too few observations",
        "n=10, minObservations=10, The test has no result here"
    })
    void theHeadlineFollowsTheVerdict(String statistics, String inputs, String headline) {
        assertThat(words(statistics, inputs)).containsEntry("headline", headline);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sen_slope=0 | alpha=0.05 | Sen’s line is level.",
                "sen_slope=-1234.56 | alpha=0.05 | Sen’s line falls by 1,235 mm per year.",
                "sen_slope=0.000000123456 | alpha=0.05 | Sen’s line rises by 1.23e−7 mm per year.",
                "sen_slope=0.25 sen_lower=-0.012345 sen_upper=100 | alpha=0.025 | Sen’s line rises by 0.25 mm per year."
                        + " The 97.5% interval of its slope is −0.0123 to 100.",
                "ols_slope=2 sen_slope=3 sen_lower=1 sen_upper=4 | test=ols | The least-squares line rises by 2 mm per"
                        + " year. The 95% interval of Sen’s slope, 3, is 1 to 4.",
                "sen_slope=3 | test=ols | Sen’s line rises by 3 mm per year.",
                "p=0.0004 | test=hamed-rao | With no real trend, fewer than 1 in 1,000 series would show one this"
                        + " strong by chance (Hamed-Rao, p < 0.001).",
                "p=0.04996 n=1200 significant=1 | alternative=increasing | With no real trend, about 5 in 100 series"
                        + " would show one this strong by chance (Mann-Kendall on 1,200 values, one-sided p = 0.04996)."
                        + " That counts as significant at the level 0.05.",
                "p=0.031 p_fdr=0.124 significant=0 | fdr=true | With no real trend, about 3 in 100 series would show"
                        + " one this strong by chance (Mann-Kendall, p = 0.031). That is not significant at a false"
                        + " discovery rate of 0.05 over the whole map (adjusted p = 0.12), which does not prove that"
                        + " nothing changed.",
                "significant=1 class=0 | stableSlope=0.0005 | The slope is smaller than the stable slope of 0.0005, so"
                        + " its class is “No change”."
            })
    void theSentencesSayWhatIsKnown(String statistics, String inputs, String sentences) {
        assertThat(text(words(statistics, inputs))).isEqualTo(sentences);
    }

    /** The reference series n10_ties, for which SciPy gives the slope 0.5 in 1/3 to 2/3, and pyMannKendall p = 0.00454. */
    @Test
    void aPointReportHasTheWordsAndIsNotJudgedByTheFalseDiscoveryRate() {
        Analysis analysis = Analysis.of(Map.of("fdr", "true"));
        Timeline timeline = Timeline.ofNumbers(new double[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, analysis);
        Map<String, Object> report =
                PointReport.of(PointTrend.of(timeline, analysis, new double[] {1, 2, 2, 3, 1, 4, 4, 4, 6, 5}));
        assertThat(text((Map<?, ?>) report.get("verdict")))
                .isEqualTo("Sen’s line rises by 0.5 per unit of time. The 95% interval of its slope is 0.333 to 0.667."
                        + " With no real trend, about 5 in 1,000 series would show one this strong by chance"
                        + " (Mann-Kendall on 10 values, p = 0.0045). That counts as significant at the level 0.05.");
    }

    private static String text(Map<?, ?> words) {
        return ((List<?>) words.get("sentences"))
                .stream().map(String::valueOf).collect(Collectors.joining(" ")).replace('\u00A0', ' ');
    }

    private static Map<String, Object> words(String statistics, String inputs) {
        Map<Band, Double> values = new EnumMap<>(Band.class);
        pairs(statistics)
                .forEach((key, value) -> values.put(Band.valueOf(key.toUpperCase(Locale.ROOT)), Double.valueOf(value)));
        return VerdictWords.toJson(values, Analysis.of(pairs(inputs)), "mm per year");
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new HashMap<>();
        for (String pair : text.split(" ", -1)) {
            pairs.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return pairs;
    }
}

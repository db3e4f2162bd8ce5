package org.geotrend.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.geotrend.testing.Requests.ask;

import java.util.Locale;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TrendTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {

    @Test
    void blankInputsAreAbsent() {
        Analysis analysis = ask("alpha= ", "area=", "months=\t", "bands=");
        assertThat(analysis.parameters()).isEqualTo(ask().parameters());
        assertThat(analysis.bands())
                .containsExactly(Band.SEN_SLOPE, Band.Z, Band.P, Band.SIGNIFICANT, Band.CLASS, Band.N);
        assertThat(analysis.settings().alpha()).isEqualTo(0.05);
        assertThat(analysis.settings().minObservations()).isEqualTo(4);
    }

    @Test
    void choicesIgnoreLetterCase() {
        Analysis analysis = ask("test=PREWHITENING", "reducer=MEDIAN", "fdr=True", "bands=SIGNIFICANT, N");
        assertThat(analysis.settings().test()).isEqualTo(TrendTest.PREWHITENING);
        assertThat(analysis.bands()).containsExactly(Band.SIGNIFICANT, Band.N);
        assertThat(analysis.parameters()).containsEntry("reducer", "median").containsEntry("fdr", "true");
    }

    @Test
    void lagsDefaultByTest() {
        assertThat(ask("test=hamed-rao").settings().lags()).isEqualTo(TestSettings.ALL_LAGS);
        assertThat(ask("test=yue-wang").settings().lags()).isEqualTo(1);
        assertThat(ask("test=yue-wang", "lags=ALL").settings().lags()).isEqualTo(TestSettings.ALL_LAGS);
    }

    @Test
    void parametersMakeTheSameRequest() {
        Analysis analysis = ask("months=12-2", "qaBand=qa", "qaBits=4,8", "exact=1", "area=0,0,1,1");
        assertThat(Analysis.of(analysis.parameters()).parameters()).isEqualTo(analysis.parameters());
        assertThat(analysis.preparation().qaBits()).isEqualTo(0b1_0001_0000);
    }

    @Test
    void inputsWithoutEffectAreWarnedOf() {
        assertThat(ask("reducer=max").warnings()).singleElement().asString().contains("aggregate");
        assertThat(ask("lags=3").warnings()).singleElement().asString().contains("hamed-rao");
        assertThat(ask().warnings()).isEmpty();
    }

    @Test
    void noNameOrTitleMakesQgisShowAPicker() {
        for (Input input : Input.values()) {
            assertThat((input.key() + input.title()).toLowerCase(Locale.ROOT)).doesNotContain("date", "column");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            alpha=5                        | alpha                | such as 0.05
            alpha=0.95                     | alpha                | such as 0.05
            alpha=0,05                     | alpha                | decimal point
            alpha=NaN                      | alpha                | such as 0.05
            minObservations=2              | minObservations      | at least 3
            minObservations=4.5            | minObservations      | whole number
            test=spearman                  | test                 | mann-kendall, hamed-rao
            bands=slope                    | bands                | sen_slope
            bands=,                        | bands                | sen_slope
            months=13                      | months               | 1 to 12
            time=2020/2001                 | time                 | start/end
            time=2001-2020                 | time                 | 2001/2020
            time=2020-02-30                | time                 | calendar
            times=1982/2011                | times                | P1M
            times=1982/2011/P0D            | times                | step forward
            times=1982/2011/PT1S           | times                | one for each band
            validRange=10/0                | validRange           | smaller first
            scale=0                        | scale                | other than 0
            qaBits=4                       | qaBand               | quality flags
            qaBand=2                       | qaBand               | qaBits
            normalizedDifference=5         | normalizedDifference | two bands
            lags=0                         | lags                 | at least 1
            stableSlope=-1                 | stableSlope          | at least 0
            fdr=maybe                      | fdr                  | false, true
            area=1,2,3                     | area                 | four numbers
            area=3,2,1,4                   | area                 | minx,miny,maxx,maxy
            area=1,3,2,4 [EPSG:4326]       | area                 | QGIS
            area=POINT(1 2)                | area                 | no polygon
            area=POLYGON((0 0,1 0,1 1))    | area                 | WKT
            area=/etc/border.geojson       | area                 | not an area
            area={"type":"Polygon"         | area                 | not valid JSON
            """)
    void aRefusalNamesTheInputAndWhatIsRight(String given, String input, String remedy) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> ask(given))
                .withMessageStartingWith(input + ": ")
                .withMessageContaining(remedy);
    }
}

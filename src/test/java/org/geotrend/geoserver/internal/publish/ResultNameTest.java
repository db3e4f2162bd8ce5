package org.geotrend.geoserver.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.StringLength;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Json;
import org.geotrend.output.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultNameTest {
    @Test
    void aNameWithoutAWorkspaceGoesBesideItsSource() {
        assertThat(ResultName.parse("ndvi", "eo")).hasToString("eo:ndvi");
        assertThat(ResultName.parse("maps : ndvi", "eo")).hasToString("maps:ndvi");
        assertThatThrownBy(() -> ResultName.parse("ndvi", null)).hasMessageContaining("workspace:name");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "w:",
                ":a",
                "w:a:b",
                "w:..",
                "w:../a",
                "w:a/b",
                "w:a\\b",
                "w:a b",
                "w:a,b",
                "w:*",
                "w:<a>",
                "w:-a",
                "w:Styles",
                "w:layergroups",
                "w:wms.xml",
                "w:NUL"
            })
    void refusesWhatIsNotPlain(String name) {
        assertThatThrownBy(() -> ResultName.parse(name, "w").plain())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("name: ");
    }

    @Test
    void theDefaultKeepsWhatItCanOfTheLayersName() {
        assertThat(ResultName.defaultFor("w", "temp\u00E9rature v5.1")).hasToString("w:temperature_v5_1_trend");
    }

    @Property(seed = "1")
    void everyLayerHasADefaultThatIsAccepted(@ForAll @StringLength(max = 300) String layer) {
        assertThat(ResultName.defaultFor("w", layer).plain().local()).endsWith("_trend");
    }

    @Property(seed = "2")
    void anAcceptedNameIsTheSameTextEverywhere(@ForAll("nearlyNames") String text) {
        String name;
        try {
            name = ResultName.parse("w:" + text, null).plain().of(Band.SEN_SLOPE);
        } catch (BadInputException e) {
            assertThat(e.input()).isEqualTo("name");
            return;
        }
        assertThat(Path.of("base", name).normalize().getParent()).isEqualTo(Path.of("base"));
        assertThat(Xml.escape(name)).isEqualTo(name);
        assertThat(Json.write(name)).isEqualTo('"' + name + '"');
        assertThat(java.net.URLEncoder.encode(name, StandardCharsets.UTF_8)).isEqualTo(name);
    }

    @Provide
    Arbitrary<String> nearlyNames() {
        return Arbitraries.strings()
                .alpha()
                .numeric()
                .withChars("_-./\\:<>&\"' ${}*,%\n\u00E9")
                .ofMaxLength(6);
    }
}

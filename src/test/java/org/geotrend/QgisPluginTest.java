package org.geotrend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Json;
import org.geotrend.output.internal.words.TestList;
import org.junit.jupiter.api.Test;

/** The QGIS plugin makes its dialogs from a file, which must follow the declarations. */
class QgisPluginTest {

    @Test
    void declaresEveryInputBandAndTest() throws IOException {
        Map<String, Object> declared = new LinkedHashMap<>();
        declared.put(
                "inputs",
                Arrays.stream(Input.values()).map(QgisPluginTest::describe).toList());
        Map<String, String> bands = new LinkedHashMap<>();
        Arrays.stream(Band.values()).forEach(band -> bands.put(band.key(), band.title()));
        declared.put("bands", bands);
        declared.put("tests", TestList.toJson());
        Path fresh = Files.writeString(
                Path.of("target/declared.json"), Json.write(declared).strip() + "\n");

        Path shipped = Path.of("src/qgis/geotrend/declared.json");
        assertThat(shipped).as("to mend it: cp %s %s", fresh, shipped).hasSameTextualContentAs(fresh);
    }

    private static Map<String, Object> describe(Input input) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", input.key());
        json.put("title", input.title());
        json.put("description", input.description());
        json.put("default", input.defaultValue());
        json.put("choices", input.choices());
        return json;
    }
}

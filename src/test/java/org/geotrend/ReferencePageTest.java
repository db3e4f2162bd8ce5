package org.geotrend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.junit.jupiter.api.Test;

/** The reference page's tables follow from the declarations. A failure prints the table to put there. */
class ReferencePageTest {
    private static final Path PAGE = Path.of("docs/reference.md");

    @Test
    void listsEveryInput() {
        assertThat(PAGE)
                .content(UTF_8)
                .containsIgnoringNewLines(Arrays.stream(Input.values())
                        .map(ReferencePageTest::row)
                        .collect(Collectors.joining()));
    }

    private static String row(Input input) {
        String values = input.choices().isEmpty() ? input.defaultValue() : String.join("`, `", input.choices());
        return "| `" + input.key() + "` | " + (values == null ? "" : "`" + values + "`") + " | " + input.description()
                + " |\n";
    }

    @Test
    void listsEveryBand() {
        assertThat(PAGE)
                .content(UTF_8)
                .containsIgnoringNewLines(Arrays.stream(Band.values())
                        .map(band -> "| `" + band.key() + "` | " + band.title() + " |\n")
                        .collect(Collectors.joining()));
    }
}

package org.geotrend.geoserver.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Publication OLD = result("old.tif", null);
    private static final Publication NEW = result("new.tif", Set.of("ROLE_A", "ROLE_B"));

    private static final List<DataRules.Rule> RULES = List.of(new DataRules.Rule("w", "a", "WRITE", Set.of("ROLE_C")));

    @TempDir
    Path folder;

    private static Publication result(String file, Set<String> readers) {
        return new Publication(
                "id",
                "w",
                "a",
                file,
                List.of("p", "n"),
                List.of(new Publication.Layer(
                        "a",
                        "p",
                        "\u2264 \"title\"",
                        "text",
                        "a",
                        "<sld>\n</sld>",
                        "style id",
                        "{\"format\": 1}",
                        readers)));
    }

    private Journal found() throws IOException {
        try (Stream<Path> notes = Files.list(folder)) {
            List<Path> all = notes.toList();
            assertThat(all).hasSize(1);
            return Journal.read(all.get(0));
        }
    }

    @Test
    void aLaterRunFindsTheChangeAndWhetherItWasDecided() throws IOException {
        Journal journal = Journal.begin(folder, OLD, NEW, RULES);
        assertThat(found().rules()).isEqualTo(RULES);
        assertThat(found().results()).containsExactly(OLD, NEW);
        assertThat(found().isDecided()).isFalse();
        journal.decide();
        assertThat(found().results()).containsExactly(OLD, NEW);
        assertThat(found().isDecided()).isTrue();
    }

    @Test
    void aNoteThatWasCutShortStandsForNoChange() throws IOException {
        Files.writeString(folder.resolve("draft"), "{\"format\": 1, \"befo");
        assertThat(found().results()).isEmpty();
    }

    @Test
    void aNoteOfALaterReleaseIsNotGuessedAt() throws IOException {
        Files.writeString(folder.resolve("a.undo"), "{\"format\": 2}");
        assertThatThrownBy(this::found).hasMessageContaining("not in format 1");
    }

    @Test
    void aNoteWithoutRulesBandsOrOwnersStylesIsRead() throws IOException {
        Files.writeString(folder.resolve("a.undo"), """
                {"format": 1, "after": {"id": "id", "workspace": "w", "store": "a", "file": "new.tif", "bands": ["p"], "layers": [
                  {"name": "a", "title": "t", "description": "d", "style": "a", "sld": "s", "metadata": "m"}]}}
                """);
        assertThat(found().rules()).isNull();
        assertThat(found().after().layers())
                .containsExactly(new Publication.Layer("a", "", "t", "d", "a", "s", "", "m", null));
    }

    @Test
    void undoingKeepsTheRulesThatTheJobDidNotMake() {
        DataRules.Rule earlier = DataRules.Rule.reading("w", "a", Set.of("ROLE_A", "ROLE_C"));
        DataRules.Rule narrowed = DataRules.Rule.reading("w", "a", Set.of("ROLE_A"));
        DataRules.Rule jobs = DataRules.Rule.reading("w", "a", Set.of("ROLE_A", "ROLE_B"));
        DataRules.Rule edited = DataRules.Rule.reading("w", "a", Set.of("ROLE_D"));
        assertThat(Recovery.withoutTheJobs(List.of(jobs), List.of(), NEW)).isEmpty();
        assertThat(Recovery.withoutTheJobs(List.of(narrowed), List.of(earlier), NEW))
                .containsExactly(earlier);
        assertThat(Recovery.withoutTheJobs(List.of(), List.of(earlier), NEW)).containsExactly(earlier);
        assertThat(Recovery.withoutTheJobs(List.of(edited), List.of(earlier), NEW))
                .containsExactly(edited);
        assertThat(Recovery.withoutTheJobs(RULES, List.of(), NEW)).containsExactlyElementsOf(RULES);
    }

    @Test
    void onlyOurOwnFilesAreEverTakenForResults() {
        String file = UUID.randomUUID() + ".tif";
        String inSandbox = folder.resolve("a b+%/geotrend/results/" + file).toString();
        assertThat(List.of(file, inSandbox))
                .allMatch(ours -> ours.equals(PublishedFiles.fileOf(PublishedFiles.url(ours))));
        assertThat(List.of(
                        "file:data/" + file,
                        "file:geotrend/results/../" + file,
                        "file:geotrend/results/../../global.xml",
                        "file:/data/" + file,
                        "file:/a/../geotrend/results/" + file,
                        "file:/geotrend/results/mine.tif"))
                .allMatch(url -> PublishedFiles.fileOf(url) == null);
    }
}

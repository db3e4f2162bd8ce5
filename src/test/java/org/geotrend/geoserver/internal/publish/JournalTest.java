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
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Publication OLD = result("old.tif", null);
    private static final Publication NEW = result("new.tif", Set.of("ROLE_A", "ROLE_B"));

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
                        "a", "\u2264 \"title\"", "text", "a", "<sld>\n</sld>", "{\"format\": 1}", readers)));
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
        Journal journal = Journal.begin(folder, OLD, NEW);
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
    void onlyOurOwnFilesAreEverTakenForResults() {
        String file = UUID.randomUUID() + ".tif";
        assertThat(DataFolder.fileOf(DataFolder.url(file))).isEqualTo(file);
        assertThat(List.of("file:data/" + file, DataFolder.url("../" + file), DataFolder.url("../../global.xml")))
                .allMatch(url -> DataFolder.fileOf(url) == null);
    }
}

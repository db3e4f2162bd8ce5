package org.geotrend.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The folder behaves the same, however its file system answers a rename or a delete. */
@ParameterizedClass
@ValueSource(strings = {"likes3a", "likehdfs", "likelocal"})
class ResultFolderTest {
    @Parameter
    String scheme;

    @TempDir
    Path scratch;

    private Path block;
    private Path disk;
    private ResultFolder folder;

    @BeforeEach
    void open() throws IOException {
        StandInFileSystem.reset();
        block = Files.writeString(scratch.resolve("local"), "pixels");
        disk = scratch.resolve("result");
        Configuration configuration = new Configuration();
        configuration.set("fs." + scheme + ".impl", StandInFileSystem.class.getName());
        folder = new ResultFolder(new Hadoop(configuration), URI.create(scheme + "://" + disk));
    }

    @Test
    void twoAttemptsOfATaskBothSucceed() throws IOException {
        folder.put("a/block.tif", block);
        folder.put("a/block.tif", block);
        assertThat(disk.resolve("a/block.tif")).hasContent("pixels");
        assertThat(disk.resolve("_work/parts")).isEmptyDirectory();
    }

    @Test
    void anAttemptThatOutlivesTheRunSucceeds() throws IOException {
        folder.put("block.tif", block);
        StandInFileSystem.renaming = part -> folder.sweep();
        folder.put("block.tif", block);
        assertThat(disk.resolve("block.tif")).hasContent("pixels");
    }

    @Test
    void aPartThatIsLostIsAFailure() {
        StandInFileSystem.renaming = part -> folder.sweep();
        assertThatIOException()
                .isThrownBy(() -> folder.put("block.tif", block))
                .withMessageEndingWith("block.tif could not be put in place");
    }

    @Test
    void aFolderInTheWayIsAFailure() throws IOException {
        Files.createDirectories(disk.resolve("block.tif"));
        assertThatIOException()
                .isThrownBy(() -> folder.put("block.tif", block))
                .withMessageEndingWith("block.tif could not be put in place");
    }

    @Test
    void writeReplacesAFile() throws IOException {
        folder.write("summary.json", out -> out.write("old"));
        folder.write("summary.json", out -> out.write("new"));
        assertThat(folder.read("summary.json")).isEqualTo("new");
    }

    @Test
    void anOldFileThatCannotBeDeletedDoesNotPassForTheNewOne() throws IOException {
        folder.write("summary.json", out -> out.write("old"));
        StandInFileSystem.deleteReturnsFalse = true;
        assertThatIOException()
                .isThrownBy(() -> folder.write("summary.json", out -> out.write("new")))
                .withMessageEndingWith("summary.json could not be deleted");
    }

    @Test
    void aFailureToTidyUpDoesNotHideTheCause() {
        StandInFileSystem.renaming = part -> {
            throw new IOException("The quota is exceeded");
        };
        StandInFileSystem.deleting = part -> {
            throw new AccessDeniedException(part.toString());
        };
        assertThatIOException().isThrownBy(() -> folder.put("block.tif", block)).withMessage("The quota is exceeded");
    }
}

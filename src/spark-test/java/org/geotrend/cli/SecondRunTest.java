package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.cli.WatchedFileSystem.url;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geotrend.cli.Runs.Run;
import org.geotrend.cli.internal.demo.Sample;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that fail, go on, or meet a folder that is not theirs. The input is 2 x 2 tiles, and so are the blocks. */
class SecondRunTest {
    private static final int YEARS = 12;
    private static final int SIDE = 256;

    @TempDir
    static Path sample;

    @TempDir
    Path scratch;

    private Path input;
    private Path folder;

    @BeforeAll
    static void writeSample() throws IOException {
        Sample.write(sample);
    }

    @BeforeEach
    void copySample() throws IOException {
        WatchedFileSystem.reset();
        input = Files.createDirectory(scratch.resolve("input"));
        folder = scratch.resolve("blocks");
        for (Path file : Folders.files(sample, ".tif").subList(0, YEARS)) {
            Files.copy(file, input.resolve(file.getFileName()));
        }
    }

    private Run run(String flags) {
        return Runs.spark(url(input), url(folder), "--block-size " + SIDE + " " + flags);
    }

    private void assertWhole(String flags) throws IOException {
        Path whole = scratch.resolve("whole.tif");
        Folders.assertHolds(
                folder, SIDE, whole, Runs.compute(input, whole, flags).out());
    }

    @Test
    void readsEachByteOfTheInputOnceAtMost() throws IOException {
        run("").done();
        long size = 0;
        for (Path file : Folders.files(input, ".tif")) {
            size += Files.size(file);
        }
        assertThat(WatchedFileSystem.INPUT_BYTES.get()).isBetween(size / 2, size);
        assertThat(WatchedFileSystem.OPENED_BY_TASKS).hasSizeBetween(2 * YEARS, 4 * YEARS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--fdr"})
    void doesOnlyTheMissingBlockYetGivesTheWholeSummary(String flags) throws IOException {
        String first = run(flags).done().out();
        Files.delete(folder.resolve("block_r0001_c0000.tif"));
        Files.deleteIfExists(folder.resolve("_work/blocks/block_r0001_c0000.draft"));
        Files.delete(folder.resolve("trend.vrt"));
        Map<Path, String> kept = Folders.identities(folder);
        WatchedFileSystem.reset();

        Run second = run(flags).done();

        assertThat(second.err()).contains("1 of 4 blocks to write");
        assertThat(second.out()).isEqualTo(first);
        assertThat(WatchedFileSystem.OPENED_BY_TASKS).hasSize(YEARS);
        assertThat(Folders.identities(folder)).containsAllEntriesOf(kept);
        assertThat(folder.resolve("trend.vrt")).exists();
        assertWhole(flags);
    }

    @Test
    void keepsTheWarningsOfBlocksThatItDoesNotCompute() throws IOException {
        // The same year twice in a row makes neighbouring values alike.
        for (int year = 0; year < 2 * YEARS; year++) {
            Path source = sample.resolve("ndvi_" + (2001 + year / 4) + "-07-01.tif");
            Files.write(input.resolve("ndvi_" + (2001 + year) + "-07-01.tif"), Files.readAllBytes(source));
        }
        String first = run("").done().out();
        WatchedFileSystem.reset();
        assertThat(run("").done().out()).isEqualTo(first).contains("autocorrelation");
        assertThat(WatchedFileSystem.OPENED_BY_TASKS).isEmpty();
    }

    @Test
    void aTaskThatIsTriedAgainCountsOnce() throws IOException {
        Set<String> failed = ConcurrentHashMap.newKeySet();
        WatchedFileSystem.renaming = name -> {
            if (name.matches("block_.*\\.(draft|tif)") && name.contains("_c0001") && failed.add(name)) {
                throw new IOException("a passing fault");
            }
        };
        run("--fdr").done();
        assertThat(failed).hasSize(4);
        assertWhole("--fdr");
    }

    @Test
    void aFailedRunLeavesNoPartOfABlockAndCanGoOn() throws IOException {
        WatchedFileSystem.renaming = name -> {
            if (name.equals("block_r0001_c0001.tif")) {
                throw new IOException("No space left on device");
            }
        };
        Run failed = run("");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("trend: No space left on device").doesNotContain("\tat ");
        assertThat(folder.resolve("block_r0001_c0001.tif")).doesNotExist();
        assertThat(folder.resolve("summary.json")).doesNotExist();
        assertThat(folder.resolve("trend.vrt")).doesNotExist();

        WatchedFileSystem.reset();
        run("").done();
        assertWhole("");
    }

    @Test
    void refusesOtherParametersAndInputs() throws IOException {
        run("").done();
        Map<Path, String> blocks = Folders.identities(folder);

        run("--alpha 0.01").refused("--output", "with --alpha '0.05'", "with --alpha '0.01'");
        run("--time 2002/2010").refused("made without --time");
        Runs.spark(input, folder, "--block-size 128").refused("--block-size '256'");
        Path added = Files.copy(sample.resolve("ndvi_2020-07-01.tif"), input.resolve("ndvi_2020-07-01.tif"));
        run("").refused("ndvi_2020-07-01.tif is new");
        Files.delete(added);
        Path file = input.resolve("ndvi_2003-07-01.tif");
        Path aside = Files.move(file, scratch.resolve("aside"));
        run("").refused("ndvi_2003-07-01.tif is gone");
        Files.setLastModifiedTime(Files.copy(aside, file), FileTime.fromMillis(0));
        run("").refused("ndvi_2003-07-01.tif had", "1970");
        Files.delete(file);
        Files.move(aside, file);

        // Neither a default that is spelled out, nor a file that is not read, nor a move makes another job.
        Files.writeString(input.resolve("README.txt"), "notes");
        input = Files.move(input, scratch.resolve("moved"));
        run("--test Mann-Kendall").done();

        Path manifest = folder.resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"version\" : \"", "\"version\" : \"0."));
        run("").done();
        Files.writeString(manifest, Files.readString(manifest).replace("\"format\" : 1", "\"format\" : 2"));
        run("").refused("in format 2");
        Files.writeString(manifest, "{");
        run("").refused("damaged");
        assertThat(Folders.identities(folder)).isEqualTo(blocks);
    }

    @Test
    void refusesInputThatChangesDuringTheRun() {
        WatchedFileSystem.renaming = name -> {
            if (name.endsWith(".tif")) {
                Files.setLastModifiedTime(input.resolve("ndvi_2003-07-01.tif"), FileTime.fromMillis(0));
            }
        };
        run("").refused("ndvi_2003-07-01.tif changed during the run");
        assertThat(folder.resolve("summary.json")).doesNotExist();
    }

    @Test
    void namesADamagedBlock() throws IOException {
        run("").done();
        Path block = folder.resolve("block_r0000_c0001.tif");
        damage(block);
        run("").refused("block_r0000_c0001.tif", "is damaged; delete it");
        Files.delete(block);
        run("").done();
        assertWhole("");
    }

    @Test
    void namesADamagedInputThatATaskFinds() throws IOException {
        damage(input.resolve("ndvi_2003-07-01.tif"));
        run("").refused("trend: ndvi_2003-07-01.tif is damaged");
    }

    private static void damage(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 3] ^= 0x55;
        Files.write(file, bytes);
    }

    @Test
    void refusesBadArgumentsBeforeWritingAnything() throws IOException {
        Runs.spark(scratch.resolve("none"), folder, "").refused("there is no file or folder");
        Runs.spark("nosuch:///data", folder, "").refused("a file system that Spark does not have");
        Runs.spark(Files.createFile(scratch.resolve("sst.nc")), folder, "").refused("NetCDF", "gdal_translate");
        Runs.spark(input, folder, "--block-size 0").refused("--block-size: 0 is not from 1");
        Runs.spark(input, folder, "--block-size 1").refused("153600 files");
        run("--time 1950/1960").refused("--time");
        assertThat(folder).doesNotExist();
        Runs.spark(input, input, "").refused("is not empty");
        Runs.spark(input, scratch.resolve("sst.nc"), "").refused("is a file");
        assertThat(Folders.files(input, "")).hasSize(YEARS);
    }
}

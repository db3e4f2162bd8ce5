package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.at;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.io.TempDir;

/** Tests that fill a folder and run {@code trend compute} on it. */
abstract class FolderCase {
    @TempDir
    Path folder;

    @TempDir
    Path outputs;

    /** What the last run that succeeded printed, and its warnings. */
    Object json;

    String warnings;

    /** Six files of 4 x 2 pixels from 2001 on, in which the slope at x is x + 1. */
    void sixYears(IntFunction<String> name) throws IOException {
        for (int i = 0; i < 6; i++) {
            int year = i;
            new TestTiff(4, 2).write(folder.resolve(name.apply(2001 + i)), (band, x, y) -> year * (x + 1));
        }
    }

    Trend run(Path input, String... flags) {
        List<Object> words =
                new ArrayList<>(List.of("compute", input, "-o", outputs.resolve("out.tif"), "--overwrite"));
        words.addAll(List.of(flags));
        return Trend.run(words.toArray());
    }

    TiffPixels compute(String... flags) throws IOException {
        return compute(folder, flags);
    }

    TiffPixels compute(Path input, String... flags) throws IOException {
        Trend run = run(input, flags);
        json = run.json();
        warnings = run.err();
        return TiffPixels.read(outputs.resolve("out.tif"));
    }

    Object source(String fact) {
        return at(json, "summary", "source", fact);
    }

    /** The message of a run that was refused as bad input. */
    String refusal(Path input, String... flags) {
        Trend run = run(input, flags);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        return run.err();
    }

    static void checkSixYears(TiffPixels result) {
        assertThat(result.band("sen_slope")).containsExactly(1, 2, 3, 4, 1, 2, 3, 4);
        assertThat(result.band("n")).containsOnly(6);
    }
}

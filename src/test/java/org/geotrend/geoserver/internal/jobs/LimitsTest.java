package org.geotrend.geoserver.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.geotrend.geoserver.internal.request.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static Limits parse(String text) {
        return Limits.parse(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void theTemplateStatesTheDefaults() throws IOException {
        String template = Files.readString(Path.of("config/limits.properties"));
        Limits stated = parse(template.replaceAll("(?m)^#(?=(anonymous\\.)?max\\w+ =)", ""));
        for (Limit limit : Limit.values()) {
            assertThat(template).contains("#" + limit.key(false) + " =");
            assertThat(template.contains("#" + limit.key(true) + " =")).isEqualTo(limit.isPerCaller());
            for (boolean anonymous : new boolean[] {false, true}) {
                assertThat(stated.get(limit, anonymous))
                        .as(limit.key(anonymous))
                        .isEqualTo(Limits.DEFAULTS.get(limit, anonymous));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxValues = 1e9                 | VALUES      | 1000000000
            maxValues=2.5E+3                | VALUES      | 2500
            MAXVALUES: 1_000_000 # a million| VALUES      | 1000000
            maxTimeSteps = 12 000           | TIME_STEPS  | 12000
            maxJobs = "3"                   | JOBS        | 3
            maxResultSize = 1.5 GB          | RESULT_SIZE | 1610612736
            maxResultSize = 2kib            | RESULT_SIZE | 2048
            memory = 64m                    | MEMORY      | 67108864
            """)
    void readsAmountsAsPeopleWriteThem(String line, Limit limit, long expected) {
        assertThat(parse(line).get(limit, false)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatEditorsSave(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = mark + "maxJobs\u00A0=\t3 " + end + end + "# Gr\u00F6\u00DFe" + end + "threads = 5";
                Limits limits = Limits.parse(text.getBytes(Charset.forName(encoding)));
                assertThat(List.of(limits.get(Limit.JOBS, false), limits.get(Limit.THREADS, false)))
                        .containsExactly(3L, 5L);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxJob = 3               | is not a limit
            anonymous.threads = 1    | is not a limit
            maxJobs 3                | name = value
            maxJobs =                | whole number
            maxJobs = -1             | whole number
            maxValues = 1,000        | whole number
            maxValues = 1.000        | whole number
            maxValues = 5 GB         | whole number
            maxValues = 1e99         | at most
            maxResultSize = 500      | a size such as
            maxResultSize = 1.500 MB | a size such as
            threads = 0              | at least 1
            memory = 1 TB            | 80% of the heap
            maxTimeSteps = 8         | set twice
            format = 2               | reads format 1
            """)
    void namesTheLineAtFault(String line, String problem) {
        assertThatThrownBy(() -> parse("maxTimeSteps = 9\n" + line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("line 2: ")
                .hasMessageContaining(problem);
    }

    @Property(seed = "5")
    void anonymousCallersNeverGetMore(@ForAll @LongRange long usual, @ForAll @LongRange long anonymous) {
        Limits limits = parse("maxValues=" + usual + "\nanonymous.maxValues=" + anonymous);
        assertThat(limits.get(Limit.VALUES, false)).isEqualTo(usual);
        assertThat(limits.get(Limit.VALUES, true)).isEqualTo(Math.min(usual, anonymous));
        assertThat(limits.describe(Limit.VALUES, true).contains("anonymous.")).isEqualTo(anonymous < usual);
    }

    @Property(seed = "6")
    void anyDamageGivesLimitsThatWorkOrNamesALine(@ForAll @Size(max = 4) List<Integer> places, @ForAll byte value) {
        byte[] file = "format = 1\nthreads = 2\nmemory = 64 MB\nmaxValues = 1e9\n".getBytes(StandardCharsets.UTF_8);
        places.forEach(place -> file[Math.floorMod(place, file.length)] = value);
        try {
            Limits limits = Limits.parse(file);
            assertThat(limits.get(Limit.THREADS, false)).isBetween(1L, 1024L);
            assertThat(limits.get(Limit.MEMORY, false))
                    .isBetween(16L << 20, Runtime.getRuntime().maxMemory());
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageMatching("(?s)line \\d+: .*");
        }
    }

    @Test
    void aFaultyFileStopsAllJobsUntilItIsMended(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("limits.properties");
        LimitsFile file = new LimitsFile(path);
        assertThat(file.current().get(Limit.JOBS, false)).isEqualTo(8);
        Files.writeString(path, "maxJobs = two");
        for (int again = 0; again < 2; again++) {
            assertThatThrownBy(file::current).isInstanceOf(Refusal.class).hasMessageNotContaining(folder.toString());
        }
        Files.writeString(path, "maxJobs = 2");
        assertThat(file.current().get(Limit.JOBS, false)).isEqualTo(2);
        Files.delete(path);
        assertThat(file.current().get(Limit.JOBS, false)).isEqualTo(8);
    }
}

package org.geotrend;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.geotrend.testing.TestTiff;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each example of docs/java.md, so that the page cannot drift from the code.
 *
 * <p>An example is a {@code java} block of imports and statements. It runs in a JVM of its own, in a folder that holds
 * the series {@code ndvi}, and must print exactly the {@code text} block that follows it.
 */
class JavaPageTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```(?:(?:(?!```).)*```text\n(.*?)```)?");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachExamplePrintsWhatThePageSays() throws IOException {
        String page = Files.readString(Path.of("docs/java.md"));
        List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
        assertThat(examples).isNotEmpty();
        writeSeries(Files.createDirectory(folder.resolve("ndvi")));
        return examples.stream().map(example -> {
            long line = page.substring(0, example.start()).lines().count() + 1;
            return dynamicTest("line " + line, () -> check("Line" + line, example.group(1), example.group(2)));
        });
    }

    /** Twenty summers of 40 x 30 pixels. The left half rises by 0.01 a year, and the right half is constant. */
    private static void writeSeries(Path series) throws IOException {
        for (int year = 2001; year <= 2020; year++) {
            int rise = 100 * (year - 2001);
            for (int month = 6; month <= 8; month++) {
                new TestTiff(40, 30)
                        .int16()
                        .role(0, "scale", 0.0001)
                        .write(
                                series.resolve("ndvi_" + year + "-0" + month + "-01.tif"),
                                (band, x, y) -> 4000 + (x < 20 ? rise : 0));
            }
        }
    }

    private void check(String name, String code, String expected) throws IOException, InterruptedException {
        assertThat(expected).as("the text block after the example").isNotNull();
        compile(name, code);
        Path out = folder.resolve(name + ".out");
        Path err = folder.resolve(name + ".err");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-cp",
                        folder + File.pathSeparator + CLASS_PATH,
                        name)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(java.waitFor(5, TimeUnit.MINUTES)).as("the example ends").isTrue();
        } finally {
            java.destroyForcibly();
        }
        assertThat(java.exitValue()).as(Files.readString(err)).isZero();
        assertThat(Files.readString(out)).isEqualToNormalizingNewlines(expected);
    }

    private void compile(String name, String code) throws IOException {
        Path source = Files.writeString(
                folder.resolve(name + ".java"),
                code.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"))
                        + "\npublic class " + name + " { public static void main(String[] args) throws Exception {\n"
                        + code.lines()
                                .filter(line -> !line.startsWith("import "))
                                .collect(joining("\n"))
                        + "\n} }\n");
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        CLASS_PATH,
                        source.toString());
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }
}

package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine;

/** Runs the commands in this process. All runs of trend spark share one Spark, which tries a task three times. */
final class Runs {
    private static JavaSparkContext spark;

    private Runs() {}

    record Run(int status, String out, String err) {
        Run done() {
            assertThat(status).as(err).isZero();
            return this;
        }

        void refused(String... words) {
            assertThat(err).contains(words).doesNotContain("\tat ");
            assertThat(status).as(err).isEqualTo(2);
            assertThat(out).isEmpty();
        }
    }

    private static synchronized JavaSparkContext context() {
        if (spark == null) {
            spark = new JavaSparkContext(SparkMain.configuration("local[2,3]")
                    .set("spark.hadoop.fs.watched.impl", WatchedFileSystem.class.getName()));
        }
        return spark;
    }

    static Run spark(Object input, Object folder, String flags) {
        CommandLine line = SparkMain.commandLine((command, analysis) -> SparkMain.run(context(), command, analysis));
        return run(line, "spark", input, folder, flags);
    }

    static Run compute(Path input, Path file, String flags) {
        return run(Main.commandLine("compute"), "compute", input, file, flags).done();
    }

    private static Run run(CommandLine line, String command, Object input, Object output, String flags) {
        List<String> args = new ArrayList<>(List.of(command, input.toString(), "-o", output.toString()));
        if (!flags.isBlank()) {
            args.addAll(List.of(flags.strip().split(" +", -1)));
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = line.setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }
}

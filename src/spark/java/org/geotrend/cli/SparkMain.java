package org.geotrend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Json;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.output.TrendResult;
import org.geotrend.spark.SparkRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The main class of the jar for spark-submit. It takes the arguments of {@code trend spark}, and ends as it does. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        String[] all = Stream.concat(Stream.of("spark"), Arrays.stream(args)).toArray(String[]::new);
        int status = commandLine(SparkMain::start).execute(all);
        // YARN takes any exit from within the driver for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static CommandLine commandLine(SparkCommand.Engine engine) {
        CommandLine root = Main.commandLine("spark");
        Objects.requireNonNull(root.getSubcommands().get("spark")).<SparkCommand>getCommand().engine = engine;
        return root;
    }

    private static void start(SparkCommand command, Analysis analysis) throws IOException {
        try (JavaSparkContext spark = connect(configuration(command.master))) {
            run(spark, command, analysis);
        }
    }

    private static JavaSparkContext connect(SparkConf conf) throws IOException {
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new IOException("Spark did not start on " + conf.get("spark.master"), e);
        }
    }

    static void run(JavaSparkContext spark, SparkCommand command, Analysis analysis) throws IOException {
        PrintWriter err = command.spec.commandLine().getErr();
        TrendResult result =
                new SparkRun(command.input, analysis, command.output, command.blockSize).run(spark, err::println);
        LocalJob.warn(result.warnings(), err);
        command.spec.commandLine().getOut().println(Json.write(result.toJson()));
    }

    /** What spark-submit was told, with the defaults of this command. */
    static SparkConf configuration(@Nullable String master) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "GeoTrend");
        conf.setMaster(master == null ? conf.get("spark.master", "local[*]") : master);
        if (conf.get("spark.master").startsWith("local")) {
            // Nothing on another machine has any business with a local run.
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        // A cluster's default may be Kryo, which cannot write Java's records.
        return conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    }
}

package org.geotrend.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The flags of {@code trend spark}. What runs them is in the jar for Spark, which sets {@link #engine}. */
@Command(
        description = "Compute trend bands on Apache Spark, into a folder with one GeoTIFF for each block.",
        mixinStandardHelpOptions = true,
        modelTransformer = AnalysisOptions.class)
final class SparkCommand implements Callable<Integer> {
    interface Engine {
        void run(SparkCommand command, Analysis analysis) throws IOException;
    }

    @Nullable
    Engine engine;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A folder of dated GeoTIFFs, or a multi-band GeoTIFF: a path, or a URL that Hadoop reads.")
    String input = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write, as a path or a URL. A second run into it does only the missing blocks.")
    String output = "";

    @Option(names = "--master", paramLabel = "URL", description = "Spark's master. Default: local[*].")
    @Nullable
    String master;

    @Option(
            names = "--block-size",
            paramLabel = "N",
            description = "The side of a block, in pixels. Default: 1024, or more for a very large raster.")
    @Nullable
    Integer blockSize;

    @Override
    public Integer call() throws IOException {
        Analysis analysis = AnalysisOptions.analysis(spec);
        if (engine == null) {
            throw new IOException("this Java process has no Spark. Start the command with the trend script, or give"
                    + " geotrend-spark.jar to spark-submit.");
        }
        engine.run(this, analysis);
        return 0;
    }
}

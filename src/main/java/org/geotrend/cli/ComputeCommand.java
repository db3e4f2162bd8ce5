package org.geotrend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Json;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.TrendResult;
import org.geotrend.stack.Stack;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Compute trend bands into a GeoTIFF, and print the summary as JSON.",
        mixinStandardHelpOptions = true,
        modelTransformer = AnalysisOptions.class)
final class ComputeCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 1024;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    SourceOptions source = new SourceOptions();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.tif",
            description = "The GeoTIFF to write. Its QGIS style goes beside it, as OUT.qml.")
    Path output = Path.of("");

    @Option(names = "--overwrite", description = "Replace the output if it exists.")
    boolean overwrite;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() throws IOException {
        Analysis analysis = AnalysisOptions.analysis(spec);
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException("threads", threads + " is not from 1 to " + MOST_THREADS + ".");
        }
        if (Files.exists(output) && Files.exists(source.input) && Files.isSameFile(output, source.input)) {
            throw new BadInputException("output", "this is the input; name another file.");
        }
        try (Stack stack = source.open(analysis)) {
            TrendResult result = LocalJob.run(
                    TrendPlan.of(stack, analysis),
                    output,
                    overwrite,
                    threads,
                    spec.commandLine().getErr());
            spec.commandLine().getOut().println(Json.write(result.toJson()));
        }
        return 0;
    }
}

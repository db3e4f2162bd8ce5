package org.geotrend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.PointReport;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.memory.SeriesSize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Print one pixel's observations and every statistic as JSON.",
        mixinStandardHelpOptions = true,
        modelTransformer = AnalysisOptions.class)
final class PointCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    SourceOptions source = new SourceOptions();

    @Option(names = "--x", required = true, paramLabel = "X", description = "Easting or longitude.")
    double x;

    @Option(names = "--y", required = true, paramLabel = "Y", description = "Northing or latitude.")
    double y;

    @Option(
            names = "--crs",
            paramLabel = "CODE",
            description = "The CRS of X and Y, such as EPSG:4326. Default: the raster's.")
    @Nullable
    String crs;

    @Mixin
    JsonOutput output = new JsonOutput();

    @Override
    public Integer call() throws IOException {
        Analysis analysis = AnalysisOptions.analysis(spec);
        try (Stack stack = source.open(analysis)) {
            Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
            TrendPlan plan = TrendPlan.of(stack, analysis);
            SeriesSize.checkPoint(plan.timeline());
            output.write(PointReport.at(plan, x, y, crs, scratch), spec.commandLine());
        }
        return 0;
    }
}

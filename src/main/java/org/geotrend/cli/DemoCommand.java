package org.geotrend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Json;
import org.geotrend.cli.internal.demo.DemoPage;
import org.geotrend.cli.internal.demo.Sample;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.BandStyle;
import org.geotrend.output.MapStyle;
import org.geotrend.output.Sld;
import org.geotrend.output.TrendResult;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Analyse a synthetic sample with a known trend; write the GeoTIFF, its styles and a page of maps.",
        mixinStandardHelpOptions = true)
final class DemoCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder to write. Default: trend-demo, or trend-demo-2 and so on where that is taken.")
    @Nullable
    Path output;

    @Option(names = "--overwrite", description = "Replace the demo's files in that folder.")
    boolean overwrite;

    @Override
    public Integer call() throws IOException {
        Path folder = folder();
        Path sample = folder.resolve("synthetic-ndvi");
        Path geoTiff = folder.resolve("trend.tif");
        Sample.write(sample);
        Analysis analysis = Analysis.of(Map.of());
        TrendResult result;
        try (Stack stack = Sources.open(sample, analysis)) {
            int threads = Runtime.getRuntime().availableProcessors();
            result = LocalJob.run(
                    TrendPlan.of(stack, analysis),
                    geoTiff,
                    overwrite,
                    threads,
                    spec.commandLine().getErr());
        }
        Files.writeString(folder.resolve("summary.json"), Json.write(result.toJson()) + "\n");
        Files.writeString(folder.resolve("trend.sld"), Sld.write("trend", result.mainStyle()));
        for (BandStyle style : result.styles()) {
            String name = "trend_" + style.band().key();
            Files.writeString(folder.resolve(name + ".sld"), Sld.write(name, MapStyle.of(style)));
        }
        DemoPage page = new DemoPage(folder, geoTiff, result);
        PrintWriter out = spec.commandLine().getOut();
        out.println("Analysed a synthetic sample: " + Sample.YEARS + " years of " + Sample.WIDTH + " x " + Sample.HEIGHT
                + " pixels, with a planted trend.");
        page.agreement().forEach(line -> out.println("  " + line));
        out.println("Sample:  " + sample);
        out.println("GeoTIFF: " + geoTiff);
        out.println("Maps:    " + page.write().toAbsolutePath().toUri());
        return 0;
    }

    private Path folder() throws IOException {
        if (output != null) {
            if (Files.isRegularFile(output) || (!overwrite && isTaken(output))) {
                throw new BadInputException(
                        "output", output + " is not an empty folder; name another, or give --overwrite.");
            }
            return output;
        }
        Path folder = Path.of("trend-demo");
        for (int number = 2; !overwrite && isTaken(folder); number++) {
            folder = Path.of("trend-demo-" + number);
        }
        return folder;
    }

    private static boolean isTaken(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return Files.exists(folder);
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.findAny().isPresent();
        }
    }
}

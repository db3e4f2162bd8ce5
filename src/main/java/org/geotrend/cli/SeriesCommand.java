package org.geotrend.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.cli.table.StationSeries;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Print the observations and every statistic of one station's table as JSON.",
        mixinStandardHelpOptions = true,
        modelTransformer = AnalysisOptions.class)
final class SeriesCommand implements Callable<Integer> {
    private static final int MOST_BYTES = 64 << 20;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "FILE.csv",
            description = "A table of times and values; - reads standard input. Times are dates or plain numbers."
                    + " Where it has several columns of values, --band names one.")
    Path file = Path.of("");

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The heading or the number of the column of times. Default: found by its heading.")
    @Nullable
    String timeColumn;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where numbers such as 1,234 leave it open.")
    @Nullable
    String decimal;

    @Mixin
    JsonOutput output = new JsonOutput();

    @Override
    public Integer call() throws IOException {
        Analysis analysis = AnalysisOptions.analysis(spec);
        boolean piped = file.toString().equals("-");
        if (!piped && (!Files.isReadable(file) || Files.isDirectory(file))) {
            throw BadInputException.inSource("there is no file " + file + " that can be read.");
        }
        if (!piped && output.output != null && Files.exists(output.output) && Files.isSameFile(output.output, file)) {
            throw new BadInputException("output", "this is the input; name another file.");
        }
        String name = piped ? "the input" : String.valueOf(file.getFileName());
        byte[] bytes;
        try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw BadInputException.inSource(name + " is larger than 64 MB; give the rows of one station.");
        }
        output.write(new StationSeries(bytes, name, analysis, timeColumn, mark()).report(), spec.commandLine());
        return 0;
    }

    private @Nullable Character mark() {
        if (decimal == null) {
            return null;
        }
        return switch (decimal.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default ->
                throw new BadInputException("decimal", BadInputException.quote(decimal) + " is not point or comma.");
        };
    }
}

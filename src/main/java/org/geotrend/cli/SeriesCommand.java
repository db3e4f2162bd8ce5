package org.geotrend.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.cli.table.StationSeries;
import org.geotrend.stack.internal.table.TableSize;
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
        // The bytes and the table are kept in no variable, so that each is garbage once the next step has its result.
        Map<String, Object> report = new StationSeries(read(piped, name), name, analysis, timeColumn, mark()).report();
        output.write(report, spec.commandLine());
        return 0;
    }

    private byte[] read(boolean piped, String name) throws IOException {
        if (!piped && Files.isRegularFile(file)) {
            TableSize.checkFile(Files.size(file), name);
            return Files.readAllBytes(file);
        }
        // The length of a pipe is known only once it has been read.
        try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(TableSize.MOST_BYTES + 1);
            TableSize.checkLength(bytes.length, name);
            return bytes;
        }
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

package org.geotrend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Json;
import org.geotrend.cli.internal.job.LocalJob;
import org.geotrend.output.internal.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where a command's JSON goes: standard output, or a file. */
final class JsonOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.json",
            description = "The file to write. Default: standard output.")
    @Nullable
    Path output;

    @Option(names = "--overwrite", description = "Replace the output if it exists.")
    boolean overwrite;

    /** Writes the report, and its warnings to standard error too. */
    void write(Map<String, Object> report, CommandLine command) throws IOException {
        if (output == null) {
            Json.writeTo(command.getOut(), report);
            command.getOut().println();
        } else {
            try (OutputFile file = new OutputFile(output, overwrite)) {
                file.writeJson(report);
            }
        }
        if (report.get("warnings") instanceof List<?> warnings) {
            LocalJob.warn(warnings, command.getErr());
        }
    }
}

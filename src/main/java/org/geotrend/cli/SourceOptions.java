package org.geotrend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import picocli.CommandLine.Parameters;

/** The raster time series that a command reads. */
final class SourceOptions {
    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A folder of dated GeoTIFFs, a multi-band GeoTIFF, or a NetCDF file.")
    Path input = Path.of("");

    Stack open(Analysis analysis) throws IOException {
        return open(input, analysis);
    }

    static Stack open(Path input, Analysis analysis) throws IOException {
        if (Files.isDirectory(input)) {
            try (Stream<Path> files = Files.list(input)) {
                return GeoTiffStacks.ofFolder(
                        files.filter(file -> !Files.isDirectory(file))
                                .map(RasterFile::of)
                                .toList(),
                        analysis);
            }
        }
        if (!Files.exists(input)) {
            throw BadInputException.inSource("there is no file or folder " + input + ".");
        }
        return GeoTiffStacks.ofBands(RasterFile.of(input), analysis);
    }
}

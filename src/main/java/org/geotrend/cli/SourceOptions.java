package org.geotrend.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.geotrend.analysis.Analysis;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import picocli.CommandLine.Parameters;

/** The raster time series that a command reads. */
final class SourceOptions {
    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A folder of dated GeoTIFFs, a multi-band GeoTIFF, a NetCDF file, or a folder of those.")
    Path input = Path.of("");

    Stack open(Analysis analysis) throws IOException {
        return Sources.open(input, analysis);
    }
}

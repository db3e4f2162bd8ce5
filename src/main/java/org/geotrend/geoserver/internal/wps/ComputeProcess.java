package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.nio.file.Files;
import org.geoserver.wps.resource.WPSResourceManager;
import org.geotrend.output.BandStyle;

/** The process trend:Compute, which returns the trend bands of a layer as a GeoTIFF. */
final class ComputeProcess implements TrendProcess {
    private final Analyst analyst;
    private final WPSResourceManager temporaries;

    ComputeProcess(Analyst analyst, WPSResourceManager temporaries) {
        this.analyst = analyst;
        this.temporaries = temporaries;
    }

    @Override
    public Description description() {
        return new Description(
                "Compute",
                "Compute a trend",
                "Tests each pixel of a time series layer for a trend, and returns slopes and significance as a GeoTIFF.",
                ProcessInput.ofAnalysis(),
                ResultFile.class,
                "GeoTIFF with named bands; NaN is nodata");
    }

    @Override
    public Object execute(Execution execution) throws IOException {
        Analyst.Draft draft = analyst.map(analyst.source(execution), execution, plan -> {});
        try {
            ResultCoverage coverage = ResultCoverage.open(
                    draft.file(),
                    draft.result().styles().stream().map(BandStyle::band).toList());
            temporaries.addResource(coverage.remover());
            return coverage;
        } catch (IOException | RuntimeException | Error e) {
            Files.deleteIfExists(draft.file());
            throw e;
        }
    }
}

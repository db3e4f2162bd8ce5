package org.geotrend.cli.internal.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.media.jai.JAI;
import org.geotrend.analysis.Json;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.TrendResult;
import org.geotrend.output.internal.ResultFiles;

/** Runs a plan in this process, into a GeoTIFF with a QGIS style beside it. */
public final class LocalJob {
    private LocalJob() {}

    /** Loads JAI's registry and the JSON writer on a core that is idle while the flags and headers are read. */
    public static void warmUp() {
        Thread loader = new Thread(() -> {
            JAI.getDefaultInstance();
            Json.write(Map.of("", 0.5));
        });
        loader.setDaemon(true);
        loader.start();
    }

    public static TrendResult run(TrendPlan plan, Path target, boolean overwrite, int threads, PrintWriter err)
            throws IOException {
        JobSize.check(plan, Objects.requireNonNullElse(target.toAbsolutePath().getParent(), target));
        TrendResult result;
        try (ProgressBar bar = new ProgressBar(err, "Computing")) {
            result = ResultFiles.write(plan, target, overwrite, threads, bar);
        }
        warn(result.warnings(), err);
        return result;
    }

    public static void warn(List<?> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("warning: " + warning));
    }
}

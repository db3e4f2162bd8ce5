package org.geotrend.cli.internal.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.media.jai.JAI;
import org.geotrend.analysis.Json;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.Qml;
import org.geotrend.output.TrendJob;
import org.geotrend.output.TrendResult;

/** Runs a plan in this process, into a GeoTIFF with a QGIS style beside it. */
public final class LocalJob {
    /** Blocks need no more than this, however large the heap. */
    private static final long MOST_MEMORY_A_THREAD = 256L << 20;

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
        String name = String.valueOf(target.getFileName());
        Path qml = target.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + ".qml");
        long memory = Math.min(Runtime.getRuntime().maxMemory() * 2 / 5, MOST_MEMORY_A_THREAD * threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        TrendResult result;
        try (OutputFile raster = new OutputFile(target, overwrite);
                OutputFile style = new OutputFile(qml, overwrite);
                ProgressBar bar = new ProgressBar(err, "Computing")) {
            result = TrendJob.run(plan, raster.draft(), new Resources(pool, threads, memory, raster.folder(), bar));
            Files.writeString(
                    style.draft(), Qml.write(result.mainStyle().layers().get(0)));
            raster.commit();
            style.commit();
        } finally {
            pool.shutdown();
        }
        if (overwrite) {
            // GDAL would show the old result's overviews and statistics as the new one's.
            Files.deleteIfExists(target.resolveSibling(name + ".aux.xml"));
            Files.deleteIfExists(target.resolveSibling(name + ".ovr"));
        }
        warn(result.warnings(), err);
        return result;
    }

    public static void warn(List<?> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("warning: " + warning));
    }
}

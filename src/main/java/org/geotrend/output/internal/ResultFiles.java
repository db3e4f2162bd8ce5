package org.geotrend.output.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.Qml;
import org.geotrend.output.TrendJob;
import org.geotrend.output.TrendResult;

/** Runs a plan in this process, into a GeoTIFF with a QGIS style beside it. */
public final class ResultFiles {
    /** Blocks need no more than this, however large the heap. */
    private static final long MOST_MEMORY_A_THREAD = 256L << 20;

    private ResultFiles() {}

    /** Writes the two files. If the job fails or is cancelled, files that were there before stay as they were. */
    public static TrendResult write(
            TrendPlan plan, Path target, boolean overwrite, int threads, Resources.Monitor monitor) throws IOException {
        String name = String.valueOf(target.getFileName());
        Path qml = target.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + ".qml");
        long memory = Math.min(Runtime.getRuntime().maxMemory() * 2 / 5, MOST_MEMORY_A_THREAD * threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        TrendResult result;
        try (OutputFile raster = new OutputFile(target, overwrite);
                OutputFile style = new OutputFile(qml, overwrite)) {
            result = TrendJob.run(plan, raster.draft(), new Resources(pool, threads, memory, raster.folder(), monitor));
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
        return result;
    }
}

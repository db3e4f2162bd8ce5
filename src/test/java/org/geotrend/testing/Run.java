package org.geotrend.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.geotrend.analysis.Analysis;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.TrendJob;
import org.geotrend.output.TrendResult;
import org.geotrend.stack.Stack;

/** A whole job, and its file read back. */
public record Run(TrendResult result, TiffPixels pixels) {

    public static Run of(Stack stack, String... inputs) throws IOException {
        return of(stack, Requests.ask(inputs), 2, 200 << 20);
    }

    public static Run of(Stack stack, Analysis analysis, int threads, long memory) throws IOException {
        Path folder = Files.createTempDirectory("geotrend-test");
        Path file = folder.resolve("result.tif");
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Resources resources = new Resources(pool, threads, memory, folder, Resources.Monitor.NONE);
            return new Run(TrendJob.run(TrendPlan.of(stack, analysis), file, resources), TiffPixels.read(file));
        } finally {
            pool.shutdown();
            Files.deleteIfExists(file);
            // This fails if the job left a temporary file.
            Files.delete(folder);
        }
    }

    public double[] band(String name) {
        return pixels.band(name);
    }

    public double summary(Object... path) {
        return Requests.number(result.summary(), path);
    }
}

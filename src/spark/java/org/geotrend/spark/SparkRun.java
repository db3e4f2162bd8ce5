package org.geotrend.spark;

import java.awt.Dimension;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.TrendResult;
import org.jspecify.annotations.Nullable;

/**
 * An analysis on Spark, into a folder of blocks.
 *
 * @param input with {@code output}, a path or a URL of Hadoop's
 * @param blockSize null for the default
 */
public record SparkRun(
        String input,
        Analysis analysis,
        String output,
        @Nullable Integer blockSize) {

    /**
     * Does whatever the folder still lacks, and returns the result of the whole raster.
     *
     * @param notes takes sentences on how the run goes
     * @throws BadInputException where the request does not fit the input, or the folder is of another job
     */
    public TrendResult run(JavaSparkContext spark, Consumer<String> notes) throws IOException {
        Hadoop hadoop = new Hadoop(spark.hadoopConfiguration());
        ResultFolder folder = new ResultFolder(hadoop, hadoop.locate("output", output));
        SparkSource source = new SparkSource(hadoop, hadoop.locate("layer", input), folder.address());
        TrendPlan plan = source.plan(analysis);
        Blocks blocks = Blocks.of(plan.grid(), blockSize);
        Map<String, String> parameters = new LinkedHashMap<>(analysis.parameters());
        parameters.put("blockSize", String.valueOf(blocks.side()));
        Manifest manifest = new Manifest(parameters, source.stamps());
        manifest.claim(folder);

        long missing = missing(folder, blocks);
        notes.accept(missing + " of " + blocks.count() + " blocks to write, of " + blocks.side() + " x " + blocks.side()
                + " pixels.");
        if (missing > 0) {
            // The summary is the sign of a whole result.
            folder.delete(MosaicFiles.SUMMARY);
            noteStrips(plan, blocks, notes);
        }
        TrendResult result = passes(spark, new SparkJob(source, analysis, blocks, folder), plan);

        source.checkUnchanged();
        manifest.check(folder);
        if (missing(folder, blocks) > 0) {
            throw new IOException("blocks were removed from " + folder + " during the run; run again.");
        }
        MosaicFiles.write(folder, plan, blocks, result);
        folder.sweep();
        return result;
    }

    private static long missing(ResultFolder folder, Blocks blocks) throws IOException {
        Set<String> names = folder.names();
        return blocks.all().stream()
                .filter(block -> !names.contains(BlockFiles.resultName(blocks, block)))
                .count();
    }

    private static void noteStrips(TrendPlan plan, Blocks blocks, Consumer<String> notes) {
        Dimension chunk = plan.stack().chunk();
        int sharing = Math.min(chunk.width, blocks.width()) / blocks.side();
        if (sharing >= 4 && chunk.width > 1024) {
            notes.accept("The input is stored in strips, each of which " + sharing + " blocks must read. Tiled files"
                    + " (gdal_translate -of COG) would be faster.");
        }
    }

    /** Throws a task's own failure, and not Spark's wrapping of it. */
    private static TrendResult passes(JavaSparkContext spark, SparkJob job, TrendPlan plan) throws IOException {
        try {
            return Passes.run(spark, job, plan);
        } catch (Exception e) {
            // Scala throws SparkException without declaring it.
            if (!(e instanceof SparkException)) {
                throw e;
            }
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException bad) {
                    throw bad;
                } else if (cause instanceof IOException failure) {
                    throw failure;
                }
            }
            throw new IOException("Spark gave up; the same command goes on from the blocks that are done", e);
        }
    }
}

package org.geotrend.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.geotrend.analysis.Analysis;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.operator.Workers;
import org.jspecify.annotations.Nullable;

/** All that a task needs to know. It is broadcast, so an executor has one copy, and makes the plan from it once. */
final class SparkJob implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long LEAST_MEMORY = 16L << 20;
    private static final long MOST_MEMORY = 256L << 20;

    static {
        // An executor has no main method of ours in which to say this.
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
    }

    private final SparkSource source;
    private final Map<String, String> parameters;
    private final Blocks blocks;
    private final ResultFolder folder;
    private transient @Nullable TrendPlan plan;

    SparkJob(SparkSource source, Analysis analysis, Blocks blocks, ResultFolder folder) {
        this.source = source;
        parameters = analysis.parameters();
        this.blocks = blocks;
        this.folder = folder;
    }

    synchronized TrendPlan plan() throws IOException {
        if (plan == null) {
            // Without this check each machine would write blocks to its own disk, and report success.
            if (!folder.has(Manifest.FILE)) {
                throw new IOException("an executor does not see " + folder + ". The input and the output must be on"
                        + " a file system that all machines share");
            }
            plan = source.plan(Analysis.of(parameters));
        }
        return plan;
    }

    Blocks blocks() {
        return blocks;
    }

    ResultFolder folder() {
        return folder;
    }

    /** A folder of this executor, which Spark removes when the application ends. */
    static Path scratch() {
        return Path.of(SparkFiles.getRootDirectory());
    }

    /**
     * Workers that run on the calling task's thread, within its share of the heap. They stop when Spark kills the task.
     */
    static Workers workers() {
        Runtime runtime = Runtime.getRuntime();
        int cores = SparkEnv.get().conf().getInt("spark.executor.cores", runtime.availableProcessors());
        long memory = Math.max(LEAST_MEMORY, Math.min(MOST_MEMORY, runtime.maxMemory() / 4 / cores));
        TaskContext task = TaskContext.get();
        return new Workers(new Resources(Runnable::run, 1, memory, scratch(), new Resources.Monitor() {
            @Override
            public void progress(double fraction) {}

            @Override
            public boolean cancelled() {
                return task.isInterrupted();
            }
        }));
    }
}

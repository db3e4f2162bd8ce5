package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geotrend.analysis.Analysis;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.jobs.Jobs;
import org.geotrend.geoserver.internal.layers.LayerStacks;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.PointReport;
import org.geotrend.output.TrendJob;
import org.geotrend.output.TrendResult;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** The steps that the processes share, from a request's inputs to a result, within the caller's rights and limits. */
final class Analyst {
    private static final String WAITING = "Waiting for other jobs to end";

    /** A job below this size, in pixels times pairs of time steps, runs on its request's own thread. That is quicker than waiting for a worker to finish one block of a large job. */
    private static final double BRIEF = 1e7;

    private final LayerStacks layers;
    private final Jobs jobs;
    private final DataFolder folder;

    /** A finished GeoTIFF in the work folder. Whoever receives it must move it or delete it. */
    record Draft(Path file, TrendResult result) {}

    /** Takes the secure catalog. */
    Analyst(Catalog catalog, Jobs jobs, DataFolder folder) {
        layers = new LayerStacks(catalog);
        this.jobs = jobs;
        this.folder = folder;
    }

    CoverageInfo source(Execution execution) {
        return layers.find(execution.required(ProcessInput.LAYER));
    }

    /**
     * Computes a map.
     *
     * @param check a last chance to refuse the plan, before any pixel is read
     */
    Draft map(CoverageInfo source, Execution execution, Consumer<TrendPlan> check) throws IOException {
        Analysis analysis = execution.analysis();
        jobs.check(analysis);
        try (Stack stack = layers.open(source, analysis)) {
            TrendPlan plan = TrendPlan.of(stack, analysis);
            check.accept(plan);
            jobs.checkFile(plan);
            execution.announce(WAITING);
            return jobs.run(execution, resources -> {
                execution.announce("Computing the trend");
                Path file = folder.newDraft();
                double times = plan.timeline().slices().length;
                boolean brief = plan.pixels() * times * times < BRIEF;
                return new Draft(
                        file,
                        TrendJob.run(
                                plan,
                                file,
                                brief ? Resources.direct(resources.memory(), resources.scratch()) : resources));
            });
        }
    }

    /** Reports on one pixel. */
    Map<String, Object> point(CoverageInfo source, Execution execution, double x, double y, @Nullable String crs)
            throws IOException {
        Analysis analysis = execution.analysis();
        jobs.check(analysis);
        try (Stack stack = layers.open(source, analysis)) {
            TrendPlan plan = TrendPlan.of(stack, analysis);
            jobs.check(plan, 1);
            execution.announce(WAITING);
            return jobs.run(execution, resources -> {
                execution.announce("Reading the series");
                return PointReport.at(plan, x, y, crs, resources.scratch());
            });
        }
    }
}

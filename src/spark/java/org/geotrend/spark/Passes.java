package org.geotrend.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.geotrend.analysis.Band;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.Census;
import org.geotrend.output.Tally;
import org.geotrend.output.TrendResult;
import scala.Tuple2;

/** The passes of a job as Spark stages. Only counts come back to the driver, added up on the way. */
final class Passes {
    /** A task's counts weigh megabytes, so small blocks share a task; a task still ends within about a minute. */
    private static final long PIXELS_A_TASK = 1 << 24;

    /** What one task adjusts takes at most 12 bytes for each. */
    private static final long P_VALUES_A_RANGE = 1 << 22;

    private Passes() {}

    static TrendResult run(JavaSparkContext spark, Job job, TrendPlan plan) {
        long wanted = Math.max(4L * spark.defaultParallelism(), plan.pixels() / PIXELS_A_TASK);
        JavaRDD<Integer> blocks = spark.parallelize(
                job.blocks().all(), (int) Math.min(job.blocks().count(), wanted));
        Broadcast<Job> shared = spark.broadcast(job);

        spark.setJobDescription("Compute the missing blocks");
        Survey survey = blocks.mapPartitions(
                        some -> List.of(Survey.of(shared.value(), some)).iterator())
                .treeReduce(Survey::plus);

        spark.setJobDescription("Adjust and summarise");
        Broadcast<Census> census = spark.broadcast(survey.census);
        JavaPairRDD<Integer, Iterable<SharedFdr.Answer>> answered = plan.needsFdr()
                ? adjust(spark, blocks, shared, survey.spreadOfP)
                : blocks.mapToPair(block -> new Tuple2<>(block, List.of()));
        Tally tally = answered.mapPartitions(some -> List.of(Completion.of(shared.value(), census.value(), some))
                        .iterator())
                .treeReduce((one, other) -> {
                    one.add(other);
                    return one;
                });
        return TrendResult.of(plan, survey.findings, survey.census, tally);
    }

    private static JavaPairRDD<Integer, Iterable<SharedFdr.Answer>> adjust(
            JavaSparkContext spark, JavaRDD<Integer> blocks, Broadcast<Job> job, long[] spread) {
        int tasks = blocks.getNumPartitions();
        Ranges cut =
                Ranges.of(spread, (int) Math.max(tasks, Arrays.stream(spread).sum() / P_VALUES_A_RANGE));
        Broadcast<Ranges> ranges = spark.broadcast(cut);
        return blocks.flatMapToPair(block -> SharedFdr.ask(block, pValues(job.value(), block), ranges.value())
                        .iterator())
                .groupByKey(cut.size())
                .flatMapToPair(range -> SharedFdr.answer(range._1(), range._2(), ranges.value(), Job.scratch())
                        .iterator())
                .groupByKey(tasks);
    }

    private static float[] pValues(Job job, int block) throws IOException {
        try (Draft draft = new BlockFiles(job, block).openDraft()) {
            return draft.readBand(job.plan().tileBands().indexOf(Band.P));
        }
    }
}

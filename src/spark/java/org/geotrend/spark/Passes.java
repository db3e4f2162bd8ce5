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
    /**
     * The counts that a task returns take megabytes, so small blocks share a task. With this many pixels a task still
     * ends within about a minute.
     */
    private static final long PIXELS_A_TASK = 1 << 24;

    /** How many p-values one task adjusts. Each takes at most 12 bytes. */
    private static final long P_VALUES_A_RANGE = 1 << 22;

    private Passes() {}

    static TrendResult run(JavaSparkContext spark, SparkJob job, TrendPlan plan) {
        long wanted = Math.max(4L * spark.defaultParallelism(), plan.pixels() / PIXELS_A_TASK);
        JavaRDD<Integer> blocks = spark.parallelize(
                job.blocks().all(), (int) Math.min(job.blocks().count(), wanted));
        Broadcast<SparkJob> shared = spark.broadcast(job);

        spark.setJobDescription("Compute the missing blocks");
        FirstPass first = blocks.mapPartitions(
                        some -> List.of(FirstPass.of(shared.value(), some)).iterator())
                .treeReduce(FirstPass::plus);

        spark.setJobDescription("Adjust and summarise");
        Broadcast<Census> census = spark.broadcast(first.census);
        JavaPairRDD<Integer, Iterable<SharedFdr.Answer>> answered = plan.needsFdr()
                ? adjust(spark, blocks, shared, first.spreadOfP)
                : blocks.mapToPair(block -> new Tuple2<>(block, List.of()));
        Tally tally = answered.mapPartitions(some -> List.of(SecondPass.of(shared.value(), census.value(), some))
                        .iterator())
                .treeReduce((one, other) -> {
                    one.add(other);
                    return one;
                });
        return TrendResult.of(plan, first.findings, first.census, tally);
    }

    private static JavaPairRDD<Integer, Iterable<SharedFdr.Answer>> adjust(
            JavaSparkContext spark, JavaRDD<Integer> blocks, Broadcast<SparkJob> job, long[] spread) {
        int tasks = blocks.getNumPartitions();
        PValueRanges cut = PValueRanges.of(
                spread, (int) Math.max(tasks, Arrays.stream(spread).sum() / P_VALUES_A_RANGE));
        Broadcast<PValueRanges> ranges = spark.broadcast(cut);
        return blocks.flatMapToPair(block -> SharedFdr.ask(block, pValues(job.value(), block), ranges.value())
                        .iterator())
                .groupByKey(cut.size())
                .flatMapToPair(range -> SharedFdr.answer(range._1(), range._2(), ranges.value(), SparkJob.scratch())
                        .iterator())
                .groupByKey(tasks);
    }

    private static float[] pValues(SparkJob job, int block) throws IOException {
        try (Draft draft = new BlockFiles(job, block).openDraft()) {
            return draft.readBand(job.plan().tileBands().indexOf(Band.P));
        }
    }
}

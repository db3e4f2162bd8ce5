package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotrend.cli.internal.demo.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through the launcher and spark-submit, on two executor processes on loopback. */
class KilledExecutorIT {
    private static final String FLAGS = "--fdr --bands sen_slope,p,p_fdr,class";
    private static final int SIDE = 40;

    @TempDir
    Path scratch;

    @Test
    @Timeout(600)
    void theResultIsTheSameAfterOneIsKilled() throws IOException, InterruptedException {
        Path input = scratch.resolve("input");
        Path folder = scratch.resolve("blocks");
        Sample.write(input);
        Process driver = start(input, folder);
        try {
            while (driver.isAlive()
                    && Folders.files(folder.resolve("_work/blocks"), ".draft").size() < 16) {
                Thread.sleep(20);
            }
            List<ProcessHandle> executors = driver.descendants()
                    .filter(process -> process.parent().orElse(process).pid() == driver.pid())
                    .filter(process -> process.info().command().orElse("").endsWith("java"))
                    .toList();
            assertThat(executors).as(Files.readString(scratch.resolve("err"))).hasSize(2);
            executors.get(0).destroyForcibly();
            assertThat(driver.waitFor())
                    .as(Files.readString(scratch.resolve("err")))
                    .isZero();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
        assertThat(scratch.resolve("err")).content().contains("Lost executor");
        Path whole = scratch.resolve("whole.tif");
        String summary = Runs.compute(input, whole, FLAGS).out();
        assertThat(scratch.resolve("out")).content().isEqualTo(summary);
        Folders.assertHolds(folder, SIDE, whole, summary);
    }

    private Process start(Path input, Path folder) throws IOException {
        List<String> command = new ArrayList<>(List.of("./trend", "spark", input.toString(), "-o", folder.toString()));
        command.addAll(List.of((FLAGS + " --master local-cluster[2,1,512] --block-size " + SIDE).split(" ", -1)));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(scratch.resolve("out").toFile())
                .redirectError(scratch.resolve("err").toFile());
        builder.environment().keySet().removeAll(List.of("JDK_JAVA_OPTIONS", "SPARK_HOME"));
        builder.environment().putIfAbsent("GEOTREND_SPARK_JAR", "target/spark/geotrend-spark.jar");
        // No task starts before both executors are there, so the one that is killed has work to lose.
        builder.environment()
                .put(
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1 -Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"
                                + " -Dspark.executor.memory=512m -Dspark.cores.max=2"
                                + " -Dspark.scheduler.minRegisteredResourcesRatio=1"
                                + " -Dspark.scheduler.maxRegisteredResourcesWaitingTime=300s");
        return builder.start();
    }
}

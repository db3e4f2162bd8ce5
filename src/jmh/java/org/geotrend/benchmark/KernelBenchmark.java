package org.geotrend.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.geotrend.stats.Alternative;
import org.geotrend.stats.Kernel;
import org.geotrend.stats.Statistic;
import org.geotrend.stats.TestSettings;
import org.geotrend.stats.TimeAxis;
import org.geotrend.stats.TrendTest;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time that the kernel takes for one block. {@code benchmarks/kernel.py} writes the blocks and runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 800, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final Set<Statistic> WANTED = EnumSet.of(
            Statistic.N, Statistic.S, Statistic.VAR_S, Statistic.Z, Statistic.P, Statistic.SIGN, Statistic.SEN_SLOPE);

    /**
     * A file of little-endian doubles: the test's ordinal, the numbers of times and of pixels, the times, and the
     * values time after time. The results go beside it, statistic after statistic, with ".out" added to its name.
     */
    @Param("")
    public String block = "";

    private @Nullable Kernel kernel;
    private double[][] x = {};
    private double[][] out = {};

    @Setup
    public void read() throws IOException {
        DoubleBuffer file = doubles(Files.readAllBytes(Path.of(block)));
        TrendTest test = TrendTest.values()[(int) file.get()];
        double[] t = new double[(int) file.get()];
        x = new double[t.length][(int) file.get()];
        file.get(t);
        for (double[] row : x) {
            file.get(row);
        }
        out = new double[Statistic.values().length][x[0].length];
        TestSettings settings = new TestSettings(test, TestSettings.ALL_LAGS, Alternative.TWO_SIDED, false, 0.05, 4);
        kernel = new Kernel(TimeAxis.of(t), settings, WANTED);
    }

    @Benchmark
    public double[][] compute() {
        Objects.requireNonNull(kernel).compute(x, 0, x[0].length, out);
        return out;
    }

    @TearDown
    public void write() throws IOException {
        byte[] bytes = new byte[WANTED.size() * x[0].length * Double.BYTES];
        DoubleBuffer results = doubles(bytes);
        for (Statistic statistic : WANTED) {
            results.put(out[statistic.ordinal()]);
        }
        Files.write(Path.of(block + ".out"), bytes);
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }
}

package org.geotrend.stats.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotrend.stats.BruteForce;
import org.geotrend.stats.internal.series.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A method may ask its questions in any order, and of some pixels only, though each is answered for a whole batch. */
class PixelSeriesTest {
    private static final int TIMES = 20;
    private static final int PIXELS = 60;
    private static final double[] AXIS =
            IntStream.range(0, TIMES).mapToDouble(i -> 2000 + i / 4.0).toArray();

    private interface Question {
        /** Asks something of a series, and checks the answer against its values and times. */
        void check(PixelSeries series, double[] t, double[] x);
    }

    private static final List<Question> QUESTIONS = List.of(
            (series, t, x) -> assertThat(series.s()).isEqualTo(s(x)),
            (series, t, x) -> assertThat(series.senSlope()).isEqualTo(sen(t, x)),
            (series, t, x) -> assertThat(series.slopeByPosition()).isEqualTo(sen(positions(x.length), x)),
            (series, t, x) -> assertThat(series.evenlySpaced()).isEqualTo(even(t)),
            (series, t, x) -> assertThat(series.laggedRankProducts(1)[1]).isEqualTo(lag1Products(x)),
            (series, t, x) -> assertThat(Objects.requireNonNull(series.derive(PixelSeriesTest::differences))
                            .s())
                    .isEqualTo(s(IntStream.range(1, x.length)
                            .mapToDouble(i -> x[i] - x[i - 1])
                            .toArray())));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void answersDoNotDependOnWhatWasAskedBefore(boolean quantized) {
        Random random = new Random(1);
        PixelBatch batch = quantized ? new QuantizedBatch(AXIS) : new PixelBatch(AXIS, PIXELS);
        for (int round = 0; round < 30; round++) {
            double[][] block = load(batch, random);
            PixelSeries series = batch.start();
            for (int p = 0; p < PIXELS; p++) {
                int pixel = p;
                int[] valid = IntStream.range(0, TIMES)
                        .filter(i -> !Double.isNaN(block[i][pixel]))
                        .toArray();
                double[] t = Arrays.stream(valid).mapToDouble(i -> AXIS[i]).toArray();
                double[] x =
                        Arrays.stream(valid).mapToDouble(i -> block[i][pixel]).toArray();
                Series held = series.moveTo(p).observations();
                List<Question> questions = new ArrayList<>(QUESTIONS);
                Collections.shuffle(questions, random);
                for (Question question : questions.subList(0, random.nextInt(4))) {
                    question.check(series, t, x);
                    assertThat(Arrays.copyOf(held.x, held.n)).isEqualTo(x);
                }
            }
        }
    }

    @Test
    void aSecondDerivationIsRefusedUntilTheNextMethod() {
        PixelBatch batch = new PixelBatch(AXIS, PIXELS);
        load(batch, new Random(2));
        PixelSeries.Derivation none = (series, into) -> 0;
        PixelSeries series = batch.start().moveTo(0);
        assertThat(series.derive(PixelSeriesTest::differences)).isNotNull();
        assertThatIllegalStateException().isThrownBy(() -> series.derive(none));
        assertThat(batch.start().moveTo(0).derive(none)).isNull();
    }

    /** Loads values with ties, and with gaps in every other pixel. */
    private static double[][] load(PixelBatch batch, Random random) {
        double[][] block = new double[TIMES][PIXELS];
        for (double[] row : block) {
            Arrays.setAll(row, p -> p % 2 == 1 && random.nextInt(6) == 0 ? Double.NaN : (double) random.nextInt(30));
        }
        batch.load(block, IntStream.range(0, PIXELS).toArray(), 0, PIXELS);
        return block;
    }

    private static int differences(PixelSeries series, double[] into) {
        double[] x = series.observations().x;
        for (int i = 1; i < series.size(); i++) {
            into[i - 1] = x[i] - x[i - 1];
        }
        return series.size() - 1;
    }

    private static double[] positions(int n) {
        return IntStream.rangeClosed(1, n).asDoubleStream().toArray();
    }

    private static boolean even(double[] t) {
        return IntStream.range(1, t.length).allMatch(i -> t[i] - t[i - 1] == t[1] - t[0]);
    }

    private static double s(double[] x) {
        return Arrays.stream(BruteForce.slopes(positions(x.length), x, new int[x.length]))
                        .map(Math::signum)
                        .sum()
                + 0.0;
    }

    private static double sen(double[] t, double[] x) {
        double[] slopes = BruteForce.slopes(t, x, new int[x.length]);
        return (slopes[(slopes.length - 1) / 2] + slopes[slopes.length / 2]) / 2 + 0.0;
    }

    private static double lag1Products(double[] x) {
        double[] ranks = Arrays.stream(x)
                .map(a -> Arrays.stream(x).map(b -> Math.signum(a - b)).sum())
                .toArray();
        return IntStream.range(1, x.length)
                        .mapToDouble(i -> ranks[i - 1] * ranks[i])
                        .sum()
                + 0.0;
    }
}

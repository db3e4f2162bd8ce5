package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FalseDiscoveryRateTest {
    @TempDir
    Path folder;

    @Test
    void generatedListsMatchStatsmodels() throws IOException {
        checkLists(Reference.generated());
    }

    @Test
    void thePapersExampleMatchesStatsmodels() throws IOException {
        checkLists(Reference.shared());
    }

    @ParameterizedTest
    @CsvSource({"524288, 2097152, 1000000", "500, 16, 1000000", "5000, 1024, 1000000", "3000, 64, 9000", "38, 16, 40"})
    void equalsSortingWhateverGoesToFiles(int valuesInMemory, int stepsInMemory, int distinct) throws IOException {
        Random random = new Random(distinct + valuesInMemory);
        float[][] parts = new float[6][10_000];
        float[] all = new float[60_000];
        for (int i = 0; i < all.length; i++) {
            all[i] = i % 17 == 0 ? Float.NaN : (float) Math.pow(random.nextInt(distinct + 1) / (double) distinct, 2);
            parts[i / 10_000][i % 10_000] = all[i];
        }
        float[] expected = bySorting(all);
        try (FalseDiscoveryRate rate = new FalseDiscoveryRate(folder, valuesInMemory, stepsInMemory)) {
            inParallel(part -> rate.add(parts[part], 10_000));
            rate.finish();
            inParallel(part -> rate.adjust(parts[part], 10_000, parts[part]));
        }
        for (int part = 0; part < parts.length; part++) {
            assertThat(parts[part]).isEqualTo(Arrays.copyOfRange(expected, part * 10_000, (part + 1) * 10_000));
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void countsBeyondAnIntSurviveTheFiles() throws IOException {
        try (FalseDiscoveryRate rate = new FalseDiscoveryRate(folder, 2, 16)) {
            rate.add(0.001f, 3_000_000_000L);
            rate.add(0.5f, 9_000_000_000L);
            rate.add(0.25f, 0);
            rate.add(Float.NaN, 5);
            rate.add(-0f, 1);
            rate.finish();
            float[] p = {0.5f, 0.001f, 0f, Float.NaN};
            rate.adjust(p, 4, p);
            assertThat(p).isEqualTo(new float[] {0.5f, 0.004f, 0f, Float.NaN});
        }
    }

    @Test
    void refusesMisuse() throws IOException {
        try (FalseDiscoveryRate rate = new FalseDiscoveryRate(folder)) {
            assertThatIllegalArgumentException().isThrownBy(() -> rate.add(1.5f, 1));
            assertThatIllegalStateException().isThrownBy(() -> rate.adjust(new float[1], 1, new float[1]));
            rate.finish();
            assertThatIllegalStateException().isThrownBy(() -> rate.add(0.5f, 1));
        }
    }

    private interface PartTask {
        void run(int part) throws IOException;
    }

    private static void inParallel(PartTask task) {
        IntStream.range(0, 6).parallel().forEach(part -> {
            try {
                task.run(part);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void checkLists(Reference file) throws IOException {
        for (Reference list : file.get("fdr").items()) {
            double[] given = list.get("p").numbers();
            double[] expected = list.get("expected").get("adjusted").numbers();
            float[] p = new float[given.length];
            for (int i = 0; i < p.length; i++) {
                p[i] = (float) given[i];
            }
            try (FalseDiscoveryRate rate = new FalseDiscoveryRate(folder)) {
                rate.add(p, p.length);
                rate.finish();
                rate.adjust(p, p.length, p);
            }
            int rejected = 0;
            for (int i = 0; i < p.length; i++) {
                rejected += p[i] <= 0.05f ? 1 : 0;
                if (Double.isNaN(expected[i])) {
                    assertThat(p[i]).isNaN();
                } else {
                    assertThat(p[i]).as(list.get("id").text()).isCloseTo((float) expected[i], withinPercentage(1e-4));
                }
            }
            assertThat(rejected)
                    .isEqualTo((int) list.get("expected").get("rejected_at_05").number());
        }
    }

    private static float[] bySorting(float[] p) {
        int[] order = IntStream.range(0, p.length)
                .filter(i -> !Float.isNaN(p[i]))
                .boxed()
                .sorted((a, b) -> Float.compare(p[a], p[b]))
                .mapToInt(i -> i)
                .toArray();
        float[] adjusted = p.clone();
        double least = 1;
        for (int rank = order.length; rank > 0; rank--) {
            least = Math.min(least, (double) p[order[rank - 1]] * order.length / rank);
            adjusted[order[rank - 1]] = (float) least;
        }
        return adjusted;
    }
}

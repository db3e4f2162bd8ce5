package org.geotrend.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.ask;
import static org.geotrend.testing.Requests.noise;

import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import javax.media.jai.ROI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.stats.TrendTest;
import org.geotrend.testing.MemoryStack;
import org.geotrend.testing.Run;
import org.junit.jupiter.api.Test;

class TrendOpImageTest {
    private static final int TIMES = 36;

    private static double value(long seed, int time, int x, int y) {
        SplittableRandom random = noise(seed, time, x, y);
        return random.nextInt(5) == 0 ? Double.NaN : random.nextInt(20) + time * (x % 5 - 2) / 8;
    }

    private static MemoryStack stack(long seed, int width, int height) {
        return new MemoryStack(width, height, every("P1M", "2000-01-01", TIMES), (v, t, x, y) -> value(seed, t, x, y));
    }

    private static TrendOpImage image(TrendPlan plan, Rectangle tile) throws IOException {
        return TrendOpImage.of(plan, plan.window(), tile, new Workers(Resources.direct(0, Path.of("."))));
    }

    @Property(seed = "1", tries = 24)
    void theResultDependsOnNeitherBlocksNorThreads(
            @ForAll long seed,
            @ForAll TrendTest test,
            @ForAll @IntRange(min = 1, max = 50) int chunkWidth,
            @ForAll @IntRange(min = 1, max = 30) int chunkHeight,
            @ForAll @IntRange(min = 2, max = 5) int threads)
            throws IOException {
        Analysis analysis = ask("bands=all", "fdr=true", "test=" + Input.spell(test));
        Run whole = Run.of(stack(seed, 37, 23), analysis, 1, 1L << 30);
        Run pieces = Run.of(stack(seed, 37, 23).inChunks(chunkWidth, chunkHeight), analysis, threads, 0);
        for (Band band : Band.values()) {
            assertThat(pieces.band(band.key())).as(band.key()).containsExactly(whole.band(band.key()));
        }
        assertThat(pieces.result().toJson()).isEqualTo(whole.result().toJson());
    }

    @Property(seed = "2", tries = 20)
    void everyPixelOfAnyTilingEqualsAllItsPairs(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int width,
            @ForAll @IntRange(min = 1, max = 9) int height)
            throws IOException {
        TrendPlan plan = TrendPlan.of(stack(seed, 19, 11), ask("bands=s,sen_slope", "unit=month"));
        try (TrendOpImage image = image(plan, new Rectangle(-3, 2, width, height))) {
            Raster raster = image.getData();
            for (int p = 0; p < 19 * 11; p++) {
                List<Double> slopes = new ArrayList<>();
                for (int i = 0; i < TIMES; i++) {
                    for (int j = i + 1; j < TIMES; j++) {
                        slopes.add((value(seed, j, p % 19, p / 19) - value(seed, i, p % 19, p / 19)) / (j - i));
                    }
                }
                slopes.removeIf(slope -> slope.isNaN());
                slopes.sort(null);
                double s = slopes.stream().mapToDouble(Math::signum).sum();
                double median = (slopes.get((slopes.size() - 1) / 2) + slopes.get(slopes.size() / 2)) / 2;
                assertThat(raster.getPixel(p % 19, p / 19, (float[]) null)).startsWith((float) s, (float) median);
            }
        }
    }

    @Test
    void theImageCarriesItsNodataAndRoi() throws IOException {
        TrendPlan plan = TrendPlan.of(stack(1, 20, 20), ask("area=POLYGON((10 50, 10.2 50, 10 49.8, 10 50))"));
        try (TrendOpImage image = image(plan, new Rectangle(8, 8))) {
            assertThat(((NoDataContainer) image.getProperty(NoDataContainer.GC_NODATA)).getAsSingleValue())
                    .isNaN();
            ROI roi = (ROI) image.getProperty("ROI");
            assertThat(roi.contains(2, 3)).isTrue();
            assertThat(roi.contains(15, 15)).isFalse();
        }
    }

    @Test
    void aTileThatFailsHarmsNoOther() throws IOException {
        MemoryStack stack = new MemoryStack(16, 8, every("P1Y", "2000-01-01", 5), (v, t, x, y) -> {
            if (x < 8 && t == 3) {
                throw new IllegalStateException("bad sector");
            }
            return 2 * t;
        });
        try (TrendOpImage image = image(TrendPlan.of(stack, ask()), new Rectangle(8, 8))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> image.getTile(0, 0))
                    .withMessage("bad sector");
            assertThat(image.getTile(1, 0).getSampleFloat(9, 1, 0)).isEqualTo(2);
        }
    }

    @Test
    void readingTilesAgainAddsNothingToTheFindings() throws IOException {
        // With fewer than 1,000 pixels, the sample is all of them.
        TrendPlan plan = TrendPlan.of(stack(1, 20, 20), ask());
        try (TrendOpImage image = image(plan, new Rectangle(8, 8))) {
            for (int round = 0; round < 2; round++) {
                Findings findings = image.examineEachTile(0, 1, (bounds, bands) -> image.getData(bounds));
                image.getData();
                assertThat(findings.toNumbers().get(2))
                        .as("series tested for autocorrelation")
                        .isEqualTo(400L);
            }
        }
    }

    @Test
    void pickedPixelsEqualThoseOfTheWholeImage() throws IOException {
        TrendPlan plan =
                TrendPlan.of(stack(3, 60, 40).inChunks(16, 8), ask("area=POLYGON((10 50, 10.6 50, 10 49.6, 10 50))"));
        SplittableRandom random = new SplittableRandom(1);
        int[] columns = random.ints(900, -3, 63).toArray();
        int[] rows = random.ints(900, -3, 43).toArray();
        float[][] picked = new PickedTrend(plan, columns, rows, 0).compute(plan.tileBands(), Path.of("."), () -> {});
        try (TrendOpImage image = image(plan, new Rectangle(32, 32))) {
            Raster whole = image.getData();
            for (int band = 0; band < picked.length; band++) {
                float[] expected = new float[columns.length];
                for (int i = 0; i < columns.length; i++) {
                    boolean on = whole.getBounds().contains(columns[i], rows[i]);
                    expected[i] = on ? whole.getSampleFloat(columns[i], rows[i], band) : Float.NaN;
                }
                assertThat(picked[band]).containsExactly(expected);
            }
        }
    }

    @Test
    void blocksFollowTheSourceAndNotTheRastersSize() {
        assertThat(block(stack(1, 100_000, 100_000), 1L << 30)).isEqualTo(new Rectangle(256, 256));
        assertThat(block(stack(1, 100_000, 100_000).inChunks(512, 512), 1L << 30))
                .isEqualTo(new Rectangle(512, 512));
        assertThat(block(stack(1, 4000, 4000).inChunks(4000, 2), 1L << 30)).isEqualTo(new Rectangle(4000, 16));
        Rectangle tight = block(stack(1, 2_000_000, 100_000).inChunks(2_000_000, 1), 32 << 20);
        assertThat((long) tight.width * tight.height * TIMES * Double.BYTES).isLessThan(32 << 20);
    }

    private static Rectangle block(MemoryStack stack, long memory) {
        TrendPlan plan = TrendPlan.of(stack, ask());
        return BlockShape.first(plan, plan.window(), memory);
    }
}

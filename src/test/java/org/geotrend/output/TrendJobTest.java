package org.geotrend.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.ask;
import static org.geotrend.testing.Requests.noise;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendPlan;
import org.geotrend.testing.MemoryStack;
import org.geotrend.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendJobTest {
    @TempDir
    Path folder;

    /** Each pixel's slope tells where it is. */
    private static MemoryStack located(int width, int height) {
        return new MemoryStack(width, height, every("P1Y", "2000-01-01", 4), (v, t, x, y) -> t * (x + 1000.0 * y));
    }

    private static MemoryStack noisy(int width, int height) {
        return new MemoryStack(
                width,
                height,
                every("P1Y", "2000-01-01", 20),
                (v, t, x, y) ->
                        y == 0 && t >= x ? Double.NaN : noise(1, t, x, y).nextGaussian() + t * (x - 150) / 1500.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 256, 777})
    void aRasterOfSeveralTilesComesBackWhole(int chunkWidth) throws IOException {
        Run run = Run.of(located(777, 300).inChunks(chunkWidth, 7), "bands=sen_slope,n");
        double[] slope = run.band("sen_slope");
        double[] expected = new double[777 * 300];
        Arrays.setAll(expected, p -> p % 777 + 1000 * (p / 777));
        assertThat(Arrays.mismatch(slope, expected)).isEqualTo(-1);
        assertThat(run.pixels().names()).containsExactly("sen_slope", "n");
        assertThat(run.pixels().tags().getTIFFField(42113).getAsString(0)).isEqualTo("nan");
    }

    @Test
    void anOverviewPixelIsOneOfThePixelsUnderIt() throws IOException {
        List<Raster> levels =
                Run.of(located(777, 301), "bands=sen_slope").pixels().levels();
        assertThat(levels).extracting(Raster::getWidth).containsExactly(777, 389, 195);
        for (int depth = 1; depth < levels.size(); depth++) {
            Raster level = levels.get(depth);
            for (int p = 0; p < level.getWidth() * level.getHeight(); p++) {
                float slope = level.getSampleFloat(p % level.getWidth(), p / level.getWidth(), 0);
                int source = (((int) slope / 1000) >> depth) * level.getWidth() + (((int) slope % 1000) >> depth);
                assertThat(slope == (int) slope ? source : -1).isEqualTo(p);
            }
        }
    }

    @Test
    void geoToolsPlacesACroppedResult() throws Exception {
        Path file = folder.resolve("result.tif");
        TrendJob.run(
                TrendPlan.of(located(300, 300), ask("area=10.5,48,12,49")), file, Resources.direct(1 << 28, folder));
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        GridCoverage2D coverage = reader.read(null);
        ReferencedEnvelope box = coverage.getEnvelope2D();
        assertThat(new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()})
                .containsExactly(new double[] {10.5, 48, 12, 49}, within(1e-9));
        assertThat(CRS.lookupEpsgCode(coverage.getCoordinateReferenceSystem(), false))
                .isEqualTo(4326);
        coverage.dispose(true);
        reader.dispose();
    }

    @Test
    void fdrIsOverAllTilesAndJudgesTheClasses() throws IOException {
        Run run = Run.of(noisy(300, 40), "bands=p,p_fdr,z,significant,class", "fdr=true");
        double[] p = run.band("p");
        double[] sorted = Arrays.stream(p).filter(Double::isFinite).sorted().toArray();
        double[] adjusted = new double[sorted.length];
        for (int rank = sorted.length; rank > 0; rank--) {
            double next = rank == sorted.length ? 1 : adjusted[rank];
            adjusted[rank - 1] = Math.min(next, sorted[rank - 1] * sorted.length / rank);
        }
        double[][] got = {run.band("p_fdr"), run.band("z"), run.band("significant"), run.band("class")};
        for (int i = 0; i < p.length; i++) {
            if (Double.isNaN(p[i])) {
                assertThat(new double[] {got[0][i], got[2][i], got[3][i]}).containsOnly(Double.NaN);
                continue;
            }
            double q = adjusted[Arrays.binarySearch(sorted, p[i])];
            assertThat(got[0][i]).isCloseTo(q, within(q * 1e-6));
            assertThat(got[2][i]).isCloseTo(q <= 0.05 ? Math.signum(got[1][i]) : 0, within(0.0));
            if (got[1][i] != 0) {
                assertThat(got[3][i])
                        .isEqualTo(Math.signum(got[1][i]) * (q < 0.01 ? 4 : q < 0.05 ? 3 : q < 0.1 ? 2 : 1));
            }
        }
        assertThat(got[2]).contains(-1, 0, 1);
    }

    @Test
    void theSummaryCountsWhatTheFileHolds() throws IOException {
        Run run = Run.of(noisy(300, 40));
        assertThat(run.summary("pixels", "total")).isEqualTo(12_000);
        assertThat(run.summary("pixels", "withoutResult", "noObservations")).isEqualTo(1);
        assertThat(run.summary("pixels", "withoutResult", "tooFewObservations")).isEqualTo(3);
        assertThat(run.summary("pixels", "withResult")).isEqualTo(11_996);
        for (int row = 0; row < 9; row++) {
            double value = row - 4;
            assertThat(run.summary("classes", row, "pixels")).isEqualTo((double)
                    Arrays.stream(run.band("class")).filter(c -> c == value).count());
        }
        double[] slopes = Arrays.stream(run.band("sen_slope"))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        assertThat(run.summary("slope", "quantiles", "min")).isEqualTo(slopes[0]);
        assertThat(run.summary("slope", "quantiles", "p05")).isEqualTo(slopes[599]);
        assertThat(run.summary("slope", "quantiles", "median")).isEqualTo(slopes[5997]);
        assertThat(run.summary("slope", "quantiles", "max")).isEqualTo(slopes[11_995]);
    }

    @Test
    void anOceanHasOnlyN() throws IOException {
        Run run = Run.of(new MemoryStack(9, 9, every("P1Y", "2000-01-01", 5), (v, t, x, y) -> Double.NaN), "bands=all");
        for (String band : run.pixels().names()) {
            assertThat(run.band(band)).as(band).containsOnly(band.equals("n") ? 0 : Double.NaN);
        }
        assertThat(run.result().warnings()).singleElement().asString().startsWith("No pixel");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.9})
    void cancellingInEitherPassLeavesNothing(double at) {
        List<Double> progress = new ArrayList<>(List.of(0.0));
        Resources.Monitor monitor = new Resources.Monitor() {
            @Override
            public void progress(double fraction) {
                progress.add(fraction);
            }

            @Override
            public boolean cancelled() {
                return progress.get(progress.size() - 1) >= at;
            }
        };
        TrendPlan plan = TrendPlan.of(located(777, 600), ask());
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> TrendJob.run(
                        plan, folder.resolve("result.tif"), new Resources(Runnable::run, 1, 1 << 28, folder, monitor)));
        assertThat(progress).isSorted().allMatch(fraction -> fraction < at + 0.1);
        assertThat(folder).isEmptyDirectory();
    }
}

package org.geotrend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Point2D;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.time.Year;
import java.util.concurrent.CancellationException;
import org.geotrend.analysis.Aggregate;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.operator.Resources;
import org.geotrend.testing.SharedData;
import org.geotrend.testing.TestTiff;
import org.geotrend.testing.TiffPixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RasterTrendTest {
    @TempDir
    Path folder;

    @Test
    void realDataGiveThePeersResultAsAFileAnImageAndAPoint() throws IOException {
        check(
                "gimms-ndvi-alaska.tif",
                "gimms-ndvi-alaska_jun-aug-mean.tif",
                new AnalysisBuilder().months(Month.JUNE, Month.AUGUST));
        check(
                "ersst-v5-monthly.nc",
                "ersst-v5_annual-mean.tif",
                new AnalysisBuilder().time(Year.of(2010), Year.of(2019)));
    }

    private void check(String source, String peer, AnalysisBuilder builder) throws IOException {
        double[] expected =
                TiffPixels.read(SharedData.file("data/expected/" + peer)).band("s");
        Analysis analysis = builder.aggregate(Aggregate.YEAR).bands(Band.S).build();
        try (RasterTrend trend = RasterTrend.open(SharedData.file("data/" + source), analysis)) {
            trend.write(folder.resolve("out.tif"));
            assertThat(TiffPixels.read(folder.resolve("out.tif")).band("s")).containsExactly(expected);
            Raster image = trend.image().getData();
            assertThat(image.getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (double[]) null))
                    .containsExactly(expected);
            Point2D centre = trend.grid().toWorld().transform(new Point2D.Double(12.5, 20.5), null);
            assertThat(new double[] {trend.at(centre.getX(), centre.getY()).get(Band.S)})
                    .containsExactly(expected[20 * image.getWidth() + 12]);
        }
    }

    @Test
    void neitherTheSourceNorAnOlderResultIsLost() throws IOException {
        Path source = new TestTiff(4, 4)
                .bands("2001", "2002", "2003", "2004")
                .write(folder.resolve("in.tif"), (band, x, y) -> band);
        Path older = Files.writeString(folder.resolve("out.tif"), "older");
        Resources.Monitor cancelling = fraction -> {
            throw new CancellationException();
        };
        try (RasterTrend trend = RasterTrend.open(source, new AnalysisBuilder().build())) {
            assertThatThrownBy(() -> trend.write(source)).hasMessageContaining("this is the input");
            assertThatThrownBy(() -> trend.write(older, 2, cancelling)).isInstanceOf(CancellationException.class);
        }
        assertThat(older).hasContent("older");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.tif", "out.tif");
    }
}

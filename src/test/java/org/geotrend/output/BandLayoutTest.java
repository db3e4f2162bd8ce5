package org.geotrend.output;

import static org.assertj.core.api.Assertions.assertThat;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.AffineTransform;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.geotrend.operator.Resources;
import org.geotrend.operator.Workers;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GeoServer's TIFF reader must keep the bands apart on every level, whichever it read before. */
class BandLayoutTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0} x {1} pixels, {2} bands")
    @CsvSource({"100, 90, 3", "300, 200, 3", "20, 400, 2", "20, 1400, 6", "20, 1000, 2"})
    void everyLevelHasItsBands(int width, int height, int bands) throws IOException {
        Path file = folder.resolve("bands.tif");
        Grid grid = new Grid(width, height, new AffineTransform(1, 0, 0, -1, 0, 0), Crs.UNKNOWN);
        RasterLabels labels =
                new RasterLabels(Collections.nCopies(bands, "b"), Collections.nCopies(bands, ""), Map.of());
        TileSource numbered = window -> {
            float[][] values = new float[bands][window.width * window.height];
            IntStream.range(0, bands).forEach(band -> Arrays.fill(values[band], band + 1f));
            return values;
        };
        new GeoTiffWriter(grid, labels).write(file, numbered, new Workers(Resources.direct(0, folder)), 0);

        int levels = 1
                + IntStream.range(0, 8)
                        .filter(i -> Math.max(width, height) > 256 << i)
                        .map(i -> 1)
                        .sum();
        for (int before = -1; before < levels; before++) {
            for (int level = 0; level < levels; level++) {
                Raster raster = read(file, before, level);
                for (int band = 0; band < bands; band++) {
                    assertThat(raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (float[]) null))
                            .as("level %d after %d", level, before)
                            .containsOnly(band + 1f);
                }
            }
        }
    }

    private static Raster read(Path file, int before, int level) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in);
            if (before >= 0) {
                reader.getWidth(before);
            }
            return reader.read(level).getRaster();
        } finally {
            reader.dispose();
        }
    }
}

package org.geotrend.cli.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Analysis;
import org.geotrend.cli.Trend;
import org.geotrend.operator.Resources;
import org.geotrend.operator.Workers;
import org.geotrend.output.GeoTiffWriter;
import org.geotrend.output.RasterLabels;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is laid out for GeoServer holds the same series as the input. */
class ServedSourceTest {
    private static final Grid GRID = new Grid(3, 2, new AffineTransform(1, 0, 0, -1, 10, 50), Crs.geographic(4326));

    @TempDir
    Path input;

    @TempDir
    Path served;

    /** Five years of one band, whose value in year k is {@code start + step * k}. */
    private void writeYears(String name, float start, float step) throws IOException {
        for (int k = 0; k < 5; k++) {
            float[] values = new float[6];
            Arrays.fill(values, start + step * k);
            new GeoTiffWriter(GRID, new RasterLabels(List.of(""), List.of(""), Map.of()))
                    .write(
                            input.resolve(name.replace("YEAR", "200" + (k + 1))),
                            window -> new float[][] {values},
                            new Workers(Resources.direct(0, served)),
                            0);
        }
    }

    private Path layOut() throws IOException {
        Analysis analysis = Analysis.of(Map.of());
        try (Stack stack = Sources.open(input, analysis)) {
            return new ServedSource(input, stack, analysis, new PrintWriter(Writer.nullWriter())).layOut(served);
        }
    }

    private static Object slope(Path folder, String band) throws IOException {
        Object point = Trend.run("point", folder, "--x", 11.5, "--y", 49.5, "--band", band)
                .json();
        return ((Map<?, ?>) ((Map<?, ?>) point).get("statistics")).get("sen_slope");
    }

    @Test
    void plainFilesAreLinkedUnderTheirTimes() throws IOException {
        writeYears("MOD13Q1.AYEAR017.h18v04.tif", 1, 2);
        Path folder = layOut();
        assertThat(folder.resolve("20030117T000000Z_2_0.tif"))
                .hasSameBinaryContentAs(input.resolve("MOD13Q1.A2003017.h18v04.tif"));
        assertThat(Installation.list(folder, "*.tif")).hasSize(5);
    }

    @Test
    void aFileForEachBandBecomesOneForEachTime() throws IOException {
        writeYears("scene_YEAR-06-01_nir.tif", 50, 3);
        writeYears("scene_YEAR-06-01_red.tif", 20, -1);
        Path folder = layOut();
        assertThat(Installation.list(folder, "*.tif")).hasSize(5);
        assertThat(slope(folder, "nir")).isEqualTo(3.0);
        assertThat(slope(folder, "red")).isEqualTo(-1.0);
    }

    @Test
    void whatASidecarSaysIsKept() throws IOException {
        writeYears("v_YEAR-06-01.tif", 0, 8);
        for (Path file : Installation.list(input, "*.tif")) {
            Files.writeString(
                    Path.of(file + ".aux.xml"),
                    "<PAMDataset><PAMRasterBand band=\"1\"><Scale>0.25</Scale></PAMRasterBand></PAMDataset>");
        }
        assertThat(slope(layOut(), "1")).isEqualTo(2.0);
    }
}

package org.geotrend.cli.internal.demo;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.geotrend.operator.Resources;
import org.geotrend.operator.Workers;
import org.geotrend.output.GeoTiffWriter;
import org.geotrend.output.RasterLabels;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;

/**
 * A synthetic vegetation index with a planted trend: one patch greens, one browns, and the rest is noise about a fixed
 * level. It has a lake without data, and gaps like clouds. It is the same on every run, and shows no real place.
 */
public final class Sample {
    public static final int WIDTH = 480;
    public static final int HEIGHT = 320;
    static final int FIRST_YEAR = 2001;
    public static final int YEARS = 24;

    private static final double NOISE = 0.03;
    private static final double CLOUDY = 0.08;

    private Sample() {}

    /** Writes one GeoTIFF a year, named ndvi_YYYY-07-01.tif, into a folder that it makes where need be. */
    public static void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        Grid grid = new Grid(WIDTH, HEIGHT, new AffineTransform(0.01, 0, 0, -0.01, 10, 48), Crs.geographic(4326));
        RasterLabels labels = new RasterLabels(List.of("ndvi"), List.of("NDVI"), Map.of("SOURCE", "synthetic"));
        Workers workers = new Workers(Resources.direct(0, folder));
        for (int year = 0; year < YEARS; year++) {
            int index = year;
            new GeoTiffWriter(grid, labels)
                    .write(
                            folder.resolve("ndvi_" + (FIRST_YEAR + year) + "-07-01.tif"),
                            window -> new float[][] {values(window, index)},
                            workers,
                            0);
        }
    }

    /** The true slope of a pixel, per year; NaN in the lake. */
    public static double plantedSlope(int x, int y) {
        boolean lake = Math.hypot(x - 385, (y - 70) * 1.6) < 42 + 7 * Math.sin(3 * Math.atan2(y - 70, x - 385));
        return lake ? Double.NaN : 0.008 * patch(x - 140, y - 125, 115) - 0.006 * patch(x - 345, y - 220, 90);
    }

    /** 1 in the middle, falling smoothly to exactly 0 at the radius. */
    private static double patch(double dx, double dy, double radius) {
        double inside = Math.max(0, 1 - (dx * dx + dy * dy) / (radius * radius));
        return inside * inside;
    }

    private static float[] values(Rectangle window, int year) {
        float[] values = new float[window.width * window.height];
        for (int p = 0; p < values.length; p++) {
            int x = window.x + p % window.width;
            int y = window.y + p / window.width;
            double level = 0.45 + 0.12 * Math.sin(x / 70.0) * Math.cos(y / 55.0);
            double value = level
                    + plantedSlope(x, y) * year
                    + NOISE * random(x, y, year).nextGaussian();
            boolean cloud = random(x / 16, y / 16, YEARS + year).nextDouble() < CLOUDY;
            values[p] = cloud ? Float.NaN : (float) value;
        }
        return values;
    }

    private static SplittableRandom random(long x, long y, long layer) {
        return new SplittableRandom((layer * HEIGHT + y) * WIDTH + x);
    }
}

package org.geotrend.operator;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.operation.TransformException;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Timeline;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * The series of one pixel or station with all its statistics, computed by the same code as the tiles of a map.
 *
 * @param values one for each step of the timeline; NaN where missing
 * @param statistics every band, in double; NaN where it has no value
 */
public record PointTrend(
        Timeline timeline, Analysis analysis, double[] values, Map<Band, Double> statistics, List<String> warnings) {

    /** Tests the pixel at a position on the stack's grid. */
    public static PointTrend at(TrendPlan plan, Rectangle pixel, Path scratch) throws IOException {
        PixelMask area = plan.mask();
        if (area != null && !area.inside(pixel)[0]) {
            throw new BadInputException(Input.AREA, "the point is outside it; leave area out, or move the point.");
        }
        Findings findings = new Findings();
        try (Stack.Scan scan = plan.scan(pixel, scratch)) {
            double[] values = Arrays.stream(new SeriesBlock(plan, 1, findings).read(scan, pixel, () -> {}))
                    .mapToDouble(step -> step[0])
                    .toArray();
            return of(plan.timeline(), plan.analysis(), values, findings, plan.warnings());
        }
    }

    /** Tests values that need no masking or compositing, one for each step of the timeline. */
    public static PointTrend of(Timeline timeline, Analysis analysis, double[] values) {
        return of(timeline, analysis, values, new Findings(), analysis.warnings());
    }

    private static PointTrend of(
            Timeline timeline, Analysis analysis, double[] values, Findings findings, List<String> earlier) {
        List<Band> bands =
                Arrays.stream(Band.values()).filter(band -> band != Band.P_FDR).toList();
        BandComputer computer = new BandComputer(timeline, analysis, bands, 1);
        computer.compute(
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new), 1, () -> {});
        Map<Band, Double> statistics = new EnumMap<>(Map.of(Band.P_FDR, Double.NaN));
        bands.forEach(band -> statistics.put(band, computer.band(band, 1)[0]));
        findings.examine(values, timeline, analysis);
        List<String> warnings = new ArrayList<>(earlier);
        warnings.addAll(findings.warnings());
        return new PointTrend(timeline, analysis, values, statistics, warnings);
    }

    /**
     * The pixel that holds a position, as a window of one pixel.
     *
     * @param crs the code of the position's CRS; null or blank for the grid's own
     */
    public static Rectangle pixelAt(Grid grid, double x, double y, @Nullable String crs) {
        double[] world = {x, y};
        Crs given = crs == null || crs.isBlank() ? grid.crs() : Crs.parse("crs", crs);
        try {
            if (!given.isSame(grid.crs())) {
                given.transformTo(grid.crs(), "crs").transform(world, 0, world, 0, 1);
            }
        } catch (TransformException e) {
            world[0] = Double.NaN;
        }
        for (int turn : grid.crs().isGeographic() ? new int[] {0, 360, -360} : new int[] {0}) {
            double[] pixel = {world[0] + turn, world[1]};
            grid.toPixels().transform(pixel, 0, pixel, 0, 1);
            if (grid.bounds().contains(pixel[0], pixel[1])) {
                return new Rectangle((int) pixel[0], (int) pixel[1], 1, 1);
            }
        }
        throw new BadInputException(
                "x",
                "the point " + x + ", " + y + " (x east, y north, in " + given + ") is off the layer, which covers "
                        + grid.describeEnvelope() + " in " + grid.crs() + ". Name the point's CRS with crs.");
    }

    public double get(Band band) {
        return statistics.getOrDefault(band, Double.NaN);
    }
}

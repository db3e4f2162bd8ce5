package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotrend.stack.internal.crs.MeasuredAreaScale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelAreasTest {

    private static double total(PixelAreas areas, Rectangle window) {
        double[] sum = {0};
        areas.forEachRow(
                window, (row, values) -> sum[0] += Arrays.stream(values).sum());
        return sum[0];
    }

    /** The peer is GeographicLib's area of the window's outline. */
    @ParameterizedTest
    @CsvSource({
        "4326, 0.01, 170, 70", "4269, 0.001, -100, 40", "4283, 0.1, 120, -10",
        "32719, 250, 200000, 7100000", "32633, 1000, 450000, 8500000", "25832, 30, 400000, 5500000",
        "3857, 1000, 0, 9000000", "3413, 5000, -900000, 800000", "2263, 100, 980000, 200000",
        "3035, 1000, 4000000, 3000000", "5070, 30, 0, 2000000", "3577, 250, 0, -2000000"
    })
    void aWindowHasTheAreaOfItsOutline(int code, double size, double left, double top) throws Exception {
        Crs crs = size < 1 ? Crs.geographic(code) : Crs.projected(code);
        Grid grid = new Grid(400, 400, new AffineTransform(size, 0, 0, -size, left, top), crs);
        MathTransform toDegrees = CRS.findMathTransform(crs.system(), CRS.decode("EPSG:4326", true), true);
        PolygonArea outline = new PolygonArea(Geodesic.WGS84, false);
        for (int i = 0; i < 1200; i++) {
            int along = i % 300;
            double[][] sides = {{along, 0}, {300, along}, {300 - along, 300}, {0, 300 - along}};
            double[] corner = {sides[i / 300][0] + 37, sides[i / 300][1] + 11};
            grid.toWorld().transform(corner, 0, corner, 0, 1);
            toDegrees.transform(corner, 0, corner, 0, 1);
            outline.AddPoint(corner[1], corner[0]);
        }
        double expected = Math.abs(outline.Compute().area) / 1e6;
        Rectangle window = new Rectangle(37, 11, 300, 300);
        assertThat(total(PixelAreas.of(grid), window)).isCloseTo(expected, withinPercentage(0.001));
        assertThat(total(new PixelAreas(grid, MeasuredAreaScale.of(grid)), window))
                .isCloseTo(expected, withinPercentage(0.001));
    }

    @Test
    void aGlobalGridCoversTheEarth() {
        Grid grid = new Grid(360, 180, new AffineTransform(1, 0, 0, -1, 0, 90), Crs.geographic(4326));
        assertThat(total(PixelAreas.of(grid), grid.bounds()))
                .isCloseTo(Geodesic.WGS84.EllipsoidArea() / 1e6, withinPercentage(0.002));
    }

    @Test
    void aGridWithoutCrsHasNoAreas() {
        assertThat(PixelAreas.of(new Grid(9, 9, new AffineTransform(), Crs.UNKNOWN)))
                .isNull();
    }
}

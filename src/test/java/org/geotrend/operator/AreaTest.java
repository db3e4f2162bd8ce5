package org.geotrend.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.ask;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.Random;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Crs;
import org.geotrend.testing.MemoryStack;
import org.geotrend.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.io.WKTReader;

/** The mask is checked against the other way round: each pixel's centre, taken to the area's CRS and asked of JTS. */
class AreaTest {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private static MemoryStack stack(int width, int height) {
        return new MemoryStack(width, height, every("P1Y", "2000-01-01", 4), (v, t, x, y) -> t * (x + 1000.0 * y));
    }

    private static MemoryStack utm() {
        return stack(300, 300).on(new AffineTransform(1000, 0, 0, -1000, 250_000, 7_100_000), Crs.projected(32719));
    }

    private static MemoryStack pacific() {
        return stack(180, 90).on(new AffineTransform(2, 0, 0, -2, 0, 90), Crs.geographic(4326));
    }

    private static void check(MemoryStack stack, String area, Geometry shape, MathTransform toShape) throws Exception {
        Rectangle window = TrendPlan.of(stack, ask("area=" + area)).window();
        Run run = Run.of(stack.inChunks(64, 48), ask("area=" + area, "bands=sen_slope,n"), 2, 0);
        double[] slope = run.band("sen_slope");
        double[] n = run.band("n");
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
        Rectangle tight = new Rectangle(0, 0, -1, -1);
        int inside = 0;
        for (int y = 0; y < stack.grid().height(); y++) {
            for (int x = 0; x < stack.grid().width(); x++) {
                double[] centre = {x + 0.5, y + 0.5};
                stack.grid().toWorld().transform(centre, 0, centre, 0, 1);
                if (toShape != null) {
                    toShape.transform(centre, 0, centre, 0, 1);
                }
                if (prepared.intersects(GEOMETRY.createPoint(new Coordinate(centre[0], centre[1])))) {
                    assertThat(slope[(y - window.y) * window.width + x - window.x])
                            .isEqualTo(x + 1000.0 * y);
                    tight.add(new Rectangle(x, y, 1, 1));
                    inside++;
                }
            }
        }
        assertThat(window).isEqualTo(tight);
        assertThat(Arrays.stream(n).filter(Double::isFinite).count()).isEqualTo(inside);
        assertThat(run.summary("pixels", "withoutResult", "outsideArea")).isEqualTo(n.length - inside);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void islandsWithHolesThatReachPastTheLayer(long seed) throws Exception {
        Random random = new Random(seed);
        Geometry shape = GEOMETRY.createPolygon();
        for (int i = 0; i < 12; i++) {
            Geometry disc = GEOMETRY.createPoint(
                            new Coordinate(10 + 3 * random.nextDouble(), 48 + 2 * random.nextDouble()))
                    .buffer(0.1 + 0.5 * random.nextDouble(), 3);
            shape = i % 3 == 2 ? shape.difference(disc) : shape.union(disc);
        }
        check(stack(300, 200), shape.toText(), shape, null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON ((-71.03 -28.51, -69.07 -28.33, -70.11 -26.57, -71.03 -28.51))",
                "POLYGON ((-170 -80, 170 -80, 170 -27.513, -170 -27.513, -170 -80))"
            })
    void edgesAreStraightInTheAreasOwnCrs(String wkt) throws Exception {
        MathTransform toDegrees = CRS.findMathTransform(CRS.decode("EPSG:32719"), CRS.decode("EPSG:4326", true));
        check(utm(), "SRID=4326;" + wkt, new WKTReader().read(wkt), toDegrees);
    }

    @Test
    void overlappingFeaturesAreTheirUnion() throws Exception {
        String wkt = "GEOMETRYCOLLECTION (POLYGON ((10 49, 11 49, 11 50, 10 50, 10 49)),"
                + " POLYGON ((10.5 48.5, 12 48.5, 12 49.5, 10.5 49.5, 10.5 48.5)))";
        check(stack(300, 200), wkt, new WKTReader().read(wkt).union(), null);
    }

    @Test
    void westernLongitudesFindAGridFrom0To360() throws Exception {
        Geometry shape = new WKTReader()
                .read("MULTIPOLYGON (((0 0, 20 0, 20 30, 0 30, 0 0)), ((320 0, 360 0, 360 30, 320 30, 320 0)))");
        check(pacific(), "-40,0,20,30", shape, null);
        assertThat(PointTrend.pixelAt(pacific().grid(), -1, 89, null)).isEqualTo(new Rectangle(179, 0, 1, 1));
    }

    @Test
    void anAreaOffTheLayerSaysWhereTheLayerIs() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> TrendPlan.of(utm(), ask("area=-71,-28,-70,-27")))
                .withMessageStartingWith("area: ")
                .withMessageContainingAll("250000", "EPSG:32719");
    }

    @Test
    void aPointIsFoundInAnotherCrs() {
        // The central meridian of zone 19 is at 69 W; 27 S is 2,986,435 m from the equator there.
        assertThat(PointTrend.pixelAt(utm().grid(), -68.999, -27, "urn:ogc:def:crs:EPSG::4326"))
                .isEqualTo(new Rectangle(250, 86, 1, 1));
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> PointTrend.pixelAt(utm().grid(), -69, -27, null))
                .withMessageContaining("crs");
    }
}

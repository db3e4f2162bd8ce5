package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;

class SpheresTest {
    private static final double RADIUS = 6371007.181;
    private static final String SPHERE = "GEOGCS[\"s\",DATUM[\"s\",SPHEROID[\"s\"," + RADIUS
            + ",0]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
    private static final String MODIS = "PROJCS[\"MODIS\"," + SPHERE
            + ",PROJECTION[\"Sinusoidal\"],PARAMETER[\"central_meridian\",0],UNIT[\"m\",1]]";

    /** The sinusoidal projection by its definition: x = R λ cos φ, y = R φ. */
    private static final double[] ALPS = {
        RADIUS * Math.toRadians(10) * Math.cos(Math.toRadians(45)), RADIUS * Math.toRadians(45)
    };

    @Test
    void modisLatitudesAreThoseOfWgs84() throws Exception {
        assertThat(alpsIn(CRS.parseWKT(MODIS))).containsExactly(ALPS, within(0.01));
    }

    @Test
    void theRadiusSurvivesAsText() throws Exception {
        String text = Spheres.onWgs84(CRS.parseWKT(MODIS)).toWKT();
        assertThat(alpsIn(CRS.parseWKT(text))).containsExactly(ALPS, within(0.01));
    }

    @Test
    void degreesOnASphereStayAsTheyAre() throws Exception {
        assertThat(alpsIn(CRS.parseWKT(SPHERE))).containsExactly(new double[] {10, 45}, within(1e-9));
    }

    @Test
    void otherSystemsAreLeftAlone() throws Exception {
        for (String code : new String[] {"EPSG:3857", "EPSG:32719", "EPSG:4230"}) {
            CoordinateReferenceSystem crs = CRS.decode(code, true);
            assertThat(Spheres.onWgs84(crs)).isSameAs(crs);
        }
    }

    private static double[] alpsIn(CoordinateReferenceSystem crs) throws Exception {
        double[] point = {10, 45};
        Crs.geographic(4326).transformTo(Crs.of(crs), "x").transform(point, 0, point, 0, 1);
        return point;
    }
}

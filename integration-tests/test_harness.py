"""The test library does what the other tests rely on, shown with GeoServer's own services."""
from numpy.testing import assert_array_equal

from harness import ANONYMOUS, ServerTest, read_raster, trend_cube, write_raster, write_series
from harness.wps import Markup

POINT = Markup('<wps:Data><wps:ComplexData mimeType="application/wkt">POINT(0 0)</wps:ComplexData></wps:Data>')


class HarnessTest(ServerTest):
    def test_a_mosaic_serves_each_time(self):
        cube = trend_cube(times=3)
        layer = self.rest.mosaic(self.workspace, "series", write_series(self.scratch / "series", cube))
        first = read_raster(self.scratch / "series/v_20010101.tif")
        self.assertIn(layer, self.wms.capabilities())
        self.assertEqual([cube[1, 4, 7]], list(self.wms.feature_info(layer, *first.centre(7, 4), time="2002").values()))
        self.assertEqual((256, 256), read_raster(self.wms.map(layer, first.bbox).body).data.shape[1:])

    def test_a_rule_hides_a_layer(self):
        cube = trend_cube(times=3)
        layer = self.rest.geotiff(self.workspace, "bands", write_raster(self.scratch / "bands.tif", cube))
        role = self.rest.role()
        self.rest.rule(f"{self.workspace}.bands.r", role)
        assert_array_equal(cube, self.wms_as(self.rest.user(role)).coverage(layer).data)
        self.assertNotIn(layer, self.wms_as(ANONYMOUS).capabilities())
        self.assertIn("bands", self.rest.names(self.workspace, "layers"))

    def test_processes_run_and_refuse(self):
        self.assertIn("Polygon", self.wps.execute("JTS:buffer", geom=POINT, distance=1).ok().text)
        self.assertIn("Polygon", self.wps.submit("JTS:buffer", geom=POINT, distance=1).result().text)
        self.assertIn("distance", self.wps.refusal("JTS:buffer", geom=POINT).text)

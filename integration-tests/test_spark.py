"""The folder of trend spark, as GDAL reads it and as a real GeoServer serves it, by the steps of docs/spark.md."""
import os
import unittest

import numpy as np
from osgeo import gdal, osr

from harness import ROOT, ServerTest, read_raster, trend, trend_cube, write_series

JAR = ROOT / "target" / "spark" / "geotrend-spark.jar"
SINUSOIDAL = "+proj=sinu +R=6371007.181 +units=m"


class SparkFolderTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        if not JAR.exists():
            raise unittest.SkipTest("there is no build for Spark; make it with mvn -Pspark -DskipTests package")
        super().setUpClass()

    def serve(self, name, cube, side, *flags, **layout):
        """Runs both commands, publishes the folder, and returns the layer and the raster of trend compute."""
        source = write_series(self.scratch / name, cube, name="v_%Y-%m-%d.tif", nodata=-3000, **layout)
        folder = self.server.data_dir / "sources" / self.workspace / name
        trend("compute", source, "-o", self.scratch / f"{name}.tif", *flags)
        trend("spark", source, "-o", folder, "--block-size", side, *flags,
              env={"GEOTREND_SPARK_JAR": os.environ.get("GEOTREND_SPARK_JAR", str(JAR))})
        whole = read_raster(self.scratch / f"{name}.tif")

        virtual = read_raster(folder / "trend.vrt")
        np.testing.assert_array_equal(virtual.data, whole.data)
        self.assertEqual((whole.names, whole.transform), (virtual.names, virtual.transform))
        self.assertTrue(np.isnan(virtual.nodata))
        self.assertEqual(*(osr.SpatialReference(raster.wkt).ExportToProj4() for raster in (whole, virtual)))

        workspace = self.rest.workspace()
        send, base = self.rest.client.request, f"rest/workspaces/{workspace}"
        send("PUT", f"{base}/coveragestores/trend/external.imagemosaic?configure=none", str(folder), "text/plain").ok()
        send("POST", f"{base}/coveragestores/trend/coverages", (folder / "geoserver/coverage.xml").read_bytes()).ok()
        for style in (folder / "geoserver").glob("*.sld"):
            send("POST", f"{base}/styles?raw=true&name={style.stem}", style.read_bytes(),
                 "application/vnd.ogc.sld+xml").ok()
        send("PUT", f"{base}/layers/trend", f"<layer><defaultStyle>{workspace}:trend</defaultStyle></layer>").ok()
        return f"{workspace}:trend", whole

    def assert_values(self, layer, whole, pixels, to_map=lambda x, y: (x, y), **query):
        for column, row in pixels:
            found = self.wms.feature_info(layer, *to_map(*whole.centre(column, row))[:2], **query)
            self.assertEqual(whole.names, list(found))
            np.testing.assert_allclose(list(found.values()), whole.data[:, row, column], rtol=1e-6)

    def picture(self, layer, whole, shrink, style):
        """The map as (red, green, blue, alpha). It is left in target/, to be looked at."""
        size = [side // shrink for side in whole.data.shape[:0:-1]]
        file = ROOT / "target" / f"spark-{style}-{shrink}.png"
        file.write_bytes(self.wms.map(layer, whole.bbox, "EPSG:32633", size, styles=style).body)
        png = gdal.Open(str(file))
        full = gdal.Translate("", png, format="MEM", rgbExpand="rgba") if png.RasterCount == 1 else png
        return full.ReadAsArray().astype(np.int64)

    def test_blocks_of_several_sizes_are_one_layer(self):
        cube = trend_cube(times=10, height=700, width=1100, gaps=0.02)
        cube[:, 400:620, 420:640] = -3000
        layer, whole = self.serve("utm", cube, 512, "--fdr", crs="EPSG:32633",
                                  transform=(400000, 30, 0, 5500000, 0, -30))

        np.testing.assert_array_equal(self.wms.coverage(layer).data, whole.data)
        self.assert_values(layer, whole, [(0, 0), (511, 100), (512, 100), (1024, 511), (1099, 699)],
                           srs="EPSG:32633", radius=5)
        self.assertTrue(self.wms.legend(layer).body.startswith(b"\x89PNG"))

        classes = self.picture(layer, whole, 1, "trend_class")
        colours = classes.T.dot([1 << 24, 1 << 16, 1 << 8, 1]).T
        known = ~np.isnan(whole["class"])
        np.testing.assert_array_equal(classes[3] > 0, known)
        pairs = set(zip(whole["class"][known].tolist(), colours[known].tolist()))
        self.assertEqual([len(pairs)] * 2, [len(set(side)) for side in zip(*pairs)], "one colour for each class")

        # Zoomed out, the map comes from overviews, which the blocks at the edges have fewer of.
        for shrink in 1, 2, 5:
            rgba = self.picture(layer, whole, shrink, "trend")
            self.assertTrue((rgba[3, :390 // shrink] == 255).all(), "no seams")
            self.assertTrue((rgba[3, 420 // shrink:600 // shrink, 440 // shrink:620 // shrink] == 0).all())
            redness = rgba[0] - rgba[2]
            self.assertGreater(np.median(redness[:, :100 // shrink]), 30)
            self.assertLess(np.median(redness[:, -60 // shrink:]), -30)

    def test_three_bands_on_a_grid_without_a_code(self):
        layer, whole = self.serve("sinusoidal", trend_cube(times=10, height=90, width=130), 50,
                                  "--bands", "sen_slope,p,significant", crs=SINUSOIDAL,
                                  transform=(2000000, 500, 0, 5000000, 0, -500))
        degrees = osr.SpatialReference()
        degrees.ImportFromProj4("+proj=longlat +R=6371007.181")
        to_degrees = osr.CoordinateTransformation(osr.SpatialReference(whole.wkt), degrees).TransformPoint
        self.assertEqual("EPSG:4326", self.wms.capabilities()[layer].findtext("{*}SRS"))
        self.assert_values(layer, whole, [(3, 3), (49, 50), (50, 49), (125, 85)], to_degrees)

"""How published layers are drawn: the right colour in the right place."""
import json

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal, osr

from harness import ROOT, ServerTest, read_raster, trend_cube, write_raster
from harness.results import YEARS

DECREASE, INCREASE, CLEAR = (0x8c, 0x51, 0x0a, 255), (0x01, 0x66, 0x5e, 255), (0, 0, 0, 0)


def transform(source, target, x, y):
    """By PROJ."""
    systems = [osr.SpatialReference(), osr.SpatialReference()]
    for system, text in zip(systems, (source, target)):
        system.SetFromUserInput(text)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(*systems).TransformPoint(x, y)[:2]


class PublishedMapsTest(ServerTest):
    def publish(self, name, cube, inputs=None, **layout):
        layer = self.rest.geotiff(self.workspace, name,
                                  write_raster(self.scratch / f"{name}.tif", cube, nodata=-3000, **layout))
        if "sinu" in layout.get("crs", ""):
            self.rest.update_coverage(layer, {"enabled": True, "srs": "EPSG:4326",
                                              "projectionPolicy": "REPROJECT_TO_DECLARED"})
        return self.wps.publish(**{"layer": layer, "times": YEARS, "bands": "sen_slope,significant", **(inputs or {})})

    def picture(self, layer, bbox, size, srs="EPSG:4326", **query):
        """As (row, column, RGBA or RGB), with every clear pixel black."""
        file = self.scratch / "map.png"
        file.write_bytes(self.wms.map(layer, bbox, srs, size, **query).body)
        png = gdal.Open(str(file))
        rgba = gdal.Translate("", png, format="MEM", rgbExpand="rgba") if png.RasterCount == 1 else png
        pixels = np.moveaxis(rgba.ReadAsArray(), 0, 2)
        return np.where((pixels[..., 3:] == 0).any(axis=2, keepdims=True), 0, pixels)

    def colour(self, layer, x, y, srs, radius):
        return tuple(self.picture(layer, (x - radius, y - radius, x + radius, y + radius), (9, 9), srs)[4, 4])

    def test_an_opaque_map_has_background_only_where_there_is_no_value(self):
        cube = trend_cube()
        cube[:, :5, :5] = -3000
        cube[:, 10:12, :5] = 30000 - 2000 * np.arange(12)[:, None, None]
        answer = self.publish("opaque", cube, {"bands": "n,sen_slope,p,significant,class"})
        box, red = (10, 49.7, 10.4, 50), (255, 0, 0)
        for layer in answer["layers"]:
            with self.subTest(layer["name"]):
                expected = np.zeros((30, 40), bool)
                expected[:5, :5] = layer["band"] != "n"
                picture = self.picture(layer["name"], box, (40, 30), transparent="false", bgcolor="0xff0000")
                assert_array_equal((picture[..., :3] == red).all(axis=2), expected)

    def test_colours_of_a_result_of_several_tiles(self):
        cube = trend_cube(height=530, width=600)
        cube[:, 300:400, 280:380] = -3000
        cube[:, 500:520, 290:310] = 2000 * np.arange(12)[:, None, None]
        cube[:, 260:280, 290:310] = 30000 - 2000 * np.arange(12)[:, None, None]
        answer = self.publish("tiles", cube, {"bands": "sen_slope,significant,class,p"})
        name, box = answer["name"], (10, 44.7, 16, 50)
        slope, significant, classes, _ = self.wms.coverage(name).data
        main, plain = (self.picture(layer, box, (600, 530)) for layer in (name, f"{name}_sen_slope"))
        assert_array_equal(np.isnan(slope), main[..., 3] == 0)
        assert_array_equal(plain[np.abs(significant) == 1], main[np.abs(significant) == 1])
        self.assertLess(np.abs(main[significant == 0][:, :3].astype(int) - 0xd9).max(), 34)
        self.assertEqual([INCREASE, DECREASE], [tuple(main[510, 300]), tuple(main[270, 300])])
        palette = {int(entry["value"]): (*bytes.fromhex(entry["color"][1:]), 255)
                   for entry in answer["layers"][3]["entries"]}
        drawn = self.picture(f"{name}_class", box, (600, 530))
        for value, colour in palette.items():
            assert_array_equal(classes == value, (drawn == colour).all(axis=2))
        mercator = [*transform("EPSG:4326", "EPSG:3857", 9, 44), *transform("EPSG:4326", "EPSG:3857", 17, 51)]
        far = self.picture(f"{name}_class", mercator, (90, 110), "EPSG:3857")
        self.assertEqual(set(), set(map(tuple, far.reshape(-1, 4))) - {CLEAR, *palette.values()})
        self.assertEqual([DECREASE, INCREASE], [tuple(np.median(far[30:80, x], axis=0)) for x in (14, 76)])

    def test_the_legend_is_symmetric_with_units_and_the_muted_colour(self):
        name = self.publish("legend", trend_cube(), {"unit": "decade"})["name"]
        rule, = self.wms.legend(name, format="application/json").json()["Legend"][0]["rules"]
        *ramp, muted = rule["symbolizers"][0]["Raster"]["colormap"]["entries"]
        values = [float(entry["quantity"]) for entry in ramp]
        self.assertEqual(values, [-value for value in reversed(values)])
        self.assertTrue(400 <= values[-1] <= 600 and all(entry["label"].endswith("per decade") for entry in ramp))
        self.assertEqual("Not significant at 0.05", muted["label"])
        drawn = np.moveaxis(read_raster(self.wms.legend(name).body).data[:3], 0, 2)
        self.assertLessEqual({DECREASE[:3], INCREASE[:3], (0xd9,) * 3}, set(map(tuple, drawn[:, 10])))

    def test_a_slope_without_a_verdict_is_muted(self):
        reference = json.loads((ROOT / "src/test/resources/org/geotrend/stats/generated-series.json").read_text())
        values, = (series["x"] for series in reference["series"] if series["id"] == "hamed_rao_negative")
        answer = self.publish("undefined", np.array(values, float)[:, None, None] * np.ones((8, 8)),
                              {"times": "2001/2020/P1Y", "test": "hamed-rao"})
        self.assertEqual(64, answer["summary"]["pixels"]["withoutResult"]["testUndefined"])
        assert_allclose(self.colour(answer["name"], 10.04, 49.96, "EPSG:4326", 0.01), (0xd9, 0xd9, 0xd9, 255), atol=34)

    def check_place(self, name, grid, crs, marks):
        """Each marked pixel rises, among falling ones."""
        cube = (100 - np.arange(12, dtype=np.int16))[:, None, None] * np.ones((90, 180), np.int16)
        for row, column in marks:
            cube[:, row, column] = np.arange(12)
        answer = self.publish(name, cube, transform=grid, crs=crs)
        west, south, east, north = answer["bbox"]
        for row, column in marks:
            for down, colour in [(0, INCREASE), (1, DECREASE), (-1, DECREASE)]:
                centre = grid[0] + grid[1] * (column + 0.5), grid[3] + grid[5] * (row + down + 0.5)
                lon, lat = transform(crs, "EPSG:4326", *centre)
                lon = (lon + 180) % 360 - 180
                self.assertTrue(-180 <= west < lon < east <= 180 and -90 <= south < lat < north <= 90)
                self.assertEqual(colour, self.colour(answer["name"], lon, lat, "EPSG:4326", 0.05))
                mercator = transform("EPSG:4326", "EPSG:3857", lon, lat)
                self.assertEqual(colour, self.colour(answer["name"], *mercator, "EPSG:3857", 5000))
                for place, srs in [((lon, lat), "EPSG:4326"), (mercator, "EPSG:3857")]:
                    slope = self.wms.feature_info(answer["name"], *place, srs)["sen_slope"]
                    self.assertEqual(1 if down == 0 else -1, slope)
        for version, tag in [("1.1.1", "{*}SRS"), ("1.3.0", "{*}CRS")]:
            layer = self.wms.capabilities(version=version)[answer["name"]]
            self.assertEqual("EPSG:4326", layer.findtext(tag))
            for bounds in layer.iterfind("{*}BoundingBox"):
                self.assertTrue(bounds.get("SRS") or bounds.get("CRS"))
                self.assertLess(float(bounds.get("minx")), float(bounds.get("maxx")))
        return answer

    def test_modis_sinusoidal_is_in_the_right_place(self):
        answer = self.check_place("modis", (-8000000, 926.625433, 0, 5000000, 0, -926.625433),
                                  "+proj=sinu +R=6371007.181 +units=m +no_defs", [(5, 7), (80, 170)])
        self.assertEqual((180, 90), (answer["summary"]["width"], answer["summary"]["height"]))
        self.assertIn("resampled", " ".join(answer["warnings"]))

    def test_longitudes_to_360_are_in_the_right_place(self):
        answer = self.check_place("globe", (0, 2, 0, 90, 0, -2), "EPSG:4326", [(20, 10), (60, 150)])
        self.assertEqual([-180, -90, 180, 90], answer["bbox"])
        self.assertTrue((self.picture(answer["name"], (-180, -90, 180, 90), (360, 180))[..., 3] == 255).all())

"""Live layers: each pixel of a map is trend:Compute's value of the source pixel under its centre."""
import math
from datetime import date, timedelta

import numpy as np
from harness import ANONYMOUS, OwsException, ServerTest, read_raster, trend_cube, write_raster, write_series, yearly
from harness.server import wait_for
from osgeo import gdal, osr

SINUSOIDAL = "+proj=sinu +R=6371007.181 +nadgrids=@null +wktext +units=m"


def style(*settings, body="<RasterSymbolizer/>", rule=""):
    literals = "".join(f"<ogc:Literal>{setting}</ogc:Literal>" for setting in settings)
    return ("<StyledLayerDescriptor version='1.0.0' xmlns='http://www.opengis.net/sld' "
            "xmlns:ogc='http://www.opengis.net/ogc'><NamedLayer><Name>@layer</Name><UserStyle><FeatureTypeStyle>"
            f"<Transformation><ogc:Function name='trendLive'>{literals}</ogc:Function></Transformation>"
            f"<Rule>{rule}{body}</Rule></FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>")


def rgba(png):
    return gdal_rgba(png.body).transpose(1, 2, 0)


def gdal_rgba(body):
    gdal.FileFromMemBuffer("/vsimem/map.png", body)
    image = gdal.Open("/vsimem/map.png")
    expand = {"rgbExpand": "rgba"} if image.GetRasterBand(1).GetColorTable() else {}
    data = gdal.Translate("", image, format="MEM", **expand).ReadAsArray()
    gdal.Unlink("/vsimem/map.png")
    return data if len(data) == 4 else data[[0, 0, 0, 1]]


def under_centres(raster, band, bbox, srs, size, crs=None):
    """The values that PROJ finds under the centres of a map's pixels, and which centres are clear of an edge."""
    def reference(text):
        system = osr.SpatialReference()
        system.SetFromUserInput(text)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        return system

    x, y = np.meshgrid(bbox[0] + (np.arange(size[0]) + 0.5) * (bbox[2] - bbox[0]) / size[0],
                       bbox[3] - (np.arange(size[1]) + 0.5) * (bbox[3] - bbox[1]) / size[1])
    source = reference(crs or raster.wkt)
    points = np.array(osr.CoordinateTransformation(reference(srs), source).TransformPoints(np.c_[x.flat, y.flat]))
    west, width, _, north, _, height = raster.transform
    east = (points[:, 0] - west) % 360 if source.IsGeographic() else points[:, 0] - west
    column, row = (east / width).reshape(x.shape), ((points[:, 1] - north) / height).reshape(x.shape)
    values = raster[band]
    on = (column >= 0) & (column < values.shape[1]) & (row >= 0) & (row < values.shape[0])
    found = np.full(x.shape, np.nan)
    found[on] = values[row[on].astype(int), column[on].astype(int)]
    return found, (np.abs(column - np.rint(column)) > 1e-4) & (np.abs(row - np.rint(row)) > 1e-4)


def mercator(west, south, east, north):
    def y(latitude):
        return 6378137 * math.log(math.tan(math.pi / 4 + math.radians(latitude) / 2))
    return 6378137 * math.radians(west), y(south), 6378137 * math.radians(east), y(north)


class LiveTest(ServerTest):
    def entries(self, layer, name, wms=None, symbolizer=0, **query):
        legend = (wms or self.wms).legend(layer, style=name, format="application/json", **query).json()
        return legend["Legend"][0]["rules"][0]["symbolizers"][symbolizer]["Raster"]["colormap"]["entries"]

    def classes(self, layer, bbox, srs="EPSG:4326", size=(256, 256), wms=None, **query):
        """The class of each pixel of a live map, read back through its legend."""
        pixels = rgba((wms or self.wms).map(layer, bbox, srs, size, styles="trend_live_class", **query))
        found = np.where(pixels[..., 3] == 0, np.nan, 99)
        for entry in self.entries(layer, "trend_live_class", wms):
            colour = list(bytes.fromhex(entry["color"][1:])) + [255]
            found[(pixels == colour).all(axis=2)] = float(entry["quantity"])
        return found

    def assert_draws(self, computed, layer, bbox, srs="EPSG:4326", size=(256, 256), crs=None, **query):
        expected, clear = under_centres(computed, "class", bbox, srs, size, crs)
        self.assertGreater(len(set(expected[clear & np.isfinite(expected)])), 3)
        np.testing.assert_array_equal(self.classes(layer, bbox, srs, size, **query)[clear], expected[clear])

    def refusal(self, layer, wms=None, bbox=(10, 49, 11, 50), **query):
        with self.assertRaises(OwsException) as caught:
            (wms or self.wms).map(layer, bbox, **{"styles": "trend_live", **query})
        return caught.exception


class MapsTest(LiveTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.cube = trend_cube(12, 300, 530, gaps=0.1)
        cls.cube[:, 100:140, 200:260] = -3000
        folder = write_series(cls.scratch / "v", cls.cube, nodata=-3000, scale=1e-4)
        for file in folder.iterdir():
            gdal.Open(str(file), gdal.GA_Update).BuildOverviews("AVERAGE", [2, 4, 8])
        cls.layer = cls.rest.mosaic(cls.workspace, "v", folder)
        cls.computed = cls.wps.compute(layer=cls.layer)

    def test_at_native_resolution_it_equals_compute(self):
        drawn = self.classes(self.layer, self.computed.bbox, size=(530, 300))
        np.testing.assert_array_equal(drawn, self.computed["class"])

    def test_zoomed_out_it_tests_sampled_pixels_and_no_overview(self):
        self.assert_draws(self.computed, self.layer, (9.03, 45.01, 17.2, 52.3), size=(97, 83))

    def test_zoomed_in_and_in_web_mercator(self):
        self.assert_draws(self.computed, self.layer, mercator(11.9, 48.5, 12.7, 49.1), "EPSG:3857")
        self.assert_draws(self.computed, self.layer, mercator(8, 45, 17, 52), "EPSG:3857", (700, 600))

    def test_wms_1_3_0_with_latitude_first(self):
        west, south, east, north = self.computed.bbox
        drawn = self.classes(self.layer, (south, west, north, east), size=(530, 300), version="1.3.0", crs="EPSG:4326")
        np.testing.assert_array_equal(drawn, self.computed["class"])

    def test_a_tile_of_a_metatile(self):
        self.assert_draws(self.computed, self.layer, (12.001, 48.001, 13.001, 49.001), tiled="true",
                          tilesorigin="10.001,47.001")

    def test_time_is_the_period_and_env_holds_the_other_inputs(self):
        computed = self.wps.compute(layer=self.layer, time="2003/2011", test="hamed-rao", validRange="4800/5400",
                                    area="POLYGON((10 47, 15 47, 12 50, 10 47))", stableSlope=0.001)
        env = "test:hamed-rao;validRange:4800/5400;area:POLYGON((10 47, 15 47, 12 50, 10 47));stableSlope:0.001"
        self.assert_draws(computed, self.layer, (9.9, 46.9, 15.4, 50.1), time="2003/2011", env=env)

    def test_feature_info_gives_the_values_of_compute(self):
        for column, row in ((0, 0), (529, 299), (300, 17)):
            info = self.wms.feature_info(self.layer, *self.computed.centre(column, row), styles="trend_live")
            self.assertEqual({name: self.computed[name][row, column] for name in self.computed.names},
                             {name: np.float32(value) for name, value in info.items()})

    def test_the_slope_has_the_colours_of_its_legend_and_is_muted_where_not_significant(self):
        entries = self.entries(self.layer, "trend_live_slope")
        stops = [float(entry["quantity"]) for entry in entries]
        self.assertEqual(-stops[0], stops[-1])
        self.assertAlmostEqual(1, stops[-1] / np.nanquantile(np.abs(self.computed["sen_slope"]), 0.96), delta=0.35)
        self.assertIn("per year", entries[0]["label"])
        colours = np.array([list(bytes.fromhex(entry["color"][1:])) for entry in entries])
        valid = np.isfinite(self.computed["sen_slope"])
        expected = np.stack([np.interp(self.computed["sen_slope"], stops, colours[:, i]) for i in range(3)], axis=2)
        plain, muted = (rgba(self.wms.map(self.layer, self.computed.bbox, size=(530, 300), styles=name))
                        for name in ("trend_live_slope", "trend_live"))
        np.testing.assert_allclose(plain[valid][:, :3], expected[valid], atol=6)
        for pixels in (plain, muted):
            np.testing.assert_array_equal(pixels[..., 3], np.where(valid, 255, 0))
        self.assertEqual("Not significant at 0.05", self.entries(self.layer, "trend_live", symbolizer=1)[0]["label"])
        significant = np.abs(self.computed["significant"]) == 1
        np.testing.assert_allclose(muted[significant][:, :3], expected[significant], atol=8)
        self.assertLess(np.ptp(muted[self.computed["significant"] == 0][:, :3], axis=1).max(), 25)

    def test_the_stretch_and_the_band_can_be_chosen(self):
        entries = self.entries(self.layer, "trend_live_slope", env="stretch:0.02;unit:decade")
        self.assertEqual((-0.02, 0.02), (float(entries[0]["quantity"]), float(entries[-1]["quantity"])))
        self.assertIn("per decade", entries[0]["label"])
        self.assertEqual(5, float(self.entries(self.layer, "trend_live_n", time="2001/2005")[-1]["quantity"]))
        self.assertEqual("p < 0.001", self.entries(self.layer, "trend_live", env="show:white_p")[0]["label"])
        for name in ("trend_live", "trend_live_slope", "trend_live_class", "trend_live_p", "trend_live_n"):
            self.assertGreater(read_raster(self.wms.legend(self.layer, style=name).body).data.shape[1], 80)

    def test_a_style_of_ones_own_keeps_its_settings_colours_and_scales(self):
        body = ("<RasterSymbolizer><ColorMap type='values'><ColorMapEntry color='#ff0000' quantity='5'/></ColorMap>"
                "</RasterSymbolizer>")
        sld = style("show=n", "time=2001/2005", body=body).replace("@layer", self.layer)
        pixels = rgba(self.wms.map(self.layer, self.computed.bbox, size=(530, 300), sld_body=sld))
        np.testing.assert_array_equal(pixels[..., 3] > 0, (self.cube[:5] != -3000).all(axis=0))
        sld = style(rule="<MaxScaleDenominator>1000</MaxScaleDenominator>").replace("@layer", self.layer)
        self.assertFalse(rgba(self.wms.map(self.layer, self.computed.bbox, sld_body=sld))[..., 3].any())

    def test_the_clip_of_wms_is_kept(self):
        drawn = self.classes(self.layer, self.computed.bbox, size=(530, 300),
                             clip="POLYGON((10 47, 11 47, 11 50, 10 50, 10 47))")
        np.testing.assert_array_equal(drawn[:, :100], self.computed["class"][:, :100])
        self.assertTrue(np.isnan(drawn[:, 100:]).all())

    def test_a_tile_beside_the_layer_is_empty(self):
        for name in ("trend_live", "trend_live_class"):
            self.assertFalse(rgba(self.wms.map(self.layer, (100, 0, 101, 1), styles=name))[..., 3].any())

    def test_bad_requests_name_their_input(self):
        for locator, query in (("time", {"time": "2001/2002"}), ("test", {"env": "test:magic"}),
                               ("months", {"env": "months:13"}), ("fdr", {"env": "fdr:true"}),
                               ("show", {"env": "show:beauty"}), ("stretch", {"env": "stretch:-1"}),
                               ("band", {"env": "band:7"}), ("elevation", {"elevation": "1,2"}),
                               ("styles", {"sld_body": style("mnths=1").replace("@layer", self.layer), "styles": ""})):
            with self.subTest(query):
                refusal = self.refusal(self.layer, **query)
                self.assertEqual(("InvalidParameterValue", locator), (refusal.code, refusal.locator))

    def test_the_transformation_is_no_process(self):
        capabilities = self.http.get("wps", service="WPS", request="GetCapabilities").ok().text
        self.assertIn("trend:Compute", capabilities)
        self.assertNotIn("trendlive", capabilities.lower())
        self.assertIn("only as the Transformation", self.refusal(
            self.layer, styles="", sld_body=style().replace("@layer", self.layer).replace(
                "<ogc:Function name='trendLive'></ogc:Function>",
                "<ogc:Function name='env'><ogc:Literal>unset</ogc:Literal><ogc:Function name='trendLive'/>"
                "</ogc:Function>")).text)


class SourcesTest(LiveTest):
    def series(self, name, cube, **layout):
        return self.rest.mosaic(self.workspace, name, write_series(self.scratch / name, cube, **layout))

    def test_a_sinusoidal_grid(self):
        layer = self.series("modis", trend_cube(10, 120, 150), crs="+proj=sinu +R=6371007.181 +units=m",
                            transform=(-7e6, 926.625433, 0, -2.6e6, 0, -926.625433))
        self.rest.update_coverage(
            layer, {"srs": "EPSG:4326", "projectionPolicy": "REPROJECT_TO_DECLARED", "enabled": True})
        computed, box = self.wps.compute(layer=layer), (-69.5, -24.6, -67, -23.2)
        self.assert_draws(computed, layer, box, crs=SINUSOIDAL)
        self.assert_draws(computed, layer, mercator(*box), "EPSG:3857", crs=SINUSOIDAL)
        drawn = rgba(self.wms.map(layer, mercator(*box), "EPSG:3857", styles="trend_live"))
        expected, clear = under_centres(computed, "class", mercator(*box), "EPSG:3857", (256, 256), SINUSOIDAL)
        np.testing.assert_array_equal(drawn[..., 3][clear] > 0, np.isfinite(expected[clear]))

    def test_longitudes_from_0_to_360(self):
        layer = self.series("globe", trend_cube(10, 40, 90), transform=(0, 4, 0, 80, 0, -4))
        computed = self.wps.compute(layer=layer)
        self.assert_draws(computed, layer, mercator(-180, -82, 180, 82), "EPSG:3857")
        self.assert_draws(computed, layer, (-170, -60, -10, 60))
        drawn = rgba(self.wms.map(layer, mercator(-170, -60, -10, 60), "EPSG:3857", styles="trend_live"))
        self.assertTrue(drawn[..., 3].all())

    def test_a_utm_zone_shows_only_where_it_is(self):
        layer = self.series("utm", trend_cube(10), crs="EPSG:32632", transform=(3e5, 1e4, 0, 5.4e6, 0, -1e4))
        self.assert_draws(self.wps.compute(layer=layer), layer, mercator(5, 44, 13, 50), "EPSG:3857")
        rows, columns = np.nonzero(np.isfinite(self.classes(layer, (-180, -90, 180, 90), size=(720, 360))))
        self.assertTrue(len(rows) and (np.abs(columns / 2 - 189) < 4).all() and (np.abs(90 - rows / 2 - 47) < 3).all())

    def test_bands_as_times_in_strips(self):
        file = write_raster(self.scratch / "bands.tif", trend_cube(10, 200, 300), options=("COMPRESS=LZW",),
                            names=[day.isoformat() for day in yearly(10)])
        layer = self.rest.geotiff(self.workspace, "bands", file)
        self.assert_draws(self.wps.compute(layer=layer, time="2002/2009"), layer, (9.9, 47.9, 13.1, 50.1),
                          size=(71, 53), time="2002/2009")

    def test_more_times_than_wms_allows_by_season_and_year(self):
        days = [date(2001 + index // 12, index % 12 + 1, 1) for index in range(144)]
        cube = trend_cube(144, 8, 400) // 8 + trend_cube(144, 8, 400, seed=2)[::-1] // 9
        layer = self.series("monthly", cube, dates=days)
        settings = self.http.get("rest/services/wms/settings.json").ok().json()
        self.addCleanup(self.http.send_json, "PUT", "rest/services/wms/settings", {"wms": {
            "maxRequestedDimensionValues": settings["wms"].get("maxRequestedDimensionValues", 100)}})
        self.http.send_json("PUT", "rest/services/wms/settings", {"wms": {"maxRequestedDimensionValues": 20}}).ok()
        self.assertIn("maximum allowed", self.refusal(layer, styles="", time="2001/2012").text)
        info = self.wms.feature_info(layer, 10.005, 49.995, styles="trend_live", time="2001/2012")
        self.assertEqual(144, info["n"])
        computed = self.wps.compute(layer=layer, time="2001/2012", months="6,7,8", aggregate="year", reducer="max")
        self.assert_draws(computed, layer, computed.bbox, size=(400, 8), time="2001/2012",
                          env="months:6,7,8;aggregate:year;reducer:max")

    def test_a_damaged_file_fails_the_map_by_name(self):
        layer = self.series("cut", trend_cube(6))
        (self.rest.source_folder(layer) / "v_20030101.tif").write_bytes(b"II*\0")
        for name in ("trend_live", "trend_live_class"):
            refusal = self.refusal(layer, styles=name, env="stretch:1")
            self.assertRegex(refusal.text, "^layer: v_20030101.tif is cut short")


class LimitsTest(LiveTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.layer = cls.rest.mosaic(cls.workspace, "v", write_series(cls.scratch / "v", trend_cube(10, 600, 600)))
        cls.box = (10, 44, 16, 50)

    def set_limits(self, text):
        file = self.server.data_dir / "geotrend" / "limits.properties"
        self.addCleanup(file.unlink, missing_ok=True)
        file.parent.mkdir(exist_ok=True)
        file.write_text(text)

    def test_a_tile_is_held_to_the_pixels_that_it_reads(self):
        self.set_limits("anonymous.maxValues = 1000000\n")
        guest = self.wms_as(ANONYMOUS)
        for size in ((64, 64), (800, 800)):
            refusal = self.refusal(self.layer, guest, self.box, size=size, styles="trend_live_class")
            self.assertEqual("bbox", refusal.locator)
            self.assertRegex(refusal.text, "anonymous.maxValues.*zoom in")
        self.assertTrue(np.isfinite(self.classes(self.layer, (10, 49, 11, 50), wms=guest)).all())
        self.assertTrue(np.isfinite(self.classes(self.layer, self.box, size=(64, 64))).all())

    def test_time_steps_and_callers_who_are_shut_out(self):
        guest = self.wms_as(ANONYMOUS)
        self.set_limits("anonymous.maxTimeSteps = 5\n")
        self.assertIn("anonymous.maxTimeSteps", self.refusal(self.layer, guest).text)
        self.set_limits("anonymous.maxJobs = 0\n")
        self.assertIn("anonymous.maxJobs", self.refusal(self.layer, guest, styles="trend_live_class").text)

    def test_little_memory_changes_no_pixel(self):
        computed = self.wps.compute(layer=self.layer, bands="class")
        self.set_limits("memory = 16 MB\n")
        np.testing.assert_array_equal(self.classes(self.layer, self.box, size=(600, 600)), computed["class"])

    def test_the_rendering_time_of_wms_stops_the_work(self):
        refusal = self.refusal(self.layer, bbox=self.box, size=(600, 600), env="stretch:1", format_options="timeout:1")
        self.assertRegex(refusal.text, "(?i)rendering time|more time than allowed")

    def test_tiles_do_not_wait_for_jobs(self):
        days = [date(2001, 1, 1) + timedelta(index) for index in range(1500)]
        slow = self.rest.geotiff(self.workspace, "slow", write_raster(
            self.scratch / "slow.tif", trend_cube(1500, 64, 128), options=("INTERLEAVE=BAND",)))
        self.set_limits("maxJobs = 1\nthreads = 1\n")
        job = self.wps.submit("trend:Compute", layer=slow, times=f"{days[0]}/{days[-1]}/P1D", bands="all")
        self.addCleanup(job.dismiss)
        wait_for(lambda: job.status()[0] == "Started", "the job to start")
        self.assertTrue(np.isfinite(self.classes(self.layer, (10, 49.9, 10.1, 50))).all())
        self.assertEqual("Started", job.status()[0])

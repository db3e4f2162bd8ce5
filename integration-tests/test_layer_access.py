"""What a caller learns of a layer that they may read only in part. The server gets an access manager for this, and an
awkward time zone."""
import os
from datetime import date

import numpy as np
from harness import ANONYMOUS, trend_cube, write_raster, write_series, yearly
from harness.extension import add_bean
from harness.netcdf import publish_netcdf, write_netcdf
from harness.rest import unique
from test_layers import BANDS, LayerTest, write_halves
from test_live import LiveTest

TRIANGLE = "MULTIPOLYGON(((10.0213 49.7134, 10.3871 49.7134, 10.0213 49.9712, 10.0213 49.7134)))"


class AccessTest(LayerTest, LiveTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.edited = cls.http.get("rest/styles/trend_live_n.sld").ok().text.replace("observations used", "edited")
        cls.http.request("PUT", "rest/styles/trend_live_n?raw=true", cls.edited, "application/vnd.ogc.sld+xml").ok()
        cls.http.request("DELETE", "rest/styles/trend_live_p?purge=true").ok()
        cls.server.stop()
        cls.addClassCleanup(os.unlink, add_bean(cls.server, "access.PartialAccess"))
        cls.addClassCleanup(cls.server.stop)
        cls.server.start(["-Duser.timezone=America/Adak", "-Dorg.geotools.shapefile.datetime=true"])
        cls.guest, cls.guest_wms = cls.wps_as(ANONYMOUS), cls.wms_as(ANONYMOUS)

    def limit(self, layer, rows="INCLUDE", clip="", mode="HIDE"):
        self.rest.update_coverage(layer, {"abstract": f"{mode}|{rows}|{clip}"})
        return layer

    def assert_only_the_triangle(self, whole, part):
        """Pixels well inside are as for anyone; those whose centres are outside have no result and no observation."""
        x, y = np.meshgrid(10.005 + 0.01 * np.arange(40), 49.995 - 0.01 * np.arange(30))
        east, north = x - 10.0213, y - 49.7134
        depth = np.minimum.reduce([east, north, (1 - east / 0.3658 - north / 0.2578) * 0.2])
        np.testing.assert_array_equal(part.data[:, depth > 0.01], whole.data[:, depth > 0.01])
        self.assertFalse(np.nan_to_num(part.data[:, depth < 0]).any())
        seen = part["n"] > 0
        np.testing.assert_array_equal(part.data[:, seen], whole.data[:, seen])

    def test_a_hidden_layer_looks_like_an_unknown_one(self):
        layer = self.mosaic(write_series(self.folder(), trend_cube(5)))
        unknown = self.guest.refusal("trend:Compute", layer=layer + "x")
        for mode in ("HIDE", "MIXED", "CHALLENGE"):
            with self.subTest(mode):
                self.limit(layer, "EXCLUDE", mode=mode)
                refusal = self.guest.refusal("trend:Point", layer=layer, x=10.1, y=49.9)
                self.assertEqual((unknown.code, unknown.locator, unknown.text.replace(layer + "x", layer)),
                                 (refusal.code, refusal.locator, refusal.text))
                for request in (lambda: self.guest_wms.legend(layer, style="trend_live", time="2001/2002"),
                                lambda: self.guest_wms.map(layer, (10, 49, 11, 50), styles="trend_live",
                                                           time="2001/2002")):
                    with self.assertRaises(AssertionError) as caught:
                        request()
                    self.assertNotIn("2005", str(caught.exception).replace(layer, ""))

    def test_a_row_filter_hides_granules_with_their_times_and_names(self):
        cube = trend_cube(9)
        folder = write_series(self.folder(), cube[:6])
        expected = self.command_line(folder)
        write_series(folder, cube[6:], yearly(3, 2017), name="secret_%Y%m%d.tif")
        write_raster(folder / "secret_20030101.tif", cube[0])
        layer = self.limit(self.mosaic(folder), "location NOT LIKE 'secret%'")
        os.truncate(self.rest.source_folder(layer) / "secret_20180101.tif", 100)
        self.assert_same(expected, self.guest.compute(layer=layer, bands=BANDS))
        self.assertIn("secret", self.wps.refusal("trend:Compute", layer=layer).text)
        said = [self.guest.execute("trend:Point", layer=layer, x=10.1, y=49.9).ok().text,
                self.guest.execute("trend:Describe", layer=layer).ok().text,
                self.guest.refusal("trend:Compute", layer=layer, time="2010/2020").text,
                self.refusal(layer, self.guest_wms, time="2010/2020").text]
        self.assertIn("from 2001-01-01 to 2006-01-01", said[-1])
        self.assertNotRegex(" ".join(said), "secret|201[789]-")
        self.assert_draws(self.guest.compute(layer=layer), layer, expected.bbox, size=(40, 30), wms=self.guest_wms)

    def test_a_filter_that_asks_who_calls_holds_on_the_workers(self):
        layer = self.mosaic(write_series(self.folder(), trend_cube(8)))
        last = "if_then_else(equalTo(env('GSUSER', ''), 'admin'), '2007', '2005')"
        self.set_parameters(layer, {"Filter": f"location < strConcat('v_', {last})", "FootprintBehavior": "Cut"})
        self.assertEqual({6}, set(self.wps.compute(layer=layer, bands="n")["n"].flat))
        self.assertEqual({4}, set(self.guest.compute(layer=layer, bands="n")["n"].flat))

    def test_a_clip_polygon_hides_pixels_and_never_makes_them_zero(self):
        cube = trend_cube(7)
        names = [day.isoformat() for day in yearly(7)]
        for layer in (self.mosaic(write_halves(self.folder(), cube, skip=2, scale=0.5)),
                      self.mosaic(write_series(self.folder(), cube, nodata=-3000)),
                      self.rest.geotiff(self.workspace, unique("b"), write_raster(
                          self.scratch / "bands.tif", cube, names=names, scale=0.5))):
            with self.subTest(layer):
                whole = self.wps.compute(layer=self.limit(layer, clip=TRIANGLE), bands=BANDS)
                self.assertTrue((whole["n"] >= 6).all())
                self.assert_only_the_triangle(whole, self.guest.compute(layer=layer, bands=BANDS))
                outside = self.guest.point(layer=layer, x=10.35, y=49.95)
                self.assertFalse([seen for seen in outside["observations"] if seen["value"] is not None])
                self.assert_draws(self.guest.compute(layer=layer), layer, whole.bbox, size=(40, 30), wms=self.guest_wms)

    def test_a_clip_polygon_on_a_netcdf_layer(self):
        cube = trend_cube(6, 10, 12)
        cube[2, 5] = -999
        file = write_netcdf(self.scratch / "v.nc", {"v": (cube, {"_FillValue": -1, "missing_value": np.int16(-999)})})
        layer, = publish_netcdf(self.rest, self.workspace, file, "v")
        clip = "MULTIPOLYGON(((10 50, 13 50, 13 47, 12 47, 12 46, 10 46, 10 50)))"
        self.rest.update_coverage(layer, {"abstract": f"HIDE|INCLUDE|{clip}"}, layer.split(":")[1][:-2])
        allowed = np.zeros((10, 12), bool)
        allowed[:6, :6] = allowed[:8, :4] = True
        np.testing.assert_array_equal(np.nan_to_num(self.guest.compute(layer=layer, bands="n")["n"]),
                                      (cube != -999).sum(axis=0) * allowed)

    def test_a_clip_polygon_hides_the_granules_outside_it_and_their_stretch(self):
        folder = write_series(self.folder(), trend_cube(6))
        write_series(folder, trend_cube(9) * 5, name="secret_%Y%m%d.tif", transform=(10.4, 0.01, 0, 50, 0, -0.01))
        layer = self.limit(self.mosaic(folder), clip=TRIANGLE)
        text = self.guest.refusal("trend:Compute", layer=layer, time="2007/2009").text
        self.assertIn("has 6, from 2001-01-01 to 2006-01-01", text)
        everything, part = (float(self.entries(layer, "trend_live_slope", wms)[-1]["quantity"])
                            for wms in (self.wms, self.guest_wms))
        self.assertLess(part, everything / 2)

    def test_limits_that_allow_everything_leave_the_fast_route_open(self):
        layer = self.limit(self.mosaic(write_series(self.folder(), trend_cube(5))), clip=TRIANGLE)
        self.assertIn(b"route:files", self.routes_in(self.wps, layer))
        self.assertIn(b"route:reader", self.routes_in(self.guest, layer))

    def routes_in(self, wps, layer):
        """The summary in a result's metadata, without its quotes and spaces."""
        body = wps.execute("trend:Compute", layer=layer).ok().body
        return body.replace(b"&amp;quot;", b"").replace(b"&quot;", b"").replace(b'"', b"").replace(b" ", b"")

    def test_months_and_years_are_those_of_utc(self):
        days = [date(2001 + index // 12, index % 12 + 1, 1) for index in range(60)]
        folder = write_series(self.folder(), trend_cube(60, 3, 4), days)
        inputs = {"months": "1-2", "aggregate": "year", "time": "2001/2005"}
        self.assert_routes_give(self.command_line(folder, **inputs), self.mosaic(folder), **inputs)

    def test_two_times_of_one_day_are_two_observations(self):
        folder = self.folder()
        folder.mkdir()
        cube = trend_cube(6)
        for index, plane in enumerate(cube):
            write_raster(folder / f"v_2001010{1 + index // 2}T{12 * (index % 2):02}.tif", plane)
        layer = self.mosaic(folder, regex="regex=[0-9]{8}T[0-9]{2},format=yyyyMMdd'T'HH")
        for _ in self.routes(layer):
            seen = self.wps.point(layer=layer, x=10.005, y=49.995)["observations"]
            self.assertEqual(list(cube[:, 0, 0]), [one["value"] for one in seen])
            self.assertRegex(seen[1]["time"], "^2001-01-01T12:00")

    def test_a_start_keeps_an_edited_live_style_and_restores_a_deleted_one(self):
        self.assertIn("Live trend: edited", self.http.get("rest/styles/trend_live_n.sld").ok().text)
        self.assertIn("show=p", self.http.get("rest/styles/trend_live_p.sld").ok().text)

    def test_a_rule_for_one_operation_keeps_the_source_from_being_published_as_open(self):
        file = write_raster(self.scratch / "ruled.tif", trend_cube())
        source = dict(layer=self.rest.geotiff(self.workspace, "ruled", file), times="2001/2012/P1Y", bands="p")
        for operation in ("GetMap", "GetFeatureInfo", "GetCoverage"):
            with self.subTest(operation):
                self.rest.update_coverage(source["layer"], {"abstract": f"DENY {operation}"})
                self.assertEqual("readers", self.wps.refusal("trend:Publish", **source, name=operation).locator)
        self.rest.update_coverage(source["layer"], {"abstract": "open"})
        self.assertIn("security extension", " ".join(self.wps.publish(**source)["warnings"]))

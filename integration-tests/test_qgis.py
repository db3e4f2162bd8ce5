"""The QGIS plugin as built, and the command line's .qml, in a headless QGIS."""
import importlib.util
import json
import os
import subprocess
import sys
import unittest
import urllib.parse
from contextlib import closing
from pathlib import Path

import numpy as np
from osgeo import gdal

from harness import ADMIN, ANONYMOUS, Client, ServerTest, read_raster, trend, trend_cube, write_raster, write_series
from harness.project import ROOT, VERSION, archive
from harness.sites import EarlyStatus, Site

BOX = (10, 49.7, 10.4, 50)
# ColorBrewer's BrBG, and the purples of the p-values.
BROWN_TO_GREEN = ["#8c510a", "#bf812d", "#dfc27d", "#f6e8c3", "#f5f5f5", "#c7eae5", "#80cdc1", "#35978f", "#01665e"]
PURPLES = ["#3f007d", "#6a51a3", "#9e9ac8", "#dadaeb", "#f0f0f0"]
VEIL, VEIL_OPACITY = 0xd9, 0.85


def rgb(colours):
    return np.array([list(bytes.fromhex(colour[1:])) for colour in colours])


def ramp(values, limit):
    """The diverging colours of values, as (channel, row, column)."""
    return np.stack([np.interp(values, np.linspace(-limit, limit, 9), channel) for channel in rgb(BROWN_TO_GREEN).T])


def stretch(legend):
    """The value in the last label of a ramp."""
    return float(legend[-1][0].split()[1])


class Qgis:
    """Calls the methods of qgis_session.Session."""

    def __init__(self, profile):
        self.log = profile / "qgis.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-X", "faulthandler", Path(__file__).with_name("qgis_session.py"), profile,
                 archive("qgis")],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, text=True,
                env={**os.environ, "QT_QPA_PLATFORM": "offscreen", "HOME": str(profile), "no_proxy": "*"})

    def __getattr__(self, method):
        def call(*args, **options):
            print(json.dumps([method, args, options], default=str), file=self.process.stdin, flush=True)
            answer = json.loads(self.process.stdout.readline() or "{}")
            if "value" not in answer:
                raise AssertionError(answer.get("fault") or "QGIS ended:\n" + self.log.read_text()[-3000:])
            return answer["value"]
        return call

    def close(self):
        self.process.kill()
        self.process.communicate()


class Witness(Site):
    """Notes each request's login. `answer` makes the reply."""

    def __init__(self, answer):
        super().__init__()
        self.answer, self.logins = answer, []
        self.host = f"127.0.0.1:{self.port}"
        self.url = f"http://{self.host}/geoserver"

    def reply(self, request):
        self.logins.append(request.headers.get("Authorization"))
        return self.answer(request, request.rfile.read(int(request.headers.get("Content-Length", 0))))


@unittest.skipIf(importlib.util.find_spec("qgis") is None, "QGIS is not installed (Debian: python3-qgis)")
class QgisTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.cube = trend_cube(times=14)
        cls.cube[:, 4:8, 30:36] = -3000
        cls.folder = write_series(cls.scratch / "v", cls.cube, name="v_%Y-%m-%d.tif", nodata=-3000)
        cls.layer = cls.mosaic("v")
        cls.secret = cls.mosaic("secret")
        cls.rest.rule(f"{cls.workspace}.secret.r", cls.rest.role())
        cls.expected = cls.wps.compute(layer=cls.layer, time="2003/2014")
        cls.qgis = Qgis(cls.scratch)
        cls.addClassCleanup(cls.qgis.close)
        cls.authcfg = cls.qgis.login(*ADMIN)
        cls.qgis.connect("Office", f"{cls.server.url}/wms?service=WMS&request=GetCapabilities", authcfg=cls.authcfg)

    @classmethod
    def mosaic(cls, name):
        return cls.rest.mosaic(cls.workspace, name, cls.folder, "regex=[0-9-]{10},format=yyyy-MM-dd")

    def setUp(self):
        self.qgis.clear()
        self.output = self.scratch / f"{self._testMethodName}.tif"

    def attempt(self, algorithm, **parameters):
        usual = {"server": "Office", "layer": self.layer, "time": "2003/2014"}
        return self.qgis.run(algorithm, **{**usual, **({"OUTPUT": self.output} if algorithm == "compute" else {}),
                                           **parameters})

    def done(self, algorithm, **parameters):
        run = self.attempt(algorithm, **parameters)
        self.assertTrue(run["ok"], run["errors"])
        return run

    def refused(self, algorithm, **parameters):
        run = self.attempt(algorithm, **parameters)
        self.assertFalse(run["ok"])
        self.assertNotIn("Traceback", run["errors"][0])
        return run["errors"][0]

    def assert_drawn(self, colours, only=None, tolerance=2):
        """The map has these colours, and is clear where the sample has no data."""
        self.qgis.render(self.scratch / "map.png", BOX, 200, 150, only)
        picture = read_raster(self.scratch / "map.png").data[:, 2::5, 2::5].astype(int)
        data = self.cube[0] != -3000
        np.testing.assert_array_equal(picture[3], 255 * data)
        np.testing.assert_allclose(picture[:3, data], colours[:, data], atol=tolerance)

    def veiled(self, limit, result=None):
        result = result or self.expected
        colours = ramp(result["sen_slope"], limit)
        return np.where(abs(result["significant"]) == 1, colours, VEIL * VEIL_OPACITY + colours * (1 - VEIL_OPACITY))

    def classes(self):
        return rgb(BROWN_TO_GREEN)[np.nan_to_num(self.expected["class"]).astype(int) + 4].transpose(2, 0, 1)

    def probabilities(self):
        return rgb(PURPLES)[np.digitize(self.expected["p"], [0.001, 0.01, 0.05, 0.1])].transpose(2, 0, 1)

    def assert_charted(self, column, row, first=2):
        shown = self.qgis.click(*self.expected.centre(column, row))
        self.assertEqual([[31 + year, self.cube[year, row, column]] for year in range(first, 14)],
                         shown.get("observations"), shown["text"])
        return shown

    def test_the_zip_installs_and_offers_every_input_of_the_server(self):
        self.assertEqual(VERSION, self.qgis.metadata("version"))
        self.assertEqual([0, False], self.qgis.reload())
        for name in ("Compute", "Publish", "Unpublish"):
            described = self.wps.describe(f"trend:{name}").ok().xml()
            offered = {key.text for key in described.iterfind(".//DataInputs/Input/{*}Identifier")} - {"area"}
            own = {"server", "authcfg", "extent", "polygons", "OUTPUT"}
            self.assertEqual(offered, set(self.qgis.parameters(name.lower())) - own)

    def test_the_dialog_lists_the_layers_that_the_login_may_read(self):
        offered = self.qgis.pick("compute", "Office", layer=self.secret)
        self.assertEqual("14 times from 2001-01-01 to 2014-01-01.", offered["note"])
        self.assertIn("Office", offered["servers"])
        both = {self.layer, self.secret}
        self.assertLessEqual(both, set(offered["layers"]))
        self.assertEqual({self.layer}, both & set(self.qgis.pick("publish", self.server.url)["layers"]))
        self.assertIn("neither a saved WMS connection", self.qgis.pick("compute", "Elsewhere")["note"])
        name = self.wps.publish(layer=self.layer, name="listed", bands="p")["name"]
        self.assertIn(name, self.qgis.pick("unpublish", self.server.url, self.authcfg)["layers"])

    def test_the_registered_factory_of_qgis_4_4_gives_the_same_dialogs(self):
        self.qgis.reload()
        # The picture is left in target/, to be looked at.
        offered = self.qgis.pick("compute", "Office", layer=self.secret, registry=True,
                                 picture=ROOT / "target" / "qgis-dialog.png")
        self.assertEqual(["Office", self.secret], offered["values"])
        self.assertEqual(self.qgis.pick("compute", "Office", layer=self.secret), offered)
        for registry in (False, True):
            with self.subTest(registry=registry):
                self.assertIn("Office", self.qgis.batch("compute", registry))
                self.assertEqual(["Elsewhere", "NAME"], self.qgis.model(registry))

    def test_compute_arrives_as_a_styled_geotiff(self):
        run = self.done("compute")
        np.testing.assert_array_equal(read_raster(self.output).data, self.expected.data)
        self.assertIn("1,176 of 1,200 pixels have a result; 24 without observations.", run["info"])
        self.assertAlmostEqual(np.nanmedian(self.expected["sen_slope"]), run["results"]["MEDIAN_SLOPE"], delta=0.2)
        veil, slope, *others = self.qgis.tree()
        self.assertEqual([True, True] + [False] * 5, [layer["visible"] for layer in (veil, slope, *others)])
        self.assertEqual(BROWN_TO_GREEN, [colour for _, colour in slope["legend"]])
        self.assert_drawn(self.veiled(stretch(slope["legend"])))
        self.assert_drawn(self.classes(), "Trend class", 0)
        self.assert_drawn(self.probabilities(), "p of the trend test", 0)

        self.qgis.clear()
        self.qgis.open(self.output)
        self.assert_drawn(ramp(self.expected["sen_slope"], stretch(slope["legend"])))
        self.assert_charted(3, 20)
        self.qgis.restretch(-100, 100)
        self.assert_drawn(ramp(self.expected["sen_slope"], 100))

    def test_a_slope_without_a_p_is_veiled(self):
        self.done("compute", time="2001/2008", test="hamed-rao", alpha=0.2)
        result = read_raster(self.output)
        self.assertTrue((np.isnan(result["p"]) & (abs(result["sen_slope"]) > 10)).any())
        self.assert_drawn(self.veiled(stretch(self.qgis.tree()[1]["legend"]), result))

    def test_publish_arrives_as_wms_layers_and_unpublish_takes_them_away(self):
        self.done("publish", name="mine", time="2001/2006", bands="tau")
        self.assertNotIn("authcfg", self.qgis.tree()[0]["source"])
        self.assertIn("already taken", self.refused("publish", name="mine"))
        name = self.done("publish", layer=self.secret, name="mine", overwrite=True)["results"]["NAME"]
        self.assertEqual([("wms", True)] + [("wms", False)] * 6,
                         [(layer["provider"], layer["visible"]) for layer in self.qgis.tree()])
        self.assertGreater(self.qgis.legend_width(), 50)
        self.qgis.reopen(self.scratch / "project.qgs")
        self.assertNotIn(f"password={ADMIN.password}", (self.scratch / "project.qgs").read_text())
        limit = self.wps.execute("trend:Describe", layer=name).ok().json()["layers"][0]["entries"][-1]["value"]
        self.assert_drawn(self.veiled(limit), tolerance=4)
        self.assert_drawn(self.classes(), "Trend class", 0)
        self.assert_charted(38, 1)
        self.assertTrue(self.qgis.run("unpublish", server="Office", name=name)["ok"])
        self.assertEqual([], self.qgis.tree())
        self.assertNotIn("mine", self.rest.names(self.workspace, "layers"))

    def test_a_connection_to_one_workspace_with_a_plain_password(self):
        self.qgis.connect("Team", f"{self.server.url}/{self.workspace}/ows",
                          username=ADMIN.name, password=ADMIN.password)
        offered = [name for name in self.qgis.pick("publish", "Team")["layers"] if name.endswith("secret")]
        name = self.done("publish", server="Team", layer=offered[0], bands="class")["results"]["NAME"]
        self.assertEqual(f"{self.secret}_trend", name)
        self.assert_drawn(self.classes(), tolerance=0)
        self.assert_charted(5, 5)
        self.assertTrue(self.qgis.run("unpublish", server="Team", name=name)["ok"])

    def test_inputs_extent_and_polygons_reach_the_server(self):
        self.done("compute", extent="10.1,10.2,49.75,49.8 [EPSG:4326]", test="hamed-rao", unit="day", fdr=True,
                  alpha=0.1, bands=["p_fdr", "sen_slope", "significant"])
        np.testing.assert_array_equal(read_raster(self.output).data, self.wps.compute(
            layer=self.layer, time="2003/2014", area="10.1,49.75,10.2,49.8", test="hamed-rao", unit="day", fdr=True,
            alpha=0.1, bands="p_fdr,sen_slope,significant").data)
        np.testing.assert_allclose(read_raster(self.output).bbox, (10.1, 49.75, 10.2, 49.8))

        # A triangle in a CRS without a code, cut by an extent in another.
        ring = [[10, 49.7, 5], [10.203, 49.7, 5], [10, 49.903, 5], [10, 49.7, 5]]
        (self.scratch / "area.json").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
        gdal.VectorTranslate(str(self.scratch / "area.gpkg"), str(self.scratch / "area.json"),
                             segmentizeMaxDist=0.01, dstSRS="+proj=sinu +R=6371007.181")
        self.done("compute", polygons=self.scratch / "area.gpkg", bands="n",
                  extent=f"0,{6378137 * np.radians(10.1)},0,9000000 [EPSG:3857]")
        rows, columns = np.indices((20, 10))
        np.testing.assert_array_equal(read_raster(self.output)["n"], np.where(columns <= rows, 12, np.nan))
        self.assertEqual(1, len(self.qgis.tree()))
        self.assertIn("do not overlap", self.refused("compute", polygons=self.scratch / "area.gpkg",
                                                     extent="11,12,49,50 [EPSG:4326]"))

    def test_a_failure_that_is_not_stored_yet_is_waited_for(self):
        with closing(EarlyStatus(self.server.port)) as proxy:
            self.assertRegex(self.refused("compute", server=proxy.url, months="13"), "^months: ")
            self.assertEqual([], proxy.early)

    def test_refusals_and_warnings_come_in_words(self):
        self.assertRegex(self.refused("compute", months="13"), "^months: ‘13’ is not a season")
        self.assertIn("hamed-rao", self.refused("compute", test="<hamed>"))
        self.assertIn("administrator", self.refused("publish", server=self.server.url))
        self.assertIn("did not accept the login", self.refused("compute", authcfg=self.qgis.login("admin", "wrong")))
        self.assertIn("no authentication configuration", self.refused("compute", authcfg="gone123"))
        self.assertIn("no GeoServer", self.refused("compute", server=self.server.url + "x"))
        self.assertIn("GeoTIFF", self.refused("compute", OUTPUT=self.scratch / "trend.png"))
        self.assertEqual([], list(self.scratch.glob(self.output.stem + "*")))
        run = self.done("compute", time="2001/2006")
        self.assertRegex(" ".join(run["warnings"]), "10 or fewer")
        self.assertRegex(run["results"]["WARNINGS"], "10 or fewer")

    def test_cancel_dismisses_the_job(self):
        slow = write_raster(self.scratch / "slow.tif", np.tile(trend_cube(200, 32, 32), (1, 24, 24)),
                            options=["TILED=YES", "COMPRESS=DEFLATE", "INTERLEAVE=BAND", "ZLEVEL=1"])
        layer = self.rest.geotiff(self.workspace, "slow", slow)
        run = self.attempt("publish", cancel=True, layer=layer, time="", times="1801/2000/P1Y", test="hamed-rao",
                           bands="all")
        self.assertFalse(run["ok"])
        self.assertRegex(" ".join(run["errors"]), "^Cancelled. The job on the server was stopped")
        self.assertTrue(0 < max(run["progress"]) < 100, run["progress"])
        self.assertIn("request=Dismiss", run["requests"][-1])
        status = self.http.get(run["requests"][-1].replace("Dismiss", "GetExecutionStatus"))
        self.assertIsNotNone(status.exception(), status.text)
        self.assertNotIn("slow_trend", self.rest.names(self.workspace, "layers"))
        self.assertEqual([], self.qgis.tree())

    def test_the_login_goes_to_the_chosen_server_alone(self):
        def forward(request, body):
            """A proxy behind which GeoServer takes the other site's address for its own."""
            login = {key: value for key, value in request.headers.items() if key.lower() == "authorization"}
            reply = Client(self.server.url, ANONYMOUS).request(
                request.command, request.path.removeprefix("/geoserver/"), body or None,
                headers={"Host": other.host, **login})
            return reply.status, [("Content-Type", reply.headers["Content-Type"])], reply.body

        with closing(Witness(lambda *_: (404, [], b""))) as other, closing(Witness(forward)) as proxy, \
                closing(Witness(lambda *_: (307, [("Location", other.url + "/ows")], b""))) as mover:
            self.assertIn(f"redirects to {other.url}", self.refused("compute", server=mover.url, authcfg=self.authcfg))
            self.done("compute", server=proxy.url, authcfg=self.authcfg)
            self.assertTrue(all(proxy.logins))
            self.assertEqual([], other.logins)
            self.qgis.clear()
            self.assertRegex(self.refused("publish", server=proxy.url, authcfg=self.authcfg, layer=self.secret,
                                          name="unsafe", bands="class"), "is published, but .* Proxy Base URL")
            self.done("publish", server=proxy.url, authcfg=self.authcfg, name="proxied", bands="class")
            self.assert_drawn(self.classes(), tolerance=0)
            self.qgis.legend_width()
            self.assertFalse(any(other.logins))
            other.logins.clear()
            self.assertIn("no GeoServer", self.qgis.pick("compute", proxy.url, self.authcfg, then=other.url)["note"])
            self.assertEqual({None}, set(other.logins))

    def test_the_map_tool_charts_the_pixel_with_the_parameters_of_the_result(self):
        self.assertIn("Select a trend", self.qgis.click(10.1, 49.9)["text"])
        self.done("compute", alpha=0.1)
        shown = self.assert_charted(37, 22)
        values, t = self.cube[2:, 22, 37].astype(float), np.arange(33, 45)
        first, second = np.triu_indices(12, 1)
        slopes = np.sort((values[second] - values[first]) / (second - first))
        # Sen (1968): the ranks at 90%, for 12 values without ties, are (66 -+ 1.645 sqrt(212.67)) / 2.
        slope, lower, upper = np.median(slopes), slopes[20], slopes[45]

        def on(rate, at):
            return [at, np.median(values) + rate * (at - np.median(t))]

        np.testing.assert_allclose(shown["line"], [on(slope, 33), on(slope, 44)], rtol=1e-5)
        np.testing.assert_allclose(shown["interval"], [on(lower, 33), on(lower, 44), on(upper, 44), on(upper, 33)],
                                   rtol=1e-5)
        self.assertTrue((rgb(shown["inks"])[:, 0] < 90).all(), shown["inks"])
        self.assertRegex(shown["text"], rf"Significant increase.*rises by {slope:.3g} per year\. The 90% interval"
                                        r".* significant at the level 0\.1\.")
        self.assertAlmostEqual(self.expected["p"][22, 37], float(shown["rows"]["p"]), places=6)
        self.assertIn(f"\n2003-01-01\t{values[0]:g}", shown["copied"])
        self.assertIn("No data here", self.qgis.click(*self.expected.centre(32, 5))["text"])
        self.assertIn("outside", self.qgis.click(11, 49)["text"])

    def test_the_map_tool_charts_and_lists_figures_where_the_server_sends_no_words(self):
        self.done("compute", test="ols")
        self.assert_charted(37, 22)
        slope = np.polyfit(np.arange(12), self.cube[2:, 22, 37].astype(float), 1)[0]
        self.assertRegex(self.qgis.show_without("verdict"),
                         rf"Significant increase.*Slope = {slope:.3g} per year\. Least squares: p = .* n = 12,")

    def test_the_map_tool_agrees_with_the_map(self):
        layer = self.mosaic("growing")
        judged = self.wps.compute(layer=layer, fdr=True)
        (row, column), *_ = np.argwhere((judged["p"] < 0.05) & (judged["significant"] == 0))
        self.done("compute", layer=layer, time="", fdr=True)
        self.done("publish", layer=layer, time="", fdr=True)

        def texts_after_adding(year):
            file = write_raster(self.rest.source_folder(layer) / f"v_{year}-01-01.tif", self.cube[0], nodata=-3000)
            self.http.request("POST", f"rest/workspaces/{self.workspace}/coveragestores/growing/external.imagemosaic",
                              str(file), "text/plain").ok()
            for provider in ("gdal", "wms"):
                self.qgis.select(provider)
                yield self.qgis.click(*judged.centre(column, row))["text"]

        for text in texts_after_adding(2015):
            self.assertRegex(text, "No significant trend.* 14 values.* at a false discovery rate of 0.05")
            self.assertNotIn("has changed", text)
        for text in texts_after_adding(2000):
            self.assertIn("the source has changed", text)

    def test_the_map_tool_takes_wms_layers_that_were_added_by_hand(self):
        def add(layer, style="", query=""):
            self.qgis.open(urllib.parse.urlencode(
                {"url": f"{self.server.url}/wms{query}", "layers": layer, "styles": style, "crs": "EPSG:3857",
                 "format": "image/png"}, quote_via=urllib.parse.quote, safe=":/?"), "wms")

        name = self.wps.publish(layer=self.layer, name="byhand", time="2005/2014", bands="p")["name"]
        add(self.layer)
        self.assert_charted(0, 29, first=0)
        add(f"{name}_p")
        self.assert_charted(0, 29, first=4)

    def test_the_map_tool_finds_the_pixel_of_a_sinusoidal_grid(self):
        radius, side, west, north = 6371007.181, 500, -7_000_000, -2_500_000
        file = write_raster(self.scratch / "sinusoidal.tif", self.cube, (west, side, 0, north, 0, -side),
                            f"+proj=sinu +R={radius}", nodata=-3000)
        layer = self.rest.geotiff(self.workspace, "sinusoidal", file)
        self.rest.update_coverage(layer, {"enabled": True, "srs": "EPSG:4326",
                                          "projectionPolicy": "REPROJECT_TO_DECLARED"})
        latitude = (north - 9.5 * side) / radius
        longitude = (west + 20.5 * side) / (radius * np.cos(latitude))
        for algorithm in ("compute", "publish"):
            with self.subTest(algorithm):
                self.qgis.clear()
                self.done(algorithm, layer=layer, time="", times="2001/2014/P1Y", bands="sen_slope")
                shown = self.qgis.click(*np.degrees([longitude, latitude]))
                self.assertEqual(self.cube[:, 9, 20].tolist(), [value for _, value in shown.get("observations", [])],
                                 shown["text"])
                self.assertNotIn("has changed", shown["text"])

    def test_work_on_a_worker_thread_survives_a_busy_window(self):
        file = write_raster(self.scratch / "busy.tif", self.cube[:1])
        for what, target in [("style", file), ("fetch", self.server.url)]:
            with self.subTest(what):
                outcome = self.qgis.repeat_beside_a_busy_window(what, target)
                self.assertEqual([], outcome["faults"])
                self.assertGreater(outcome["rounds"], 3)

    def test_the_command_lines_geotiff_opens_styled(self):
        def opened(name, *flags):
            trend("compute", self.folder, "-o", self.scratch / name, "--time", "2003/2014", *flags)
            self.qgis.clear()
            self.qgis.open(self.scratch / name)
            return self.qgis.tree()[0]["legend"]

        legend = opened("ramp.v2.tif", "--bands", "n,sen_slope", "--unit", "day", "--scale", "1e-7")
        self.assertEqual(BROWN_TO_GREEN, [colour for _, colour in legend])
        self.assertEqual("0 per day", legend[4][0])
        self.assert_drawn(ramp(self.expected["sen_slope"] * 1e-7 / 365.25, stretch(legend)))
        opened("plain.tif")
        self.qgis.restretch(-100, 100)
        self.assert_drawn(ramp(self.expected["sen_slope"], 100))
        legend = opened("intervals.tif", "--bands", "p")
        self.assertEqual(["p < 0.001", PURPLES[0]], legend[0])
        self.assert_drawn(self.probabilities(), tolerance=0)
        self.assertEqual(BROWN_TO_GREEN, [colour for _, colour in opened("classes.tif", "--bands", "class")])
        self.assert_drawn(self.classes(), tolerance=0)

"""trend:Compute and trend:Point: how they are described, what they return, and how they refuse."""
import json
import re
from datetime import date

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal

from harness import ANONYMOUS, ServerTest, read_raster, trend_cube, write_raster, write_series
from harness.results import YEARS
from harness.server import wait_for
from harness.wps import DOCUMENT, Markup, execute_xml


def sen(series):
    """Sen's slope of yearly values, from all pairs."""
    first, second = np.triu_indices(len(series), 1)
    steps = (second - first).reshape(-1, *[1] * (series.ndim - 1))
    return np.nanmedian((series[second].astype(float) - series[first]) / steps, axis=0)


class ProcessesTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.cube = trend_cube()
        cls.layer = cls.rest.mosaic(cls.workspace, "v", write_series(cls.scratch / "v", cls.cube))

    def inputs(self, process):
        described = self.wps.describe(process).ok().xml()
        self.assertEqual(["result"], [name.text for name in described.iterfind(".//Output/{*}Identifier")])
        return {item.findtext("{*}Identifier"): item for item in described.iterfind(".//Input")}

    def test_descriptions_list_choices_and_defaults(self):
        for process, required in [("Compute", {"layer"}), ("Publish", {"layer"}), ("Point", {"layer", "x", "y"}),
                                  ("Unpublish", {"name"})]:
            inputs = self.inputs(f"trend:{process}")
            self.assertEqual(required, {name for name, item in inputs.items() if item.get("minOccurs") == "1"})
            for name, item in inputs.items():
                self.assertIsNotNone(item.find("LiteralData"))
                self.assertNotRegex(name + item.findtext("{*}Title"), "(?i)date|column")
        inputs = self.inputs("trend:Publish")
        self.assertEqual(["year", "day", "month", "decade"], [v.text for v in inputs["unit"].iterfind(".//{*}Value")])
        self.assertEqual(["mann-kendall", "0.05", "false"],
                         [inputs[name].findtext(".//DefaultValue") for name in ("test", "alpha", "overwrite")])

    def test_blank_inputs_are_absent_and_choices_ignore_case(self):
        blanks = dict.fromkeys(self.inputs("trend:Compute"), " ")
        result = self.wps.compute(**{**blanks, "layer": self.layer, "band": "", "unit": "DECADE"})
        assert_allclose(result["sen_slope"], 10 * sen(self.cube), rtol=1e-6, atol=1e-9)

    def test_the_geotiff_has_band_names_nodata_and_warnings(self):
        reply = self.wps_as(ANONYMOUS).execute("trend:Compute", layer=self.layer, time="2001/2006").ok()
        self.assertEqual("image/tiff", reply.headers.get_content_type())
        result = read_raster(reply.body)
        self.assertEqual(["sen_slope", "z", "p", "significant", "class", "n"], result.names)
        self.assertTrue(np.isnan(result.nodata))
        (self.scratch / "result.tif").write_bytes(reply.body)
        report = json.loads(gdal.Open(str(self.scratch / "result.tif")).GetMetadataItem("GEOTREND_REPORT"))
        self.assertIn("10 or fewer observations", " ".join(report["warnings"]))

    def test_an_asynchronous_result_is_kept_but_not_its_draft(self):
        result = read_raster(self.wps.submit("trend:Compute", layer=self.layer, bands="sen_slope").result().body)
        assert_allclose(result["sen_slope"], sen(self.cube), rtol=1e-6)
        wait_for(lambda: not any((self.server.data_dir / "geotrend/work").iterdir()), "the draft to go", 20)

    def test_a_get_request_and_inline_json(self):
        reply = self.http.get("wps", service="WPS", version="1.0.0", request="Execute", identifier="trend:Point",
                              datainputs=f"layer={self.layer};x=10.005;y=49.995;months=", rawdataoutput="result")
        self.assertEqual(12, reply.ok().json()["statistics"]["n"])
        inline = self.wps.execute("trend:Point", DOCUMENT, layer=self.layer, x=10.005, y=49.995).ok().xml()
        self.assertEqual(reply.json(), json.loads(inline.findtext(".//{*}ComplexData")))

    def test_the_result_chains_into_raster_processes(self):
        cube = trend_cube(height=300, width=520)
        cube[:, :5, :5] = -3000
        layer = self.rest.geotiff(self.workspace, "wide", write_raster(self.scratch / "wide.tif", cube, nodata=-3000))
        inner = execute_xml("trend:Compute", {"layer": layer, "times": YEARS, "bands": "n,sen_slope"})
        chained = Markup('<wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">'
                         f"<wps:Body>{inner}</wps:Body></wps:Reference>")
        grid = ('<wps:RawDataOutput mimeType="application/arcgrid"><ows:Identifier>result</ows:Identifier>'
                "</wps:RawDataOutput>")
        text = self.wps.execute("ras:BandSelect", grid, coverage=chained, SampleDimensions=1).ok().text
        slopes = np.array(text.split()[-300 * 520:], float).reshape(300, 520)
        assert_allclose(slopes[5:], sen(cube)[5:], rtol=1e-5)
        wait_for(lambda: not any((self.server.data_dir / "geotrend/work").iterdir()), "the draft to go", 20)

    def test_verdict_words_any_statistics_as_point_does(self):
        x, y = self.wps.compute(layer=self.layer, bands="n").centre(37, 22)
        for test in self.wps.execute("trend:Layers", workspace=self.workspace).ok().json()["tests"]:
            if not test["seasonal"]:
                report = self.wps.point(layer=self.layer, x=x, y=y, test=test["key"], alpha=0.1)
                self.assertTrue(report["verdict"]["sentences"][0].startswith(test["line"]["title"]))
                self.assertEqual(report["verdict"],
                                 self.wps.execute("trend:Verdict", report=json.dumps(report)).ok().json())
        bare = self.wps.execute("trend:Verdict", report='{"statistics": {"significant": -1, "sen_slope": -2}}')
        self.assertEqual({"headline": "Significant decrease", "sentences": ["Sen\u2019s line falls by 2 per year."]},
                         bare.ok().json())
        for wrong in ("{", "[1]", '{"statistics": 1}', "[" * 50_000):
            self.assertEqual("report", self.wps.refusal("trend:Verdict", report=wrong).locator)
        wrong = '{"statistics": {}, "parameters": {"alpha": 5}}'
        self.assertEqual("alpha", self.wps.refusal("trend:Verdict", report=wrong).locator)

    def test_point_gives_the_series_and_critical_values(self):
        x, y = 10.375, 49.895
        mercator = np.radians(x) * 6378137, 6378137 * np.log(np.tan(np.pi / 4 + np.radians(y) / 2))
        for where in (dict(x=x, y=y), dict(x=mercator[0], y=mercator[1], crs="EPSG:3857")):
            report = self.wps.point(layer=self.layer, **where)
            self.assertEqual([(f"{2001 + i}-01-01", value) for i, value in enumerate(self.cube[:, 10, 37])],
                             [(item["time"], item["value"]) for item in report["observations"]])
            self.assertAlmostEqual(sen(self.cube[:, 10, 37]), report["statistics"]["sen_slope"])
            self.assertIsNone(report["statistics"]["p_fdr"])
            # scipy: norm.ppf(0.975), t.ppf(0.975, 10), chi2.ppf(0.95, 2)
            assert_allclose([report["critical"][key] for key in ("z", "t", "chiSquare")],
                            [1.959964, 2.228139, 5.991465], rtol=1e-6)

    def test_landsat_in_one_request(self):
        random = np.random.default_rng(4)
        days = [date(year, month, 9) for year in range(2014, 2022) for month in (5, 7, 9)]
        scenes = random.integers(800, 1200, (len(days), 6, 20, 20)).astype(np.uint16)
        scenes[:, 4] += (2000 + 40 * np.arange(len(days), dtype=np.uint16))[:, None, None]
        scenes[:, 5] = random.choice([2, 64, 2 + 16, 256], (len(days), 20, 20), p=[0.5, 0.3, 0.1, 0.1])
        folder = write_series(self.scratch / "landsat", scenes, days, crs="EPSG:32632",
                              transform=(500000, 30, 0, 5400000, 0, -30))
        result = self.wps.compute(
            layer=self.rest.mosaic(self.workspace, "landsat", folder), qaBand=6, qaBits="4,8",
            normalizedDifference="5,4", aggregate="year", reducer="median", bands="sen_slope,n",
            area="POLYGON((500000 5400000, 500590 5400000, 500000 5399410, 500000 5400000))")
        near, red = scenes[:, 4].astype(float), scenes[:, 3].astype(float)
        ndvi = np.ma.masked_where(scenes[:, 5] & 272, (near - red) / (near + red))
        years = np.ma.median(ndvi.reshape(8, 3, 20, 20), axis=1).filled(np.nan)
        rows, columns = np.indices(result["n"].shape)
        inside = 30 * (rows + columns + 1) < 590
        assert_array_equal(inside, ~np.isnan(result["n"]))
        assert_allclose(result["sen_slope"][inside], sen(years)[rows, columns][inside], rtol=1e-5)

    def test_bad_input_is_named_with_its_remedy(self):
        timeless = self.rest.geotiff(self.workspace, "flat", write_raster(self.scratch / "flat.tif", self.cube))
        for process, inputs, locator, remedy in [
            ("Compute", dict(layer="no:such"), "layer", "workspace:name"),
            ("Compute", dict(layer="file:" + str(self.scratch / "flat.tif")), "layer", "workspace:name"),
            ("Compute", dict(layer=" "), "layer", "a value is needed"),
            ("Compute", dict(layer=timeless), "times", "1982/2011/P1M|/P1"),
            ("Compute", dict(time="2001/2002"), "time", "2012"),
            ("Compute", dict(area="0,0,1,1"), "area", r"10\.0,49\.7"),
            ("Compute", dict(test="<b>sen</b>"), "test", "mann-kendall, hamed-rao"),
            ("Point", dict(x="10,1", y=49.9), "x", "decimal point"),
            ("Point", dict(x=10.1), "y", "a value is needed"),
            ("Point", dict(x=49.9, y=10.1), "x", "off the layer"),
            ("Publish", dict(name="nowhere:a"), "name", "no workspace"),
            ("Publish", dict(name="../../a"), "name", "letters"),
            ("Publish", dict(overwrite="maybe"), "overwrite", "false, true"),
        ]:
            with self.subTest(inputs):
                refusal = self.wps.refusal(f"trend:{process}", **{"layer": self.layer, **inputs})
                self.assertEqual(locator, refusal.locator, refusal.text)
                self.assertRegex(refusal.code, "^(Invalid|Missing)ParameterValue$")
                self.assertRegex(refusal.text, f"^{locator}: .*({remedy})")
                self.assertNotRegex(refusal.text, r"&\w+;|Exception|" + re.escape(str(self.server.data_dir)))

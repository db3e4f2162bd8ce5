"""The templates and example requests in config/, and the commands of docs/tutorial.md, as they are written."""
import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
from datetime import datetime

from numpy.testing import assert_allclose, assert_array_equal

from harness import ROOT, ServerTest, read_raster, trend, trend_cube, write_series
from harness.wps import Job

CONFIG = ROOT / "config"
DAYS = [datetime(2019, 12, 19), datetime(2020, 1, 17), datetime(2020, 3, 5)]
MONTHS = [day.replace(day=1) for day in DAYS]
NAMES = {
    "yyyy-MM-dd": (DAYS, "ndvi_%Y-%m-%d.tif", "chirps-v2.0.%Y.%m.%d.tif", "ndvi_%Y_%m_%d.tif"),
    "yyyyMMdd": (DAYS, "ndvi_%Y%m%d.tif", "LC08_L2SP_044034_%Y%m%d_20200823_02_T1_SR.tif",
                 "T33UUP_%Y%m%dT101319_NDVI.tif"),
    "yyyyDDD": (DAYS, "MOD13Q1.A%Y%j.h18v04.061.2020326112233.tif",
                "MOD13Q1.061__250m_16_days_NDVI_doy%Y%j_aid0001.tif"),
    "yyyy-MM": (MONTHS, "ndvi_%Y_%m.tif", "chirps-v2.0.%Y.%m.tif", "ndvi_%Y%m.tif"),
    "yyyy": ([datetime(year, 1, 1) for year in (1999, 2000, 2020)], "ndvi_250m_%Y.tif"),
}


class TemplatesTest(ServerTest):
    def test_each_template_dates_the_names_that_it_is_for(self):
        self.assertEqual(set(NAMES), {path.parent.name for path in CONFIG.glob("mosaic/*/timeregex.properties")})
        for number, (template, (times, *names)) in enumerate(NAMES.items()):
            with self.subTest(template):
                # Each spelling gets years of its own, so that one mosaic shows them all.
                folder, expected = self.scratch / template, []
                for shift, name in enumerate(names):
                    shifted = [time.replace(year=time.year - 4 * shift) for time in times]
                    write_series(folder, trend_cube(3, 4, 4), shifted, name)
                    expected += [f"{time.isoformat()}.000Z" for time in shifted]
                shutil.copy(CONFIG / "mosaic/indexer.properties", folder)
                shutil.copy(CONFIG / "mosaic" / template / "timeregex.properties", folder)
                layer = self.rest.mosaic(self.workspace, f"t{number}", folder)
                listed = self.wms.capabilities(namespace=self.workspace)[layer].findtext("Extent")
                self.assertEqual(sorted(expected), listed.split(","))


class ExamplesTest(ServerTest):
    """The examples name the workspace trend, in whose place each test has its own."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        trend("demo", "-o", cls.scratch / "demo")
        cls.sample = cls.scratch / "demo/synthetic-ndvi"
        cls.expected = read_raster(cls.scratch / "demo/trend.tif")

    @staticmethod
    def moved(text, workspace):
        return re.sub(r"\btrend(?=(:|__)[a-z])|(?<=workspaces/)trend|(?<=<name>)trend", workspace, text)

    def computed(self, *flags):
        trend("compute", self.sample, "-o", self.scratch / "flags.tif", "--overwrite", *flags)
        return read_raster(self.scratch / "flags.tif").data

    def test_every_request(self):
        self.rest.mosaic(self.workspace, "sample", self.sample, "regex=[0-9-]{10},format=yyyy-MM-dd")
        requests = {file.stem: self.moved(file.read_text(), self.workspace) for file in CONFIG.glob("requests/*.xml")}

        def send(name):
            return self.http.request("POST", "wps", requests.pop(name)).ok()

        assert_array_equal(self.expected.data, self.wms.coverage(send("publish").json()["name"]).data)
        assert_array_equal(self.computed("--time", "2005/2024", "--months", "6-8", "--aggregate", "year", "--fdr"),
                           self.wms.coverage(Job(self.http, send("publish-async")).result().json()["name"]).data)
        assert_array_equal(self.computed("--area", "11,46.5,12,47", "--unit", "decade",
                                         "--bands", "sen_slope,sen_lower,sen_upper,p"),
                           read_raster(send("compute").body).data)
        assert_allclose(send("point").json()["statistics"]["sen_slope"], self.expected["sen_slope"][125, 140], 1e-6)
        send("unpublish")
        self.assertNotIn("greening", self.rest.names(self.workspace, "layers"))
        self.assertEqual({}, requests)

    def test_the_tutorial(self):
        if not shutil.which("curl") or not importlib.util.find_spec("owslib"):
            self.skipTest("needs curl and OWSLib")
        workspace = f"{self.workspace}doc"
        page = self.moved((ROOT / "docs/tutorial.md").read_text(), workspace)
        page = page.replace("http://localhost:8080/geoserver", self.server.url)
        here = self.scratch / "tutorial"
        shutil.copytree(CONFIG, here / "config")
        (here / "trend").symlink_to(ROOT / "trend")
        for file in here.glob("config/requests/*.xml"):
            file.write_text(self.moved(file.read_text(), workspace))

        def run(language, *interpreter):
            script = "\n".join(re.findall(rf"(?s)```{language}\n(.*?)```", page))
            done = subprocess.run([*interpreter, script], cwd=here, capture_output=True, text=True, timeout=600,
                                  env={**os.environ, "no_proxy": "127.0.0.1"})
            self.assertEqual(0, done.returncode, done.stderr)
            self.assertNotIn("ExceptionReport", done.stdout)
            return done.stdout

        self.assertIn('"sen_slope"', run("sh", "sh", "-ec"))
        self.assertEqual(f"{workspace}:greening", json.loads((here / "greening.json").read_text())["name"])
        self.assertGreater(len(set(read_raster(here / "greening.png").data[0].ravel())), 20)
        assert_array_equal(self.expected.data, read_raster(here / "greening.tif").data)
        self.assertIn(f"{workspace}:summer", run("python", sys.executable, "-c"))
        assert_array_equal(self.computed("--months", "6-8", "--aggregate", "year", "--fdr"),
                           self.wms.coverage(f"{workspace}:summer").data)

"""trend serve, from the checkout and from the distribution. Its download comes from a site on loopback."""
import functools
import http.server
import os
import re
import signal
import subprocess
import tempfile
import threading
import unittest
import zipfile
from datetime import datetime
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from harness import ADMIN, ROOT, Client, User, read_raster, shared, trend, trend_cube, write_series
from harness.case import stop_shared_server
from harness.project import archive
from harness.server import LIB, SHORT_LIVED, free_port, installation
from harness.wms import Wms


def state(folder):
    return {path: (path.lstat().st_size, path.lstat().st_mtime_ns) for path in folder.rglob("*")}


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *details):
        pass


class ServeTest(unittest.TestCase):
    def setUp(self):
        stop_shared_server()
        scratch = tempfile.TemporaryDirectory(prefix="geotrend-serve-test-")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        (self.scratch / "tmp").mkdir()
        # Whatever a test does, no download goes further than this site.
        site = http.server.ThreadingHTTPServer(("127.0.0.1", free_port()),
                                               functools.partial(Quiet, directory=str(self.scratch / "site")))
        threading.Thread(target=site.serve_forever, daemon=True).start()
        self.close_site = lambda: (site.shutdown(), site.server_close())
        self.addCleanup(self.close_site)
        self.port = free_port()
        self.env = {"TREND_GEOSERVER_MIRROR": f"http://127.0.0.1:{site.server_port}", "TREND_ADMIN_PASSWORD": "",
                    "TREND_CACHE": str(self.scratch / "cache"), "GEOSERVER_OPTS": " ".join(["-Xmx1g", *SHORT_LIVED]),
                    "JAVA_OPTS": f"-Djava.io.tmpdir={self.scratch / 'tmp'}"}

    def serve(self, *options, launcher=ROOT / "trend", **env):
        """Runs the command until it asks for Ctrl-C, and gives what it printed, by label."""
        self.process = subprocess.Popen([launcher, "serve", "--port", str(self.port), *options], cwd=self.scratch,
                                        env={**os.environ, **self.env, **env}, text=True, start_new_session=True,
                                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(self.process.communicate)
        self.addCleanup(self.process.terminate)
        self.said = ""
        while "Ctrl-C" not in self.said:
            line = self.process.stdout.readline()
            self.assertTrue(line, f"trend serve ended:\n{self.said}")
            self.said += line
        return dict(re.findall(r"^(\w+): +(.*)$", self.said, re.MULTILINE))

    def client(self, user):
        return Client(f"http://127.0.0.1:{self.port}/geoserver", user)

    def assert_nothing_is_left(self):
        self.assertEqual("", self.process.communicate(timeout=60)[0])
        self.assertEqual([], list((self.scratch / "tmp").glob("geotrend-*")))
        with self.assertRaises(ProcessLookupError):
            os.killpg(self.process.pid, 0)

    def offer_the_installation_for_download(self, release):
        home = installation()
        (self.scratch / "site" / release / "extensions").mkdir(parents=True)
        with zipfile.ZipFile(self.scratch / f"site/{release}/geoserver-{release}-bin.zip", "w") as binary, \
                zipfile.ZipFile(self.scratch / f"site/{release}/extensions/geoserver-{release}-wps-plugin.zip",
                                "w") as wps:
            for file in filter(Path.is_file, home.rglob("*")):
                if file.parent == home / LIB and "wps" in file.name:
                    wps.write(file, file.name)
                elif file.relative_to(home).parts[0] not in ("data_dir", "logs"):
                    binary.write(file, file.relative_to(home))

    def test_the_distribution_downloads_a_server_and_publishes_the_sample(self):
        subprocess.run(["unzip", "-q", archive("bin"), "-d", self.scratch / "with space"], check=True)
        [launcher] = self.scratch.glob("with space/*/trend")
        self.offer_the_installation_for_download("9.9.9")
        printed = self.serve("--release", "9.9.9", launcher=launcher)
        self.assertIn("Downloading geoserver-9.9.9-bin.zip", self.said)
        admin = self.client(User(*printed["Login"].split(", ")))
        self.assertEqual(200, admin.get("rest/layers.json").status)
        self.assertEqual(401, self.client(ADMIN).get("rest/layers.json").status)
        self.assertIn("trend:sample_trend_class", admin.get(printed["WMS"]).ok().text)
        self.assertIn(b"<html", admin.get(printed["Map"].partition("#")[0]).ok().body)

        subprocess.run([launcher, "demo", "-o", self.scratch / "demo"], check=True, capture_output=True)
        expected = read_raster(self.scratch / "demo/trend.tif")
        assert_array_equal(expected.data, Wms(admin).coverage("trend:sample_trend").data)
        os.killpg(self.process.pid, signal.SIGINT)
        self.assert_nothing_is_left()

    def test_a_given_server_and_folder_stay_as_they_were(self):
        days = [datetime(year, month, 17, hour) for year in range(2001, 2007) for month in (3, 8) for hour in (6, 18)]
        folder = write_series(self.scratch / "mes données", trend_cube(len(days), gaps=0.1), days,
                              "T33UUP_%Y%m%dT%H%M%S_NDVI.tif", nodata=-3000, scale=1e-4)
        before = state(installation()), state(folder)
        flags = ["--months", "8", "--valid-range", "4900/9000"]
        password = "long & strange: \\#1"
        printed = self.serve("--geoserver", installation(), "--data", folder.name, *flags,
                             TREND_ADMIN_PASSWORD=password, GEOSERVER_DATA_DIR=str(folder))
        self.assertNotIn(password, self.said)
        admin = self.client(User("admin", password))
        self.assertEqual(200, admin.get("rest/layers.json").status)
        trend("compute", folder, "-o", self.scratch / "expected.tif", *flags)
        assert_array_equal(read_raster(self.scratch / "expected.tif").data,
                           Wms(admin).coverage(printed["Layers"].split(", ")[0]).data)
        self.process.terminate()
        self.assert_nothing_is_left()
        self.assertEqual(before, (state(installation()), state(folder)))

    def test_netcdf_is_served_with_the_expected_trend(self):
        expected = read_raster(shared("data/expected/ersst-v5_annual-mean.tif"))
        printed = self.serve("--geoserver", installation(), "--data", shared("data/ersst-v5-monthly.nc"),
                             "--band", "sst", "--aggregate", "year", "--time", "2010/2019", "--bands", "sen_slope")
        wms = Wms(self.client(User(*printed["Login"].split(", "))))
        for column, row in (40, 50), (100, 44), (165, 60):
            x, y = expected.centre(column, row)
            found = wms.feature_info("trend:sample_trend", (x + 180) % 360 - 180, y)
            self.assertTrue(np.isfinite(expected["sen_slope"][row, column]))
            assert_allclose(found["sen_slope"], expected["sen_slope"][row, column], rtol=1e-5)

    def test_offline_it_names_the_other_ways(self):
        self.close_site()
        done = trend("serve", "--port", self.port, env=self.env, check=False)
        self.assertEqual(1, done.returncode)
        self.assertRegex(done.stderr, r"(?s)could not be downloaded.*--geoserver DIR.*trend demo")
        self.assertEqual([], list(self.scratch.glob("tmp/geotrend-*")) + list(self.scratch.glob("cache/*")))

    def test_bad_input_is_refused_before_any_download(self):
        taken = self.env["TREND_GEOSERVER_MIRROR"].rpartition(":")[2]
        for options, remedy in ((["--port", taken], "is taken"),
                                (["--port", self.port, "--data", self.scratch / "none"], "no file or folder"),
                                (["--port", self.port, "--time", "1990/1995"], "--time"),
                                (["--port", self.port, "--geoserver", self.scratch], "holds no GeoServer")):
            with self.subTest(remedy):
                done = trend("serve", *options, env=self.env, check=False)
                self.assertEqual(2, done.returncode, done.stderr)
                self.assertIn(remedy, done.stderr)

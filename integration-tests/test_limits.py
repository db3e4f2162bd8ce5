"""The limits file, progress, Dismiss and GeoServer's own time limits."""
import numpy as np

from harness import ANONYMOUS, ServerTest, trend_cube, write_raster
from harness.results import YEARS, limits, traces, wps_settings
from harness.server import wait_for


class LimitsTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.small = dict(layer=cls.rest.geotiff(cls.workspace, "v", write_raster(cls.scratch / "v.tif", trend_cube())),
                         times=YEARS)
        # Many seconds of work, in many blocks; the rows repeat so that the file is small.
        noise = np.random.default_rng(1).integers(0, 250, (24, 1, 2560), np.uint8)
        file = write_raster(cls.scratch / "slow.tif", np.broadcast_to(noise, (24, 2560, 2560)),
                            options=("TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "INTERLEAVE=BAND"))
        cls.slow = dict(layer=cls.rest.geotiff(cls.workspace, "slow", file), times="1977/2000/P1Y", test="hamed-rao",
                        bands="all")

    def test_a_request_past_a_limit_is_refused_by_its_name(self):
        triangle = "POLYGON((9 51, 15 51, 9 45, 9 51))"
        for key, past, enough, locator in [
            ("maxValues", 14399, 14400, "area"), ("maxTimeSteps", 11, 12, "time"), ("maxAreaVertices", 3, 4, "area"),
            ("maxResultSize", "28 KB", "29 KB", "bands"),
        ]:
            with self.subTest(key):
                with limits(self.server, f"{key} = {past}"):
                    for process in ("trend:Compute", "trend:Publish"):
                        refusal = self.wps.refusal(process, **self.small, area=triangle)
                        self.assertEqual(locator, refusal.locator)
                        self.assertIn(f"limit {key} is", refusal.text)
                with limits(self.server, f"{key} = {enough}", f"anonymous.{key} = {past}"):
                    self.wps.compute(**self.small, area=triangle)
                    refusal = self.wps_as(ANONYMOUS).refusal("trend:Compute", **self.small, area=triangle)
                    self.assertIn(f"limit anonymous.{key} is", refusal.text)

    def test_point_obeys_the_limits_for_one_pixel(self):
        with limits(self.server, "maxValues = 12", "anonymous.maxJobs = 0"):
            self.assertEqual(12, self.wps.point(**self.small, x=10.1, y=49.9)["statistics"]["n"])
            self.assertIn("maxValues", self.wps.refusal("trend:Point", **self.slow, x=10.1, y=49.9).text)
            refusal = self.wps_as(ANONYMOUS).refusal("trend:Point", **self.small, x=10.1, y=49.9)
            self.assertIn("anonymous.maxJobs is 0", refusal.text)

    def test_limits_are_checked_before_any_pixel_is_read(self):
        file = write_raster(self.scratch / "bad.tif", trend_cube())
        source = dict(self.small, layer=self.rest.geotiff(self.workspace, "bad", file))
        copy = self.rest.source_folder(source["layer"]) / "bad.tif"
        copy.write_bytes(copy.read_bytes()[:-20000] + b"\xff" * 20000)
        self.assertIn("bad.tif is damaged", self.wps.refusal("trend:Publish", **source).text)
        with limits(self.server, "maxValues = 100"):
            self.assertIn("maxValues", self.wps.refusal("trend:Publish", **source).text)

    def test_a_faulty_file_stops_jobs_and_is_logged(self):
        with limits(self.server, "format = 1", "maxValue = 100"):
            self.assertIn("limits file has a fault", self.wps.refusal("trend:Compute", **self.small).text)
        self.assertRegex(self.server.log(), "refuses all jobs until .*limits.properties is mended: line 2: 'maxValue'")
        self.wps.compute(**self.small)

    def test_jobs_wait_for_a_slot_and_dismiss_frees_it(self):
        before = traces(self.server, self.workspace)
        with wps_settings(self.http, self.server, maxAsynchronousProcesses=2), \
                limits(self.server, "maxJobs = 1", "maxWaitingJobs = 1"):
            running = self.wps.submit("trend:Publish", **self.slow)
            self.addCleanup(running.dismiss)
            wait_for(lambda: "Computing" in self.http.get(running.location).text, "the job to start")
            first = running.status()[1]
            wait_for(lambda: running.status()[1] > first, "progress")
            waiting = self.wps.submit("trend:Publish", **self.small, name="waiting")
            wait_for(lambda: "Waiting" in self.http.get(waiting.location).text, "the job to wait")
            queued = self.wps.submit("trend:Publish", **self.small, name="queued")
            refusal = self.wps.refusal("trend:Compute", **self.small)
            self.assertEqual("ServerBusy", refusal.code)
            self.assertIn("maxJobs is 1", refusal.text)
            self.assertEqual("Started", running.status()[0])
            for job in (queued, waiting, running):
                job.dismiss()
            wait_for(lambda: not self.wps.execute("trend:Compute", **self.small).exception(), "the slot", 30)
            self.wps.submit("trend:Compute", **self.small).result(30)
        self.assertEqual(before, traces(self.server, self.workspace))

    def test_geoservers_time_limits_stop_the_work(self):
        before = traces(self.server, self.workspace)
        with wps_settings(self.http, self.server, maxSynchronousExecutionTime=1, maxAsynchronousExecutionTime=1):
            self.assertIn("maxExecutionTime 1 seconds", self.wps.refusal("trend:Compute", **self.slow).text)
            with self.assertRaisesRegex(AssertionError, "maxExecutionTime 1 seconds"):
                self.wps.submit("trend:Publish", **self.slow).result(30)
        self.assertEqual(before, traces(self.server, self.workspace))

"""The server under load, over many jobs, with a full disk, and killed."""
import os
import resource
import signal
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_array_equal

from harness import ServerTest, read_raster, trend_cube, write_raster, write_series
from harness.results import YEARS, traces, wps_settings
from harness.server import wait_for

BOX = (10, 49.7, 10.4, 50)
linux = unittest.skipUnless(hasattr(resource, "prlimit"), "needs Linux")


def kendall_s(cube):
    return sum(np.sign(cube[later:].astype(np.int32) - cube[later - 1]).sum(axis=0) for later in range(1, len(cube)))


class EnduranceTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.cube = trend_cube(times=24, height=900, width=1100)
        cls.large = cls.rest.mosaic(cls.workspace, "large", write_series(cls.scratch / "large", cls.cube))
        cls.small = cls.rest.mosaic(cls.workspace, "small", write_series(cls.scratch / "small", trend_cube()))
        cls.bands = cls.rest.geotiff(cls.workspace, "bands", write_raster(cls.scratch / "bands.tif", trend_cube()))

    def test_eight_jobs_at_once_beside_maps(self):
        shown = self.wps.publish(layer=self.small, name="shown")["name"]
        picture, source_picture = self.wms.map(shown, BOX).body, self.wms.map(self.large, BOX).body
        maps = together = 0
        with wps_settings(self.http, self.server, maxAsynchronousProcesses=8):
            jobs = [self.wps.submit("trend:Publish", layer=self.large, name=f"load{i}", time=f"2001/{2024 - i}",
                                    bands="s,sen_slope") if i % 2 else
                    self.wps.submit("trend:Compute", layer=self.large, time=f"2001/{2024 - i}", bands="s,sen_slope")
                    for i in range(8)]
            while any(job.status()[0] in ("Accepted", "Started") for job in jobs):
                together = max(together, sum("Computing the trend" in self.http.get(job.location).text for job in jobs))
                self.assertEqual(picture, self.wms.map(shown, BOX).body)
                self.assertEqual(source_picture, self.wms.map(self.large, BOX).body)
                maps += 2
            for i, job in enumerate(jobs):
                reply = job.result()
                result = self.wms.coverage(reply.json()["name"]) if i % 2 else read_raster(reply.body)
                assert_array_equal(kendall_s(self.cube[:24 - i]), result.data[0])
        self.assertEqual(8, together)
        print(f"({maps} maps) ", end="")

    def threads(self):
        return [file.read_text().strip() for file in Path(f"/proc/{self.server.pid}/task").glob("*/comm")]

    def open_files(self):
        """Those in the server's own folders, but for its jars."""
        links = [os.path.realpath(link) for link in Path(f"/proc/{self.server.pid}/fd").iterdir()]
        return sorted(link for link in links if link.startswith((str(self.server.data_dir), str(self.server.tmp_dir))))

    def round_of_jobs(self):
        """Ten jobs, of every kind."""
        for source in (dict(layer=self.small), dict(layer=self.bands, times=YEARS)):
            self.wps.compute(**source, fdr=True)
            self.wps.point(**source, x=10.1, y=49.9)
            self.wps.publish(**source, name="churn", overwrite=True, bands="p")
        self.wms.map(f"{self.workspace}:churn", BOX)
        self.wps.unpublish(f"{self.workspace}:churn")
        self.wps.refusal("trend:Compute", layer=self.small, area="0,0,1,1")
        self.wps.compute(layer=self.small, area="10.1,49.8,10.2,49.9", bands="all")
        self.wps.submit("trend:Point", layer=self.small, x=10.1, y=49.9).result()

    @linux
    def test_two_hundred_jobs_leave_nothing(self):
        def temporaries():
            return traces(self.server, self.workspace), sorted(self.server.tmp_dir.rglob("*.tmp"))

        self.round_of_jobs()
        threads, files, left = len(self.threads()), self.open_files(), temporaries()
        for _ in range(20):
            self.round_of_jobs()
        self.assertEqual([], [file for file in self.open_files() if file not in files])
        self.assertLessEqual(len(self.open_files()), len(files))
        self.assertEqual(left, temporaries())
        wait_for(lambda: not any(name.startswith("geotrend") for name in self.threads()), "the workers to end", 30)
        # GeoServer's own pools may have grown by a few.
        self.assertLess(len(self.threads()), threads + 10)

    @linux
    def test_a_full_disk_leaves_the_old_result(self):
        # A limit on the size of the server's files makes its writes fail as a full disk does.
        name = self.wps.publish(layer=self.small, name="full", bands="p")["name"]
        picture, before = self.wms.map(name, BOX).body, traces(self.server, self.workspace)
        usual = resource.prlimit(self.server.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(self.server.pid, resource.RLIMIT_FSIZE, (4_000_000, usual[1]))
        try:
            for process, inputs in [("Publish", dict(name=name, overwrite=True)), ("Publish", {}), ("Compute", {})]:
                refusal = self.wps.refusal(f"trend:{process}", layer=self.large, **inputs)
                self.assertEqual("NotEnoughStorage", refusal.code)
                self.assertNotIn("/", refusal.text)
        finally:
            resource.prlimit(self.server.pid, resource.RLIMIT_FSIZE, usual)
        self.assertEqual(before, traces(self.server, self.workspace))
        self.assertEqual(picture, self.wms.map(name, BOX).body)

    def kill_among_the_layers(self, name, **inputs):
        """Kills the server when some of the result's layers are written and others are not, and starts it again."""
        store = self.server.data_dir / "workspaces" / self.workspace / name
        self.wps.submit("trend:Publish", layer=self.bands, times=YEARS, name=name, bands="all", **inputs)
        wait_for((store / f"{name}_tau" / "layer.xml").exists, "a layer to be written", pause=0.0005)
        os.kill(self.server.pid, signal.SIGSTOP)
        pending = list((self.server.data_dir / "geotrend/pending").glob("*.undo"))
        self.server.kill()
        (self.server.data_dir / "geotrend/work/draft.tif").write_text("what a running job leaves")
        self.server.start()
        self.assertEqual(1, len(pending), "the kill came too late")

    def test_a_kill_during_publishing_leaves_a_clean_catalog(self):
        self.rest.rule(f"{self.workspace}.bands.r", self.rest.role())
        name = self.wps.publish(layer=self.small, name="survivor", time="2003/2009", bands="sen_slope,p")["name"]

        def state():
            return (traces(self.server, self.workspace), self.rest.rules(), self.wms.map(name, BOX).body,
                    self.wms.feature_info(name, 10.1, 49.9), self.http.get("gwc/rest/layers.xml").text.count(name),
                    [self.rest.names(self.workspace, kind) for kind in ("coveragestores", "layers", "styles")])

        before = state()
        self.kill_among_the_layers("unborn")
        self.assertEqual(before, state())
        self.kill_among_the_layers("survivor", overwrite=True)
        self.assertEqual(before, state())
        self.assertEqual(name, self.wps.unpublish(name)["name"])

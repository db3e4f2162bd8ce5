"""OWSLib, the usual WPS client of Python scripts."""
import json
import time
import unittest
import warnings

import numpy as np

from harness import ADMIN, ServerTest, read_raster, trend_cube, write_series
from harness.server import wait_for

try:
    from owslib.wps import ASYNC, SYNC, WebProcessingService
except ImportError:
    WebProcessingService = None


def sen_slopes(cube):
    first, second = np.triu_indices(len(cube), 1)
    return np.median((cube[second] - cube[first].astype(float)) / (second - first)[:, None, None], axis=0)


@unittest.skipIf(WebProcessingService is None, "OWSLib is not installed (Debian: python3-owslib)")
class OwslibTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.cube = trend_cube()
        cls.layer = cls.rest.mosaic(cls.workspace, "v", write_series(cls.scratch / "v", cls.cube))
        cls.service = WebProcessingService(f"{cls.server.url}/wps", username=ADMIN.name, password=ADMIN.password)

    def setUp(self):
        warnings.filterwarnings("ignore", module="owslib")

    def finished(self, process, as_reference, **inputs):
        execution = self.service.execute(process, list(inputs.items()), output=[("result", as_reference, None)],
                                         mode=ASYNC)
        deadline = time.monotonic() + 120
        while execution.isNotComplete() and time.monotonic() < deadline:
            execution.checkStatus(sleepSecs=0.1)
        return execution

    def test_describes_inputs_with_their_choices_and_defaults(self):
        names = {"trend:Compute", "trend:Publish", "trend:Point", "trend:Unpublish"}
        self.assertLessEqual(names, {process.identifier for process in self.service.processes})
        described = {name: self.service.describeprocess(name) for name in names}
        for process in described.values():
            self.assertEqual(["result"], [output.identifier for output in process.processOutputs])
        inputs = {given.identifier: given for given in described["trend:Compute"].dataInputs}
        self.assertEqual(["layer"], [name for name, given in inputs.items() if given.minOccurs])
        self.assertEqual(["none", "year", "month"], inputs["aggregate"].allowedValues)
        self.assertEqual("mann-kendall", inputs["test"].defaultValue)
        self.assertEqual("0.05", inputs["alpha"].defaultValue)
        self.assertEqual("image/tiff", described["trend:Compute"].processOutputs[0].defaultValue.mimeType)

    def test_asynchronous_compute_gives_its_geotiff_by_reference(self):
        execution = self.finished("trend:Compute", True, layer=self.layer, time="2003/2012", bands="sen_slope,n")
        self.assertTrue(execution.isSucceded(), [error.text for error in execution.errors])
        self.assertTrue(execution.statusLocation)
        self.assertTrue(execution.processOutputs[0].reference.startswith(self.server.url))
        execution.getOutput(str(self.scratch / "trend.tif"))
        result = read_raster(self.scratch / "trend.tif")
        np.testing.assert_allclose(result["sen_slope"], sen_slopes(self.cube[2:]), rtol=1e-6)
        np.testing.assert_array_equal(result["n"], 10)

    def test_blank_optional_inputs_are_absent(self):
        for blank in ("", " "):
            with self.subTest(blank=blank):
                inputs = {given.identifier: blank for given in self.service.describeprocess("trend:Publish").dataInputs}
                execution = self.finished("trend:Publish", False, **{**inputs, "layer": self.layer})
                self.assertTrue(execution.isSucceded(), [error.text for error in execution.errors])
                answer = json.loads(execution.processOutputs[0].data[0])
                self.assertEqual(f"{self.layer}_trend", answer["name"])
                self.assertEqual(["sen_slope", "z", "p", "significant", "class", "n"], answer["summary"]["bands"])
                self.assertEqual(12, answer["summary"]["times"]["tested"])
                self.assertTrue(self.finished("trend:Unpublish", False, name=answer["name"]).isSucceded())

    def test_synchronous_point_comes_inline(self):
        execution = self.service.execute("trend:Point", [("layer", self.layer), ("x", "10.035"), ("y", "49.975")],
                                         output=[("result", False, None)], mode=SYNC)
        point = json.loads(execution.processOutputs[0].data[0])
        self.assertEqual(self.cube[:, 2, 3].tolist(), [seen["value"] for seen in point["observations"]])
        self.assertAlmostEqual(sen_slopes(self.cube)[2, 3], point["statistics"]["sen_slope"], places=4)

    def test_a_refusal_names_the_input(self):
        execution = self.service.execute("trend:Compute", [("layer", self.layer), ("months", "13")],
                                         output=[("result", True, None)], mode=ASYNC)
        # GeoServer stores the report a moment after the failure, and OWSLib would not ask again.
        wait_for(lambda: "ProcessFailed" in self.http.get(execution.statusLocation).text, "the report")
        execution.checkStatus(sleepSecs=0)
        self.assertFalse(execution.isSucceded())
        self.assertEqual("months", execution.errors[0].locator)
        self.assertIn("13", execution.errors[0].text)

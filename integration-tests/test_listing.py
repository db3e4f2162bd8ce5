"""trend:Layers and trend:Describe, which clients build their forms from."""
from harness import ANONYMOUS, ServerTest, trend_cube, write_raster, write_series


class ListingTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cube = trend_cube(times=12)
        folder = write_series(cls.scratch / "v", cube)
        cls.open = cls.rest.mosaic(cls.workspace, "open", folder)
        cls.closed = cls.rest.mosaic(cls.workspace, "closed", folder)
        cls.bands = cls.rest.geotiff(cls.workspace, "bands", write_raster(cls.scratch / "b.tif", cube))
        cls.rest.geotiff(cls.workspace, "single", write_raster(cls.scratch / "s.tif", cube[0]))
        cls.role = cls.rest.role()
        cls.rest.rule(f"{cls.workspace}.closed.r", cls.role)
        cls.published = cls.wps.publish(layer=cls.open, time="2003/2012")
        cls.secret = cls.wps.publish(layer=cls.closed)["name"]

    def listing(self, user):
        return self.wps_as(user).execute("trend:Layers", workspace=self.workspace).ok().json()

    def describe(self, **inputs):
        return self.wps_as(ANONYMOUS).execute("trend:Describe", **inputs).ok().json()

    def test_lists_only_the_series_and_results_that_the_caller_may_read(self):
        listed = self.listing(ANONYMOUS)
        self.assertEqual([(self.bands, "bands"), (self.open, "time")],
                         [(layer["name"], layer["kind"]) for layer in listed["layers"]])
        self.assertEqual([self.published["name"]], [result["name"] for result in listed["results"]])
        self.assertEqual((None, []), (listed["user"], listed["workspaces"]))
        for got, expected in zip(listed["layers"][1]["bbox"], (10, 49.7, 10.4, 50)):
            self.assertAlmostEqual(expected, got)
        reader = self.rest.user(self.role)
        listed = self.listing(reader)
        self.assertIn(self.closed, [layer["name"] for layer in listed["layers"]])
        self.assertIn(self.secret, [result["name"] for result in listed["results"]])
        self.assertEqual((reader.name, []), (listed["user"], listed["workspaces"]))

    def test_needs_no_input_and_names_the_administrators_workspaces(self):
        listed = self.http.get("wps", service="WPS", version="1.0.0", request="Execute", identifier="trend:Layers",
                               RawDataOutput="result").ok().json()
        self.assertIn(self.workspace, listed["workspaces"])

    def test_describes_the_times_and_what_would_be_tested(self):
        series = self.describe(layer=self.open, time="2003/2010")
        self.assertEqual([f"{year}-01" for year in range(2001, 2013)], series["times"]["months"])
        self.assertEqual({"count": 8, "first": "2003-01-01", "last": "2010-01-01"}, series["tested"])
        self.assertEqual("time", self.describe(layer=self.open, time="2003/2004")["refusal"]["input"])
        self.assertEqual(12, self.describe(layer=self.bands, times="1990/2001/P1Y")["times"]["count"])

    def test_describes_a_result_as_publish_did(self):
        result = self.describe(layer=self.published["name"])
        for key in ("summary", "parameters", "warnings"):
            self.assertEqual(self.published[key], result[key])
        self.assertEqual([layer["entries"] for layer in self.published["layers"]],
                         [layer["entries"] for layer in result["layers"]])

    def test_a_closed_layer_is_as_one_that_does_not_exist(self):
        def refusal(name):
            return self.wps_as(ANONYMOUS).refusal("trend:Describe", layer=name).text.replace(name, "")

        for name in (self.closed, self.secret):
            self.assertEqual(refusal(f"{self.workspace}:none"), refusal(name))

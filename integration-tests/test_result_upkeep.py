"""What becomes of a published result when an administrator renames, edits or deletes its parts by hand."""
from harness import ServerTest, trend_cube, write_raster
from harness.rest import unique
from harness.results import YEARS, traces
from harness.server import wait_for

BOX = (10, 49.7, 10.4, 50)


class ResultUpkeepTest(ServerTest):
    def setUp(self):
        self.workspace = self.rest.workspace()
        self.source = self.rest.geotiff(self.workspace, "v", write_raster(self.scratch / "v.tif", trend_cube()))
        self.before = traces(self.server, self.workspace)
        self.publish("r")
        (self.raster,) = (self.server.data_dir / file for file in self.left() if file.endswith(".tif"))

    def publish(self, name, bands="sen_slope,p", **inputs):
        return self.wps.publish(layer=self.source, times=YEARS, bands=bands, name=name, **inputs)

    def left(self):
        return sorted(set(traces(self.server, self.workspace)) - set(self.before))

    def describe(self, name):
        return self.wps.execute("trend:Describe", layer=f"{self.workspace}:{name}").ok().json()

    def assert_layers(self, expected, told):
        self.assertEqual([f"{self.workspace}:{name}" for name in expected], [layer["name"] for layer in told["layers"]])

    def rename(self, old, new, store="r"):
        self.rest.update_coverage(f"{self.workspace}:{old}", {"name": new, "enabled": True}, store)

    def delete(self, path):
        self.http.request("DELETE", f"rest/workspaces/{self.workspace}{path}").ok()

    def test_a_renamed_workspace(self):
        new = unique("renamed")
        self.http.send_json("PUT", f"rest/workspaces/{self.workspace}", {"workspace": {"name": new}}).ok()
        self.workspace, self.source = new, f"{new}:v"
        described = self.describe("r")
        self.assert_layers(["r", "r_sen_slope", "r_p"], described)
        self.assertEqual(self.source, described["source"])
        self.publish("r", overwrite=True)
        self.wps.unpublish(f"{new}:r")
        self.assertEqual((["v"], []), (self.rest.names(new, "layers"), self.rest.names(new, "styles")))

    def test_renamed_layers_keep_their_names_and_groups(self):
        self.rename("r", "main")
        self.rename("r_p", "chance")
        self.rename("v", "series", store="v")
        self.source = f"{self.workspace}:series"
        self.http.request("POST", f"rest/workspaces/{self.workspace}/layergroups", "<layerGroup><name>g</name><layers>"
                          f"<layer>{self.workspace}:chance</layer></layers></layerGroup>").ok()
        described = self.describe("main")
        self.assert_layers(["main", "r_sen_slope", "chance"], described)
        self.assertEqual(self.source, described["source"])
        listed = self.wps.execute("trend:Layers", workspace=self.workspace).ok().json()
        self.assertEqual([self.source], [result["source"] for result in listed["results"]])
        self.assert_layers(["main", "chance", "main_n"], self.publish("main", "p,n", overwrite=True))
        self.wms.map(f"{self.workspace}:g", BOX)
        self.wps.unpublish(f"{self.workspace}:main")
        self.assertEqual(["series"], self.rest.names(self.workspace, "layers"))
        self.assertEqual([], self.rest.names(self.workspace, "styles"))

    def test_new_metadata_does_not_drop_the_record(self):
        metadata = {"metadata": {"entry": [{"@key": "cachingEnabled", "$": "true"}]}}
        for layer in ("r", "r_p"):
            self.rest.update_coverage(f"{self.workspace}:{layer}", {**metadata, "enabled": True}, "r")
        self.http.send_json("PUT", f"rest/workspaces/{self.workspace}/coveragestores/r",
                            {"coverageStore": {**metadata, "enabled": True}}).ok()
        self.http.send_json("PUT", f"rest/workspaces/{self.workspace}/styles/r_p", {"style": metadata}).ok()
        self.http.request("POST", "rest/reload", "").ok()
        self.assertIn("cachingEnabled", self.http.get(f"rest/workspaces/{self.workspace}/coverages/r.xml").text)
        self.assert_layers(["r", "r_sen_slope", "r_p"], self.describe("r"))
        self.publish("r", overwrite=True)
        self.wps.unpublish(f"{self.workspace}:r")
        self.assertEqual([], self.left())

    def test_layers_that_have_lost_their_record_are_still_replaced_and_removed(self):
        for file in (self.server.data_dir / "workspaces" / self.workspace / "r").glob("*/coverage.xml"):
            file.write_text(file.read_text().replace('key="geotrend', 'key="lost'))
        self.http.request("POST", "rest/reload", "").ok()
        self.publish("r", overwrite=True)
        self.assert_layers(["r", "r_sen_slope", "r_p"], self.describe("r"))
        self.wps.unpublish(f"{self.workspace}:r")
        self.assertEqual([], self.left())

    def test_deleting_the_store_deletes_the_file_and_the_styles(self):
        self.delete("/coveragestores/r?recurse=true&purge=all")
        wait_for(lambda: not self.left(), "the file and the styles to go", 20)
        self.assertEqual([], self.rest.names(self.workspace, "styles"))

    def test_deleting_the_workspace_deletes_the_file(self):
        self.delete("?recurse=true")
        wait_for(lambda: not self.raster.exists(), "the file to go", 20)

    def test_a_style_that_another_layer_uses_outlives_the_store(self):
        style = {"layer": {"defaultStyle": {"name": f"{self.workspace}:r_p"}}}
        self.http.send_json("PUT", f"rest/layers/{self.source}", style).ok()
        picture = self.wms.map(self.source, BOX).body
        self.delete("/coveragestores/r?recurse=true")
        wait_for(lambda: not self.raster.exists(), "the file to go", 20)
        self.assertIn("already taken", self.wps.refusal("trend:Publish", layer=self.source, times=YEARS, name="r").text)
        self.assertEqual(["r_p"], self.rest.names(self.workspace, "styles"))
        self.assertEqual(picture, self.wms.map(self.source, BOX).body)

    def test_a_file_that_another_store_uses_outlives_the_result(self):
        self.http.request("PUT", f"rest/workspaces/{self.workspace}/coveragestores/twin/external.geotiff"
                                 "?coverageName=twin", str(self.raster), "text/plain").ok()
        self.assertIs(False, self.wps.unpublish(f"{self.workspace}:r")["fileDeleted"])
        self.wms.map(f"{self.workspace}:twin", BOX)

    def test_a_result_that_was_restored_without_its_file_can_be_published_again(self):
        self.raster.unlink()
        self.http.request("POST", "rest/reset", "").ok()
        (self.server.data_dir / "workspaces" / self.workspace / "styles" / "r_n.xml" / "in the way").mkdir(parents=True)
        self.wps.refusal("trend:Publish", layer=self.source, times=YEARS, name="r", bands="n", overwrite=True)
        self.wms.map(self.publish("r", overwrite=True)["name"], BOX)

"""trend:Publish and trend:Unpublish: the layers that they make, replace and remove."""
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from harness import ANONYMOUS, ServerTest, read_raster, shared, trend_cube, write_raster
from harness.project import VERSION
from harness.results import YEARS, traces

BOX = (10, 49.7, 10.4, 50)


class PublishTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.up, cls.down = (
            dict(layer=cls.rest.geotiff(cls.workspace, name, write_raster(cls.scratch / f"{name}.tif", cube)),
                 times=YEARS) for name, cube in [("up", trend_cube()), ("down", trend_cube()[::-1] // 2)])

    def name(self, local):
        return f"{self.workspace}:{local}"

    def record(self, local):
        reply = self.http.get(f"rest/workspaces/{self.workspace}/coverages/{local}.xml").ok().xml()
        return json.loads(reply.findtext("metadata/entry[@key='geotrend']"))

    def test_modis_from_a_mosaic_to_wms_and_wcs(self):
        expected = read_raster(shared("data/expected/modis-ndvi-atacama_aug-sep.tif"))
        source = self.rest.mosaic(self.workspace, "modis", shared("data/modis-ndvi-atacama"),
                                  "regex=[0-9]{4}-[0-9]{2}-[0-9]{2},format=yyyy-MM-dd")
        self.assertEqual("AccessDenied", self.wps_as(ANONYMOUS).refusal("trend:Publish", layer=source).code)
        bands = ["n", "s", "var_s", "z", "p", "tau", "sen_slope", "sen_intercept"]
        answer = self.wps.publish(layer=source, months="8-9", bands=",".join(bands + ["significant", "class"]))
        name, wms = self.name("modis_trend"), self.wms_as(ANONYMOUS)
        self.assertEqual(f"{self.server.url}/trend/index.html#result={name}", answer["map"])
        self.assertEqual([None, *bands, "significant", "class"], [layer["band"] for layer in answer["layers"]])
        self.assertEqual(53, answer["summary"]["significant"]["none"]["pixels"])
        self.assertLessEqual({layer["name"] for layer in answer["layers"]}, set(wms.capabilities()))
        for row, column in np.ndindex(8, 8):
            values = wms.feature_info(name, *expected.centre(column, row), "EPSG:32719", 10)
            assert_allclose([values[band] for band in bands], [expected[band][row, column] for band in bands], 1e-6)
        west, south, east, north = np.radians(answer["bbox"])
        mercator = 6378137 * np.array([west, np.arcsinh(np.tan(south)), east, np.arcsinh(np.tan(north))])
        picture = read_raster(wms.map(name, mercator, "EPSG:3857").body).data
        self.assertTrue((picture[3, 20:-20, 20:-20] == 255).all())
        assert_allclose(wms.coverage(name).data[:8], [expected[band] for band in bands], 1e-6)
        p = answer["layers"][5]
        assert_allclose(read_raster(self.http.get(p["wcs"]).ok().body).data, [expected["p"]], 1e-6)
        for address in (p["wms"], p["legend"], answer["layers"][0]["legend"]):
            self.assertEqual("image/png", self.http.get(address).ok().headers.get_content_type())

    def test_each_layer_records_how_it_was_made(self):
        title = 'Ünder <b>"a"</b> & ]]> ${env}'
        answer = self.wps.publish(**self.up, name="noted", title=title, bands="sen_slope,p", time="2001/2008")
        self.assertEqual(title, self.wms.capabilities()[self.name("noted")].findtext("Title"))
        main, band = self.record("noted"), self.record("noted_p")
        for record in (main, band):
            self.assertEqual([1, self.name("noted"), self.up["layer"], VERSION, answer["parameters"]],
                             [record[key] for key in ("format", "result", "source", "version", "parameters")])
        self.assertEqual(("p", title), (band["band"], answer["layers"][0]["title"]))
        self.assertEqual((answer["summary"], answer["warnings"]), (main["summary"], main["warnings"]))
        self.assertEqual(*([layer["entries"] for layer in told["layers"]] for told in (answer, main)))

    def test_unpublish_leaves_nothing(self):
        before = traces(self.server, self.workspace)
        self.wps.publish(**self.up, name="brief", bands="p")
        self.assertIn("part of the result", self.wps.refusal("trend:Unpublish", name=self.name("brief_p")).text)
        removed = self.wps.unpublish(self.name("brief"))
        self.assertEqual([[self.name("brief"), self.name("brief_p")]] * 2, [removed["layers"], removed["styles"]])
        self.assertEqual(before, traces(self.server, self.workspace))
        self.assertNotIn(self.name("brief"), self.http.get("gwc/rest/layers.xml").ok().text)
        self.assertIn("no result", self.wps.refusal("trend:Unpublish", name=self.name("brief")).text)

    def test_a_name_is_free_again_once_its_store_is_deleted_by_hand(self):
        self.wps.publish(**self.up, name="manual", bands="p")
        self.http.request("DELETE", f"rest/workspaces/{self.workspace}/coveragestores/manual?recurse=true").ok()
        self.wms.map(self.wps.publish(**self.down, name="manual", bands="p")["name"], BOX)
        self.assertEqual(self.down["layer"], self.record("manual_p")["source"])

    def test_what_others_made_is_never_touched(self):
        self.rest.geotiff(self.workspace, "theirs_p", self.scratch / "up.tif")
        self.http.send_json("POST", f"rest/workspaces/{self.workspace}/styles",
                            {"style": {"name": "styled", "filename": "styled.sld"}}).ok()
        self.wps.publish(**self.up, name="ours", bands="p")
        before = traces(self.server, self.workspace)
        for name in ("down", "DOWN", "theirs", "styled", "ours_p", "Ours"):
            with self.subTest(name):
                refusal = self.wps.refusal("trend:Publish", **self.up, name=name, overwrite=True)
                self.assertEqual("name", refusal.locator)
        self.assertIn("overwrite=true", self.wps.refusal("trend:Publish", **self.up, name="ours").text)
        self.assertIn("not made by trend:Publish", self.wps.refusal("trend:Unpublish", name=self.name("down")).text)
        self.assertEqual(before, traces(self.server, self.workspace))

    def tile(self, layer):
        reply = self.http.get("gwc/service/wmts", service="WMTS", request="GetTile", version="1.0.0", layer=layer,
                              style="", format="image/png", tilematrixset="EPSG:4326", tilematrix="EPSG:4326:7",
                              tilerow=28, tilecol=135).ok()
        return reply.headers["geowebcache-cache-result"], reply.body

    def test_overwrite_keeps_groups_and_drops_cached_tiles(self):
        name, group = self.name("again"), self.name("group")
        self.wps.publish(**self.up, name=name, bands="sen_slope,p")
        self.http.request("POST", f"rest/workspaces/{self.workspace}/layergroups",
                          f"<layerGroup><name>group</name><layers><layer>{name}</layer></layers></layerGroup>").ok()
        old = [self.tile(layer)[1] for layer in (name, group)]
        self.assertEqual(["HIT", "HIT"], [self.tile(layer)[0] for layer in (name, group)])
        files = len(list((self.server.data_dir / "geotrend/results").iterdir()))
        self.wps.publish(**self.down, name=name, overwrite=True, bands="n,sen_slope", area="10.1,49.8,10.4,50")
        for layer, tile in zip((name, group), old):
            self.assertNotEqual(tile, self.tile(layer)[1])
        for kind in ("layers", "styles"):
            self.assertEqual(["again", "again_n", "again_sen_slope"],
                             [item for item in self.rest.names(self.workspace, kind) if item.startswith("again")])
        self.assertEqual(files, len(list((self.server.data_dir / "geotrend/results").iterdir())))
        self.assertEqual((2, 20, 30), self.wms.coverage(name).data.shape)
        values = self.wms.feature_info(name, 10.395, 49.995)
        self.assertEqual(["n", "sen_slope"], list(values))
        self.assertLess(values["sen_slope"], -10)

    def test_maps_are_old_or_new_while_jobs_race_for_one_name(self):
        name = self.name("raced")
        versions = [dict(self.up, bands="sen_slope,significant"), dict(self.down, bands="n,significant,sen_slope")]
        pictures = []
        for version in versions:
            self.wps.publish(**version, name=name, overwrite=True)
            pictures.append(self.wms.map(name, BOX, size=(40, 30)).body)
        self.assertNotEqual(*pictures)
        with ThreadPoolExecutor(2) as pool:
            jobs = [pool.submit(self.wps.publish, **version, name=name, overwrite=True) for version in versions * 3]
            while not all(job.done() for job in jobs):
                self.assertIn(self.wms.map(name, BOX, size=(40, 30)).body, pictures)
        for job in jobs:
            job.result()
        winner = versions[pictures.index(self.wms.map(name, BOX, size=(40, 30)).body)]
        assert_array_equal(self.wps.compute(**winner).data, self.wms.coverage(name).data)

    def test_of_two_jobs_for_a_new_name_one_is_refused(self):
        with ThreadPoolExecutor(2) as pool:
            replies = list(pool.map(lambda source: self.wps.execute("trend:Publish", **source, name="once", bands="p"),
                                    (self.up, self.down)))
        refusals = [reply.exception() for reply in replies]
        self.assertEqual(["already taken" in refusal.text for refusal in refusals if refusal], [True])
        self.assertEqual((self.up, self.down)[refusals.index(None)]["layer"], self.record("once_p")["source"])

    def test_a_failure_among_the_layers_undoes_them_all(self):
        # A folder stands where the catalog must write the last style.
        self.wps.publish(**self.up, name="kept", bands="sen_slope,p")
        picture = self.wms.map(self.name("kept"), BOX).body
        before = traces(self.server, self.workspace)
        for name in ("kept", "unborn"):
            obstacle = self.server.data_dir / "workspaces" / self.workspace / "styles" / f"{name}_n.xml" / "full"
            obstacle.mkdir(parents=True)
            refusal = self.wps.refusal("trend:Publish", **self.down, name=name, overwrite=True, bands="z,sen_slope,n")
            self.assertIn(refusal.text.rstrip(".").split()[-1], self.server.log())
            self.assertNotIn("/", refusal.text)
            self.assertEqual(before, traces(self.server, self.workspace))
        self.assertEqual(picture, self.wms.map(self.name("kept"), BOX).body)
        self.assertEqual(["kept", "kept_p", "kept_sen_slope"],
                         [name for name in self.rest.names(self.workspace, "layers") if name[:4] in ("kept", "unbo")])

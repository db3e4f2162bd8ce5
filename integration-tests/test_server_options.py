"""Publishing on a server with isolated workspaces, without global services, or with a file system sandbox."""
import contextlib
import shutil

from harness import ADMIN, ANONYMOUS, ServerTest, read_raster, trend_cube, write_raster
from harness.browser import Browser
from harness.client import Client
from harness.rest import unique
from harness.results import YEARS, traces
from harness.server import wait_for
from harness.wms import Wms
from harness.wps import Wps

BOX = (10, 49.7, 10.4, 50)


class OptionsTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.file = write_raster(cls.scratch / "up.tif", trend_cube())
        cls.up, cls.down = (
            dict(layer=cls.rest.geotiff(cls.workspace, name, file), times=YEARS, bands="sen_slope,significant")
            for name, file in [("up", cls.file), ("down", write_raster(cls.scratch / "down.tif", trend_cube()[::-1]))])

    def service(self, workspace, user=ADMIN):
        """A client of one workspace's own services."""
        return Client(f"{self.server.url}/{workspace}", user)

    def configuration(self, workspace):
        folder = self.server.data_dir / "workspaces" / workspace
        return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}, self.rest.rules()


class WorkspaceServicesTest(OptionsTest):
    def isolated(self):
        """An isolated workspace. As is usual for one, it has the namespace of another."""
        name = unique("iso")
        uri = self.http.get(f"rest/namespaces/{self.workspace}.json").ok().json()["namespace"]["uri"]
        self.http.send_json("POST", "rest/namespaces",
                            {"namespace": {"prefix": name, "uri": uri, "isolated": True}}).ok()
        self.addCleanup(self.http.request, "DELETE", f"rest/workspaces/{name}?recurse=true")
        return name

    @contextlib.contextmanager
    def without_global_services(self):
        settings = self.http.get("rest/settings.xml").ok().text
        self.assertIn("<globalServices>true", settings)
        changed = settings.replace("<globalServices>true", "<globalServices>false")
        self.http.request("PUT", "rest/settings", changed).ok()
        try:
            yield
        finally:
            self.http.request("PUT", "rest/settings", settings).ok()

    def assert_addresses_work(self, answer):
        for layer in answer["layers"]:
            for address in (layer["wms"], layer["legend"]):
                self.assertEqual("image/png", self.http.get(address).ok().headers.get_content_type())
            self.assertEqual((30, 40), read_raster(self.http.get(layer["wcs"]).ok().body).data.shape[1:])

    def assert_web_map_shows(self, address):
        browser = Browser()
        self.addCleanup(browser.close)
        browser.open(address)
        browser.wait(lambda: "significant increase" in browser.text("#areas"), "the result's summary")
        browser.wait(lambda: browser.shown(".leaflet-tile-loaded"), "a tile of the map")
        self.assertEqual("", browser.text("#problem"))
        return browser

    def test_a_layer_that_the_global_service_cannot_see_is_not_replaced(self):
        workspace = self.isolated()
        layer = self.rest.geotiff(workspace, "theirs", self.file)
        self.rest.rule(f"{layer.replace(':', '.')}.r", self.rest.role())
        before = self.configuration(workspace)
        refusals = [self.wps.refusal("trend:Publish", **self.up, name=layer, overwrite=True),
                    self.wps.refusal("trend:Unpublish", name=layer)]
        self.assertEqual(before, self.configuration(workspace))
        for refusal in refusals:
            self.assertIn("not made by trend:Publish", refusal.text)
        with self.assertRaisesRegex(AssertionError, "LayerNotDefined"):
            Wms(self.service(workspace, ANONYMOUS)).map(layer, BOX)

    def test_publishing_into_an_isolated_workspace_through_any_service(self):
        workspace = self.isolated()
        name, own = f"{workspace}:up", dict(self.up, layer=self.rest.geotiff(workspace, "own", self.file))
        before = traces(self.server, workspace)
        for wps, source in [(self.wps, self.up), (Wps(self.service(self.workspace)), self.up),
                            (Wps(self.service(workspace)), own)]:
            with self.subTest(wps.client.url):
                wps.publish(**source, name=name)
                answer = wps.submit("trend:Publish", **source, name=name, overwrite=True).result().json()
                self.assertNotIn("readers", answer)
                self.assert_addresses_work(answer)
                described = Wps(self.service(workspace)).execute("trend:Describe", layer=name).ok().json()
                self.assertEqual(*([layer["name"] for layer in told["layers"]] for told in (answer, described)))
                wps.unpublish(name)
                self.assertEqual(before, traces(self.server, workspace))

    def test_a_restricted_source_in_an_isolated_workspace_gives_a_restricted_result(self):
        workspace, role = self.isolated(), self.rest.role()
        source = dict(self.up, layer=self.rest.geotiff(workspace, "own", self.file))
        self.rest.rule(f"{workspace}.own.r", role)
        self.assertEqual([role], Wps(self.service(workspace)).publish(**source)["readers"])

    def test_the_web_map_shows_a_result_of_an_isolated_workspace(self):
        browser = self.assert_web_map_shows(self.wps.publish(**self.up, name=f"{self.isolated()}:shown")["map"])
        self.assertEqual([], browser.errors())

    def test_the_web_map_follows_a_result_that_it_publishes_into_an_isolated_workspace(self):
        workspace, browser = self.isolated(), Browser()
        self.addCleanup(browser.close)
        browser.open(f"{self.server.url}/trend/index.html#layer={self.up['layer']}&times={YEARS}")
        browser.click("#publish")
        browser.fill("#username", ADMIN.name)
        browser.fill("#password", ADMIN.password)
        browser.click("#sign-in-send")
        browser.choose("#workspace", workspace)
        browser.click("#publish-send")
        browser.wait(lambda: "significant increase" in browser.text("#areas"), "the result's summary")
        self.assertIn(f"?workspace={workspace}#result={workspace}:up_trend", browser.driver.current_url)

    def test_the_web_map_works_without_global_services(self):
        with self.without_global_services():
            answer = Wps(self.service(self.workspace)).publish(**self.up, name="local")
            self.assert_addresses_work(answer)
            self.assertEqual([], self.assert_web_map_shows(answer["map"]).errors())
            # An address that was saved while the global services were on.
            browser = self.assert_web_map_shows(f"{self.server.url}/trend/index.html#result={answer['name']}")
            browser.open(f"{self.server.url}/trend/index.html")
            browser.wait(lambda: "?workspace=" in browser.text("#problem"), "the advice to name a workspace")


class HiddenConfigurationTest(OptionsTest):
    def test_files_that_the_catalog_has_not_loaded_are_not_replaced(self):
        folder = self.server.data_dir / "workspaces" / self.workspace
        shutil.copytree(folder / "up", folder / "copied")
        (folder / "Notes").mkdir()
        (folder / "Notes" / "notes.txt").write_text("somebody's own")
        (folder / "styles").mkdir(exist_ok=True)
        (folder / "styles" / "styled_significant.xml").write_text("<style><name>styled_significant</name></style>")
        self.addCleanup(shutil.rmtree, folder / "copied")
        self.addCleanup((folder / "styles" / "styled_significant.xml").unlink)
        before = self.configuration(self.workspace)
        for name in ("copied", "notes", "styled"):
            with self.subTest(name):
                self.assertEqual("name", self.wps.refusal("trend:Publish", **self.up, name=name).locator)
                self.assertEqual(before, self.configuration(self.workspace))

    def fail_to_publish(self, name, **inputs):
        """Publishes with a folder standing where the catalog must write the last layer's style."""
        folder = self.server.data_dir / "workspaces" / self.workspace / "styles" / f"{name}_n.xml"
        (folder / "in the way").mkdir(parents=True)
        refusal = self.wps.refusal("trend:Publish", **dict(self.down, bands="z,n"), name=name, **inputs)
        self.assertIn("The job failed", refusal.text)

    def test_undoing_keeps_the_rules_that_were_there(self):
        role = self.rest.role()
        for rule in ("ruled_z.r", "ruled_z.w", "RULED.r"):
            self.rest.rule(f"{self.workspace}.{rule}", role)
        before = self.rest.rules()
        self.fail_to_publish("ruled")
        self.assertEqual(before, self.rest.rules())

    def test_undoing_gives_a_layer_its_owners_style_back(self):
        name = self.wps.publish(**self.up, name="restyled")["name"]
        self.http.send_json("PUT", f"rest/layers/{name}", {"layer": {"defaultStyle": {"name": "generic"}}}).ok()
        self.fail_to_publish("restyled", overwrite=True)
        self.assertEqual("generic", self.http.get(f"rest/layers/{name}.json").json()["layer"]["defaultStyle"]["name"])


class SandboxTest(OptionsTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        role = cls.rest.role()
        cls.rest.rule(f"{cls.workspace}.*.a", role)
        cls.owner = cls.wps_as(cls.rest.user(role))

    @contextlib.contextmanager
    def sandbox(self, folder):
        """The sandbox of layers.properties, which confines the administrators of workspaces."""
        file = self.server.data_dir / "security/layers.properties"

        def change(text):
            # GeoServer looks at the file once a second. The marker rule shows when it has.
            marker = f"{self.workspace}.{unique('marker')}.w"
            file.write_text(f"{text}\n{marker}=ROLE_NONE\n")
            wait_for(lambda: file.touch() or marker in self.rest.rules(), "the rules to be read", pause=0.3)

        change(f"{file.read_text()}\nfilesystemSandbox={folder}")
        try:
            yield
        finally:
            change("\n".join(line for line in file.read_text().splitlines() if "filesystemSandbox" not in line))

    def assert_replaces(self, wps, name, folder):
        """An earlier result survives a failed overwrite, is replaced by one in the folder, and can be removed."""
        picture = self.wms.map(name, BOX).body
        styles = self.server.data_dir / "workspaces" / self.workspace / "styles"
        (styles / f"{name.partition(':')[2]}_n.xml" / "in the way").mkdir(parents=True)
        wps.refusal("trend:Publish", **dict(self.down, bands="z,n"), name=name, overwrite=True)
        self.assertEqual(picture, self.wms.map(name, BOX).body)
        wps.submit("trend:Publish", **self.down, name=name, overwrite=True).result()
        self.assertLess(self.wms.feature_info(name, 10.395, 49.995)["sen_slope"], -10)
        self.assertEqual(1, len(list(folder.rglob("*.tif"))))
        wps.unpublish(name)
        self.assertEqual([], list(folder.rglob("*.tif")))

    def test_a_workspaces_administrator_publishes_into_their_part_of_the_sandbox(self):
        folder, before = self.scratch / "sand box+", traces(self.server, self.workspace)
        earlier = self.owner.publish(**self.up, name="earlier")["name"]
        with self.sandbox(folder):
            self.assert_replaces(self.owner, earlier, folder / self.workspace)
            self.assert_replaces(self.owner, self.owner.publish(**self.up)["name"], folder / self.workspace)
        self.assertEqual(before, traces(self.server, self.workspace))

    def test_a_sandbox_without_room_is_refused_before_any_work(self):
        (self.scratch / "file").write_text("not a folder")
        with self.sandbox(self.scratch / "file"):
            # The area is off the layer, which only the work would find.
            refusal = self.owner.refusal("trend:Publish", **self.up, area="0,0,1,1")
        self.assertIn("sandbox", refusal.text)
        self.assertNotIn(str(self.scratch), refusal.text)

    def test_the_systems_sandbox_confines_every_administrator(self):
        folder, before = self.scratch / "system", traces(self.server, self.workspace)
        earlier = self.wps.publish(**self.up, name="outside")["name"]
        self.addCleanup(self.server.stop)
        self.server.restart([f"-DGEOSERVER_FILESYSTEM_SANDBOX={folder}"])
        self.assert_replaces(self.wps, earlier, folder)
        self.assert_replaces(self.owner, self.owner.publish(**self.up)["name"], folder / self.workspace)
        self.assertEqual(before, traces(self.server, self.workspace))

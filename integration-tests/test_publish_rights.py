"""Who may publish, and who may read the result."""
from concurrent.futures import ThreadPoolExecutor

from harness import ADMIN, ANONYMOUS, ServerTest, trend_cube, write_raster
from harness.results import YEARS, traces

BOX = (10, 49.7, 10.4, 50)


class PublishRightsTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.file = write_raster(cls.scratch / "v.tif", trend_cube())
        cls.staff, cls.owners = cls.rest.role(), cls.rest.role()
        cls.member, cls.owner, cls.outsider = cls.rest.user(cls.staff), cls.rest.user(cls.owners), cls.rest.user()
        cls.rest.rule(f"{cls.workspace}.*.a", cls.owners)
        cls.open, cls.secret = cls.source("open"), cls.source("secret")
        cls.rest.rule(f"{cls.workspace}.secret.r", cls.staff)

    @classmethod
    def source(cls, name, workspace=None):
        return dict(layer=cls.rest.geotiff(workspace or cls.workspace, name, cls.file), times=YEARS, bands="sen_slope")

    def ways_in(self, user, layer):
        """The services through which this user gets the layer's pixels."""
        http, view = self.http_as(user), dict(layers=layer, styles="", srs="EPSG:4326", format="image/png")
        replies = {
            "wms": http.get("wms", service="WMS", version="1.1.1", request="GetMap", bbox="10,49,11,50", width=9,
                            height=9, **view),
            "wcs": http.get("wcs", service="WCS", version="2.0.1", request="GetCoverage",
                            coverageId=layer.replace(":", "__")),
            "tiles": http.get(f"gwc/service/tms/1.0.0/{layer}@EPSG:4326@png/7/135/99.png"),
        }
        return {way for way, reply in replies.items() if reply.headers.get_content_maintype() == "image"}

    def check_readers(self, name, readers, others):
        for layer in (name, f"{name}_sen_slope"):
            for user in (ADMIN, *readers):
                self.assertLessEqual({"wms", "wcs"}, self.ways_in(user, layer))
            for user in others:
                self.assertEqual(set(), self.ways_in(user, layer))

    def test_only_an_administrator_of_the_workspace_may_publish(self):
        other = self.rest.workspace()
        before = traces(self.server, self.workspace)
        for user, name in [(ANONYMOUS, "a"), (self.member, "a"), (self.owner, f"{other}:a"), (self.owner, "none:a")]:
            refusal = self.wps_as(user).refusal("trend:Publish", **self.open, name=name)
            self.assertEqual(("AccessDenied", "name"), (refusal.code, refusal.locator))
        self.assertEqual("layer", self.wps_as(self.owner).refusal("trend:Publish", **self.secret).locator)
        self.assertEqual(before, traces(self.server, self.workspace))
        name = self.wps_as(self.owner).submit("trend:Publish", **self.open).result().json()["name"]
        self.assertEqual({"wms", "wcs", "tiles"}, self.ways_in(ANONYMOUS, name))
        for user in (ANONYMOUS, self.member):
            self.assertEqual("AccessDenied", self.wps_as(user).refusal("trend:Unpublish", name=name).code)
        self.assertEqual(name, self.wps_as(self.owner).unpublish(name)["name"])

    def test_a_result_is_as_restricted_as_its_source_from_its_first_moment(self):
        name, rules = f"{self.workspace}:secret_trend", self.rest.rules()
        with ThreadPoolExecutor(1) as pool:
            job = pool.submit(self.wps.publish, **self.secret)
            while not job.done():
                self.assertEqual(set(), self.ways_in(ANONYMOUS, name))
        self.assertEqual([self.staff], job.result()["readers"])
        self.check_readers(name, [self.member], [ANONYMOUS, self.outsider])
        self.assertNotIn("secret_trend", self.wms_as(ANONYMOUS).request("GetCapabilities").text)
        legend = self.wms_as(ANONYMOUS).request("GetLegendGraphic", layer=self.open["layer"], style=name,
                                                format="image/png")
        self.assertIsNotNone(legend.exception())
        self.wps.unpublish(name)
        self.assertEqual(rules, self.rest.rules())

    def test_overwriting_narrows_the_readers_and_widens_them_only_when_asked(self):
        name = f"{self.workspace}:changing"
        self.wps.publish(**self.open, name=name)
        self.assertIn("tiles", self.ways_in(ANONYMOUS, name))
        for source in (self.secret, self.open):
            self.wps.publish(**source, name=name, overwrite=True)
            self.check_readers(name, [self.member], [ANONYMOUS])
        self.assertNotIn("readers", self.wps.publish(**self.secret, name=name, overwrite=True, readers="workspace"))
        self.assertEqual({"wms", "wcs", "tiles"}, self.ways_in(ANONYMOUS, name))

    def test_rules_of_workspaces_count_on_both_sides(self):
        closed, target = self.rest.workspace(), self.rest.workspace()
        source = self.source("v", closed)
        self.rest.rule(f"{closed}.*.r", self.staff, self.owners)
        self.rest.rule(f"{target}.*.r", self.owners)
        name = self.wps.publish(**source, name=f"{self.workspace}:moved")["name"]
        self.check_readers(name, [self.member, self.owner], [self.outsider])
        name = self.wps.publish(**source, name=f"{target}:both")["name"]
        self.check_readers(name, [self.owner], [self.member])
        name = self.wps.publish(**self.secret, name=f"{target}:asked", readers="workspace")["name"]
        self.check_readers(name, [self.owner], [ANONYMOUS, self.member])

    def test_a_source_that_only_its_layer_group_restricts(self):
        source = self.source("grouped")
        self.http.request("POST", f"rest/workspaces/{self.workspace}/layergroups",
                          "<layerGroup><name>tree</name><mode>NAMED</mode>"
                          f"<layers><layer>{source['layer']}</layer></layers></layerGroup>").ok()
        self.rest.rule(f"{self.workspace}.tree.r", self.staff)
        self.check_readers(self.wps.publish(**source)["name"], [self.member], [ANONYMOUS])

    def test_a_filter_cannot_call_a_process(self):
        name = self.wps.publish(**self.open, name="filtered")["name"]
        style = (f'<StyledLayerDescriptor version="1.0.0"><NamedLayer><Name>{name}</Name><UserStyle><FeatureTypeStyle>'
                 '<Transformation><Function name="trend:Unpublish"><Function name="parameter"><Literal>name</Literal>'
                 f"<Literal>{name}</Literal></Function></Function></Transformation><Rule><RasterSymbolizer/></Rule>"
                 "</FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>")
        with self.assertRaisesRegex(AssertionError, "only in a WPS request"):
            self.wms.map(name, BOX, sld_body=style)
        self.assertIn(name, self.wms.capabilities())

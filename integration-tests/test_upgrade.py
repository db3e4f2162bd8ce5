"""A server that ran a release, and then gets today's jar: its processes answer as before, and its results live on."""
import json
import re
from types import SimpleNamespace

import numpy as np

from harness import ANONYMOUS, ServerTest, read_raster, trend_cube, write_raster, write_series
from harness.case import restart_shared_server
from harness.compatibility import assert_json_kept, assert_raster_kept
from harness.project import plugin_jar
from harness.releases import releases
from harness.results import YEARS, limits, traces
from harness.server import SHORT_LIVED, flavour, installation

BOX = (10, 49.7, 10.4, 50)
BANDS = ["sen_slope", "p", "significant", "class"]
LIVE_STYLES = ["trend_live", "trend_live_slope", "trend_live_class", "trend_live_p", "trend_live_n"]


def layers_of(name, bands=BANDS):
    return [name] + [f"{name}_{band}" for band in bands]


class UpgradeTest(ServerTest):
    # The release runs first on the shared server, so that the upgrade is the start that all later tests need anyway.
    RUNS_FIRST = True

    @classmethod
    def setUpClass(cls):
        kind, cls.before = flavour(installation()), []
        every_release = releases()
        try:
            for release in every_release:
                restart_shared_server(release.plugin_jar(kind), SHORT_LIVED)
                super().setUpClass()
                cls.before.append(cls.use(release))
        finally:
            restart_shared_server(plugin_jar(kind))

    @classmethod
    def use(cls, release):
        """Works with a release in a new workspace, and notes all that it answered and stored."""
        space, role = cls.workspace, cls.rest.role()
        cube = trend_cube(gaps=0.05)
        cube[:, 3:6, 3:6] = -3000
        then = SimpleNamespace(release=release, workspace=space, role=role, member=cls.rest.user(role))
        then.open = cls.rest.mosaic(space, "open", write_series(cls.scratch / "open", cube, nodata=-3000))
        then.secret = cls.rest.geotiff(space, "secret", write_raster(cls.scratch / "secret.tif", cube, nodata=-3000))
        cls.rest.rule(f"{space}.secret.r", role)
        then.processes, then.answers, then.map = cls.processes(), cls.answers(then), cls.computed(then)

        def publish(name, **source):
            return cls.wps.publish(**source, name=name, bands=",".join(BANDS))["name"]

        then.shown = [publish("shown", layer=then.open), publish("hidden", layer=then.secret, times=YEARS)]
        then.pictures, then.descriptions = cls.pictures(then), cls.descriptions(then)
        files, rules = traces(cls.server, space), cls.rest.rules()
        then.replaced = publish("replaced", layer=then.secret, times=YEARS)
        then.removed = publish("removed", layer=then.secret, times=YEARS)
        then.files = set(traces(cls.server, space)) - set(files)
        then.rules = set(cls.rest.rules()) - set(rules)
        return then

    @classmethod
    def processes(cls):
        """The inputs and outputs of each process, as DescribeProcess declares them."""
        offered = cls.http.get("wps", service="WPS", version="1.0.0", request="GetCapabilities").ok().text
        processes = {}
        for name in set(re.findall(r"Identifier>(trend:\w+)<", offered)):
            described = cls.wps.describe(name).ok().xml()
            processes[name] = SimpleNamespace(
                inputs={field.findtext("{*}Identifier"): SimpleNamespace(
                    required=field.get("minOccurs") != "0", default=field.findtext(".//DefaultValue"),
                    choices={choice.text for choice in field.iterfind(".//{*}AllowedValues/{*}Value")})
                    for field in described.iterfind(".//DataInputs/Input")},
                outputs={field.findtext("{*}Identifier"): field.findtext(".//Default//MimeType")
                         for field in described.iterfind(".//ProcessOutputs/Output")})
        return processes

    @classmethod
    def answers(cls, then):
        """The JSON of the processes, and the codes of refusals. It leaves nothing published."""
        name = f"{then.workspace}:passing"
        refusals = [cls.wps.refusal("trend:Compute", layer=then.open, months="13"), cls.wps.refusal("trend:Point"),
                    cls.wps_as(ANONYMOUS).refusal("trend:Publish", layer=then.open)]
        answers = {"Point": cls.wps.point(layer=then.open, x=10.355, y=49.905, test="hamed-rao"),
                   "Describe": cls.wps.execute("trend:Describe", layer=then.open, time="2003/2010").ok().json(),
                   "Publish": cls.wps.publish(layer=then.secret, times=YEARS, name=name, fdr=True),
                   "Unpublish": cls.wps.unpublish(name),
                   "refusals": [[refusal.code, refusal.locator] for refusal in refusals]}
        # The styles of a restricted result have a random ending, so that nobody can guess their names.
        return json.loads(re.sub(r"_[0-9a-f]{12}\b", "", json.dumps(answers)))

    @classmethod
    def computed(cls, then):
        return cls.wps.compute(layer=then.open, bands="all", fdr=True)

    @classmethod
    def pictures(cls, then):
        """Every way to look at the stored results, and the live maps in the styles that the release stored."""
        wms = cls.wms_as(then.member)
        replies = {style: wms.map(then.open, BOX, styles=style) for style in LIVE_STYLES}
        for layer in (layer for name in then.shown for layer in layers_of(name)):
            replies[layer], replies[f"legend of {layer}"] = wms.map(layer, BOX), wms.legend(layer)
        return {**{key: read_raster(reply.body).data for key, reply in replies.items()},
                **{f"values of {name}": wms.coverage(name).data for name in then.shown}}

    @classmethod
    def descriptions(cls, then):
        listing = cls.wps.execute("trend:Layers", workspace=then.workspace).ok().json()
        # Other tests add workspaces and results, and take them away.
        listing["workspaces"] = [name for name in listing["workspaces"] if name == then.workspace]
        listing["results"] = [result for result in listing["results"] if result["name"] in then.shown]
        return {"Layers": listing, **{layer: cls.wps.execute("trend:Describe", layer=layer).ok().json()
                                      for name in then.shown for layer in layers_of(name, ["p"])}}

    def assert_restricted(self, then, layers):
        for layer in layers:
            self.wms_as(then.member).map(layer, BOX)
            with self.assertRaises(AssertionError, msg=f"a guest sees {layer}"):
                self.wms_as(ANONYMOUS).map(layer, BOX)

    def test_each_process_keeps_its_inputs_and_outputs(self):
        processes = self.processes()
        for then in self.before:
            self.assertIn("test", then.processes["trend:Compute"].inputs)
            self.assertEqual(set(), set(then.processes) - set(processes))
            for name, released in then.processes.items():
                with self.subTest(release=then.release.version, process=name):
                    today = processes[name]
                    self.assertEqual(released.outputs, today.outputs)
                    self.assertEqual(set(), set(released.inputs) - set(today.inputs))
                    for key, field in today.inputs.items():
                        old = released.inputs.get(key)
                        self.assertLessEqual(field.required, old is not None and old.required, f"{key} is required")
                        if old:
                            self.assertEqual(old.default, field.default, key)
                            # An input without choices takes any text.
                            self.assertTrue(not field.choices or set() < old.choices <= field.choices, key)

    def test_each_process_answers_as_it_did(self):
        for then in self.before:
            assert_json_kept(then.answers, self.answers(then))
            assert_raster_kept(then.map, self.computed(then), may_grow=True)

    def test_its_results_are_described_and_listed_as_they_were(self):
        for then in self.before:
            assert_json_kept(then.descriptions, self.descriptions(then))
            self.assertEqual(2, len(then.descriptions["Layers"]["results"]))

    def test_its_results_draw_the_same_for_the_same_readers(self):
        for then in self.before:
            for key, picture in self.pictures(then).items():
                self.assertGreater(len(np.unique(picture)), 1, key)
                np.testing.assert_array_equal(picture, then.pictures[key], key)
            self.wms_as(ANONYMOUS).map(then.shown[0], BOX)
            self.assert_restricted(then, layers_of(then.shown[1]))

    def test_its_results_overwrite_and_unpublish_without_a_trace(self):
        for then in self.before:
            files, rules = traces(self.server, then.workspace), self.rest.rules()
            self.assertTrue(then.rules and any(file.endswith(".tif") for file in then.files))
            request = dict(layer=then.secret, times=YEARS, time="2003/2012", bands="sen_slope,tau")
            self.assertEqual("name", self.wps.refusal("trend:Publish", **request, name=then.replaced).locator)
            answer = self.wps.publish(**request, name=then.replaced, overwrite=True)
            self.assertEqual([then.role], answer["readers"])
            np.testing.assert_array_equal(self.wms.coverage(then.replaced).data, self.wps.compute(**request).data)
            self.assert_restricted(then, layers_of(then.replaced, ["sen_slope", "tau"]))

            for name, bands in [(then.replaced, ["sen_slope", "tau"]), (then.removed, BANDS)]:
                removed = self.wps.unpublish(name)
                self.assertCountEqual(layers_of(name, bands), removed["layers"])
                self.assertTrue(removed["fileDeleted"])
                self.assertNotIn(name, self.http.get("gwc/rest/layers.xml").ok().text)
            self.assertEqual(set(files) - then.files, set(traces(self.server, then.workspace)))
            self.assertEqual(set(rules) - then.rules, set(self.rest.rules()))

    def test_its_limits_file_opens_with_every_line_in_force(self):
        for then in self.before:
            text = re.sub(r"(?m)^#(?=[\w.]+ = )", "", (then.release.folder / "config/limits.properties").read_text())
            with limits(self.server, text):
                self.wps_as(ANONYMOUS).compute(layer=then.open)
            with limits(self.server, re.sub(r"(?m)^(anonymous.maxTimeSteps) = .*", r"\1 = 11", text)):
                refusal = self.wps_as(ANONYMOUS).refusal("trend:Compute", layer=then.open)
                self.assertIn("anonymous.maxTimeSteps", refusal.text)

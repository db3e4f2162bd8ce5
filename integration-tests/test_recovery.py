"""A kill at every step of publishing, overwriting, unpublishing and undoing.

A restart for each of some hundred steps would take an hour. So a recorder in the server copies the data directory
before every change to a file, each distinct copy becomes a workspace of its own, and one restart finds them all.
"""
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

from harness import ANONYMOUS, trend_cube, write_raster
from harness.case import stop_shared_server
from harness.client import Client
from harness.extension import add_bean
from harness.project import JAVA
from harness.rest import Rest
from harness.results import YEARS
from harness.server import SHORT_LIVED, Server
from harness.wms import Wms
from harness.wps import Wps

BOX = (10, 49.7, 10.4, 50)
RULES = "security/layers.properties"
WORKSPACE = "recorded"
FOLDERS = [f"workspaces/{WORKSPACE}", "geotrend/results", "geotrend/pending", "gwc-layers", "security"]


class Kill(NamedTuple):
    """What a kill left, and the files and maps that must be there after the restart."""
    scenario: str
    left: dict
    files: dict
    maps: dict


def read_state(root):
    """The recorded workspace's part of a data directory: each file's bytes, and None for each folder."""
    state = {str(path.relative_to(root)): path.read_bytes() if path.is_file() else None
             for folder in FOLDERS[:-1] for path in (root / folder).rglob("*")}
    state = {name: content for name, content in state.items()
             if not name.startswith("gwc-layers") or WORKSPACE.encode() in content}
    rules = (root / RULES).read_bytes().splitlines(keepends=True)
    return {**state, RULES: b"".join(sorted(rule for rule in rules if rule.startswith(WORKSPACE.encode())))}


def relabel(state, number):
    """The same state with a workspace, ids and file names that no other copy has."""
    def change(text):
        text = text.replace(WORKSPACE.encode(), b"kill%03d" % number).replace(b"InfoImpl-", b"InfoImpl-%03d" % number)
        return re.sub(rb"[0-9a-f]{8}(?=(-[0-9a-f]{4}){3}-[0-9a-f]{12})", b"%08d" % number, text)

    return {change(name.encode()).decode(): content if content is None or name.endswith(".tif") else change(content)
            for name, content in state.items()}


class RecoveryTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        version = subprocess.run([JAVA, "--version"], capture_output=True, text=True).stdout
        if int(re.search(r"\d+", version).group()) >= 24:
            self.skipTest("the recorder is a security manager, which Java 24 removed")
        stop_shared_server()
        self.server = Server()
        self.addCleanup(self.server.discard)
        self.data = self.server.data_dir
        self.recorder = add_bean(self.server, "steps.StepRecorder")
        self.server.start([*SHORT_LIVED, "-Djava.security.manager=allow"])
        self.http = Client(self.server.url)
        self.rest, self.wps = Rest(self.http, self.data), Wps(self.http)

    def maps(self, workspace):
        """Each layer's picture, whether anonymous callers get it too, and whether it has a tile cache."""
        cached = self.http.get("gwc/rest/layers.xml").ok().text
        open_layers = Wms(Client(self.server.url + "/" + workspace, ANONYMOUS)).capabilities()
        return {layer: (Wms(self.http).map(f"{workspace}:{layer}", BOX, size=(20, 15)).body, layer in open_layers,
                        f"<name>{workspace}:{layer}<" in cached) for layer in self.rest.names(workspace, "layers")}

    def record(self, scenario, action):
        """Does something, and returns a Kill for each distinct state that it went through."""
        steps = self.server.folder / "steps"
        before = read_state(self.data), self.maps(WORKSPACE)
        steps.mkdir()
        (steps / "folders").write_text("\n".join(FOLDERS))
        action()
        (steps / "folders").unlink()
        after = read_state(self.data), self.maps(WORKSPACE)
        kills, decided = [], False
        for step in sorted(steps.iterdir(), key=lambda step: int(step.name)):
            left = read_state(step)
            decided = decided or any(name.endswith(".finish") for name in left)
            if not kills or left != kills[-1].left:
                kills.append(Kill(scenario, left, *(after if decided else before)))
        shutil.rmtree(steps)
        self.assertGreater(len(kills), 10)
        return kills

    def record_all(self):
        sources = self.rest.workspace()
        with tempfile.TemporaryDirectory() as scratch:
            up, secret = (
                dict(layer=self.rest.geotiff(sources, name, write_raster(Path(scratch, "v.tif"), cube)), times=YEARS,
                     name=f"{WORKSPACE}:r") for name, cube in [("up", trend_cube()), ("secret", trend_cube()[::-1])])
        self.http.send_json("POST", "rest/workspaces", {"workspace": {"name": WORKSPACE}}).ok()
        self.rest.rule(f"{sources}.secret.r", "ROLE_A", "ROLE_B")
        # An administrator's rules for a layer that is yet to be made are not the job's to remove.
        self.rest.rule(f"{WORKSPACE}.r_z.r", "ROLE_B", "ROLE_C")
        self.rest.rule(f"{WORKSPACE}.r_z.w", "ROLE_C")

        def fail():
            (self.data / "workspaces" / WORKSPACE / "styles" / "r_n.xml" / "in the way").mkdir(parents=True)
            self.wps.refusal("trend:Publish", **up, bands="s,n", overwrite=True)

        return [*self.record("publish", lambda: self.wps.publish(**up, bands="p")),
                *self.record("undo", fail),
                *self.record("overwrite", lambda: self.wps.publish(**secret, bands="z", overwrite=True)),
                *self.record("unpublish", lambda: self.wps.unpublish(up["name"]))]

    def lay_out(self, state):
        for name, content in state.items():
            (self.data / name).parent.mkdir(parents=True, exist_ok=True)
            if content is None:
                (self.data / name).mkdir(exist_ok=True)
            else:
                with open(self.data / name, "ab") as file:
                    file.write(content)

    def found(self, number):
        """The files of one copy, with the content of its styles and its raster."""
        paths = [*(self.data / "workspaces" / f"kill{number:03d}").rglob("*"),
                 *(self.data / "geotrend").glob(f"*/{number:08d}-*")]
        return {str(path.relative_to(self.data)): path.suffix in (".sld", ".tif") and path.read_bytes()
                for path in paths if path.is_file()}

    def test_a_kill_at_any_step_leaves_the_old_result_or_the_new_one(self):
        kills = self.record_all()
        self.server.kill()
        self.recorder.unlink()
        for number, kill in enumerate(kills):
            self.lay_out(relabel(kill.left, number))
        self.server.start(SHORT_LIVED)
        rules = self.rest.rules()
        cached = self.http.get("gwc/rest/layers.xml").ok().text
        for number, kill in enumerate(kills):
            with self.subTest(kill.scenario, step=number):
                workspace, expected = f"kill{number:03d}", relabel(kill.files, number)
                wanted_rules = dict(line.split("=") for line in expected.pop(RULES).decode().splitlines())
                wanted = {name: name.endswith((".sld", ".tif")) and content for name, content in expected.items()
                          if content is not None and not name.startswith("gwc-layers")}
                self.assertEqual(sorted(wanted), sorted(self.found(number)))
                self.assertTrue(wanted == self.found(number), "a style or the raster differs")
                self.assertEqual({key: set(roles.split(",")) for key, roles in wanted_rules.items()},
                                 {key: set(roles.split(",")) for key, roles in rules.items() if workspace in key})
                self.assertEqual(kill.maps, self.maps(workspace))
                self.assertEqual(sum(tiles for _, _, tiles in kill.maps.values()), cached.count(f"<name>{workspace}:"))
        self.assertNotIn("could not settle", self.server.log())
        print(f"({len(kills)} steps) ", end="")

"""The image operation "Trend", created by name from the plugin jar on this server's own JAI or ImageN."""
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import ServerTest
from harness.project import JAVA, ROOT, plugin_jar
from harness.server import LIB, SHORT_LIVED, flavour, installation

CHAIN = ROOT / "src/test/java/org/geotrend/operator/OperationChain.java"


def for_imagen(source):
    """Renames JAI's classes as the build does in the plugin jar."""
    relocations = ElementTree.parse(ROOT / "pom.xml").findall(".//{*}execution[{*}id='imagen']//{*}relocation")
    for relocation in relocations:
        old, new = relocation.findtext("{*}pattern"), relocation.findtext("{*}shadedPattern")
        source = source.replace(old, new)
    return source.replace("JAI", "ImageN")


class ChainTest(unittest.TestCase):
    def test_tiles_are_right_in_a_chain_however_they_are_read(self):
        kind = flavour(installation())
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, CHAIN.name)
            source.write_text(for_imagen(CHAIN.read_text()) if kind == "imagen" else CHAIN.read_text())
            path = f"{folder}:{plugin_jar(kind)}:{installation() / LIB}/*"
            subprocess.run([JAVA + "c", "-proc:none", "-cp", path, "-d", folder, source], check=True)
            done = subprocess.run([JAVA, *SHORT_LIVED, "-Djava.awt.headless=true", "-cp", path,
                                   "org.geotrend.operator.OperationChain"], capture_output=True, text=True, timeout=600)
        self.assertEqual(0, done.returncode, done.stderr)
        library = "org.eclipse.imagen.ImageN" if kind == "imagen" else "javax.media.jai.JAI"
        self.assertEqual([f"{4 * 45 * 31} pixels agree on {library}", "left: null"] * 2, done.stdout.splitlines()[-4:])


class RegistrationTest(ServerTest):
    def test_the_running_server_holds_the_descriptor(self):
        """No request reaches the registry. But nothing else keeps a descriptor alive, so the heap tells."""
        jcmd = JAVA[:-len("java")] + "jcmd"
        alive = subprocess.check_output([jcmd, str(self.server.pid), "GC.class_histogram"], text=True)
        self.assertRegex(alive, r": +1 +\d+ +org\.geotrend\.operator\.TrendDescriptor\n")
        self.assertNotIn("could not register", self.server.log())

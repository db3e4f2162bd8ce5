"""Every class, method and field that the plugin jar refers to exists in this server."""
import subprocess
import unittest

from harness.project import JAVA, ROOT, plugin_jar
from harness.server import LIB, flavour, installation, other_flavour


def linkage(jar):
    home = installation()
    servlet_api = (home / "lib").rglob("*servlet-api*.jar")
    return subprocess.run([JAVA, "-Djava.awt.headless=true", "-cp", next((home / LIB).glob("spring-core-*.jar")),
                           ROOT / "src/test/java/org/geotrend/geoserver/Linkage.java", jar, home / LIB, *servlet_api],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


class LinkageTest(unittest.TestCase):
    def test_the_right_jar_links(self):
        done = linkage(plugin_jar(flavour(installation())))
        self.assertEqual(0, done.returncode, "\n" + done.stdout)
        self.assertRegex(done.stdout, r"\d{4} references, 0 faults")

    def test_the_other_jar_does_not(self):
        done = linkage(plugin_jar(other_flavour(installation())))
        self.assertEqual(1, done.returncode)
        self.assertRegex(done.stdout, r"TrendOpImage: class (javax/media/jai|org/eclipse/imagen)/\w*OpImage")

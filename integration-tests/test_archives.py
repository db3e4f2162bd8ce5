"""What the plugin jars and their zips hold."""
import io
import unittest
import zipfile

from harness.project import archive, plugin_jar

NOT_IN_THE_PLUGIN = tuple(f"org/geotrend/{package}/" for package in (
    "cli", "spark", "stack/internal/netcdf", "stack/internal/source", "stack/internal/table"))


class ArchivesTest(unittest.TestCase):
    def test_an_extension_zip_unpacks_into_web_inf_lib(self):
        for flavour in "jai", "imagen":
            with self.subTest(flavour), zipfile.ZipFile(archive(f"{flavour}-plugin")) as extension:
                jar = plugin_jar(flavour).name
                self.assertEqual({jar, "geotrend-README.txt", "licenses/", "licenses/GEOTREND_LICENSE.txt"},
                                 set(extension.namelist()))
                self.assertIn(jar, extension.read("geotrend-README.txt").decode())
                classes = [name for name in zipfile.ZipFile(io.BytesIO(extension.read(jar))).namelist()
                           if name.endswith(".class")]
                self.assertIn("org/geotrend/operator/TrendOpImage.class", classes)
                self.assertEqual([], [name for name in classes if not name.startswith("org/geotrend/")
                                      or name.startswith(NOT_IN_THE_PLUGIN)])

    def test_the_distribution_carries_no_spark_and_no_geoserver(self):
        with zipfile.ZipFile(archive("bin")) as distribution:
            jars = [name.split("/", 1)[1] for name in distribution.namelist() if name.endswith(".jar")]
        self.assertLessEqual({"lib/geotrend.jar", f"plugins/{plugin_jar('jai').name}",
                              f"plugins/{plugin_jar('imagen').name}"}, set(jars))
        self.assertNotRegex(" ".join(jars), "spark|hadoop|spring|/gs-")

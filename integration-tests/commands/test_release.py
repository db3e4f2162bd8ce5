"""The command line of each release and today's, on the same inputs. Today's may add, and may change nothing."""
import json
import re
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import numpy as np
from osgeo import gdal

from harness import ROOT, read_raster, trend, trend_cube, write_raster, write_series
from harness.compatibility import assert_json_kept, assert_raster_kept
from harness.releases import releases
from harness.server import SHORT_LIVED

NETCDF = ROOT / "src/test/resources/org/geotrend/cli/netcdf/plain.nc"
SPARK_JAR = ROOT / "target/spark/geotrend-spark.jar"
TRIANGLE = "POLYGON((10 50, 10.3 50, 10 49.75, 10 50))"


def side_by_side(release, arguments):
    """Runs the release and today's command line. `arguments` makes each one's from a name for its files."""
    def run(launcher, name):
        return trend(*arguments(name), check=False, launcher=launcher, env={"JAVA_OPTS": " ".join(SHORT_LIVED)})

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(run, [release.launcher, ROOT / "trend"], ["released", "today"]))


def offered(help_text):
    """The commands and the flags that a help text lists."""
    flags = re.findall(r"^ {2,6}((?:-\w, )?--[\w-]+)", help_text, re.M)
    commands = re.findall(r"^  (\w+)  ", help_text.partition("Commands:")[2], re.M)
    return set(commands), {spelling for flag in flags for spelling in flag.split(", ")}


class ReleaseTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.releases = releases()
        scratch = tempfile.TemporaryDirectory(prefix="geotrend-scratch-")
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)
        cube = trend_cube(times=16, gaps=0.1)
        cube[:, 3:6, 3:6], cube[3:, 10, 10], cube[:, 12, 12] = -3000, -3000, 700
        cls.yearly = write_series(cls.scratch / "yearly", cube, name="v_%Y-%m-%d.tif", nodata=-3000, scale=1e-4)
        months = trend_cube(times=96, gaps=0.05) + np.tile(np.arange(12) * 40, 8).astype(np.int16)[:, None, None]
        cls.monthly = write_raster(cls.scratch / "monthly.tif", months, (400000, 30, 0, 5500000, 0, -30), "EPSG:32633",
                                   nodata=-3000)
        scenes = np.stack([trend_cube(24, seed=2), trend_cube(24, seed=3)[::-1] // 3, trend_cube(24) % 4], axis=1)
        days = [date(2001 + n // 2, 6 + n % 2, 9) for n in range(24)]
        cls.scenes = write_series(cls.scratch / "scenes", scenes, days, "s_%Y-%m-%d.tif", names=("nir", "red", "qa"))
        values = trend_cube(times=60)[:, 0, 30] / 10
        cls.table, cls.numbers = cls.scratch / "station.csv", cls.scratch / "numbers.csv"
        cls.table.write_text("Datum;Höhe;Pegel\n" + "".join(
            f"15.{1 + n % 12:02}.{2001 + n // 12};310;{'NA' if n == 7 else str(value).replace('.', ',')}\n"
            for n, value in enumerate(values)), encoding="utf-8")
        cls.numbers.write_text("t,v\n" + "".join(f"{n * 0.5},{value}\n" for n, value in enumerate(values[:20])))

    def printed(self, release, arguments):
        runs = side_by_side(release, arguments)
        for run in runs:
            self.assertEqual(0, run.returncode, run.stderr)
        return [run.stdout for run in runs]

    def assert_same_report(self, *arguments):
        for release in self.releases:
            with self.subTest(release=release.version, arguments=arguments):
                assert_json_kept(*map(json.loads, self.printed(release, lambda name: arguments)))

    def assert_same_map(self, source, *flags):
        for release in self.releases:
            with self.subTest(release=release.version, flags=flags):
                folder = Path(tempfile.mkdtemp(dir=self.scratch))
                reports = self.printed(release, lambda name: ["compute", source, "-o", folder / f"{name}.tif", *flags])
                assert_json_kept(*map(json.loads, reports))
                files = [folder / "released.tif", folder / "today.tif"]
                assert_raster_kept(*map(read_raster, files), may_grow="all" in flags)
                assert_json_kept(*({key: json.loads(value) for key, value in gdal.Open(str(file)).GetMetadata().items()
                                    if key.startswith("GEOTREND_")} for file in files))
                self.assertTrue((folder / "today.qml").exists())

    def test_commands_and_flags_stay(self):
        for release in self.releases:
            (commands, flags), (commands_today, flags_today) = map(offered, self.printed(release, lambda name: ["-h"]))
            self.assertLessEqual({"compute", "series"}, commands)
            self.assertEqual(set(), (commands - commands_today) | (flags - flags_today))
            for command in sorted(commands):
                with self.subTest(release=release.version, command=command):
                    (_, flags), (_, flags_today) = map(offered, self.printed(release, lambda name: [command, "--help"]))
                    self.assertIn("--help", flags)
                    self.assertEqual(set(), flags - flags_today)

    def test_the_default_bands(self):
        self.assert_same_map(self.yearly)
        self.assert_same_map(NETCDF)

    def test_all_bands_keep_their_numbers(self):
        self.assert_same_map(self.yearly, "--bands", "all", "--fdr", "--area", TRIANGLE)

    def test_the_corrections_for_autocorrelation(self):
        for test in ("hamed-rao", "yue-wang", "prewhitening", "trend-free-prewhitening"):
            self.assert_same_map(self.yearly, "--bands", "all", "--test", test)

    def test_the_seasonal_tests(self):
        for test in ("seasonal", "seasonal-correlated"):
            self.assert_same_map(self.monthly, "--times", "2001/2008/P1M", "--bands", "all", "--test", test)

    def test_masks_and_composites(self):
        self.assert_same_map(self.scenes, "--normalized-difference", "nir,red", "--qa-band", "qa", "--qa-keep", "0,1,2",
                             "--aggregate", "year", "--reducer", "median", "--test", "ols", "--unit", "decade")
        self.assert_same_map(self.monthly, "--times", "2001/2008/P1M", "--months", "11-2", "--aggregate", "year",
                             "--valid-range", "0/9000", "--scale", "0.1", "--offset", "3", "--exact", "--alpha", "0.1",
                             "--alternative", "increasing", "--stable-slope", "5")

    def test_point(self):
        self.assert_same_report("point", self.yearly, "--x", "10.355", "--y", "49.905", "--time", "2002/2015")
        self.assert_same_report("point", self.yearly, "--x", "10.105", "--y", "49.895")

    def test_series(self):
        self.assert_same_report("series", self.table, "--band", "Pegel", "--test", "seasonal")
        self.assert_same_report("series", self.numbers, "--test", "hamed-rao", "--lags", "3")

    def test_bad_input_keeps_its_exit_status(self):
        for release in self.releases:
            for run in side_by_side(release, lambda name: ["series", self.table, "--months", "13"]):
                self.assertEqual((2, "", "trend: --months:"), (run.returncode, run.stdout, run.stderr[:16]))

    @unittest.skipUnless(SPARK_JAR.exists(),
                         "there is no build for Spark; make it with mvn -Pspark -DskipTests package")
    def test_spark_completes_a_folder_that_the_release_began(self):
        for release in releases(spark=True):
            folder = self.scratch / f"spark-{release.version}"

            def spark(jar):
                return trend("spark", self.yearly, "-o", folder, "--block-size", 20, "--fdr",
                             env={"GEOTREND_SPARK_JAR": str(jar), "JAVA_OPTS": " ".join(SHORT_LIVED)})

            summary, whole = json.loads(spark(release.spark_jar).stdout), read_raster(folder / "trend.vrt")
            # One block was never begun, and another has only its draft.
            for file in [*folder.rglob("block_r0001_c0001.*"), folder / "block_r0000_c0001.tif", folder / "trend.vrt",
                         folder / "summary.json"]:
                file.unlink()
            kept = {file: file.stat().st_mtime_ns for file in folder.glob("*.tif")}
            second = spark(SPARK_JAR)
            self.assertIn("2 of 4 blocks to write", second.stderr)
            self.assertEqual(kept, {file: file.stat().st_mtime_ns for file in kept})
            assert_json_kept(summary, json.loads(second.stdout))
            assert_raster_kept(whole, read_raster(folder / "trend.vrt"))

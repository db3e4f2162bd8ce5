"""The command line in a heap of 256 MB: large real input runs, and what cannot fit is refused at once, in one line."""
import json
import os
import resource
import tempfile
import unittest
from pathlib import Path

import numpy as np
from osgeo import gdal

from harness import read_raster, trend

try:
    import netCDF4
except ImportError:
    netCDF4 = None

# CPU time of all threads, which a busy machine hardly stretches. Most refusals take 2 s of it, and the slowest 10.
MOST_SECONDS = 25


def cpu_seconds():
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


class SmallHeapTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="geotrend-scratch-")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.output = self.scratch / "out" / "trend.tif"
        self.output.parent.mkdir()

    def attempt(self, *arguments, heap="256m"):
        return trend(*arguments, check=False, env={"JAVA_OPTS": f"-Xmx{heap} -XX:ActiveProcessorCount=2"})

    def report(self, *arguments, **options):
        done = self.attempt(*arguments, **options)
        self.assertEqual(0, done.returncode, done.stderr[:2000])
        return json.loads(done.stdout)

    def assert_refused(self, words, *arguments, status=2, **options):
        before = cpu_seconds()
        done = self.attempt(*arguments, **options)
        self.assertRegex(done.stderr[:2000], rf"\Atrend: .*{words}.*\n\Z")
        self.assertEqual((status, ""), (done.returncode, done.stdout))
        self.assertLess(cpu_seconds() - before, MOST_SECONDS)
        self.assertEqual([], os.listdir(self.output.parent))

    def table(self, heading, rows):
        file = self.scratch / "table.csv"
        file.write_text(heading + "\n" + "\n".join(rows) + "\n")
        return file

    def hourly(self, count):
        """The file of a station that measures each hour, its times, and its values."""
        times = np.datetime64("1975-01-01T00:00") + np.arange(count) * np.timedelta64(1, "h")
        values = np.round(np.random.default_rng(1).normal(10, 5, count) + np.arange(count) * 1e-5, 1)
        rows = (f"{time},{value}" for time, value in zip(times.astype(str).tolist(), values.tolist()))
        return self.table("date,temperature", rows), times, values

    def sparse(self, side, *options):
        """Five yearly files that declare this many pixels and store none."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        for year in range(2001, 2006):
            file = gdal.GetDriverByName("GTiff").Create(str(folder / f"v_{year}.tif"), side, side, 1, gdal.GDT_Byte,
                                                        ["SPARSE_OK=YES", "BIGTIFF=YES", *options])
            file.SetGeoTransform((0, 1, 0, side, 0, -1))
            file.SetProjection("EPSG:32633")
            file.FlushCache()
        return folder

    def netcdf(self, times, height, width, chunk):
        """A NetCDF-4 file that declares these dimensions. Only coordinates of a modest length are stored."""
        if netCDF4 is None:
            self.skipTest("netCDF4 is not installed (Debian: python3-netcdf4)")
        path = self.scratch / f"{times}-{height}-{width}.nc"
        with netCDF4.Dataset(path, "w") as file:
            for name, size, unit in [("time", times, "days since 2001-01-01"), ("y", height, "m"), ("x", width, "m")]:
                file.createDimension(name, size)
                coordinate = file.createVariable(name, "f8", [name], chunksizes=[min(size, 1 << 16)])
                coordinate.units, coordinate.axis = unit, name[0].upper()
                if size <= 2_000_000:
                    coordinate[:] = np.arange(size)
            file.createVariable("v", "f4", ["time", "y", "x"], zlib=True, chunksizes=chunk)
        return path

    def test_45_years_of_hourly_rows(self):
        file, _, values = self.hourly(400_000)
        # The variance ratio over all lags would take most of the time.
        report = self.report("series", file, "--test", "hamed-rao", "--lags", 1)
        np.testing.assert_array_equal([row["value"] for row in report["observations"]], values)
        slope = np.polyfit(np.arange(len(values)) / (365.25 * 24), values, 1)[0]
        self.assertAlmostEqual(slope, report["statistics"]["ols_slope"])

    def test_a_series_too_long_to_test_can_still_be_composited(self):
        # Half the heap and half the rows take half the time.
        file, times, values = self.hourly(330_000)
        self.assert_refused("330,000 observations would need .*--aggregate month.*-Xmx", "series", file, heap="128m")
        years = times.astype("datetime64[Y]")
        composites = self.report("series", file, "--aggregate", "year", heap="128m")["observations"]
        np.testing.assert_allclose([row["value"] for row in composites],
                                   [values[years == year].mean() for year in np.unique(years)], rtol=1e-10)

    def test_a_table_that_is_too_long(self):
        file = self.table("t,v", (f"{row},{row % 7}" for row in range(3_000_000)))
        self.assert_refused("3,000,000 rows of table.csv would need .*one station.*-Xmx", "series", file)
        with file.open("ab") as longer:
            longer.truncate(1 << 33)
        self.assert_refused("larger than 64 MB", "series", file)

    def test_a_table_of_many_stations(self):
        rows = (f"S{station},{year}-01-01,{year % 7}" for station in range(1000) for year in range(1981, 2021))
        file = self.table("id,date,v", rows)
        self.assert_refused("line 2 and line 42 are for the same time.*several stations", "series", file)
        self.assertIn("several stations", " ".join(self.report("series", file, "--aggregate", "year")["warnings"]))

    def test_a_wide_table(self):
        def wide(columns):
            return self.table("year," + ",".join(f"s{column}" for column in range(columns)),
                              (f"{2001 + year}" + f",{year * 2}" * columns for year in range(5)))

        self.assertEqual(2, self.report("series", wide(100_000), "--band", "s99999")["statistics"]["sen_slope"])
        self.assert_refused("columns of table.csv would need .*a row for each time", "series",
                            self.table("1" + ",1" * 8_000_000, []))

    def test_huge_cells(self):
        rows = [f"{2001 + year}-01-01,{year}" for year in range(5)]
        remark = "words and 123 " * 700_000
        file = self.table("date,v,remark", [rows[0] + "," + remark, *rows[1:]])
        self.assertEqual(1, self.report("series", file)["statistics"]["sen_slope"])
        for words, row in [("on line 4 .* is not a number", "2010-01-01," + "1" * 10_000_000),
                           ("on line 4 ", "2010-01-01" + " " * 5_000_000 + "x,1"),
                           ("on line 4 ", "2010-01-01 " * 500_000 + ",1")]:
            with self.subTest(row[:20]):
                self.assert_refused(words, "series", self.table("date,v", [*rows[:2], row, *rows[2:]]))

    def test_a_grid_that_no_disk_could_hold(self):
        folder = self.sparse(2_000_000, "TILED=YES", "BLOCKXSIZE=8192", "BLOCKYSIZE=8192")
        self.assert_refused("2,000,000 x 2,000,000 pixels .* TB of temporary space in .*out, which has .*--area",
                            "compute", folder, "-o", self.output)
        # A part of it is no large job.
        self.assertEqual(5, self.report("point", folder, "--x", 1_500_000, "--y", 10)["statistics"]["n"])
        self.report("compute", folder, "-o", self.output, "--area", "1500000,0,1500100,50")
        np.testing.assert_array_equal(read_raster(self.output)["n"], np.full((50, 100), 5))

    def test_the_same_grid_in_strips(self):
        folder = self.sparse(2_000_000, "BLOCKYSIZE=1")
        self.assert_refused("TB of temporary space", "compute", folder, "-o", self.output)
        self.assertEqual(5, self.report("point", folder, "--x", 1_500_000, "--y", 10)["statistics"]["n"])

    def test_huge_netcdf_dimensions(self):
        for words, shape in [("values of the coordinate time would need .*ncks", (50_000_000, 4, 4, (1, 4, 4))),
                             ("values of the coordinate x would need .*ncks", (5, 4, 2_000_000_000, (1, 4, 256))),
                             ("TB of temporary space", (5, 2_000_000, 2_000_000, (1, 256, 256))),
                             ("a chunk of v .* would need .*nccopy", (5, 8000, 8000, (5, 8000, 8000)))]:
            with self.subTest(shape):
                self.assert_refused(words, "compute", self.netcdf(*shape), "-o", self.output)

    def test_a_very_long_series_of_rasters(self):
        file = self.netcdf(700_000, 8, 8, (1000, 8, 8))
        self.assert_refused("would need .*-Xmx", "compute", file, "-o", self.output)
        self.assert_refused("would need .*-Xmx", "point", file, "--x", 1, "--y", 1)

    def test_memory_that_runs_out_all_the_same_ends_in_one_line(self):
        # No check foresees an area's text, which is read whole.
        area = self.scratch / "area.wkt"
        area.write_text("POLYGON((" + "1 2," * 3_000_000 + "1 2))")
        self.assert_refused("out of memory: Java may use 3[12].* MB.*JAVA_OPTS=-Xmx1g", "compute", self.sparse(16),
                            "-o", self.output, "--area", f"@{area}", status=1, heap="32m")

"""A NetCDF layer gives what netCDF4 and the command line read from its files, whatever GeoTools makes of them."""
import numpy as np
from harness import read_raster, shared, trend_cube
from harness.netcdf import netcdf4, publish_netcdf, write_netcdf
from harness.rest import unique
from test_layers import BANDS, LayerTest, dimension

CUBE = trend_cube(8, 10, 12)
GAPS = np.random.default_rng(2).integers(0, 12, CUBE.shape)
GAPS[:, 0, 0] = range(8)
FIRST_PIXEL = {"x": 10.25, "y": 49.75}


def stored(values, kind, *codes):
    """The values in a type, with each code in about a twelfth of the places."""
    values = values.astype(kind)
    for index, code in enumerate(codes):
        values[GAPS == index] = code
    return values


# Variables by name, as their stored values and their attributes.
ENCODINGS = {
    "two_codes": (stored(CUBE, "f4", -9999, -999), {"_FillValue": -9999, "missing_value": np.float32(-999)}),
    "several_codes": (stored(CUBE, "i2", -1, -2), {"missing_value": np.int16([-1, -2])}),
    "default_fill": (stored(CUBE, "i2", -32767), {}),
    "default_float_fill": (stored(CUBE, "f4", 9.969209968386869e36), {}),
    "ranged": (stored(CUBE, "i2", -5, 20000), {"valid_range": np.int16([0, 10000])}),
    "packed": (stored(CUBE, "i2", -32768, -999), {"_FillValue": -32768, "missing_value": np.int16(-999), "units": "K",
                                                  "scale_factor": np.float32(0.01), "add_offset": np.float32(273.15)}),
    "packed_floats": (stored(CUBE, "f4", -999), {"_FillValue": -999, "scale_factor": np.float32(0.5)}),
    "signed_bytes": (stored(CUBE % 200 - 100, "i1", -128), {"_FillValue": -128}),
    "unsigned_bytes": (stored(CUBE % 250, "u1", 255).view("i1"),
                       {"_FillValue": -1, "_Unsigned": "true", "scale_factor": np.float32(0.004)}),
}


class NetcdfTest(LayerTest):
    def file(self):
        return self.scratch / f"{unique('v')}.nc"

    def publish(self, source, *variables):
        return publish_netcdf(self.rest, self.workspace, source, *variables)

    def point(self, **inputs):
        """What trend:Point returns, with the times and the values of its observations as two more lists."""
        point = self.wps.point(**inputs)
        return point | {f"{key}s": [each[key] for each in point["observations"]] for key in ("time", "value")}

    def assert_values_are_those_of_netcdf4(self):
        file = write_netcdf(self.file(), ENCODINGS)
        for name, layer in zip(ENCODINGS, self.publish(file, *ENCODINGS)):
            with self.subTest(variable=name), netcdf4().Dataset(file) as dataset:
                values = dataset[name][:]
                result = self.wps.compute(layer=layer, bands=BANDS)
                self.assertLess(values.count(), values.size)
                np.testing.assert_array_equal(result["n"], values.count(axis=0))
                series = self.point(layer=layer, **FIRST_PIXEL)["values"]
                np.testing.assert_allclose(series, values[:, 0, 0].compressed(), 1e-6)
                if name in ("packed", "unsigned_bytes"):
                    inputs = {"validRange": "100/5100"}
                    self.assert_same(self.command_line(file, band=name, **inputs),
                                     self.wps.compute(layer=layer, bands=BANDS, **inputs))

    def assert_times_are_those_of_cftime(self, times, units, calendar):
        file = write_netcdf(self.file(), {"v": (CUBE, {})}, times, units, calendar)
        point = self.point(layer=self.publish(file, "v")[0], **FIRST_PIXEL)
        expected = [time.strftime("%Y-%m-%d") for time in netcdf4().num2date(times, units, calendar)]
        self.assertEqual(expected, [time[:10] for time in point["times"]])
        self.assertEqual(CUBE[:, 0, 0].tolist(), point["values"])
        return point


class NetcdfValuesTest(NetcdfTest):
    def test_sea_surface_temperature_through_compute_point_and_a_live_map(self):
        expected = read_raster(shared("data/expected/ersst-v5_annual-mean.tif"))
        netcdf4()
        layer, = self.publish(shared("data/ersst-v5-monthly.nc"), "sst")
        inputs = {"time": "2010/2019", "aggregate": "year"}
        result = self.wps.compute(layer=layer, bands=BANDS, **inputs)
        np.testing.assert_allclose(result.transform, expected.transform)
        self.assertEqual(5032, (result["n"] == 0).sum())
        for band in BANDS.split(","):
            np.testing.assert_allclose(result[band], expected[band], rtol=1e-5, atol=1e-7, err_msg=band)
        live = {"styles": "trend_live", "time": "2010/2019", "env": "aggregate:year"}
        for column, row in (30, 50), (80, 30), (10, 35):
            x, y = expected.centre(column, row)
            slope = self.point(layer=layer, x=x, y=y, **inputs)["statistics"]["sen_slope"]
            shown = self.wms.feature_info(layer, x, y, **live).get("sen_slope")
            np.testing.assert_allclose(np.array([slope, shown], float), expected["sen_slope"][row, column], rtol=1e-5)
        drawn = read_raster(self.wms.map(layer, (1, -89, 179, 89), size=(89, 89), **live).body)
        np.testing.assert_array_equal(drawn.data[-1] > 0, expected["n"][:, 1:90] > 0)

    def test_missing_values_packing_and_signs_of_several_variables_in_a_file(self):
        self.assert_values_are_those_of_netcdf4()

    def test_unsigned_bytes_of_netcdf_4(self):
        values = stored(CUBE % 250, "u1", 255)
        file = write_netcdf(self.file(), {"v": (values, {"_FillValue": 255})}, form="NETCDF4")
        point = self.point(layer=self.publish(file, "v")[0], **FIRST_PIXEL)
        self.assertEqual([value for value in values[:, 0, 0] if value != 255], point["values"])

    def test_rows_from_the_south_and_windows_of_a_larger_grid(self):
        cube = trend_cube(5, 150, 600)
        file = write_netcdf(self.file(), {"v": (cube, {})}, latitudes=0.5 * np.arange(150) - 37.25)
        layer, = self.publish(file, "v")
        self.assert_same(self.command_line(file), self.wps.compute(layer=layer, bands=BANDS))
        self.assertEqual(cube[:, 7, 20].tolist(), self.point(layer=layer, x=20.25, y=-33.75)["values"])

    def test_gaussian_latitudes(self):
        cube = trend_cube(5, 64, 12)
        latitudes = np.degrees(np.arcsin(np.polynomial.legendre.leggauss(64)[0]))
        file = write_netcdf(self.file(), {"v": (cube, {})}, latitudes=latitudes)
        layer, = self.publish(file, "v")
        expected = self.command_line(file)
        self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS))
        self.assert_overlapping_windows_agree(layer, expected)
        self.assertEqual(cube[:, 0, 0].tolist(), self.point(layer=layer, x=10.25, y=latitudes[0])["values"])

    def test_uneven_latitudes_are_refused(self):
        file = write_netcdf(self.file(), {"v": (CUBE, {})}, latitudes=np.arange(10.0) ** 1.5)
        self.assertIn("unevenly spaced", self.wps.refusal("trend:Compute", layer=self.publish(file, "v")[0]).text)

    def test_a_level_stays_at_the_default_of_the_layer(self):
        cube = np.stack([trend_cube(8, 10, 12, seed=seed) for seed in (1, 2, 3)], axis=1)
        for level, key in ("pressure", "elevation"), ("plev", "custom_dimension_PLEV"):
            with self.subTest(level=level):
                file = write_netcdf(self.file(), {"v": (cube, {})}, calendar="noleap", level=level)
                layer, = self.publish(file, "v")
                self.assertEqual(cube[:, 2, 0, 0].tolist(), self.point(layer=layer, **FIRST_PIXEL)["values"])
                self.rest.update_coverage(layer, {"metadata": {"entry": [dimension("time"), dimension(key, "700")]}},
                                          layer.split(":")[1][:-2])
                self.assert_same(self.command_line(file, band=f"v[{level}=700]"),
                                 self.wps.compute(layer=layer, bands=BANDS))
                self.assertEqual([700], list(self.report(layer)["summary"]["source"]["dimensions"].values()))

    def test_a_coverage_view_of_two_variables(self):
        names = ("two_codes", "packed")
        file = write_netcdf(self.file(), {name: ENCODINGS[name] for name in names}, calendar="360_day")
        store = self.publish(file, "packed")[0].split(":")[1].split("_")[0]
        view = self.publish_view(store, [(name, 0) for name in names])
        for band, name in enumerate(names, 1):
            self.assert_same(self.command_line(file, band=name), self.wps.compute(layer=view, bands=BANDS, band=band))

    def test_an_ncml_aggregation(self):
        folder = self.folder()
        folder.mkdir()
        values, attributes = ENCODINGS["packed"]
        for part in 0, 1:
            write_netcdf(folder / f"{part}.nc", {"v": (values[4 * part:4 * part + 4], attributes)},
                         [365 * (4 * part + year) for year in range(4)], calendar="noleap")
        ncml = self.scratch / "joined.ncml"
        ncml.write_text('<netcdf xmlns="http://www.unidata.ucar.edu/namespaces/netcdf/ncml-2.2">'
                        '<aggregation dimName="time" type="joinExisting">'
                        f'<netcdf location="{folder}/0.nc"/><netcdf location="{folder}/1.nc"/></aggregation></netcdf>')
        self.assert_same(self.command_line(folder), self.wps.compute(layer=self.publish(ncml, "v")[0], bands=BANDS))


class NetcdfTimesTest(NetcdfTest):
    def test_calendars_that_geoserver_ignores(self):
        for calendar, year in ("365_day", 365), ("360_day", 360), ("all_leap", 366):
            with self.subTest(calendar=calendar):
                times = [year * (150 + index) for index in range(8)]
                point = self.assert_times_are_those_of_cftime(times, "days since 1850-01-01", calendar)
                self.assertRegex(" ".join(point["warnings"]), f"{calendar} calendar.*WMS")

    def test_months_since(self):
        self.assert_times_are_those_of_cftime([480.5 + 7 * index for index in range(8)], "months since 1960-01-01",
                                              "360_day")

    def test_origins_that_geoserver_misreads(self):
        self.assert_times_are_those_of_cftime([17_531_688 + 8784 * index for index in range(8)],
                                              "hours since 1-1-1 00:00:0.0", "standard")
        self.assert_times_are_those_of_cftime([366 * index for index in range(8)],
                                              "days since 2001-01-01 20:00:00 -06:00", "standard")

    def test_times_that_geoserver_reads_rightly_get_no_warning(self):
        point = self.assert_times_are_those_of_cftime([366 * i for i in range(8)], "days since 2001-01-01", "standard")
        self.assertNotIn("WMS", " ".join(point["warnings"]))

    def test_a_period_that_is_stamped_with_its_end_counts_in_its_own_year(self):
        ends = [365 * year for year in range(1, 9)]
        file = write_netcdf(self.file(), {"v": (CUBE, {})}, ends, calendar="noleap",
                            bounds=np.array([[end - 365, end] for end in ends]))
        layer, = self.publish(file, "v")
        self.assertEqual([f"{year}-01-01" for year in range(2001, 2009)],
                         [time[:10] for time in self.point(layer=layer, **FIRST_PIXEL)["times"]])

    def test_a_filter_and_the_period_of_a_live_map_go_with_the_calendar(self):
        file = write_netcdf(self.file(), {"v": (CUBE, {})}, [360 * (150 + year) for year in range(8)],
                            "days since 1850-01-01", "360_day")
        layer, = self.publish(file, "v")
        shown = self.wms.feature_info(layer, 10.25, 49.75, styles="trend_live", time="2002/2007")
        self.assertEqual(self.command_line(file, time="2002/2007")["sen_slope"][0, 0], np.float32(shown["sen_slope"]))
        self.rest.update_coverage(layer, {"parameters": {"entry": [{"string": ["Filter", "imageindex > 1"]}]}},
                                  layer.split(":")[1][:-2])
        point = self.point(layer=layer, **FIRST_PIXEL)
        self.assertEqual(("2002-01-01", CUBE[2:, 0, 0].tolist()), (point["times"][0][:10], point["values"]))


class NetcdfMosaicTest(NetcdfTest):
    def test_each_file_has_its_own_packing_fill_values_and_calendar(self):
        for steps in 4, 1:
            with self.subTest(steps=steps):
                folder = self.folder()
                folder.mkdir()
                for first in range(0, 8, steps):
                    attributes = {"_FillValue": CUBE[7 - first, 0, 0], "missing_value": np.int16(-999),
                                  "scale_factor": 0.5 + first, "add_offset": 10.0 * first}
                    write_netcdf(folder / f"part{first}.nc", {"v": (stored(CUBE, "i2", -999)[first:first + steps],
                                                                    attributes)},
                                 [365 * (150 + first + year) for year in range(steps)], "days since 1850-01-01",
                                 "noleap")
                self.assert_same(self.command_line(folder),
                                 self.wps.compute(layer=self.publish(folder, "v")[0], bands=BANDS))

    def test_files_that_the_mosaic_dates_by_their_names(self):
        folder = self.folder()
        folder.mkdir()
        values, attributes = ENCODINGS["packed"]
        for index in range(8):
            write_netcdf(folder / f"v_{2001 + index}0101.nc", {"v": (values[index:index + 1], attributes)}, [0],
                         "days since 1970-01-01")
        expected = self.command_line(folder, timePattern="yyyyMMdd")
        (folder / "indexer.properties").write_text("PropertyCollectors=TimestampFileNameExtractorSPI[day](time)\n")
        (folder / "day.properties").write_text("regex=[0-9]{8},format=yyyyMMdd\n")
        layer, = self.publish(folder, "v")
        self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS))
        self.assertIn("which has 1970-01-01", " ".join(self.point(layer=layer, **FIRST_PIXEL)["warnings"]))

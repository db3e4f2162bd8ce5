"""A server in another time zone than UTC: every kind of index gives the right times, or a warning."""
from datetime import date, datetime, timedelta

import numpy as np
from harness import trend_cube, write_series
from harness.netcdf import write_netcdf
from harness.postgres import Postgres
from harness.rest import INDEXER
from test_layers import BANDS
from test_netcdf_layers import ENCODINGS, NetcdfTest

# With the zone, the option that makes GeoTools unpack NetCDF values: a restart is costly.
EAST = ("-Duser.timezone=Europe/Berlin", "-Dorg.geotools.coverage.io.netcdf.enhance.ScaleMissing=true")
WEST = ("-Duser.timezone=America/Sao_Paulo",)
# Winter and summer on both sides of the equator. On 14 October 2001 the clocks of Sao Paulo skipped midnight.
DAYS = [date(2001, 1, 1), date(2001, 7, 1), date(2001, 10, 14), date(2002, 1, 1), date(2002, 7, 1), date(2003, 1, 1)]
CUBE = trend_cube(len(DAYS), 4, 5)
PIXEL = {"x": 10.005, "y": 49.995}
GEOPACKAGE = "SPI=org.geotools.geopkg.GeoPkgDataStoreFactory\ndbtype=geopkg\ndatabase={}\n"
# No rule of GeoTrend finds a date in these names, so the index is the only evidence.
UNDATED = {"name": "v_d%dm%my%y.tif", "regex": "regex=d[0-9]{2}m[0-9]{2}y[0-9]{2},format='d'dd'm'MM'y'yy"}


class TimeZonesTest(NetcdfTest):
    """The tests run in the order of their names, so the server is restarted once for each zone."""
    options = ()
    postgres = None

    def use(self, options):
        if TimeZonesTest.options != options:
            TimeZonesTest.options = options
            self.addClassCleanup(self.server.stop)
            self.server.restart(options)

    def database(self):
        if TimeZonesTest.postgres is None:
            TimeZonesTest.postgres = Postgres()
            self.addClassCleanup(TimeZonesTest.postgres.discard)
        return TimeZonesTest.postgres

    def harvested(self, index, kind="java.util.Date", times=DAYS, name="v_%Y%m%d.tif",
                  regex="regex=[0-9]{8},format=yyyyMMdd"):
        """A mosaic whose index, a "shapefile", a "geopackage" or in "postgis", was written by the server."""
        folder = write_series(self.folder(), CUBE, times, name)
        (folder / "indexer.properties").write_text(INDEXER.replace("java.util.Date", kind))
        (folder / "timeregex.properties").write_text(regex + "\n")
        if index != "shapefile":
            (folder / "datastore.properties").write_text(
                self.database().datastore() if index == "postgis" else GEOPACKAGE.format(f"{folder}.gpkg"))
        return self.mosaic(folder)

    def written(self, column, zone="UTC", times=DAYS, **names):
        """A mosaic whose times were written by SQL into a column of this type, as the clocks of a zone show them."""
        layer = self.harvested("postgis", times=times, **names)
        table = layer.split(":")[1]
        statements = [f"SET timezone='{zone}'", f"ALTER TABLE {table} ALTER time TYPE {column} USING NULL"]
        statements += [f"UPDATE {table} SET time='{time}' WHERE location='{time:{names.get('name', 'v_%Y%m%d.tif')}}'"
                       for time in times]
        self.rewrite(";".join(statements))
        return layer

    def rewrite(self, statements):
        self.database().sql(statements)
        self.http.request("POST", "rest/reset", "").ok()

    def assert_times(self, layer, warning=None, times=DAYS):
        """Both routes give these times, and a warning about the zone only if one is expected."""
        for route in self.routes(layer):
            with self.subTest(route=route):
                point = self.point(layer=layer, **PIXEL)
                self.assertEqual([f"{time:%Y-%m-%dT%H:%M}" for time in times],
                                 [(time + "T00:00")[:16] for time in point["times"]])
                self.assertEqual(CUBE[:, 0, 0].tolist(), point["values"])
                warnings = " ".join(text for text in point["warnings"] if "zone" in text)
                self.assertRegex(warnings, warning or "^$")

    def check_rows_of_the_server(self):
        for index in "shapefile", "geopackage", "postgis":
            for names in {}, UNDATED:
                with self.subTest(index=index, dated=not names):
                    self.assert_times(self.harvested(index, **names))

    def check_a_live_map(self):
        layer = self.written("timestamp")
        expected = self.command_line(write_series(self.folder(), CUBE, DAYS), time="2001/2002")
        self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS, time="2001/2002"))
        for period in "2001/2002", "2001-01-01T00:00:00Z/2002-07-01T00:00:00Z":
            shown = self.wms.feature_info(layer, *PIXEL.values(), styles="trend_live", time=period)
            self.assertEqual((5, expected["sen_slope"][0, 0]), (shown["n"], np.float32(shown["sen_slope"])), period)

    def test_east_rows_that_the_server_wrote(self):
        self.use(EAST)
        self.check_rows_of_the_server()
        for index in "geopackage", "postgis":
            with self.subTest(index=index, kind="date"):
                self.assert_times(self.harvested(index, "java.sql.Date"))

    def test_east_rows_that_sql_wrote(self):
        self.use(EAST)
        for names in {}, UNDATED:
            with self.subTest(dated=not names):
                self.assert_times(self.written("timestamp", **names), "timestamptz.*-Duser.timezone=UTC")
                self.assert_times(self.written("timestamptz", **names))
                self.assert_times(self.written("date", **names))

    def test_east_rows_of_both_kinds_in_one_index(self):
        self.use(EAST)
        layer = self.harvested("postgis", **UNDATED)
        self.rewrite(f"UPDATE {layer.split(':')[1]} SET time=date_trunc('day', time) WHERE time < '2002-01-01'")
        self.assert_times(layer, "timestamptz")

    def test_east_rows_that_a_server_in_the_west_wrote(self):
        self.use(EAST)
        layer = self.written("timestamp")
        self.rewrite(f"UPDATE {layer.split(':')[1]} SET time=time AT TIME ZONE 'UTC' AT TIME ZONE 'America/New_York'")
        self.assert_times(layer, "names")

    def test_east_local_midnights_with_a_zone(self):
        self.use(EAST)
        self.assert_times(self.written("timestamptz", "Europe/Berlin"), "names")
        point = self.point(layer=self.written("timestamptz", "Europe/Berlin", **UNDATED), **PIXEL)
        self.assertEqual("2000-12-31T23:00", point["times"][0][:16])
        self.assertRegex(" ".join(point["warnings"]), "midnight.*Europe/Berlin")

    def test_east_times_of_day(self):
        self.use(EAST)
        times = [datetime(2001, 1, 1) + timedelta(days=70 * index, hours=5 * index % 24) for index in range(6)]
        dated = {"name": "v_%Y%m%dT%H%M.tif", "regex": "regex=[0-9]{8}T[0-9]{4},format=yyyyMMdd'T'HHmm"}
        self.assert_times(self.harvested("postgis", times=times, **dated), times=times)
        self.assert_times(self.written("timestamp", times=times, **dated), "timestamptz", times)
        point = self.point(layer=self.written("timestamp", times=times, **UNDATED), **PIXEL)
        self.assertRegex(" ".join(point["warnings"]), "without a zone.*Europe/Berlin.*timestamptz")

    def test_east_a_live_map(self):
        self.use(EAST)
        self.check_a_live_map()

    def test_east_netcdf_times(self):
        self.use(EAST)
        self.assert_times_are_those_of_cftime([183 * index for index in range(8)], "days since 2001-01-01", "standard")

    def test_east_netcdf_files_in_a_mosaic_with_a_postgis_index(self):
        self.use(EAST)
        folder = self.folder()
        folder.mkdir()
        values, attributes = ENCODINGS["packed"]
        for first in 0, 4:
            write_netcdf(folder / f"part{first}.nc", {"v": (values[first:first + 4], attributes)},
                         [180.25 * (first + step) for step in range(4)], calendar="360_day")
        expected = self.command_line(folder)
        (folder / "datastore.properties").write_text(self.database().datastore())
        self.assert_same(expected, self.wps.compute(layer=self.publish(folder, "v")[0], bands=BANDS))

    def test_east_netcdf_values_that_geotools_unpacks(self):
        self.use(EAST)
        self.assert_values_are_those_of_netcdf4()

    def test_west_rows_that_the_server_wrote(self):
        self.use(WEST)
        self.check_rows_of_the_server()

    def test_west_a_date_column_into_which_the_server_wrote_the_day_before(self):
        self.use(WEST)
        for index in "geopackage", "postgis":
            with self.subTest(index=index):
                self.assert_times(self.harvested(index, "java.sql.Date"), "names")
        point = self.point(layer=self.harvested("postgis", "java.sql.Date", **UNDATED), **PIXEL)
        self.assertRegex(" ".join(point["warnings"]), "America/Sao_Paulo.*day early")

    def test_west_rows_that_sql_wrote(self):
        self.use(WEST)
        self.assert_times(self.written("date"))
        self.assert_times(self.written("timestamptz"))
        for names in {}, UNDATED:
            self.assert_times(self.written("timestamp", **names), "timestamptz")

    def test_west_a_live_map(self):
        self.use(WEST)
        self.check_a_live_map()

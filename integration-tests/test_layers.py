"""A layer as the source of a trend: both routes give the command line's pixels, whatever the mosaic holds."""
import os
import resource
import unittest
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import numpy as np
from harness import ServerTest, read_raster, trend, trend_cube, write_raster, write_series, yearly
from harness.rest import INDEXER, unique
from harness.wps import execute_xml
from osgeo import gdal, ogr, osr

BANDS = "n,s,sen_slope,p"
# A read parameter that the files cannot stand in for. Without footprints it changes no pixel.
THROUGH_READER = {"FootprintBehavior": "Cut"}
# The read parameters of an ImageMosaic that cannot change a time series, none at its default. A server ignores those
# that it does not know.
TUNING = {"AllowMultithreading": "true", "Accurate resolution computation": "true", "BackgroundValues": "7",
          "CacheGranules": "true", "CacheGranulesThresholdKB": "512", "ExcessGranuleRemoval": "ROI",
          "MaxAllowedTiles": "1", "MergeBehavior": "STACK", "OVERVIEW_POLICY": "SPEED", "RescalePixels": "false",
          "SORTING": "time D", "SUGGESTED_TILE_SIZE": "64,64", "SkipDuplicates": "true", "USE_JAI_IMAGEREAD": "false",
          "USE_IMAGEN_IMAGEREAD": "false"}


def dimension(key, default=None):
    info = {"enabled": True, "presentation": "LIST", "units": "m"}
    if default is not None:
        info["defaultValue"] = {"strategy": "FIXED", "referenceValue": default}
    return {"@key": key, "dimensionInfo": info}


class LayerTest(ServerTest):
    def folder(self):
        return self.scratch / unique("v")

    def mosaic(self, folder, **options):
        return self.rest.mosaic(self.workspace, folder.name, folder, **options)

    def set_parameters(self, layer, parameters):
        entries = [{"string": [key, value]} for key, value in parameters.items()]
        self.rest.update_coverage(layer, {"parameters": {"entry": entries}})

    def set_bands(self, layer, *bands):
        self.rest.update_coverage(layer, {"dimensions": {"coverageDimension": list(bands)}})

    def publish_view(self, store, bands):
        """Publishes a coverage view of some bands of a store, each given as a coverage and an index."""
        name = unique("view")
        listed = "".join(f"<coverageBand><inputCoverageBands class='singleton-list'><inputCoverageBand><coverageName>"
                         f"{coverage}</coverageName><band>{band}</band></inputCoverageBand></inputCoverageBands>"
                         f"<definition>b{index}</definition><index>{index}</index>"
                         f"<compositionType>BAND_SELECT</compositionType></coverageBand>"
                         for index, (coverage, band) in enumerate(bands))
        view = (f"<coverage><name>{name}</name><nativeName>{name}</nativeName><nativeCoverageName>{name}"
                f"</nativeCoverageName><metadata><entry key='COVERAGE_VIEW'><coverageView><coverageBands>{listed}"
                f"</coverageBands><name>{name}</name></coverageView></entry></metadata></coverage>")
        self.http.request("POST", f"rest/workspaces/{self.workspace}/coveragestores/{store}/coverages", view).ok()
        return f"{self.workspace}:{name}"

    def command_line(self, source, **inputs):
        out = self.scratch / f"{unique('out')}.tif"
        flags = [f"--{''.join('-' + c.lower() if c.isupper() else c for c in key)}={value}"
                 for key, value in {"bands": BANDS, **inputs}.items()]
        trend("compute", source, "-o", out, *flags)
        return read_raster(out)

    def report(self, layer, **inputs):
        return self.wps.publish(layer=layer, name=f"{self.workspace}:{unique('r')}", bands="n", **inputs)

    def routes(self, layer):
        """Sends the layer by one route and then by the other."""
        for route, parameters in (("files", {"FootprintBehavior": "None"}), ("reader", THROUGH_READER)):
            self.set_parameters(layer, parameters)
            yield route

    def assert_routes_give(self, expected, layer, **inputs):
        for route in self.routes(layer):
            with self.subTest(route=route):
                self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS, **inputs))

    def assert_same(self, expected, actual):
        np.testing.assert_allclose(actual.transform, expected.transform, rtol=1e-12)
        np.testing.assert_array_equal(actual.data, expected.data)

    def assert_overlapping_windows_agree(self, layer, expected):
        """Several threads ask twice for windows that overlap, each given by its north-western pixel."""
        def compute(corner):
            west, north = expected.centre(corner[0] - 0.25, corner[1] - 0.25)
            east, south = expected.centre(corner[0] + 5.25, corner[1] + 4.25)
            return self.wps.compute(layer=layer, bands=BANDS, area=f"{west},{south},{east},{north}")

        corners = [(0, 0), (3, 2), (6, 5), (4, 0)] * 2
        with ThreadPoolExecutor(2) as pool:
            for (column, row), window in zip(corners, pool.map(compute, corners)):
                np.testing.assert_array_equal(window.data, expected.data[:, row:row + 5, column:column + 6])

    def assert_routes_refuse(self, layer, *words, **inputs):
        for route in self.routes(layer):
            with self.subTest(route=route):
                text = self.wps.refusal("trend:Compute", layer=layer, **inputs).text
                for word in words:
                    self.assertIn(word, text)
                self.assertNotIn(self.server.data_dir.parent.name, text)


def counts(cube, missing):
    return (~np.isin(cube, missing)).sum(axis=0)


def write_halves(folder, cube, skip, **layout):
    """Two granules a date, side by side. The eastern one of time `skip` is absent."""
    folder.mkdir()
    half = cube.shape[2] // 2
    for index, day in enumerate(yearly(len(cube))):
        write_raster(folder / f"w_{day:%Y%m%d}.tif", cube[index, :, :half], **layout)
        if index != skip:
            write_raster(folder / f"e_{day:%Y%m%d}.tif", cube[index, :, half:],
                         transform=(10 + half * 0.01, 0.01, 0, 50, 0, -0.01), **layout)
    return folder


class PixelsTest(LayerTest):
    def test_several_blocks_with_a_grid_range_that_is_short(self):
        height, width, size = 601, 777, 231.656358263958
        folder = write_series(self.folder(), trend_cube(6, height, width, gaps=0.1), nodata=-3000, crs="EPSG:32719",
                              transform=(312345.678, size, 0, 7412345.123, 0, -size))
        layer = self.mosaic(folder)
        coverage = self.http.get(f"rest/workspaces/{self.workspace}/coverages/{folder.name}.json").json()
        grid = coverage["coverage"]["grid"]
        self.assertLess(np.prod([int(n) for n in grid["range"]["high"].split()]), width * height)
        self.assert_routes_give(self.command_line(folder), layer)

    def test_overlapping_windows_from_several_threads(self):
        folder = write_halves(self.folder(), trend_cube(6, 10, 12, gaps=0.1), skip=2, nodata=-3000)
        layer, expected = self.mosaic(folder), self.command_line(folder)
        for _ in self.routes(layer):
            self.assert_overlapping_windows_agree(layer, expected)

    def test_the_summary_names_the_route(self):
        layer = self.mosaic(write_series(self.folder(), trend_cube(5)))
        self.assertEqual("files", self.report(layer)["summary"]["source"]["route"])
        self.set_parameters(layer, THROUGH_READER)
        self.assertRegex(self.report(layer)["summary"]["source"]["route"], "reader.*FootprintBehavior")

    def test_parameters_that_change_no_pixel_keep_the_fast_route(self):
        cube = trend_cube(6, gaps=0.1)
        folder = write_halves(self.folder(), cube, skip=2, nodata=-3000, scale=0.5)
        layer, expected = self.mosaic(folder), self.command_line(folder)
        self.set_parameters(layer, TUNING)
        self.assertEqual("files", self.report(layer)["summary"]["source"]["route"])
        for route in {}, THROUGH_READER:
            self.set_parameters(layer, {**TUNING, **route})
            self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS))

    def test_a_file_that_the_index_lists_for_two_times_is_read_for_both_despite_skip_duplicates(self):
        cube = trend_cube(6)
        layer = self.mosaic(write_series(self.folder(), cube))
        index = ogr.Open(str(next(self.rest.source_folder(layer).glob("*.shp"))), update=True)
        for granule in index.GetLayer():
            if granule["location"] == "v_20030101.tif":
                granule["location"] = "v_20010101.tif"
                index.GetLayer().SetFeature(granule)
        del index
        self.http.request("POST", "rest/reset", "").ok()
        expected = self.command_line(write_series(self.folder(), cube[[0, 1, 0, 3, 4, 5]]))
        for route in {}, THROUGH_READER:
            self.set_parameters(layer, {"SkipDuplicates": "true", **route})
            self.assert_same(expected, self.wps.compute(layer=layer, bands=BANDS))

    def test_fill_values_without_a_tag_are_no_observations(self):
        cube = trend_cube(8).astype(np.float32)
        cube[1, 3, 4], cube[2, :5], cube[3, 20:, :9], cube[4, 7] = -9.96921e36, 9.96921e36, 1e20, -3.4028235e38
        layer = self.mosaic(write_series(self.folder(), cube))
        for _ in self.routes(layer):
            np.testing.assert_array_equal(self.wps.compute(layer=layer, bands="n")["n"], (abs(cube) < 1e9).sum(axis=0))
            self.assertRegex(" ".join(self.report(layer)["warnings"]), "fill values.*left out")

    def test_scale_is_applied_once_and_the_valid_range_is_of_stored_values(self):
        cube = trend_cube(8, gaps=0.1)
        folder = write_series(self.folder(), cube, nodata=-3000, scale=1e-4, offset=2)
        expected = self.command_line(folder, validRange="4900/5200")
        np.testing.assert_array_equal(expected["n"], ((cube >= 4900) & (cube <= 5200)).sum(axis=0))
        self.assertLess(np.nanmax(np.abs(expected["sen_slope"])), 0.1)
        self.assert_routes_give(expected, self.mosaic(folder), validRange="4900/5200")

    def test_an_absent_granule_is_missing_and_a_zero_is_not(self):
        for kind, nodata in ((np.int16, -3000), (np.int16, None), (np.uint8, None), (np.float32, None)):
            with self.subTest(kind=kind, nodata=nodata):
                cube = (trend_cube(6) % 7).astype(kind)
                folder = write_halves(self.folder(), cube, skip=2, nodata=nodata)
                layer = self.mosaic(folder)
                for _ in self.routes(layer):
                    n = self.wps.compute(layer=layer, bands="n")["n"]
                    self.assertEqual(({6}, {5}), (set(n[:, :20].flat), set(n[:, 20:].flat)))
        self.assert_routes_give(self.command_line(folder), layer)

    def test_the_zero_that_geoserver_guesses_is_warned_of(self):
        layer = self.mosaic(write_series(self.folder(), (trend_cube(5) % 7).astype(np.uint16)))
        self.assertIn("0 was counted as a value", " ".join(self.report(layer)["warnings"]))

    def test_each_file_keeps_its_own_nodata(self):
        cube = (trend_cube(6) % 5).astype(np.int16)
        folder = self.folder()
        folder.mkdir()
        for index, day in enumerate(yearly(6)):
            write_raster(folder / f"v_{day:%Y%m%d}.tif", cube[index], nodata=index % 3)
        expected = self.command_line(folder)
        np.testing.assert_array_equal(expected["n"], (cube != np.arange(6)[:, None, None] % 3).sum(axis=0))
        self.assert_routes_give(expected, self.mosaic(folder))

    def test_the_null_values_of_the_layer_are_missing(self):
        cube = trend_cube(8, gaps=0.1)
        cube[::3, :10] = -1
        layer = self.mosaic(write_series(self.folder(), cube, nodata=-3000, scale=0.5))
        self.set_bands(layer, {"name": "ndvi", "nullValues": {"double": [-1]}})
        for _ in self.routes(layer):
            np.testing.assert_array_equal(self.wps.compute(layer=layer, bands="n")["n"], counts(cube, [-1, -3000]))

    def test_every_sample_type(self):
        cube = trend_cube(5) % 200
        for values, options in ((cube.astype(np.uint32) * 20_000_000, ()), (cube / 7, ("COMPRESS=LZW",)),
                                (cube.astype(np.uint16) * 300, ("COMPRESS=PACKBITS",)),
                                (cube.astype(np.uint8), ("PIXELTYPE=SIGNEDBYTE",))):
            with self.subTest(type=values.dtype):
                folder = write_series(self.folder(), values, options=options)
                self.assert_routes_give(self.command_line(folder), self.mosaic(folder))

    def test_planes_that_geoserver_would_misread_are_not_read_through_it(self):
        cube = np.stack([trend_cube(5, seed=seed) for seed in (1, 2, 3)], axis=1)
        folder = write_series(self.folder(), cube, options=("TILED=YES", "INTERLEAVE=BAND"))
        layer = self.mosaic(folder)
        self.assert_same(self.command_line(folder, band=2), self.wps.compute(layer=layer, bands=BANDS, band=2))
        self.set_parameters(layer, THROUGH_READER)
        self.assertIn("INTERLEAVE=PIXEL", self.wps.refusal("trend:Compute", layer=layer).text)

    def assert_conversion_is_read(self, cube, suffix, **translation):
        plain, folder = write_series(self.folder(), cube), self.folder()
        folder.mkdir()
        for file in plain.iterdir():
            gdal.Translate(str(folder / f"{file.stem}.{suffix}"), str(file), **translation)
            # With the file's own WKT, which puts latitude first, GeoServer would draw nothing either.
            (folder / f"{file.stem}.prj").write_text(osr.SpatialReference(read_raster(file).wkt).ExportToWkt(
                ["FORMAT=WKT1_ESRI"]))
        layer = self.mosaic(folder)
        self.assert_same(self.command_line(plain), self.wps.compute(layer=layer, bands=BANDS))
        self.assertIn("the kind of its files", self.report(layer)["summary"]["source"]["route"])

    def test_a_compression_that_only_geoserver_can_read(self):
        # JPEG loses nothing of blocks of 8 x 8 equal pixels.
        cube = (trend_cube(6) % 200 + 1).astype(np.uint8)[:, :4, :5].repeat(8, axis=1).repeat(8, axis=2)
        self.assert_conversion_is_read(cube, "tif", creationOptions=["COMPRESS=JPEG", "JPEG_QUALITY=100"])

    def test_a_format_that_only_geoserver_can_read(self):
        if not any(self.server.lib.glob("gt-arcgrid-*.jar")):
            self.skipTest("This GeoServer does not read ArcGrid.")
        self.assert_conversion_is_read(trend_cube(6), "asc", format="AAIGrid")

    def test_pictures_with_world_files_that_only_geoserver_can_read(self):
        if not any(self.server.lib.glob("gt-image-*.jar")):
            self.skipTest("This GeoServer does not read world files.")
        cube = (trend_cube(6) % 200 + 1).astype(np.uint8)
        self.assert_conversion_is_read(cube, "png", creationOptions=["WORLDFILE=YES"])

    def test_footprints_are_kept(self):
        folder = write_series(self.folder(), trend_cube(6))
        (folder / "v_20030101.wkt").write_text(
            "POLYGON((10 50, 10.2 50, 10.2 49.9, 10.1 49.9, 10.1 49.7, 10 49.7, 10 50))")
        layer = self.mosaic(folder)
        expected = np.full((30, 40), 5)
        expected[:, :10] = expected[:10, :20] = 6
        for behaviour in ("Cut", "Transparent"):
            self.set_parameters(layer, {"FootprintBehavior": behaviour})
            np.testing.assert_array_equal(self.wps.compute(layer=layer, bands="n")["n"], expected, behaviour)

    def test_the_filter_of_the_layer_is_kept(self):
        layer = self.mosaic(write_series(self.folder(), trend_cube(8)))
        for route in ({}, THROUGH_READER):
            self.set_parameters(layer, {"Filter": "location NOT LIKE '%2003%'", **route})
            self.assertEqual({7}, set(self.wps.compute(layer=layer, bands="n")["n"].flat))

    def test_bands_go_by_the_names_of_the_files_or_of_the_layer(self):
        cube = np.stack([trend_cube(6, seed=seed) for seed in (1, 2)], axis=1)
        folder = write_series(self.folder(), cube, names=("red", "nir"))
        layer, expected = self.mosaic(folder), self.command_line(folder, band=2)
        self.assert_routes_give(expected, layer, band="nir")
        self.set_bands(layer, {"name": "b4"}, {"name": "b5", "unit": "K"})
        self.assert_routes_give(expected, layer, band="b5")

    def test_masks_side_files_and_the_order_of_named_bands_count_on_both_routes(self):
        cube, folder = np.stack([trend_cube(6, seed=seed) for seed in (1, 2)], axis=1), self.folder()
        write_series(folder, cube, names=("red", "nir"))
        write_raster(folder / "v_20020101.tif", cube[1, ::-1], names=("nir", "red"))
        masked = gdal.Open(str(folder / "v_20030101.tif"))
        masked.CreateMaskBand(gdal.GMF_PER_DATASET)
        masked.GetRasterBand(1).GetMaskBand().WriteArray(np.tri(30, 40, dtype=np.uint8) * 255)
        masked.GetRasterBand(2).SetScale(2)
        del masked
        expected = self.command_line(folder, band="nir")
        np.testing.assert_array_equal(expected["n"], 5 + np.tri(30, 40))
        self.assert_routes_give(expected, self.mosaic(folder), band="nir")

    def test_a_coverage_view(self):
        cube = np.stack([trend_cube(6, gaps=0.1, seed=seed) for seed in (1, 2, 3)], axis=1)
        folder = write_series(self.folder(), cube, nodata=-3000, scale=0.01)
        self.mosaic(folder)
        view = self.publish_view(folder.name, [(folder.name, 2), (folder.name, 0)])
        self.assert_same(self.command_line(folder, band=3, validRange="4900/5200"),
                         self.wps.compute(layer=view, bands=BANDS, band=1, validRange="4900/5200"))

    def test_a_result_lies_where_wms_draws_a_source_with_a_declared_srs(self):
        place = {"crs": "EPSG:32632", "transform": (5e5, 30, 0, 5e6, 0, -30)}
        cube = (trend_cube(3) % 200 + 1).astype(np.uint8)
        folder = write_series(self.folder(), cube, **place)
        write_raster(self.scratch / "declared.tif", cube, **place)
        mosaic, expected = self.mosaic(folder), self.command_line(folder, minObservations=3)
        bands = self.rest.geotiff(self.workspace, "declared", self.scratch / "declared.tif")
        # A mosaic's reader passes over a forced SRS.
        for layer, inputs, forced in (mosaic, {}, "32632"), (bands, {"times": "2001/2003/P1Y"}, "32633"):
            for policy, code in ("FORCE_DECLARED", forced), ("REPROJECT_TO_DECLARED", "32632"):
                with self.subTest(layer=layer, policy=policy):
                    self.rest.update_coverage(layer, {"srs": "EPSG:32633", "projectionPolicy": policy})
                    drawn = self.wms.map(layer, (5e5, 5e6 - 900, 5e5 + 1200, 5e6), f"EPSG:{code}", (40, 30))
                    self.assertEqual(255, read_raster(drawn.body).data[-1, 15, 20])
                    result = self.wps.compute(layer=layer, bands=BANDS, minObservations=3, **inputs)
                    self.assert_same(expected, result)
                    self.assertIn(code, result.wkt)
        for srs, policy in ("EPSG:32633", "FORCE_DECLARED"), ("EPSG:4326", "REPROJECT_TO_DECLARED"):
            self.rest.update_coverage(mosaic, {"srs": srs, "projectionPolicy": policy})
            self.assert_routes_give(expected, mosaic, minObservations=3)
            self.assertIn("32632", self.wps.compute(layer=mosaic, minObservations=3).wkt)


class TimesTest(LayerTest):
    def test_granules_with_a_start_and_an_end_are_read_once(self):
        cube, folder = trend_cube(6), self.folder()
        folder.mkdir()
        for index in range(6):
            write_raster(folder / f"s{2001 + index}0101_e{2002 + index}0101.tif", cube[index])
        (folder / "indexer.properties").write_text(
            "TimeAttribute=start;stop\n"
            "Schema=*the_geom:Polygon,location:String,start:java.util.Date,stop:java.util.Date\n"
            "PropertyCollectors=TimestampFileNameExtractorSPI[start](start),"
            "TimestampFileNameExtractorSPI[stop](stop)\n")
        (folder / "start.properties").write_text("regex=(?<=s)[0-9]{8},format=yyyyMMdd\n")
        (folder / "stop.properties").write_text("regex=(?<=e)[0-9]{8},format=yyyyMMdd\n")
        self.assert_routes_give(self.command_line(write_series(self.folder(), cube)), self.mosaic(folder))

    def test_two_granules_for_one_time_and_place_are_refused_unless_aggregated(self):
        cube = trend_cube(6)
        folder = write_series(self.folder(), cube)
        write_raster(folder / "again_20030101.tif", cube[0])
        layer = self.mosaic(folder)
        self.assert_routes_refuse(layer, "again_20030101.tif", "v_20030101.tif", "aggregate")
        self.assert_routes_give(self.command_line(folder, aggregate="year"), layer, aggregate="year")

    def test_other_dimensions_stay_at_the_default_of_the_layer(self):
        folder, series = self.folder(), {}
        for seed, (level, run) in enumerate((level, run) for level in (100, 200) for run in "ab"):
            cube = trend_cube(5, seed=seed)
            write_series(folder, cube, name=f"z{level}_r{run}_%Y%m%d.tif")
            series[level, run] = write_series(self.folder(), cube)
        (folder / "indexer.properties").write_text(
            "TimeAttribute=time\nElevationAttribute=level\nAdditionalDomainAttributes=run\n"
            "Schema=*the_geom:Polygon,location:String,time:java.util.Date,level:Integer,run:String\n"
            "PropertyCollectors=TimestampFileNameExtractorSPI[timeregex](time),"
            "IntegerFileNameExtractorSPI[level](level),StringFileNameExtractorSPI[run](run)\n")
        (folder / "timeregex.properties").write_text("regex=[0-9]{8},format=yyyyMMdd\n")
        (folder / "level.properties").write_text("regex=(?<=z)[0-9]{3}\n")
        (folder / "run.properties").write_text("regex=(?<=_r)[ab]\n")
        layer = self.mosaic(folder)
        self.assert_routes_give(self.command_line(series[100, "a"]), layer)
        self.rest.update_coverage(layer, {"metadata": {"entry": [
            dimension("time"), dimension("elevation", "200"), dimension("custom_dimension_RUN", "b")]}})
        self.assert_routes_give(self.command_line(series[200, "b"]), layer)
        self.assertEqual({"elevation": 200, "run": "b"}, self.report(layer)["summary"]["source"]["dimensions"])
        chosen = self.wms.feature_info(layer, 10.005, 49.995, styles="trend_live", elevation=100, dim_run="b")
        self.assertEqual(self.command_line(series[100, "b"])["sen_slope"][0, 0], np.float32(chosen["sen_slope"]))

    def test_bands_are_dated_by_the_file_the_layer_or_the_request(self):
        cube = trend_cube(7, gaps=0.1)
        expected = self.command_line(write_series(self.folder(), cube, nodata=-3000, scale=0.01))
        days = [day.isoformat() for day in yearly(7)]
        dated = self.rest.geotiff(self.workspace, "dated", write_raster(
            self.scratch / "dated.tif", cube, nodata=-3000, scale=0.01, names=days))
        self.assert_same(expected, self.wps.compute(layer=dated, bands=BANDS))
        bare = self.rest.geotiff(self.workspace, "bare", write_raster(
            self.scratch / "bare.tif", cube, nodata=-3000, scale=0.01))
        self.assertIn("times=", self.wps.refusal("trend:Compute", layer=bare).text)
        self.assert_same(expected, self.wps.compute(layer=bare, bands=BANDS, times="2001/2007/P1Y"))
        self.set_bands(bare, *({"name": f"ndvi_{day}"} for day in days))
        self.assert_same(expected, self.wps.compute(layer=bare, bands=BANDS))

    def test_a_layer_without_times_is_told_how_to_get_them(self):
        single = self.rest.geotiff(self.workspace, "single", write_raster(self.scratch / "one.tif", trend_cube(1)))
        folder = write_series(self.folder(), trend_cube(4))
        (folder / "indexer.properties").write_text("Schema=*the_geom:Polygon,location:String\n")
        for layer in (single, self.mosaic(folder, time=False)):
            refusal = self.wps.refusal("trend:Compute", layer=layer)
            self.assertEqual("layer", refusal.locator)
            self.assertRegex(refusal.text, "no times.*TimeAttribute")


class FaultsTest(LayerTest):
    def test_a_layer_of_an_isolated_workspace_is_read_through_its_own_service(self):
        name = unique("alone")
        self.http.send_json("POST", "rest/workspaces", {"workspace": {"name": name, "isolated": True}}).ok()
        layer = self.rest.mosaic(name, "v", write_series(self.folder(), trend_cube(5)))
        hidden, unknown = (self.wps.refusal("trend:Compute", layer=asked).text for asked in (layer, f"{name}:w"))
        self.assertIn("/geoserver/WORKSPACE/wps", hidden)
        self.assertEqual(unknown, hidden.replace(layer, f"{name}:w"))
        own = self.http.request("POST", f"{name}/wps", execute_xml("trend:Compute", {"layer": layer, "bands": "n"}))
        self.assertEqual({5}, set(read_raster(own.ok().body)["n"].flat))

    def spoilt(self, spoil):
        """A mosaic whose third file was changed after it had been indexed."""
        layer = self.mosaic(write_series(self.folder(), trend_cube(8, 300, 300)))
        spoil(self.rest.source_folder(layer) / "v_20030101.tif")
        return layer

    def test_a_file_that_is_cut_short_damaged_or_gone_fails_by_name(self):
        def damage(file):
            dataset = gdal.Open(str(file))
            with open(file, "r+b") as out:
                out.seek(int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_1_0", "TIFF")))
                out.write(b"\xff" * 64)

        for spoil in (lambda file: os.truncate(file, file.stat().st_size // 2), damage, os.unlink):
            layer = self.spoilt(spoil)
            self.assert_routes_refuse(layer, "v_20030101.tif")
            self.assertEqual({5}, set(self.wps.compute(layer=layer, bands="n", time="2004/2008")["n"].flat))

    def test_another_resolution_is_refused_by_name(self):
        folder = write_series(self.folder(), trend_cube(6))
        write_raster(folder / "v_20030101.tif", trend_cube(1, 15, 20), transform=(10, 0.02, 0, 50, 0, -0.02))
        self.assert_routes_refuse(self.mosaic(folder), "v_20030101.tif", "not on the grid")

    def test_another_crs_is_refused_by_name(self):
        layer = self.spoilt(lambda file: write_raster(file, trend_cube(1, 300, 300), crs="EPSG:4230"))
        self.assert_routes_refuse(layer, "v_20030101.tif", "another CRS")

    def test_a_mosaic_that_reprojects_its_granules_is_refused(self):
        folder = write_series(self.folder(), trend_cube(6), crs="EPSG:32632", transform=(7e5, 30, 0, 5e6, 0, -30))
        write_raster(folder / "v_20030101.tif", trend_cube(1), crs="EPSG:32633", transform=(2.3e5, 30, 0, 5e6, 0, -30))
        (folder / "timeregex.properties").write_text("regex=[0-9]{8},format=yyyyMMdd\n")
        (folder / "indexer.properties").write_text(
            INDEXER.replace("Date\n", "Date,crs:String\n").replace("(time)", "(time),CRSExtractorSPI(crs)")
            + "GranuleAcceptors=org.geotools.gce.imagemosaic.acceptors.HeterogeneousCRSAcceptorFactory\n"
            "GranuleHandler=org.geotools.gce.imagemosaic.granulehandler.ReprojectingGranuleHandlerFactory\n"
            "HeterogeneousCRS=true\nMosaicCRS=EPSG\\:4326\n")
        self.assert_routes_refuse(self.mosaic(folder), ".tif", "gdalwarp")


@unittest.skipUnless(hasattr(resource, "prlimit"), "the limit on open files can be set only on Linux")
class ManyFilesTest(LayerTest):
    def test_two_thousand_granules_with_1024_open_files(self):
        days = [date(2001, 1, 1) + timedelta(index) for index in range(2000)]
        layer = self.mosaic(write_series(self.folder(), (trend_cube(2000, 4, 6) % 99).astype(np.int16), days))
        before = resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE)
        open_files = len(os.listdir(f"/proc/{self.server.pid}/fd"))
        resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE, (1024, before[1]))
        self.addCleanup(resource.prlimit, self.server.pid, resource.RLIMIT_NOFILE, before)
        for _ in self.routes(layer):
            self.assertEqual({2000}, set(self.wps.compute(layer=layer, bands="n")["n"].flat))
            self.assertLess(len(os.listdir(f"/proc/{self.server.pid}/fd")), open_files + 20)

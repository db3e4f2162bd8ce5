"""Each test and each input reaches the result through WPS. Expected values are the peers', or counted here."""
import json
from datetime import date

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from harness import ROOT, ServerTest, shared, read_raster, write_raster, write_series

REFERENCE = ROOT / "src/test/resources/org/geotrend/stats/generated-series.json"
SERIES = {series["id"]: series for series in json.loads(REFERENCE.read_text())["series"]}


class ProcessInputsTest(ServerTest):
    def series_layer(self, name):
        """A reference series as a layer of 2 x 2 like pixels, with the inputs that date it."""
        series = SERIES[name]
        months = 12 // series.get("period", 1)
        days = [str(date(2000 + i * months // 12, 1 + i * months % 12, 1)) for i in range(len(series["x"]))]
        cube = np.array(series["x"], float)[:, None, None] * np.ones((2, 2))
        file = write_raster(self.scratch / f"{name}.tif", cube, options=())
        return {"layer": self.rest.geotiff(self.workspace, name, file), "times": ",".join(days)}, series["expected"]

    def check(self, source, expected, **inputs):
        with self.subTest(inputs):
            result = self.wps.compute(**source, **inputs, bands=",".join(expected))
            statistics = self.wps.point(**source, **inputs, x=10.005, y=49.995)["statistics"]
            for band, value in expected.items():
                assert_allclose([result[band][1, 1], statistics[band]], value, rtol=1e-6, err_msg=band)

    def test_corrections_for_autocorrelation(self):
        source, peer = self.series_layer("ar1_06")
        for method, inputs in [
            ("mk", {}), ("hamed_rao", dict(test="hamed-rao")), ("hamed_rao_lag3", dict(test="hamed-rao", lags=3)),
            ("yue_wang_lag1", dict(test="yue-wang")), ("yue_wang", dict(test="yue-wang", lags="all")),
            ("prewhitening", dict(test="prewhitening")), ("tfpw", dict(test="trend-free-prewhitening")),
        ]:
            self.check(source, {band: peer[method][band] for band in ("var_s", "z", "p")}, **inputs)
        self.check(source, {"p": peer["ols"]["p"], "ols_slope": peer["ols"]["slope"], "white_p": peer["white"]["p"],
                            "change_p": peer["pettitt"]["p"]}, test="ols")
        self.check(source, {"sen_lower": peer["sen"]["low90"], "sen_upper": peer["sen"]["high90"]}, alpha=0.1)

    def test_seasonal_tests(self):
        source, peer = self.series_layer("quarterly")
        self.check(source, {"p": peer["seasonal"]["p"], "sen_slope": peer["seasonal"]["slope"]},
                   test="seasonal", period=4)
        self.check(source, {"p": peer["seasonal_hirsch_slack"]["p"]}, test="seasonal-correlated", period=4)

    def test_exact_and_one_sided_p(self):
        source, peer = self.series_layer("n9")
        self.check(source, {"p": peer["mk_exact"]["p"]}, exact=True)
        towards, against = ("increasing", "decreasing")[::int(np.sign(peer["mk"]["s"]))]
        self.check(source, {"p": peer["mk"]["p"] / 2}, alternative=towards)
        self.check(source, {"p": 1 - peer["mk"]["p"] / 2}, alternative=against)

    def test_selection_and_preparation(self):
        # Band 2 is 10 a year plus the month; band 3 flags 2003.
        days = [date(year, month, 1) for year in range(2001, 2009) for month in (1, 6, 7)]
        values = np.array([[0, 10 * (day.year - 2000) + day.month, day.year == 2003] for day in days], np.int16)
        folder = write_series(self.scratch / "prepared", values[:, :, None, None] * np.ones((4, 4), np.int16), days)
        source = {"layer": self.rest.mosaic(self.workspace, "prepared", folder), "band": 2}
        for expected, inputs in [
            ({"n": 9}, dict(time="2002/2004")),
            ({"n": 16}, dict(months="6-7")),
            ({"n": 21}, dict(qaBand=3, qaKeep=0)),
            ({"n": 15}, dict(validRange="20/70")),
            ({"n": 8, "sen_slope": 30}, dict(aggregate="year", reducer="sum")),
            ({"sen_slope": 5, "sen_intercept": 0.5 * (-300 + 1) + 7}, dict(months=1, scale=0.5, offset=7)),
            ({"sen_slope": 10 / 12}, dict(months=6, unit="month")),
            ({"class": 4}, dict(months=6, stableSlope=9)),
            ({"class": 0}, dict(months=6, stableSlope=11)),
        ]:
            self.check(source, expected, **inputs)
        few = self.wps.compute(**source, validRange="20/70", minObservations=16)
        self.assertTrue(np.isnan(few["p"]).all() and (few["n"] == 15).all())

    def test_gimms_with_the_false_discovery_rate(self):
        expected = read_raster(shared("data/expected/gimms-ndvi-alaska_jun-aug-mean.tif"))
        layer = self.rest.geotiff(self.workspace, "gimms", shared("data/gimms-ndvi-alaska.tif"))
        result = self.wps.compute(layer=layer, months="6-8", aggregate="year", fdr=True, bands="all")
        for band in ("n", "s", "var_s", "z", "p", "tau", "sen_slope", "ols_p", "white_p", "p_fdr"):
            assert_allclose(result[band], expected[band], rtol=1e-6, atol=1e-12, err_msg=band)
        assert_array_equal(np.abs(result["significant"]) == 1, expected["p_fdr"] <= 0.05)

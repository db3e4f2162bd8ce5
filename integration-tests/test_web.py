"""The web map in Chromium. Expected numbers come from a brute-force Mann-Kendall test on the planted series."""
import itertools
import math
import re
import statistics
from collections import Counter
from datetime import date
from urllib.parse import parse_qsl, urlsplit

import numpy as np

from harness import ADMIN, ServerTest, trend_cube, write_raster, write_series
from harness.browser import Browser
from harness.rasters import read_raster
from harness.server import wait_for
from harness.sites import EarlyStatus, Proxy

ENTER, TAB, LEFT, DOWN = "\ue007", "\ue004", "\ue012", "\ue015"
MARKUP = '<img src="x" id="injected"> & <b>co</b>'
YEARS = range(2001, 2015)
SIZE = 0.01


def mann_kendall(years, values):
    """S, p, Sen's slope and its 95% interval."""
    pairs = list(itertools.combinations(zip(years, map(float, values)), 2))
    s = sum((b > a) - (b < a) for (_, a), (_, b) in pairs)
    n = len(values)
    ties = sum(t * (t - 1) * (2 * t + 5) for t in Counter(values).values())
    deviation = math.sqrt((n * (n - 1) * (2 * n + 5) - ties) / 18)
    slopes = sorted((b - a) / (u - t) for (t, a), (u, b) in pairs)
    reach = 1.959964 * deviation
    return {"s": s, "p": math.erfc(max(0, abs(s) - 1) / deviation / math.sqrt(2)),
            "sen_slope": statistics.median(slopes), "sen_lower": slopes[round((len(slopes) - reach) / 2) - 1],
            "sen_upper": slopes[round((len(slopes) + reach) / 2)]}


def to_number(text):
    return float(text.replace("−", "-").replace(",", "").rstrip("%"))


class WebMapTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        super().setUpClass()
        # July has the trend and January its opposite, so a season that is ignored shows.
        cls.july = trend_cube(times=len(YEARS), height=12, width=16)
        cube = np.stack([10000 - cls.july, cls.july], axis=1).reshape(-1, 12, 16)
        dates = [date(year, month, 1) for year in YEARS for month in (1, 7)]
        cls.layer = cls.rest.mosaic(cls.workspace, "v", write_series(cls.scratch / "v", cube, dates))
        cls.rest.update_coverage(cls.layer, {"title": MARKUP})
        cls.result = cls.wps.publish(layer=cls.layer, months=7, name="july", title=MARKUP)
        # The page starts on the first layer by name, which must not be a slow one that another test left.
        cls.rest.mosaic(cls.rest.workspace("a"), "first", cls.scratch / "v")
        cls.page = f"{cls.server.url}/trend/index.html"

    def setUp(self):
        self.browser.forget()
        self.browser.resize(1280, 800)

    def tearDown(self):
        self.assertEqual([], self.browser.errors())

    def open(self, url):
        self.browser.open(url)
        self.settle()

    def settle(self):
        busy = ("#busy", "#pixel[aria-busy=true]")
        self.browser.wait(lambda: not any(map(self.browser.shown, busy)), "the page to settle")

    def address(self):
        return dict(parse_qsl(urlsplit(self.browser.driver.current_url).fragment))

    def rows(self, table):
        return self.browser.run("return [...document.querySelectorAll(arguments[0] + ' tbody tr')]"
                                ".map(row => [...row.cells].map(cell => cell.textContent))", table)

    def offset(self, column, row):
        """Where a pixel's centre is on the screen, from the middle of the map, by Mercator's formula."""
        lon, lat, zoom = map(float, self.address()["at"].split(","))
        scale = 256 * 2 ** zoom / (2 * math.pi)
        north = [math.asinh(math.tan(math.radians(y))) for y in (lat, 50 - SIZE * (row + 0.5))]
        return round(scale * math.radians(10 + SIZE * (column + 0.5) - lon)), round(scale * (north[0] - north[1]))

    def click_pixel(self, column, row):
        self.browser.actions().move_to_element_with_offset(
            self.browser.find("#map"), *self.offset(column, row)).click().perform()
        self.browser.find("#pixel")
        self.settle()

    def colour_at(self, column, row):
        picture = read_raster(self.browser.find("#map").screenshot_as_png).data
        x, y = self.offset(column, row)
        return "#" + bytes(picture[:3, picture.shape[1] // 2 + y, picture.shape[2] // 2 + x]).hex()

    def sign_in(self, user=ADMIN):
        self.browser.fill("#username", user.name)
        self.browser.fill("#password", user.password + ENTER)

    def check_pixel(self, column, row, years=YEARS):
        """The panel shows this pixel's July series, and its statistics in numbers and in words."""
        values = [int(self.july[year - YEARS[0], row, column]) for year in years]
        expected = mann_kendall(years, values)
        shown = dict(self.rows("#tables table:first-child"))
        for band, value in expected.items():
            self.assertAlmostEqual(value, to_number(shown[band]), delta=1e-5 * abs(value), msg=band)
        series = self.rows("#tables table:last-child")
        self.assertEqual(list(zip(years, values)), [(int(time[:4]), to_number(value)) for time, value, _ in series])
        line = statistics.median(values) + expected["sen_slope"] * (years[0] - statistics.median(years))
        self.assertAlmostEqual(line, to_number(series[0][2]), delta=0.01)
        direction = "increase" if expected["s"] > 0 else "decrease"
        self.assertEqual(f"Significant {direction}" if expected["p"] < 0.05 else "No significant trend",
                         self.browser.text("#verdict"))
        said = re.search(r"(rises|falls) by (\S+) per year\. The 95% interval of its slope is (\S+) to (\S+)\.",
                         self.browser.text("#words"))
        self.assertEqual("rises" if expected["sen_slope"] > 0 else "falls", said[1])
        wanted = abs(expected["sen_slope"]), expected["sen_lower"], expected["sen_upper"]
        for text, value in zip(said.groups()[1:], wanted):
            self.assertAlmostEqual(value, to_number(text), delta=0.005 * abs(value))
        self.check_chart(expected["sen_slope"])

    def check_chart(self, slope):
        """Sen's line is drawn, and runs the right way."""
        picture = read_raster(self.browser.find("#chart").screenshot_as_png).data[:3]
        rows, columns = np.nonzero((picture == np.reshape([0x01, 0x66, 0x5e], (3, 1, 1))).all(axis=0))
        self.assertGreater(len(rows), 150)
        self.assertLess(np.corrcoef(columns, rows)[0, 1] * np.sign(slope), -0.9)

    def check_areas(self, years):
        """Each class has the area of its pixels on the ellipsoid."""
        expected = Counter()
        for row, column in np.ndindex(*self.july.shape[1:]):
            test = mann_kendall(years, [int(self.july[year - YEARS[0], row, column]) for year in years])
            level = next((f"p < {p:.2f}" for p in (0.01, 0.05, 0.1) if test["p"] < p), "not significant")
            name = "No change" if test["s"] == 0 else f"{'Increase' if test['s'] > 0 else 'Decrease'}, {level}"
            latitude = math.radians(50 - SIZE * (row + 0.5))
            curvature = 1 - 0.00669438 * math.sin(latitude) ** 2
            expected[name] += (6356.752 * math.radians(SIZE) / curvature) ** 2 * math.cos(latitude)
        table = self.rows("#areas")
        self.assertEqual(9, len(table))
        for name, area, share in table:
            self.assertAlmostEqual(expected[name], to_number(area), delta=0.051, msg=name)
            self.assertAlmostEqual(100 * expected[name] / sum(expected.values()), to_number(share), delta=0.051)

    def test_from_pick_to_publish_to_chart(self):
        browser, years = self.browser, range(2003, 2014)
        self.open(self.page)
        for control, value in [("#layer", self.layer), ("#time-from", 2003), ("#time-to", 2013), ("#month-from", 6),
                               ("#month-to", 8), ("#test", "ols"), ("#test", "mann-kendall"), ("#show", "class")]:
            browser.choose(control, value)
            self.settle()
        self.assertEqual(["#8c510a", "#01665e"], [self.colour_at(0, 1), self.colour_at(15, 1)])
        self.assertIn("Increase, p < 0.01", browser.text("#legend"))
        self.click_pixel(14, 3)
        self.check_pixel(14, 3, years)

        shared, view = browser.driver.current_url, self.address()
        self.open(shared)
        self.assertEqual(["2003", "8", "year", "class"], [
            browser.find(name).get_attribute("value") for name in ("#time-from", "#month-to", "#aggregate", "#show")])
        self.assertEqual(view["at"].split(",")[2], self.address()["at"].split(",")[2])
        self.check_pixel(14, 3, years)
        browser.click("#pixel-close")

        browser.click("#publish")
        self.sign_in(ADMIN._replace(password="wrong"))
        browser.find("#sign-in-problem")
        self.sign_in()
        browser.fill("#name", "july" + ENTER)
        self.assertIn("already taken", browser.find("#publish-problem").text)
        browser.fill("#name", "summer" + ENTER)
        browser.find("#areas")
        self.settle()
        self.assertEqual(f"{self.workspace}:summer", self.address()["result"])
        self.check_areas(years)
        browser.choose("#show", "p")
        self.settle()
        self.assertIn("0.01 to 0.05", browser.text("#legend"))
        self.assertTrue(0.001 < mann_kendall(years, self.july[2:13, 1, 15].tolist())["p"] < 0.01)
        self.assertEqual("#6a51a3", self.colour_at(15, 1))
        self.click_pixel(1, 2)
        self.check_pixel(1, 2, years)
        self.assertEqual([0, 0, ""], browser.run(
            "return [localStorage.length, sessionStorage.length, document.getElementById('password').value]"))

        browser.click("#unpublish")
        browser.click("#removing-yes")
        browser.wait(lambda: self.address().get("result") != f"{self.workspace}:summer", "the result to go")
        self.assertNotIn("summer", self.rest.names(self.workspace, "layers"))
        browser.click("#account")
        browser.wait(lambda: browser.text("#account") == "Sign in", "the session to end")

    def test_the_address_from_publish_opens_the_result_with_titles_as_text(self):
        self.open(self.result["map"])
        self.check_areas(YEARS)
        self.assertIn(MARKUP, self.browser.text("#result"))
        self.assertFalse(self.browser.shown("#unpublish"))
        self.browser.click("#explore")
        self.settle()
        self.assertEqual((self.layer, "7"), (self.address()["layer"], self.address()["months"]))
        self.assertIn(MARKUP, self.browser.text("#layer"))
        self.assertEqual(0, self.browser.run("return document.querySelectorAll('#injected, b').length"))
        self.browser.driver.back()
        self.browser.find("#areas")

    def test_cancel_dismisses_the_job(self):
        cube = np.tile((trend_cube(24, 8, 8) // 40).astype(np.uint8), (1, 256, 256))
        file = write_raster(self.scratch / "big.tif", cube, (10, 0.001, 0, 50, 0, -0.001),
                            names=[f"{2001 + index}-01-01" for index in range(24)],
                            options=("TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "INTERLEAVE=BAND"))
        browser = self.browser
        self.open(f"{self.page}#layer={self.rest.geotiff(self.workspace, 'big', file)}&at=11,49,14")
        browser.click("#publish")
        self.sign_in()
        browser.click("#all-bands")
        browser.click("#publish-send")
        browser.wait(lambda: "Computing" in browser.text("#task"), "the job to start")
        self.assertTrue(0 < browser.run("return document.getElementById('progress').value") < 100)
        browser.click("#publish-cancel")
        browser.wait(lambda: "cancelled" in browser.text("#task"), "the job to be dismissed")
        status = browser.run("return performance.getEntriesByType('resource').map(entry => entry.name)"
                             ".findLast(name => name.includes('GetExecutionStatus'))")
        wait_for(lambda: self.http.get(status).exception(), "the job to end")
        self.assertNotIn("big_trend", self.rest.names(self.workspace, "coveragestores"))

    def test_keyboard_alone_changes_the_band_and_charts_a_pixel(self):
        def press(*keys):
            self.browser.actions().send_keys(*keys).perform()

        def tab_to(name):
            for _ in range(30):
                press(TAB)
                if self.browser.run("return document.activeElement.id") == name:
                    return
            self.fail(f"Tab never reaches {name}")

        self.open(self.result["map"])
        tab_to("map")
        self.assertTrue(self.browser.shown("#crosshair"))
        for _ in range(5):
            before = self.address()["at"]
            press(LEFT)
            self.browser.wait(lambda: self.address()["at"] != before, "the map to move")
        press(ENTER)
        self.settle()
        lon, lat = map(float, self.address()["pixel"].split(","))
        self.assertLess(lon, 10.06)
        self.check_pixel(int((lon - 10) / SIZE), int((50 - lat + 1e-7) / SIZE))
        tab_to("show")
        press(DOWN)
        self.settle()
        self.assertEqual("sen_slope", self.address()["show"])
        tab_to("position")
        press("10.155, 49.955", ENTER)
        self.settle()
        self.check_pixel(15, 4)

    def test_a_phone_shows_all_of_it_in_one_column(self):
        self.browser.resize(360, 700, phone=True)
        self.open(self.result["map"])
        self.click_pixel(13, 5)
        self.check_pixel(13, 5)
        self.assertEqual(360, self.browser.run("return document.documentElement.scrollWidth"))
        for name in ("#map", "#legend", "#chart", "#areas"):
            self.assertGreater(self.browser.find(name).size["width"], 300, name)
        self.browser.click("#to-live")
        self.settle()
        self.assertEqual(360, self.browser.run("return document.documentElement.scrollWidth"))
        self.assertGreaterEqual(self.browser.find("#publish").size["height"], 44)

    def test_bad_input_is_told_and_no_map_is_left(self):
        self.open(f"{self.page}#layer={self.layer}&months=7")
        self.browser.choose("#time-from", 2013)
        self.settle()
        self.assertRegex(self.browser.text("#problem"), "^time: ")
        self.assertFalse(self.browser.shown(".trend img") or self.browser.shown("#legend"))
        self.open(f"{self.page}#layer={self.layer}&alpha=<b>")
        self.assertRegex(self.browser.text("#problem"), "^alpha: ‘‹b›’")
        self.assertTrue(self.browser.shown("#input-alpha"))

    def test_a_result_of_a_closed_source_shows_only_what_its_viewer_may_see(self):
        closed = self.rest.mosaic(self.workspace, "closed", write_series(self.scratch / "closed", self.july))
        self.rest.rule(f"{self.workspace}.closed.r", self.rest.role())
        self.open(self.wps.publish(layer=closed, name="opened", readers="workspace", time="2001/2008")["map"])
        self.assertIn("10 or fewer observations", self.browser.text("#result-warnings"))
        self.click_pixel(15, 1)
        slope = mann_kendall(YEARS[:8], self.july[:8, 1, 15].tolist())["sen_slope"]
        self.assertIn(f"rises by {slope:.3g} per year", self.browser.text("#words"))
        self.assertFalse(self.browser.shown("#chart"))
        self.open(self.wps.publish(layer=closed, name="hidden")["map"])
        self.assertIn("Signing in may show it", self.browser.text("#problem"))
        self.browser.click("#account")
        self.sign_in()
        self.browser.find("#areas")
        self.settle()
        self.check_areas(YEARS)

    def test_the_chart_of_a_result_is_never_of_other_values_than_were_published(self):
        layer = self.rest.mosaic(self.workspace, "growing", write_series(self.scratch / "growing", self.july[:12]))
        address = self.wps.publish(layer=layer)["map"] + "&pixel=10.155,49.985"

        def add(year):
            file = write_raster(self.rest.source_folder(layer) / f"v_{year}0101.tif", self.july[0])
            self.http.request("POST", f"rest/workspaces/{self.workspace}/coveragestores/growing/external.imagemosaic",
                              str(file), "text/plain").ok()
            self.open(address)

        add(2013)
        self.check_pixel(15, 1, YEARS[:12])
        add(2000)
        self.assertIn("no longer gives the published numbers", self.browser.text("#pixel-warnings"))
        self.assertFalse(self.browser.shown("#chart"))

    def test_a_failure_that_is_not_stored_yet_is_waited_for(self):
        proxy = EarlyStatus(self.server.port)
        self.addCleanup(proxy.close)
        self.open(f"{proxy.url}/trend/#layer={self.layer}&months=7&aggregate=year")
        self.browser.click("#publish")
        self.sign_in()
        self.browser.fill("#name", "july" + ENTER)
        self.assertIn("already taken", self.browser.find("#publish-problem").text)
        self.assertEqual([], proxy.early)

    def test_behind_a_proxy_over_plain_http(self):
        proxy = Proxy(self.server.port, "/gis/server")
        self.addCleanup(proxy.close)
        base = f"http://maps.example.test:{proxy.port}/gis/server"
        settings = self.http.get("rest/settings.xml").ok().text
        self.addCleanup(lambda: self.http.request("PUT", "rest/settings", settings).ok())
        self.http.request("PUT", "rest/settings", settings.replace(
            "</settings>", f"<proxyBaseUrl>{base}</proxyBaseUrl></settings>", 1)).ok()
        self.open(f"{base}/trend/#layer={self.layer}&months=7&aggregate=year")
        self.browser.click("#publish")
        self.sign_in()
        self.browser.fill("#name", "proxied" + ENTER)
        self.browser.find("#areas")
        self.settle()
        self.click_pixel(15, 1)
        self.check_pixel(15, 1)
        asked = self.browser.run("return performance.getEntriesByType('resource').map(entry => entry.name)")
        self.assertEqual([], [url for url in asked if not url.startswith(base)])

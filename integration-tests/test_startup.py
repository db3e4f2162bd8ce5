"""The plugin shows among GeoServer's modules, and one that cannot work never stops the server from starting."""
import contextlib
import html
import re
import shutil
import time
import unittest
import urllib.error
import urllib.parse
import urllib.request

from harness import Client, Server, ServerTest, trend
from harness.case import stop_shared_server
from harness.project import VERSION, plugin_jar
from harness.server import SHORT_LIVED, installation, other_flavour


def module(client):
    page = client.get("rest/about/status/geotrend.html").ok().text
    return {name: html.unescape(value) for name, value in re.findall(r"<b>(\w+)</b> : (.*?)</li>", page)}


def modules_tab(url):
    """Server Status > Modules of the admin pages, reached as a browser does."""
    class Stay(urllib.request.HTTPRedirectHandler):
        def redirect_request(self, *details):
            return None

    session = urllib.request.HTTPCookieProcessor().cookiejar
    browser, form = (urllib.request.build_opener(urllib.request.HTTPCookieProcessor(session),
                                                 urllib.request.ProxyHandler({}), *more) for more in ([], [Stay]))
    with contextlib.suppress(urllib.error.HTTPError):
        form.open(f"{url}/j_spring_security_check", b"username=admin&password=geoserver")
    time.sleep(2)  # 3.0 stores a login only after it has answered.
    page = browser.open(f"{url}/web/wicket/bookmarkable/org.geoserver.web.admin.StatusPage")
    tab = re.search(r'href="([^"]*tabs-1-link[^"]*)"', page.read().decode())[1]
    click = urllib.request.Request(urllib.parse.urljoin(page.url, html.unescape(tab)), headers={"Referer": page.url})
    return browser.open(click).read().decode()


def offered(client):
    return client.get("ows", service="WPS", request="GetCapabilities").text


class ModuleTest(ServerTest):
    def test_it_is_listed_with_its_version(self):
        status = module(self.http)
        self.assertEqual((VERSION, "true"), (status["Version"], status["Enabled"]))
        self.assertRegex(modules_tab(self.server.url), rf"(?s)>GeoTrend<.{{0,2000}}>{VERSION}<")
        self.assertIn("trend:Publish", offered(self.http))
        self.assertNotIn("GeoTrend is switched off", self.server.log())


class GuardTest(unittest.TestCase):
    def setUp(self):
        stop_shared_server()
        self.server = Server()
        self.addCleanup(self.server.discard)
        self.wrong = plugin_jar(other_flavour(installation()))

    def start_and_read_the_line(self):
        self.server.start(SHORT_LIVED)
        client = Client(self.server.url)
        self.assertIn("WMS_Capabilities", client.get("wms", service="WMS", request="GetCapabilities").ok().text)
        self.assertNotIn("trend:Publish", offered(client))
        self.assertNotRegex(self.server.log(), r"\sat org\.geotrend")
        [line] = re.findall(r"GeoTrend is switched off: (.*)", self.server.log())
        status = module(client)
        self.assertEqual(("false", f"Switched off: {line}"), (status["Enabled"], status["Message"]))
        return line

    def test_the_wrong_jar(self):
        self.server.jar.unlink()
        shutil.copy(self.wrong, self.server.lib)
        self.assertIn(f"Replace it in WEB-INF/lib with {self.server.jar.name}", self.start_and_read_the_line())

    def test_no_wps_extension(self):
        for jar in self.server.lib.glob("*wps*.jar"):
            jar.unlink()
        self.assertIn("Unzip the WPS extension", self.start_and_read_the_line())
        refused = trend("install", self.server.home, check=False)
        self.assertEqual(2, refused.returncode)
        self.assertIn("-wps-plugin.zip", refused.stderr)

    def test_both_jars_and_trend_install_as_the_remedy(self):
        shutil.copy(self.wrong, self.server.lib)
        line = self.start_and_read_the_line()
        self.assertIn(f"Keep only the newest -{self.server.flavour}.jar", line)
        self.assertIn(self.wrong.name, line)
        trend("install", self.server.home)
        self.assertEqual([self.server.jar], list(self.server.lib.glob("*geotrend*")))

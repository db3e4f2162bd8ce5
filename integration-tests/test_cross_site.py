"""A page of another origin, in the browser of a signed-in administrator, cannot publish or unpublish."""
from urllib.parse import urlencode

from harness import ADMIN, ServerTest, trend_cube, write_series
from harness.browser import Browser
from harness.server import wait_for
from harness.sites import Site
from harness.wps import RAW, STORED, Markup, execute_xml

REFUSED = "only by POST from a page of this server"

SEND = """
const [how, url, body, done] = arguments;
if (how === "image") {
  Object.assign(new Image(), {referrerPolicy: "no-referrer", onerror: () => done(), src: url});
} else if (how === "text") {
  fetch(url, {method: "POST", mode: "no-cors", credentials: "include", body}).finally(done);
} else {
  const form = Object.assign(document.createElement("form"), {method: how, action: url});
  for (const [name, value] of new URLSearchParams(body)) {
    form.append(Object.assign(document.createElement("input"), {name, value}));
  }
  document.body.append(form);
  done();
  form.submit();
}
"""


def kvp(process, inputs, background):
    form = {"ResponseDocument": "result", "storeExecuteResponse": "true", "status": "true"} if background \
        else {"RawDataOutput": "result"}
    return urlencode({"service": "WPS", "version": "1.0.0", "request": "Execute", "identifier": process,
                      "DataInputs": ";".join(f"{key}={value}" for key, value in inputs.items()), **form})


def chained(process, inputs, form):
    """The process as the input of a harmless one."""
    inner = Markup('<wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wps" method="POST">'
                   f"<wps:Body>{execute_xml(process, inputs)}</wps:Body></wps:Reference>")
    return execute_xml("JTS:area", {"geom": inner}, form)


class CrossSiteTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        super().setUpClass()
        cls.site = Site()
        cls.site.page = "<!doctype html><title>Elsewhere</title><body>"
        cls.addClassCleanup(cls.site.close)
        cls.layer = cls.rest.mosaic(cls.workspace, "v", write_series(cls.scratch / "v", trend_cube(6, 4, 4)))
        cls.kept = cls.wps.publish(layer=cls.layer, bands="p")["name"]

    def refusals(self):
        """How often the guard has spoken. It must be the guard: a missing login would refuse too."""
        return self.server.log().count(REFUSED)

    def check_other_origin(self, own, other):
        """Both hosts are of one site, so the browser sends the session cookie with every request."""
        browser, base = self.browser, f"http://{own}:{self.server.port}/geoserver"
        browser.open(f"{base}/trend/index.html#result={self.kept}")
        browser.click("#account")
        browser.fill("#username", ADMIN.name)
        browser.fill("#password", ADMIN.password + "\n")
        browser.find("#unpublish")
        before, wps = self.rest.names(self.workspace, "layers"), f"{base}/wps"
        elsewhere = f"http://{other}:{self.site.port}/"

        browser.open(elsewhere)
        browser.driver.execute_async_script(SEND, "post", wps, kvp("trend:Layers", {}, False))
        browser.wait(lambda: '"admin"' in browser.text("body"), "the other page's request to be the administrator's")

        orders = {"trend:Publish": {"layer": self.layer, "name": "forged"}, "trend:Unpublish": {"name": self.kept}}
        for process, inputs in orders.items():
            for background, form in ((False, RAW), (True, STORED)):
                query = kvp(process, inputs, background)
                for way, request in {"image": ("image", f"{wps}?{query}", ""),
                                     "text": ("text", wps, execute_xml(process, inputs, form)),
                                     "chain": ("text", wps, chained(process, inputs, form)),
                                     "link": ("get", wps, query), "form": ("post", wps, query)}.items():
                    with self.subTest(process=process, background=background, way=way):
                        count = self.refusals()
                        if browser.driver.current_url != elsewhere:
                            browser.driver.get(elsewhere)
                        browser.driver.execute_async_script(SEND, *request)
                        wait_for(lambda: self.refusals() > count, "the guard to refuse", timeout=20, pause=0.03)
                        if request[0] in ("get", "post"):
                            browser.wait(lambda: browser.driver.current_url != elsewhere, "the form's answer")
        self.assertEqual(before, self.rest.names(self.workspace, "layers"))

    def test_where_the_browser_tells_the_site(self):
        self.check_other_origin("127.0.0.1", "127.0.0.1")

    def test_over_plain_http_where_it_does_not(self):
        self.check_other_origin("maps.example.test", "blog.example.test")

    def test_programs_publish_in_the_same_ways(self):
        inputs = {"layer": self.layer, "bands": "p"}
        self.http.get("wps?" + kvp("trend:Publish", {**inputs, "name": "by_get"}, False)).ok()
        self.http.request("POST", "wps", kvp("trend:Publish", {**inputs, "name": "by_form"}, False),
                          "application/x-www-form-urlencoded").ok()
        self.http.request("POST", "wps", execute_xml("trend:Publish", {**inputs, "name": "by_qgis"}), "text/plain",
                          {"User-Agent": "Mozilla/5.0 QGIS/32216/Debian GNU/Linux 12 (bookworm)"}).ok()
        self.assertLessEqual({"by_get", "by_form", "by_qgis"}, set(self.rest.names(self.workspace, "layers")))

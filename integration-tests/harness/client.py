"""HTTP to one GeoServer, as one user."""
import base64
import json
import urllib.error
import urllib.parse
import urllib.request
from dataclasses import dataclass
from email.message import Message
from typing import Any, Mapping, NamedTuple, Optional, Union
from xml.etree import ElementTree


class User(NamedTuple):
    name: str
    password: str


ADMIN = User("admin", "geoserver")
ANONYMOUS = User("", "")


class OwsException(AssertionError):
    """An exception report from WPS, WMS or WCS. Left uncaught, it fails the test."""

    def __init__(self, code: str, locator: str, text: str) -> None:
        super().__init__(f"{code} at {locator or '(no locator)'}: {text}")
        self.code, self.locator, self.text = code, locator, text


@dataclass
class Response:
    status: int
    headers: Message
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode(errors="replace")

    def json(self) -> Any:
        return json.loads(self.body)

    def xml(self) -> ElementTree.Element:
        return ElementTree.fromstring(self.body)

    def exception(self) -> Optional[OwsException]:
        """The OWS exception in the body, whether alone or inside a failed ExecuteResponse."""
        if b"ExceptionReport" not in self.body or not self.body.lstrip().startswith(b"<"):
            return None
        for element in self.xml().iter():
            if element.tag.rpartition("}")[2] in ("Exception", "ServiceException"):
                return OwsException(element.get("exceptionCode", element.get("code", "")),
                                    element.get("locator", ""), "".join(element.itertext()).strip())
        return None

    def ok(self) -> "Response":
        """This response, unless it is an OWS exception or an HTTP error, which is raised."""
        exception = self.exception()
        if exception:
            raise exception
        if self.status >= 300:
            raise AssertionError(f"HTTP {self.status}: {self.text[:2000]}")
        return self


class Client:
    def __init__(self, url: str, user: User = ADMIN) -> None:
        self.url, self.user = url, user

    def request(self, method: str, path: str, body: Union[bytes, str, None] = None, content_type: str = "text/xml",
                headers: Optional[Mapping[str, str]] = None, timeout: float = 600) -> Response:
        """Sends a request to a path below /geoserver, or to a whole address on this server. No status raises."""
        url = path if "://" in path else f"{self.url}/{path}"
        if not url.startswith(self.url):
            raise AssertionError(f"{url} is not on the server under test")
        sent = {} if body is None else {"Content-Type": content_type}
        if self.user.name:
            sent["Authorization"] = "Basic " + base64.b64encode(":".join(self.user).encode()).decode()
        request = urllib.request.Request(url, body.encode() if isinstance(body, str) else body,
                                         {**sent, **(headers or {})}, method=method)
        try:
            reply = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=timeout)
        except urllib.error.HTTPError as error:
            reply = error
        with reply:
            return Response(reply.status, reply.headers, reply.read())

    def get(self, path: str, **query: object) -> Response:
        return self.request("GET", path + ("?" + urllib.parse.urlencode(query) if query else ""))

    def send_json(self, method: str, path: str, value: object) -> Response:
        return self.request(method, path, json.dumps(value), "application/json")

"""A GeoServer as the user chose it: its address and the login for it."""
import base64
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Dict, List, Optional, Tuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from qgis.core import QgsApplication, QgsDataSourceUri, QgsOwsConnection, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkRequest

ENDPOINT = re.compile(r"(/gwc/service/\w+|/(ows|wms|wps|wcs|wfs|web|web/wicket/.*|trend/index\.html))?/*$", re.I)
REQUEST_KEYS = {"service", "version", "request", "acceptversions", "time", "env", "made"}
USED = "geotrend/v1/servers"


class Failure(Exception):
    """Something went wrong, and the message tells the user what."""


def saved_connections() -> List[str]:
    return sorted(QgsOwsConnection.connectionList("WMS"), key=str.casefold)


def _used() -> Dict[str, Dict[str, str]]:
    return dict(json.loads(QgsSettings().value(USED, "{}")))


def site(url: str) -> Optional[Tuple[str, str, int]]:
    """Scheme, host and port: what must be equal before a login is sent. None where this is no web address."""
    try:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or "\\" in parts.netloc:
            return None
        return parts.scheme, parts.hostname, parts.port or (443 if parts.scheme == "https" else 80)
    except ValueError:
        return None


@dataclass(frozen=True)
class Server:
    """`root` is like https://example.org/geoserver. `query` goes with every request, as an authkey must."""
    root: str
    query: Tuple[Tuple[str, str], ...] = field(default=(), repr=False)
    authcfg: str = ""
    username: str = ""
    password: str = field(default="", repr=False)
    connection: str = ""

    @staticmethod
    def of(choice: str, authcfg: str = "") -> "Server":
        """The saved WMS connection of this name, else the server at this address. `authcfg` replaces its login."""
        if choice in saved_connections():
            return Server.of_source(QgsOwsConnection("WMS", choice).uri(), authcfg, choice)
        source = QgsDataSourceUri()
        source.setParam("url", choice.strip())
        return Server.of_source(source, authcfg)

    @staticmethod
    def of_source(source: QgsDataSourceUri, authcfg: str = "", connection: str = "") -> "Server":
        """The server of a WMS connection or layer."""
        url = source.param("url")
        if site(url) is None:
            raise Failure(f"The server \u201c{connection or url}\u201d is neither a saved WMS connection nor an address"
                          " such as https://example.org/geoserver.")
        parts = urlsplit(url)
        root = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{ENDPOINT.sub('', parts.path, count=1)}"
        query = tuple(pair for pair in parse_qsl(parts.query) if pair[0].lower() not in REQUEST_KEYS)
        authcfg = authcfg or source.authConfigId() or source.param("authcfg")
        if authcfg:
            return Server(root, query, authcfg, connection=connection)
        return Server(root, query, "", source.username() or source.param("username") or unquote(parts.username or ""),
                      source.password() or source.param("password") or unquote(parts.password or ""), connection)

    @staticmethod
    def recall(root: str) -> "Server":
        """The server at an address from a file, with a login only if this user has chosen one for that address."""
        used = _used().get(root, {})
        for name in sorted(saved_connections(), key=lambda saved: saved != used.get("connection")):
            with suppress(Failure):
                server = Server.of(name, used.get("authcfg", ""))
                if server.root == root:
                    return server
        return Server.of(root, used.get("authcfg", ""))

    @staticmethod
    def last() -> Tuple[str, str]:
        """The server and the authentication configuration that were chosen last."""
        for root, used in reversed(list(_used().items())):
            return used["connection"] if used["connection"] in saved_connections() else root, used["authcfg"]
        return "", ""

    def remember(self, authcfg: str) -> None:
        used = {root: choice for root, choice in _used().items() if root != self.root}
        used[self.root] = {"connection": self.connection, "authcfg": authcfg}
        QgsSettings().setValue(USED, json.dumps(used))

    @property
    def has_login(self) -> bool:
        return bool(self.authcfg or self.username)

    def url(self, path: str, query: Optional[Dict[str, str]] = None) -> str:
        """Builds an address on this server. Every request uses one, and never an address taken from a response."""
        pairs = urlencode([*self.query, *(query or {}).items()], quote_via=quote)
        return f"{self.root}/{quote(path)}" + (f"?{pairs}" if pairs else "")

    def log_in(self, request: QNetworkRequest) -> None:
        if self.authcfg:
            manager = QgsApplication.authManager()
            # Given an unknown id, QGIS would silently send the request without a login.
            if self.authcfg not in manager.configIds():
                raise Failure(f"QGIS has no authentication configuration \u201c{self.authcfg}\u201d.")
            if not manager.updateNetworkRequest(request, self.authcfg)[0]:
                raise Failure("QGIS could not open the authentication configuration. Is the master password right?")
        elif self.username:
            secret = base64.b64encode(f"{self.username}:{self.password}".encode())
            request.setRawHeader(b"Authorization", b"Basic " + secret)

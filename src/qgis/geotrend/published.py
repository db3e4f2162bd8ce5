"""A published result as WMS layers."""
import uuid
from dataclasses import replace
from typing import List, NamedTuple, Optional, Tuple
from xml.etree.ElementTree import Element

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsNetworkAccessManager, QgsRasterLayer

from .network import fetch, parse
from .server import Failure, Server, site
from .tree import Item
from .wps import Json

HREF = "{http://www.w3.org/1999/xlink}href"
CAPABILITIES = {"service": "WMS", "version": "1.3.0", "request": "GetCapabilities"}


class Result(NamedTuple):
    root: str
    name: str


def items(server: Server, answer: Json, crs: str) -> List[Item]:
    """The main layer, then those of the bands, hidden. They are drawn in `crs` if the server offers it."""
    workspace, _, local = answer["name"].partition(":")
    prefix, capabilities = _service(server, workspace, local)
    if crs not in {element.text for element in capabilities.iter("CRS")}:
        crs = "EPSG:4326"
    guest = replace(server, authcfg="", username="", password="")
    # Project files get shared, so leave the login out if the layer can be drawn without it.
    if not server.has_login or _draws(guest, f"{prefix}{local}/wms", local):
        server = guest
    elif not _stays_home(server, capabilities):
        raise Failure("It needs a login, and the server's capabilities point to another address, where QGIS would send"
                      f" that login for the legends. The server's Proxy Base URL should be {server.root}.")
    # A random parameter keeps QGIS from using its cached capabilities and maps of an earlier result of this name.
    fresh = {"made": uuid.uuid4().hex[:8]}
    found: List[Item] = []
    for entry in answer["layers"]:
        name = entry["name"].rpartition(":")[2]
        source = QgsDataSourceUri()
        for key, text in {"url": server.url(f"{prefix}{name}/wms", fresh), "layers": name, "styles": "", "crs": crs,
                          "format": "image/png", "IgnoreGetMapUrl": "1", "IgnoreGetFeatureInfoUrl": "1",
                          "geotrendRoot": server.root, "geotrendResult": answer["name"]}.items():
            source.setParam(key, text)
        source.setAuthConfigId(server.authcfg)
        source.setUsername(server.username)
        source.setPassword(server.password)
        layer = QgsRasterLayer(bytes(source.encodedUri()).decode(), entry["title"], "wms")
        if not layer.isValid():
            raise Failure(f"QGIS cannot open the WMS layer {entry['name']}: {layer.error().summary()}")
        found.append(Item(layer, entry["legendTitle"], not found, not found))
    return found


def _service(server: Server, workspace: str, layer: str) -> Tuple[str, Element]:
    """Finds the layer's own WMS, and returns the path that comes before the layer's name, and the capabilities.

    That service is used because its capabilities are short, however many layers the server has.
    """
    prefix = f"{workspace}/"
    try:
        return prefix, _capabilities(server, prefix + layer)
    except Failure:
        if not server.root.endswith(f"/{workspace}"):
            raise
    return "", _capabilities(server, layer)


def _capabilities(server: Server, path: str) -> Element:
    document = parse(server, fetch(server, f"{path}/wms", CAPABILITIES))
    if document.tag != "WMS_Capabilities":
        raise Failure("WMS answered: " + " ".join("".join(document.itertext()).split())[:300])
    return document


def _draws(server: Server, path: str, layer: str) -> bool:
    speck = {"service": "WMS", "version": "1.1.1", "request": "GetMap", "layers": layer, "styles": "",
             "srs": "EPSG:4326", "bbox": "0,0,0.001,0.001", "width": "1", "height": "1", "format": "image/png"}
    manager = QgsNetworkAccessManager.instance()
    # With its signals on, QGIS would ask the user for a password if the server refuses.
    manager.blockSignals(True)
    try:
        return fetch(server, path, speck).startswith(b"\x89PNG")
    except Failure:
        return False
    finally:
        manager.blockSignals(False)


def _stays_home(server: Server, capabilities: Element) -> bool:
    """Whether the legends' addresses in the capabilities are on the chosen server.

    QGIS can be told to ignore the addresses that the capabilities give for maps, but not those for legends.
    """
    return all(site(link.get(HREF, "")) == site(server.root)
               for parent in ("Request", "LegendURL") for link in capabilities.iterfind(f".//{parent}//OnlineResource"))


def wms_source(layer: QgsMapLayer) -> Optional[QgsDataSourceUri]:
    """The source of a WMS or WMTS layer; None for any other, XYZ tiles included."""
    if layer.providerType() != "wms":
        return None
    source = QgsDataSourceUri()
    source.setEncodedUri(layer.source())
    return source if source.param("layers") else None


def result_of(layer: QgsMapLayer) -> Optional[Result]:
    """The result behind a layer that `items` made."""
    source = wms_source(layer)
    if source is None or not source.param("geotrendResult"):
        return None
    root = source.param("geotrendRoot")
    return Result(root, source.param("geotrendResult")) if site(root) == site(source.param("url")) else None

"""Where a layer's pixels come from, so that the map tool can ask for the same analysis at a point.

Nothing is noted in a layer's custom properties, which "Paste Style" would carry to another layer.
"""
import re
from dataclasses import dataclass, replace
from typing import Dict, Optional
from urllib.parse import parse_qsl, urlsplit

from qgis.core import QgsDataSourceUri, QgsMapLayer

from . import geotiff, published
from .inputs import INPUTS
from .server import Server
from .wps import Json


@dataclass(frozen=True)
class Origin:
    """The server and the layer behind a map.

    `record` describes the analysis, in the form that trend:Describe gives for a result. If it is None, the server has
    to be asked. `file` is the path of a downloaded result.
    """
    server: Server
    layer: str
    record: Optional[Json] = None
    file: str = ""


def origin_of(layer: QgsMapLayer) -> Optional[Origin]:
    """The origin of a GeoTIFF that this plugin fetched, or of a WMS layer."""
    if layer.providerType() == "gdal":
        noted = geotiff.noted_source(layer.source())
        return noted and Origin(Server.recall(noted.root), noted.layer, noted.record, layer.source())
    source = published.wms_source(layer)
    if source is None:
        return None
    server, ours = Server.of_source(source), published.result_of(layer)
    if ours:
        server = replace(server, root=ours.root) if server.has_login else Server.recall(ours.root)
        return Origin(server, ours.name)
    live = source.param("styles").startswith("trend_live")
    return Origin(server, source.param("layers"), {"parameters": _live_parameters(source)} if live else None)


def _live_parameters(source: QgsDataSourceUri) -> Dict[str, str]:
    query = {key.lower(): text for key, text in parse_qsl(urlsplit(source.param("url")).query)}
    keys = {key.lower(): key for key in INPUTS}
    parameters = {"time": query.get("time", "")}
    for pair in re.split(r"(?<!\\);", query.get("env", "")):
        key, _, text = pair.partition(":")
        if key.strip().lower() in keys:
            parameters[keys[key.strip().lower()]] = re.sub(r"\\(.)", r"\1", text)
    return parameters

"""Where a layer's pixels come from, so that the map tool can ask for the same analysis at a point.

Nothing is noted in a layer's custom properties, which "Paste Style" would carry to another layer.
"""
import re
from dataclasses import dataclass, replace
from typing import Dict, Optional
from urllib.parse import parse_qsl, urlsplit

from qgis.core import QgsDataSourceUri, QgsFeedback, QgsMapLayer

from . import geotiff, published, wps
from .inputs import INPUTS
from .server import Failure, Server


@dataclass(frozen=True)
class Origin:
    """`parameters` is None where only the server knows whether `layer` is a time series or a result."""
    server: Server
    layer: str
    parameters: Optional[Dict[str, str]]

    def point_inputs(self, feedback: QgsFeedback) -> Dict[str, str]:
        """The inputs of trend:Point, but for the position."""
        layer, parameters = self.layer, self.parameters
        if parameters is None:
            record = wps.ask(self.server, "trend:Describe", {"layer": layer}, feedback)
            lost = [key for key in record.get("omitted", []) if key in INPUTS]
            if lost:
                raise Failure(f"The server has not kept this result's {' and '.join(lost)}, so it cannot be charted.")
            layer, parameters = (record["source"], record["parameters"]) if "result" in record else (layer, {})
        return {"layer": layer, **{key: text for key, text in parameters.items() if key in INPUTS and key != "bands"}}


def origin_of(layer: QgsMapLayer) -> Optional[Origin]:
    """The origin of a GeoTIFF that this plugin fetched, or of a WMS layer."""
    if layer.providerType() == "gdal":
        noted = geotiff.noted_source(layer.source())
        return noted and Origin(Server.recall(noted.root), noted.layer, noted.parameters)
    source = published.wms_source(layer)
    if source is None:
        return None
    server, ours = Server.of_source(source), published.result_of(layer)
    if ours:
        server = replace(server, root=ours.root) if server.has_login else Server.recall(ours.root)
        return Origin(server, ours.name, None)
    live = source.param("styles").startswith("trend_live")
    return Origin(server, source.param("layers"), _live_parameters(source) if live else None)


def _live_parameters(source: QgsDataSourceUri) -> Dict[str, str]:
    query = {key.lower(): text for key, text in parse_qsl(urlsplit(source.param("url")).query)}
    keys = {key.lower(): key for key in INPUTS}
    parameters = {"time": query.get("time", "")}
    for pair in re.split(r"(?<!\\);", query.get("env", "")):
        key, _, text = pair.partition(":")
        if key.strip().lower() in keys:
            parameters[keys[key.strip().lower()]] = re.sub(r"\\(.)", r"\1", text)
    return parameters

"""WMS 1.1.1 requests, where x is always east, and WCS 2.0. Further keyword arguments go into the query."""
from typing import Any, Sequence
from xml.etree import ElementTree

from .client import Client, Response
from .rasters import Raster, read_raster


class Wms:
    def __init__(self, client: Client) -> None:
        self.client = client

    def request(self, request: str, **query: object) -> Response:
        return self.client.get("wms", **dict(query, service="WMS", request=request,
                                             version=query.get("version", "1.1.1")))

    def capabilities(self, **query: object) -> dict[str, ElementTree.Element]:
        """The Layer elements, by name."""
        layers = self.request("GetCapabilities", **query).ok().xml().iterfind(".//{*}Layer[{*}Name]")
        return {layer.findtext("{*}Name", ""): layer for layer in layers}

    def map(self, layer: str, bbox: Sequence[float], srs: str = "EPSG:4326", size: Sequence[int] = (256, 256),
            **query: object) -> Response:
        """A transparent PNG, unless `format` says otherwise. `read_raster` reads its body."""
        return self.request("GetMap", **(_view(layer, bbox, srs, size) | query)).ok()

    def legend(self, layer: str, **query: object) -> Response:
        query.setdefault("format", "image/png")
        return self.request("GetLegendGraphic", layer=layer, **query).ok()

    def feature_info(self, layer: str, x: float, y: float, srs: str = "EPSG:4326", radius: float = 1e-4,
                     **query: object) -> dict[str, Any]:
        """The bands' values at a place, by name; empty where the layer has nothing. `radius` is in map units."""
        view = _view(layer, (x - radius, y - radius, x + radius, y + radius), srs, (3, 3))
        reply = self.request("GetFeatureInfo", **{**view, "query_layers": layer, "x": 1, "y": 1,
                                                  "info_format": "application/json", **query})
        features = reply.ok().json()["features"]
        return dict(features[0]["properties"]) if features else {}

    def coverage(self, layer: str, **query: object) -> Raster:
        """The layer's pixels, through WCS."""
        return read_raster(self.client.get("wcs", service="WCS", version="2.0.1", request="GetCoverage",
                                           coverageId=layer.replace(":", "__"), format="image/tiff", **query).ok().body)


def _view(layer: str, bbox: Sequence[float], srs: str, size: Sequence[int]) -> dict[str, object]:
    return {"layers": layer, "styles": "", "srs": srs, "bbox": ",".join(map(str, bbox)), "width": size[0],
            "height": size[1], "format": "image/png", "transparent": "true"}

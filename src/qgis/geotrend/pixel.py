"""Asks the server for one pixel's series, and checks that its statistics agree with the map on the screen."""
import json
import math
from typing import Dict, NamedTuple, Tuple

from qgis.core import QgsFeedback

from . import geotiff, wps
from .inputs import INPUTS
from .network import fetch
from .origin import Origin
from .server import Failure

# With fdr, these bands depend on all pixels of the map, so they cannot be computed from one series.
JUDGED = ("significant", "class", "p_fdr")


class Place(NamedTuple):
    """A clicked position. An empty `crs` means that of the source. `speck` is a distance far smaller than a pixel."""
    x: float
    y: float
    crs: str
    speck: float


def examine(origin: Origin, place: Place, feedback: QgsFeedback) -> Tuple[wps.Json, Dict[str, str]]:
    """The answer of trend:Point, and the inputs that the map was made with."""
    record = origin.record or wps.ask(origin.server, "trend:Describe", {"layer": origin.layer}, feedback)
    lost = [key for key in record.get("omitted", []) if key in INPUTS]
    if lost:
        raise Failure(f"The server has not kept this result's {' and '.join(lost)}, so it cannot be charted.")
    inputs = {"layer": record.get("source", origin.layer),
              **{key: text for key, text in record.get("parameters", {}).items() if key in INPUTS and key != "bands"}}
    request = {**inputs, "x": repr(place.x), "y": repr(place.y), "crs": place.crs}
    if "summary" in record and "time" not in inputs:
        # Leave out dates that were added to the source after the map was made. A composite is dated by its start, so
        # shorten the last time to its year or month, which includes all of that period.
        length = {"year": len("2020"), "month": len("2020-12")}.get(inputs.get("aggregate", ""))
        request["time"] = "../" + record["summary"]["times"]["last"][:length]
    mapped = geotiff.values_at(origin.file, place.x, place.y) if origin.file else {}
    if "result" in record:
        mapped = _published_at(origin, place, feedback)
    if "significant" in mapped:
        request["fdr"] = "false"
    point = wps.ask(origin.server, "trend:Point", request, feedback)
    statistics = point["statistics"]
    point["parameters"]["fdr"] = "false"
    if all(_same(statistics.get(band), value) for band, value in mapped.items() if band not in JUDGED):
        statistics.update({band: value for band, value in mapped.items() if band in JUDGED})
        point["parameters"]["fdr"] = inputs.get("fdr", "false") if "significant" in mapped else "false"
        if "verdict" in point and any(band in mapped for band in JUDGED):
            report = json.dumps({key: point[key] for key in ("statistics", "parameters", "slopeUnit")})
            point["verdict"] = wps.ask(origin.server, "trend:Verdict", {"report": report}, feedback)
    else:
        point["warnings"].insert(0, "These are not the map's numbers: the source has changed since the map was made.")
    return point, inputs


def _same(now: float, then: float) -> bool:
    """Whether two numbers are equal to the precision of Float32, in which the map is stored."""
    return now is not None and math.isclose(now, then, rel_tol=1e-5, abs_tol=1e-30)


def _published_at(origin: Origin, place: Place, feedback: QgsFeedback) -> Dict[str, float]:
    """The values of a published pixel by band, from GetFeatureInfo. Empty if the server gives none."""
    x, y, crs, speck = place
    query = {"service": "WMS", "version": "1.1.1", "request": "GetFeatureInfo", "layers": origin.layer,
             "query_layers": origin.layer, "styles": "", "srs": crs, "width": "3", "height": "3", "x": "1", "y": "1",
             "bbox": f"{x - speck!r},{y - speck!r},{x + speck!r},{y + speck!r}", "info_format": "application/json"}
    try:
        bands = json.loads(fetch(origin.server, "wms", query, feedback=feedback))["features"][0]["properties"]
    except (Failure, ValueError, LookupError):
        return {}
    return {band: value for band, value in bands.items() if isinstance(value, (int, float)) and math.isfinite(value)}

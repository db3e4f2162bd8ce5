"""A result as a local GeoTIFF: what it says of itself, and its layers in the colours that the server chose."""
import json
from pathlib import Path
from typing import Dict, List, NamedTuple, Optional

from osgeo import gdal
from qgis.core import (QgsColorRampLegendNodeSettings, QgsColorRampShader, QgsGradientColorRamp, QgsGradientStop,
                       QgsMapLayer, QgsRasterLayer, QgsRasterShader, QgsSingleBandPseudoColorRenderer)
from qgis.PyQt.QtGui import QColor

from .server import Failure
from .tree import Item
from .wps import Json

DOMAIN = "GEOTREND_QGIS"
FORMAT = "1"
BLENDS = {"ramp": QgsColorRampShader.Type.Interpolated, "intervals": QgsColorRampShader.Type.Discrete,
          "values": QgsColorRampShader.Type.Exact}


class Source(NamedTuple):
    root: str
    layer: str
    parameters: Dict[str, str]


def adopt(file: Path, root: str, layer: str) -> Json:
    """Gives a fresh download its .qml, notes its source in its .aux.xml, and returns its report."""
    for stale in (Path(f"{file}.aux.xml"), Path(f"{file}.ovr"), file.with_suffix(".qml")):
        if stale.exists():
            stale.unlink()
    dataset = gdal.Open(str(file))
    if dataset is None or dataset.GetMetadataItem("GEOTREND_FORMAT") != "1":
        raise Failure(f"This version of the plugin cannot style {file}. Install the one that came with the server's.")
    report = dict(json.loads(dataset.GetMetadataItem("GEOTREND_REPORT")))
    dataset.SetMetadata({"FORMAT": FORMAT, "SERVER": root, "LAYER": layer}, DOMAIN)
    del dataset
    main = _layer(file, report, report["legends"][0])
    main.saveNamedStyle(str(file.with_suffix(".qml")), QgsMapLayer.StyleCategory.Symbology)
    return report


def noted_source(file: str) -> Optional[Source]:
    """What `adopt` noted; None for any other raster."""
    dataset = gdal.Open(file) if Path(f"{file}.aux.xml").is_file() else None
    note = dataset.GetMetadata(DOMAIN) if dataset else {}
    if dataset is None or note.get("FORMAT") != FORMAT:
        return None
    return Source(note["SERVER"], note["LAYER"], json.loads(dataset.GetMetadataItem("GEOTREND_PARAMETERS")))


def items(file: Path, report: Json) -> List[Item]:
    """The main map, with a veil over what is not significant, then the other bands, hidden."""
    main, *bands = report["legends"]
    title = next(legend["legendTitle"] for legend in bands if legend["shows"] == main["shows"])
    shown = [Item(_layer(file, report, main), title, True, True)]
    if main["veil"]:
        veil = {"shows": "significant", "blend": "values", "entries": [main["veil"]]}
        shown.insert(0, Item(_layer(file, report, veil), "Not significant (veil)", True))
    return shown + [Item(_layer(file, report, legend), legend["legendTitle"], False)
                    for legend in bands if legend["shows"] != main["shows"]]


def _layer(file: Path, report: Json, legend: Json) -> QgsRasterLayer:
    layer = QgsRasterLayer(str(file), file.stem, "gdal", QgsRasterLayer.LayerOptions(False))
    if not layer.isValid():
        raise Failure(f"QGIS cannot open {file}.")
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(_colours(legend))
    renderer = QgsSingleBandPseudoColorRenderer(
        layer.dataProvider(), report["summary"]["bands"].index(legend["shows"]) + 1, shader)
    renderer.setClassificationMin(legend["entries"][0]["value"])
    renderer.setClassificationMax(legend["entries"][-1]["value"])
    layer.setRenderer(renderer)
    return layer


def _colours(legend: Json) -> QgsColorRampShader:
    entries = []
    for entry in legend["entries"]:
        colour = QColor(entry["color"])
        colour.setAlphaF(entry["opacity"])
        entries.append(QgsColorRampShader.ColorRampItem(entry["value"], colour, entry["label"]))
    # With a ramp, the colours stay when the user changes the stretch.
    stops = [QgsGradientStop(index / (len(entries) - 1), entries[index].color) for index in range(1, len(entries) - 1)]
    colours = QgsColorRampShader(entries[0].value, entries[-1].value)
    colours.setSourceColorRamp(QgsGradientColorRamp(entries[0].color, entries[-1].color, False, stops))
    colours.setColorRampType(BLENDS[legend["blend"]])
    colours.setColorRampItemList(entries)
    settings = QgsColorRampLegendNodeSettings()
    settings.setUseContinuousLegend(False)
    colours.setLegendSettings(settings)
    return colours

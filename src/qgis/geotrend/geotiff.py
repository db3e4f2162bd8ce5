"""Reads the metadata of a downloaded result, and makes its layers in the colours that the server chose."""
import json
import math
import struct
from pathlib import Path
from typing import Dict, List, NamedTuple, Optional
from xml.sax.saxutils import escape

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
VRT_SOURCE = ("<ComplexSource><SourceFilename>{}</SourceFilename><SourceBand>{}</SourceBand>"
              "<ScaleRatio>{}</ScaleRatio><NODATA>nan</NODATA></ComplexSource>")


class Source(NamedTuple):
    root: str
    layer: str
    record: Json


def adopt(file: Path, root: str, layer: str) -> Json:
    """Gives a fresh download its .qml, notes its source in its .aux.xml, and returns its report."""
    for stale in (Path(f"{file}.aux.xml"), Path(f"{file}.ovr"), file.with_suffix(".qml"), veil_file(file)):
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
    """The source that `adopt` wrote into a file's .aux.xml, or None for any other raster."""
    dataset = gdal.Open(file) if Path(f"{file}.aux.xml").is_file() else None
    note = dataset.GetMetadata(DOMAIN) if dataset else {}
    if dataset is None or note.get("FORMAT") != FORMAT:
        return None
    record = {"parameters": json.loads(dataset.GetMetadataItem("GEOTREND_PARAMETERS")),
              "summary": json.loads(dataset.GetMetadataItem("GEOTREND_REPORT"))["summary"]}
    return Source(note["SERVER"], note["LAYER"], record)


def values_at(file: str, x: float, y: float) -> Dict[str, float]:
    """The bands that have a value at a place."""
    dataset = gdal.Open(file)
    to_pixels = gdal.InvGeoTransform(dataset.GetGeoTransform())
    column, row = (math.floor(value) for value in gdal.ApplyGeoTransform(to_pixels, x, y))
    if not (0 <= column < dataset.RasterXSize and 0 <= row < dataset.RasterYSize):
        return {}
    bands = [dataset.GetRasterBand(index + 1) for index in range(dataset.RasterCount)]
    values = {band.GetDescription(): struct.unpack("f", band.ReadRaster(column, row, 1, 1))[0] for band in bands}
    return {band: value for band, value in values.items() if math.isfinite(value)}


def items(file: Path, report: Json) -> List[Item]:
    """The main map, with a veil over what is not significant, then the other bands, hidden."""
    main, *bands = report["legends"]
    title = next(legend["legendTitle"] for legend in bands if legend["shows"] == main["shows"])
    shown = [Item(_layer(file, report, main), title, True, True)]
    if main["veil"]:
        veil = {"shows": "significant", "blend": "values", "entries": [main["veil"]]}
        undefined = report["summary"]["pixels"]["withoutResult"]["testUndefined"]
        layer = _styled(_verdicts(file, report, main["shows"]), 1, veil) if undefined else _layer(file, report, veil)
        shown.insert(0, Item(layer, "Not significant (veil)", True))
    return shown + [Item(_layer(file, report, legend), legend["legendTitle"], False)
                    for legend in bands if legend["shows"] != main["shows"]]


def veil_file(file: Path) -> Path:
    return file.with_suffix(".veil.vrt")


def _verdicts(file: Path, report: Json, slope: str) -> Path:
    """Writes a VRT of the band `significant` that is also 0 wherever a pixel has a slope but no p.

    The veil is drawn where this is 0. Without the veil, such a slope would look significant.
    """
    bands, dataset = report["summary"]["bands"], gdal.Open(str(file))
    vrt = gdal.GetDriverByName("VRT").Create(
        str(veil_file(file)), dataset.RasterXSize, dataset.RasterYSize, 1, gdal.GDT_Float32)
    vrt.SetGeoTransform(dataset.GetGeoTransform())
    vrt.SetProjection(dataset.GetProjection())
    vrt.GetRasterBand(1).SetNoDataValue(math.nan)
    for band, factor in ((slope, 0), ("significant", 1)):
        vrt.GetRasterBand(1).SetMetadataItem(
            "source_0", VRT_SOURCE.format(escape(str(file)), bands.index(band) + 1, factor), "new_vrt_sources")
    del vrt
    return veil_file(file)


def _layer(file: Path, report: Json, legend: Json) -> QgsRasterLayer:
    return _styled(file, report["summary"]["bands"].index(legend["shows"]) + 1, legend)


def _styled(file: Path, band: int, legend: Json) -> QgsRasterLayer:
    layer = QgsRasterLayer(str(file), file.stem, "gdal", QgsRasterLayer.LayerOptions(False))
    if not layer.isValid():
        raise Failure(f"QGIS cannot open {file}.")
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(_colours(legend))
    # setRenderer connects the provider, which must not pass through Python on this worker thread. PyQt learns late that
    # an earlier layer's provider was deleted, and would then take a new one at the same address for deleted.
    renderer = QgsSingleBandPseudoColorRenderer(None, band, shader)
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

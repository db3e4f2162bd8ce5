"""GeoTrend for QGIS: trend maps from a GeoServer that has the GeoTrend plugin."""
from qgis.gui import QgisInterface

from .plugin import Plugin


def classFactory(iface: QgisInterface) -> Plugin:
    return Plugin(iface)

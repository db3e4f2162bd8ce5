"""What QGIS loads: the Processing provider, the menu and the map tool."""
from typing import List, Optional

from qgis.core import Qgis, QgsApplication, QgsMapLayer, QgsProcessingProvider
from qgis.gui import QgisInterface, QgsGui
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from .algorithms import ICON, Compute, Publish, Unpublish
from .picker_factory import PickerFactory
from .pixel_tool import PixelTool
from .tree import Tree

ALGORITHMS = (Compute, Publish, Unpublish)
MENU = "&GeoTrend"


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def __init__(self, tree: Tree) -> None:
        super().__init__()
        self.tree = tree

    def id(self) -> str:
        return "geotrend"

    def name(self) -> str:
        return "GeoTrend"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def supportedOutputRasterLayerExtensions(self) -> List[str]:
        return ["tif", "tiff"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm(self.tree))


class Plugin:
    """The plugin. The command qgis_process has no window, so it calls only initProcessing."""

    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.tree = Tree()
        self.provider: Optional[Provider] = None
        self.factory: Optional[PickerFactory] = None
        self.tool: Optional[PixelTool] = None
        self.actions: List[QAction] = []

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider(self.tree)
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.factory = PickerFactory()
        QgsGui.processingGuiRegistry().addParameterWidgetFactory(self.factory)
        self.tool = tool = PixelTool(self.iface)
        for algorithm in ALGORITHMS:
            action = QAction(f"{algorithm.TITLE}\u2026", self.iface.mainWindow())
            action.triggered.connect(lambda _, name=algorithm.NAME: self._open(name))
            self.actions.append(action)
        chart = QAction(QIcon(ICON), "Chart a Pixel", self.iface.mainWindow())
        chart.setToolTip("Chart a pixel's series and trend (GeoTrend)")
        chart.setCheckable(True)
        chart.triggered.connect(lambda: self.iface.mapCanvas().setMapTool(tool))
        tool.setAction(chart)
        self.actions.append(chart)
        self.iface.addToolBarIcon(chart)
        for action in self.actions:
            self.iface.addPluginToRasterMenu(MENU, action)
        self.tree.added.connect(self._added)

    def _open(self, name: str) -> None:
        from qgis import processing
        if hasattr(processing, "execAlgorithmDialog"):
            processing.execAlgorithmDialog(f"geotrend:{name}")
        else:
            self.iface.messageBar().pushWarning("GeoTrend", "Turn on the Processing plugin first.")

    def _added(self, layer: QgsMapLayer, warnings: List[str]) -> None:
        self.iface.setActiveLayer(layer)
        if warnings:
            # Repeat the warnings here, because the algorithm's log is gone once its dialog is closed.
            self.iface.messageBar().pushMessage(
                "GeoTrend", f"This map comes with {len(warnings)} warning{'s' if len(warnings) > 1 else ''}.",
                "\n\n".join(warnings), Qgis.MessageLevel.Warning, 0)

    def unload(self) -> None:
        if self.tool is not None:
            self.tool.remove()
        for action in self.actions:
            self.iface.removePluginRasterMenu(MENU, action)
            self.iface.removeToolBarIcon(action)
            action.deleteLater()
        if self.factory is not None:
            QgsGui.processingGuiRegistry().removeParameterWidgetFactory(self.factory)
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)

"""The map tool: a click asks trend:Point about the pixel there."""
from typing import Optional, Tuple

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsFeedback, QgsMapLayer, QgsPointXY, QgsProject
from qgis.gui import QgisInterface, QgsMapMouseEvent, QgsMapTool, QgsVertexMarker
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from . import pixel, published, words, wps
from .background import Errand
from .origin import Origin, origin_of
from .pixel_panel import PixelPanel
from .server import Failure


class PixelTool(QgsMapTool):  # type: ignore[misc]
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(iface.mapCanvas())
        self.iface = iface
        self.errand: Optional[Errand] = None
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.marker = QgsVertexMarker(self.canvas())
        self.marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self.marker.setColor(QColor("#d7191c"))
        self.marker.setPenWidth(2)
        self.marker.hide()
        self.panel = PixelPanel(iface.mainWindow())
        self.panel.closed.connect(self.marker.hide)
        iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.panel)
        self.panel.hide()

    def activate(self) -> None:
        super().activate()
        self.panel.setUserVisible(True)

    def remove(self) -> None:
        self._drop()
        self.canvas().unsetMapTool(self)
        self.panel.closed.disconnect(self.marker.hide)
        self.canvas().scene().removeItem(self.marker)
        self.iface.removeDockWidget(self.panel)
        self.panel.deleteLater()

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._drop()
        self.panel.setUserVisible(True)
        self.marker.setCenter(event.mapPoint())
        self.marker.show()
        try:
            self._ask(*self._chosen(), event.mapPoint())
        except Failure as failure:
            self.panel.say(str(failure))
        except QgsCsException:
            self.panel.say("This point is outside the layer's coordinate system.")

    def _drop(self) -> None:
        if self.errand:
            self.errand.drop()

    def _chosen(self) -> Tuple[QgsMapLayer, Origin]:
        """The layer to chart: the selected one, or else the uppermost visible result.

        Any other WMS layer has to be selected, because it may just be a base map from some other server.
        """
        active = self.iface.activeLayer()
        in_sight = [layer for layer in self.canvas().layers()
                    if layer.providerType() == "gdal" or published.result_of(layer)]
        for layer in ([active] if active is not None else []) + in_sight:
            origin = origin_of(layer)
            if origin:
                return layer, origin
        raise Failure("Select a trend that GeoTrend made on a server, or a WMS layer of a time series, in the Layers"
                      " panel.")

    def _ask(self, layer: QgsMapLayer, origin: Origin, clicked: QgsPointXY) -> None:
        # Use the CRS in which the layer is read, so that the charted pixel is the one on the screen.
        to_layer = QgsCoordinateTransform(self.canvas().mapSettings().destinationCrs(), layer.crs(),
                                          QgsProject.instance())
        place = to_layer.transform(clicked)
        if not layer.extent().contains(place):
            raise Failure(f"This point is outside the layer \u201c{layer.name()}\u201d.")
        crs = layer.crs().authid().replace("OGC:CRS84", "EPSG:4326") if layer.providerType() == "wms" else ""
        where = pixel.Place(place.x(), place.y(), crs, 1e-7 if layer.crs().isGeographic() else 0.01)

        def work(feedback: QgsFeedback) -> Tuple[wps.Json, str]:
            point, inputs = pixel.examine(origin, where, feedback)
            return point, f"{words.of_request(inputs)}, at {where.x:.7g}, {where.y:.7g}"

        self.panel.say(f"Asking {origin.server.root}\u2026")
        self.errand = Errand("Charting a pixel", work, lambda answer: self.panel.show_point(*answer), self.panel.say)

"""Puts a result's layers into the project as a group, and takes them out."""
from typing import Callable, List, NamedTuple

from qgis.core import QgsApplication, QgsLayerTree, QgsLayerTreeGroup, QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot


class Item(NamedTuple):
    layer: QgsMapLayer
    name: str
    visible: bool
    main: bool = False


class Tree(QObject):  # type: ignore[misc]
    """Changes the project's layer tree on the main thread, where this object must be made.

    Its methods may be called from any thread, because a model runs the whole of an algorithm in the background.
    """
    _asked = pyqtSignal(object)
    added = pyqtSignal(QgsMapLayer, list)

    def __init__(self) -> None:
        super().__init__()
        self._asked.connect(self._run)

    @pyqtSlot(object)  # type: ignore[misc]
    def _run(self, change: Callable[[], None]) -> None:
        change()

    def add(self, project: QgsProject, title: str, items: List[Item], warnings: List[str]) -> None:
        """Adds a group above the other rasters, so that points and borders stay in sight."""
        def change() -> None:
            root = project.layerTreeRoot()
            vectors = 0
            for node in root.children():
                if not QgsLayerTree.isLayer(node) or not node.layer() or not node.layer().inherits("QgsVectorLayer"):
                    break
                vectors += 1
            group = QgsLayerTreeGroup(title)
            for item in items:
                item.layer.setName(item.name)
                project.addMapLayer(item.layer, False)
                node = group.addLayer(item.layer)
                node.setItemVisibilityChecked(item.visible)
                node.setExpanded(False)
            root.insertChildNode(vectors, group)
            main = next(item.layer for item in items if item.main)
            group.findLayer(main).setExpanded(True)
            self.added.emit(main, warnings)

        for item in items:
            item.layer.moveToThread(QgsApplication.instance().thread())
        self._asked.emit(change)

    def remove(self, project: QgsProject, unwanted: Callable[[QgsMapLayer], bool]) -> None:
        """Removes layers, and any group that they leave empty."""
        def change() -> None:
            root = project.layerTreeRoot()
            for layer in [layer for layer in project.mapLayers().values() if unwanted(layer)]:
                identifier = layer.id()
                node = root.findLayer(layer)
                group = node.parent() if node is not None else root
                if node is not None:
                    group.removeChildNode(node)
                project.removeMapLayer(identifier)
                if group is not root and not group.children():
                    group.parent().removeChildNode(group)

        self._asked.emit(change)

"""The panel that shows one pixel: the verdict in words, the chart, the warnings and every statistic."""
from html import escape
from typing import Optional

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (QApplication, QBoxLayout, QFileDialog, QHBoxLayout, QHeaderView, QLabel, QMessageBox,
                                 QPushButton, QTabWidget, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget)

from . import words
from .chart import Chart
from .inputs import BANDS
from .wps import Json

CRITICAL = {"z": "Critical Z", "t": "Critical t", "chiSquare": "Critical chi-square, for White's test"}


class PixelPanel(QgsDockWidget):  # type: ignore[misc]
    def __init__(self, parent: QWidget) -> None:
        super().__init__("GeoTrend Pixel", parent)
        self.setObjectName("GeoTrendPixel")
        self.point: Optional[Json] = None
        self.verdict, self.request = _label(), _label()
        self.chart = Chart()
        self.table = QTreeWidget()
        self.table.setHeaderLabels(["Band", "Value", "Meaning"])
        self.table.setRootIsDecorated(False)
        self.table.setAlternatingRowColors(True)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.chart, "Chart")
        self.tabs.addTab(self.table, "Statistics")
        self.copy, self.save = QPushButton("Copy Series"), QPushButton("Save Chart\u2026")
        self.copy.clicked.connect(self._copy)
        self.save.clicked.connect(self._save)
        foot = QHBoxLayout()
        foot.addWidget(self.copy)
        foot.addWidget(self.save)
        text = QVBoxLayout()
        text.addWidget(self.verdict, 1)
        text.addWidget(self.request)
        text.addLayout(foot)
        body = QWidget()
        self.halves = QHBoxLayout(body)
        self.halves.addLayout(text, 2)
        self.halves.addWidget(self.tabs, 3)
        self.setWidget(body)
        self.dockLocationChanged.connect(self._docked)
        self.say("Click the map on a trend, or on a time series layer of a GeoServer.")

    def _docked(self, area: Qt.DockWidgetArea) -> None:
        upright = area in (Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea)
        self.halves.setDirection(QBoxLayout.Direction.TopToBottom if upright else QBoxLayout.Direction.LeftToRight)
        self.halves.setStretch(0, 0 if upright else 2)

    def say(self, text: str) -> None:
        """Shows a message in the place of the last pixel."""
        self._show(None, escape(text), "")

    def show_point(self, point: Json, request: str) -> None:
        headline, sentences = words.of_point(point)
        warnings = "".join(f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in point["warnings"])
        verdict = f"<p><b>{escape(headline)}</b><br>{escape(' '.join(sentences))}</p>"
        self._show(point, verdict + warnings, escape(request))
        for band, value in point["statistics"].items():
            if value is not None:
                QTreeWidgetItem(self.table, [band, f"{value:.7g}", BANDS.get(band, "")])
        for key, meaning in CRITICAL.items():
            if point["critical"].get(key) is not None:
                QTreeWidgetItem(self.table, ["", f"{point['critical'][key]:.7g}", meaning])

    def _show(self, point: Optional[Json], verdict: str, request: str) -> None:
        self.point = point
        self.verdict.setText(verdict)
        self.request.setText(request)
        self.chart.show_point(point)
        self.table.clear()
        for button in (self.copy, self.save):
            button.setEnabled(bool(point and point["observations"]))

    def _copy(self) -> None:
        if self.point:
            rows = [f"{seen['time']}\t{seen['value']}\n" for seen in self.point["observations"]]
            QApplication.clipboard().setText("time\tvalue\n" + "".join(rows))

    def _save(self) -> None:
        file, _ = QFileDialog.getSaveFileName(self, "Save Chart", "trend.png", "PNG (*.png)")
        if file and not self.chart.grab().save(file, "PNG"):
            QMessageBox.warning(self, "Save Chart", f"Could not write {file}.")


def _label() -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.RichText)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label

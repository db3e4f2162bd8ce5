"""The drop-down lists of servers and of a server's layers. To scripts and models their values are plain text."""
from typing import Any, Callable, Dict, List, Optional

from qgis.core import Qgis, QgsFeedback, QgsProcessingContext
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsProcessingGui
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QVBoxLayout, QWidget

from . import words, wps
from .background import Errand
from .server import Server, saved_connections

# Whether a widget is for the standard dialog, the batch dialog or the model designer. Later QGIS has this in Qgis.
Mode = getattr(Qgis, "ProcessingMode", None) or QgsProcessingGui.WidgetType


class Picker(QgsAbstractProcessingParameterWidgetWrapper):  # type: ignore[misc]
    """A drop-down list in which the user can also type a value."""

    def createWidget(self) -> QWidget:
        self.box = QComboBox()
        self.box.setEditable(True)
        self.box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.setMinimumContentsLength(20)
        self.box.setToolTip(self.parameterDefinition().toolTip())
        self.box.currentTextChanged.connect(self._changed)
        self.note = QLabel()
        self.note.setTextFormat(Qt.TextFormat.PlainText)
        self.note.setWordWrap(True)
        self.note.setStyleSheet("font-style: italic")
        widget = QWidget()
        layout = QVBoxLayout(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.box)
        layout.addWidget(self.note)
        self.note.hide()
        return widget

    def _changed(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        if value:
            self.box.setEditText(str(value))

    def widgetValue(self) -> str:
        return str(self.box.currentText()).strip()


class ServerPicker(Picker):
    def createWidget(self) -> QWidget:
        widget = super().createWidget()
        self.box.addItems(saved_connections())
        self.box.lineEdit().setPlaceholderText("A saved WMS connection, or https://example.org/geoserver")
        self.owner, self.last_login = Server.last()
        self.box.setCurrentIndex(self.box.findText(self.owner))
        self.box.setEditText(self.owner)
        return widget

    def postInitialize(self, wrappers: List[Any]) -> None:
        self.login = _named(wrappers, "authcfg")
        if self.login is None:
            return
        if self.last_login and not self.login.parameterValue():
            self.login.setParameterValue(self.last_login, QgsProcessingContext())
        self.login.widgetValueHasChanged.connect(self._own_login)
        self.box.activated.connect(self._own_login)
        self.box.lineEdit().editingFinished.connect(self._own_login)
        self.box.currentTextChanged.connect(self._leave_login)

    def _own_login(self) -> None:
        self.owner = self.widgetValue() if self.login.parameterValue() else ""

    def _leave_login(self) -> None:
        """Clears the login when the server changes. The new server is asked for its layers at once, and must not
        receive a login that was meant for the old one."""
        if self.owner and self.owner != self.widgetValue():
            self.login.setParameterValue("", QgsProcessingContext())
            self.owner = ""


class LayerPicker(Picker):
    def createWidget(self) -> QWidget:
        widget = super().createWidget()
        self.box.lineEdit().setPlaceholderText("workspace:name")
        self.box.currentTextChanged.connect(self._describe)
        self.errand: Optional[Errand] = None
        self.titles: Dict[str, str] = {}
        self.asked = ("", "")
        self.of_series = self.parameterDefinition().name() == "layer"
        return widget

    def postInitialize(self, wrappers: List[Any]) -> None:
        self.server, self.login = _named(wrappers, "server"), _named(wrappers, "authcfg")
        if not isinstance(self.server, ServerPicker) or self.login is None:
            return
        self.soon = QTimer(self.box)
        self.soon.setSingleShot(True)
        self.soon.setInterval(0)
        self.soon.timeout.connect(self._list)
        self.server.widgetValueHasChanged.connect(self._server_changed)
        self.server.box.lineEdit().editingFinished.connect(self.soon.start)
        self.login.widgetValueHasChanged.connect(self._server_changed)
        self.soon.start()

    def _server_changed(self) -> None:
        # Send no request while an address is being typed, because a half-typed address may name another host.
        if not self.server.box.lineEdit().isModified() or not self.server.box.hasFocus():
            self.soon.start()

    def _ask(self, process: str, inputs: Dict[str, str], done: Callable[[wps.Json], None]) -> None:
        choice, login = self.asked

        def work(feedback: QgsFeedback) -> wps.Json:
            return wps.ask(Server.of(choice, login), process, inputs, feedback)

        def if_open(show: Callable[[Any], None]) -> Callable[[Any], None]:
            return lambda value: None if sip.isdeleted(self.box) else show(value)

        self._drop()
        self.errand = Errand("Asking about GeoTrend's layers", work, if_open(done), if_open(self._failed))

    def _drop(self) -> None:
        if self.errand:
            self.errand.drop()

    def _list(self) -> None:
        wanted = self.server.widgetValue(), self.login.parameterValue() or ""
        if wanted != self.asked and wanted[0]:
            self.asked = wanted
            self._fill([])
            self._say("Asking the server for its layers\u2026")
            self._ask("trend:Layers", {}, self._listed)

    def _listed(self, answer: wps.Json) -> None:
        self._fill(answer["layers" if self.of_series else "results"])
        if not self.titles:
            self._say(f"The server shows {answer['user'] or 'a guest'} no "
                      + ("time series layer." if self.of_series else "published trend."))
        elif self.of_series and len(self.titles) == 1 and not self.widgetValue():
            self.box.setCurrentIndex(0)
        else:
            self._describe()

    def _failed(self, problem: str) -> None:
        if not self.titles:
            self.asked = ("", "")
        self._say(problem)

    def _fill(self, layers: List[wps.Json]) -> None:
        text, self.titles = self.widgetValue(), {}
        self.box.clear()
        self.box.addItems([layer["name"] for layer in layers])
        self.box.setCurrentIndex(self.box.findText(text))
        self.box.setEditText(text)
        self.titles = {layer["name"]: layer["title"] or "" for layer in layers}

    def _describe(self) -> None:
        """Shows the chosen layer's title, and then its times and variables."""
        if not self.titles:
            return
        self._drop()
        name = self.widgetValue()
        title = "" if self.titles.get(name) == name.rpartition(":")[2] else self.titles.get(name, "")
        self._say(title)
        if self.of_series and name in self.titles:
            self._ask("trend:Describe", {"layer": name},
                      lambda series: self._say(f"{title}\n{words.of_series(series)}".strip()))

    def _say(self, text: str) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text) and self.type() == Mode.Standard)


def _named(wrappers: List[Any], name: str) -> Any:
    return next((wrapper for wrapper in wrappers if wrapper.parameterDefinition().name() == name), None)

"""A headless QGIS with the plugin's zip installed, in a process of its own.

test_qgis.py sends it one JSON line [method, arguments] at a time, and gets back the value or the traceback.
"""
import contextlib
import ctypes
import json
import os
import sys
import time
import traceback
import zipfile
from pathlib import Path
from unittest import mock

import qgis.utils
from qgis.core import (QgsApplication, QgsAuthMethodConfig, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsMapRendererSequentialJob, QgsMapSettings, QgsNetworkAccessManager,
                       QgsNetworkRequestParameters, QgsPointXY, QgsProcessingAlgRunnerTask, QgsProcessingContext,
                       QgsProcessingFeedback, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProcessingOutputLayerDefinition,
                       QgsProcessingParameterString, QgsProject, QgsRasterLayer, QgsRectangle, QgsSettings)
from qgis.gui import (QgsAbstractProcessingParameterWidgetWrapper, QgsGui, QgsMapCanvas, QgsMessageBar,
                      QgsSingleBandPseudoColorRendererWidget)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSettings, QSize, Qt, QThread
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QMainWindow


class Window(QMainWindow):
    """As much of the desktop as the plugin uses, around a real map canvas."""

    def __init__(self):
        super().__init__()
        self.canvas, self.bar, self.active, self.menu = QgsMapCanvas(), QgsMessageBar(), None, []
        self.setCentralWidget(self.canvas)
        self.resize(1000, 500)
        self.mainWindow, self.mapCanvas, self.messageBar = lambda: self, lambda: self.canvas, lambda: self.bar
        self.activeLayer = lambda: QgsProject.instance().mapLayer(self.active or "")
        self.browserModel = lambda: None
        self.addToolBarIcon = self.removeToolBarIcon = lambda action: None
        self.addPluginToRasterMenu = lambda name, action: self.menu.append(action)
        self.removePluginRasterMenu = lambda name, action: self.menu.remove(action)

    def setActiveLayer(self, layer):
        self.active = layer.id()


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__(False)
        self.lines = {"info": [], "warnings": [], "errors": [], "progress": []}
        self.progressChanged.connect(self.lines["progress"].append)

    def pushInfo(self, text):
        self.lines["info"].append(text)

    def pushWarning(self, text):
        self.lines["warnings"].append(text)

    def reportError(self, text, fatal=False):
        self.lines["errors"].append(text)


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "QGIS took too long"
        QTest.qWait(10)


class Typed(QgsProcessingParameterString):
    """A parameter whose type is its widget_type. The registry of QGIS 3.22 looks a factory up by the type alone."""
    alive = []

    def __init__(self, parameter):
        super().__init__(parameter.name(), parameter.description())
        self.widget_type = parameter.metadata()["widget_wrapper"]["widget_type"]
        self.alive.append(self)

    def type(self):
        return self.widget_type


@contextlib.contextmanager
def registry_alone():
    """Makes Processing get its widgets as QGIS 4.4 does: from the registry, by widget_type, and never from a class."""
    try:
        from processing.gui.wrappers import WidgetWrapperFactory, dialogTypes
    except ImportError:
        yield
        return
    # QGIS 4.4 also mends the Python binding of this method, which loses a wrapper's Python half. This goes round it.
    library = next(line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines() if "qgis_gui." in line)
    create = ctypes.PyDLL(library)["_ZN24QgsProcessingGuiRegistry28createParameterWidgetWrapper"
                                   "EPK32QgsProcessingParameterDefinitionN16QgsProcessingGui10WidgetTypeE"]
    create.restype, create.argtypes = ctypes.c_void_p, [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int]

    def from_registry(parameter, dialog, *cell):
        registry, typed, kind = QgsGui.processingGuiRegistry(), Typed(parameter), type(dialog).__name__
        if kind == "ModelerParametersDialog":
            return registry.createModelerParameterWidget(dialog.model, dialog.childId, typed, dialog.context)
        address = create(sip.unwrapinstance(registry), sip.unwrapinstance(typed), int(dialogTypes.get(kind, 0)))
        assert address, f"no factory is registered as {typed.widget_type}"
        return sip.wrapinstance(address, QgsAbstractProcessingParameterWidgetWrapper)

    with mock.patch.object(WidgetWrapperFactory, "create_wrapper_from_metadata", from_registry):
        yield


class Session:
    def __init__(self, profile, archive):
        self.app = QgsApplication([], True, profile)
        self.app.setOrganizationName("GeoTrendTest")
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, profile)
        self.app.initQgis()
        self.project, self.requests, self.faults = QgsProject.instance(), [], []
        QgsNetworkAccessManager.instance().requestAboutToBeCreated[QgsNetworkRequestParameters].connect(
            lambda sent: self.requests.append(sent.request().url().toString()))
        plugins = Path(profile, "python", "plugins")
        with zipfile.ZipFile(archive) as files:
            files.extractall(plugins)
        sys.path[:0] = [str(plugins), str(Path(self.app.pkgDataPath(), "python", "plugins"))]
        qgis.utils.iface = self.window = Window()
        from processing.core.ProcessingConfig import ProcessingConfig
        ProcessingConfig.initialize()
        qgis.utils.plugin_paths = [str(plugins)]
        qgis.utils.updateAvailablePlugins()
        assert qgis.utils.loadPlugin("geotrend") and qgis.utils.startPlugin("geotrend")
        sys.excepthook = lambda *fault: self.faults.append("".join(traceback.format_exception(*fault)))
        self.window.show()

    def reload(self):
        assert qgis.utils.unloadPlugin("geotrend")
        left = [len(self.window.menu), self.algorithm("compute") is not None]
        assert qgis.utils.loadPlugin("geotrend") and qgis.utils.startPlugin("geotrend")
        return left

    def metadata(self, key):
        return qgis.utils.pluginMetadata("geotrend", key)

    def login(self, name, password):
        manager = QgsApplication.authManager()
        assert manager.setMasterPassword("throwaway", True)
        config = QgsAuthMethodConfig("Basic")
        config.setName(name)
        config.setConfigMap({"username": name, "password": password})
        assert manager.storeAuthenticationConfig(config)[0]
        return config.id()

    def connect(self, name, url, **login):
        """Saves a WMS connection, under the keys of QGIS up to 3.28 and those of later ones."""
        settings, later = QgsSettings(), f"connections/ows/items/wms/connections/items/{name}"
        settings.setValue(f"qgis/connections-wms/{name}/url", url)
        settings.setValue(f"{later}/url", url)
        for key, value in login.items():
            settings.setValue(f"qgis/WMS/{name}/{key}", value)
            settings.setValue(f"{later}/{key}", value)

    def clear(self):
        self.window.canvas.setLayers([])
        self.project.clear()
        self.project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        self.requests.clear()

    def algorithm(self, name):
        return QgsApplication.processingRegistry().algorithmById(f"geotrend:{name}")

    def parameters(self, name):
        return [parameter.name() for parameter in self.algorithm(name).parameterDefinitions()]

    def run(self, name, /, cancel=False, **parameters):
        """Runs an algorithm in the background, as its dialog does. `cancel` stops it at the first progress."""
        if "OUTPUT" in parameters:
            parameters["OUTPUT"] = QgsProcessingOutputLayerDefinition(parameters["OUTPUT"], self.project)
        context, log, ended = QgsProcessingContext(), Log(), []
        context.setProject(self.project)
        task = QgsProcessingAlgRunnerTask(self.algorithm(name), parameters, context, log)
        task.executed.connect(lambda ok, results: ended.append({"ok": ok, "results": results}))
        QgsApplication.taskManager().addTask(task)
        if cancel:
            until(lambda: ended or any(log.lines["progress"]))
            log.cancel()
        until(lambda: ended)
        return {**ended[0], **log.lines, "requests": self.requests}

    def pick(self, name, server, authcfg="", layer="", then="", registry=False, picture=None):
        """Chooses a server in an algorithm's dialog, perhaps `then` another, and returns the layers on offer."""
        from processing.gui.AlgorithmDialog import AlgorithmDialog
        with registry_alone() if registry else contextlib.nullcontext():
            dialog = AlgorithmDialog(self.algorithm(name).create())
        dialog.setParameters({"server": server, "authcfg": authcfg, "layer": layer})
        servers, _, layers = list(dialog.mainWidget().wrappers.values())[:3]
        for choice in (server, then or server):
            servers.box.setEditText(choice)
            QTest.qWait(20)
            until(lambda: not layers.errand.running)
        shown = {"servers": [servers.box.itemText(row) for row in range(servers.box.count())],
                 "layers": [layers.box.itemText(row) for row in range(layers.box.count())], "note": layers.note.text(),
                 "values": [servers.parameterValue(), layers.parameterValue()]}
        if picture:
            dialog.resize(900, 640)
            dialog.show()
            QTest.qWait(50)
            assert dialog.grab().save(picture)
        dialog.close()
        return shown

    def batch(self, name, registry):
        """The servers on offer in the first row of the batch dialog."""
        from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
        with registry_alone() if registry else contextlib.nullcontext():
            dialog = BatchAlgorithmDialog(self.algorithm(name).create())
        box = dialog.mainWidget().wrappers[0][0].wrappedWidget().findChild(QComboBox)
        return [box.itemText(row) for row in range(box.count())]

    def model(self, registry):
        """Opens a model's step that unpublishes what another published, and returns where its values come from."""
        from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
        model, source = QgsProcessingModelAlgorithm(), QgsProcessingModelChildParameterSource
        first = model.addChildAlgorithm(QgsProcessingModelChildAlgorithm("geotrend:publish"))
        step = QgsProcessingModelChildAlgorithm("geotrend:unpublish")
        step.addParameterSources("server", [source.fromStaticValue("Elsewhere")])
        step.addParameterSources("name", [source.fromChildOutput(first, "NAME")])
        with registry_alone() if registry else contextlib.nullcontext():
            dialog = ModelerParametersDialog(self.algorithm("unpublish"), model, model.addChildAlgorithm(step))
        sources = dialog.createAlgorithm().parameterSources()
        return [sources["server"][0].staticValue(), sources["name"][0].outputName()]

    def open(self, source, provider="gdal"):
        layer = self.project.addMapLayer(QgsRasterLayer(source, "opened", provider))
        self.window.setActiveLayer(layer)

    def select(self, provider):
        self.window.setActiveLayer(
            next(layer for layer in self.project.mapLayers().values() if layer.providerType() == provider))

    def reopen(self, file):
        """Saves the project, and opens it again."""
        assert self.project.write(file)
        self.clear()
        assert self.project.read(file)

    def tree(self):
        return [{"group": node.parent().name(), "name": node.name(), "visible": node.isVisible(),
                 "provider": node.layer().providerType(), "source": node.layer().source(),
                 "legend": [[label, colour.name()] for label, colour in node.layer().legendSymbologyItems()]}
                for node in self.project.layerTreeRoot().findLayers()]

    def restretch(self, low, high):
        """Gives the selected layer new limits, as its symbology page does."""
        layer = self.window.activeLayer()
        page = QgsSingleBandPseudoColorRendererWidget(layer)
        for name, value in (("mMinLineEdit", low), ("mMaxLineEdit", high)):
            field = page.findChild(QLineEdit, name)
            field.selectAll()
            QTest.keyClicks(field, str(value))
            QTest.keyClick(field, Qt.Key.Key_Return)
        layer.setRenderer(page.renderer())

    def legend_width(self):
        """The width of the picture that the server draws of the selected WMS layer's legend."""
        fetcher, ends = self.window.activeLayer().dataProvider().getLegendGraphicFetcher(None), []
        fetcher.finish.connect(lambda picture: ends.append(picture.width()))
        fetcher.error.connect(lambda message: ends.append(0))
        fetcher.start()
        until(lambda: ends)
        return ends[0]

    def render(self, file, box, width, height, only=None):
        """Draws the visible layers, or the one of this name, in degrees."""
        settings = QgsMapSettings()
        settings.setLayers(self.project.mapLayersByName(only) if only else self.project.layerTreeRoot().checkedLayers())
        settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        settings.setBackgroundColor(QColor(0, 0, 0, 0))
        settings.setOutputSize(QSize(width, height))
        settings.setExtent(QgsRectangle(*box))
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        until(lambda: not job.isActive())
        assert not job.errors(), [error.message for error in job.errors()]
        assert job.renderedImage().save(file)

    def click(self, longitude, latitude):
        """Clicks with the map tool on a map in Web Mercator, and returns what its panel then shows."""
        from geotrend.chart import shapes
        canvas, mercator = self.window.canvas, QgsCoordinateReferenceSystem("EPSG:3857")
        place = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), mercator, self.project).transform(
            QgsPointXY(longitude, latitude))
        self.window.menu[-1].trigger()
        QTest.qWait(20)
        canvas.freeze()
        canvas.setDestinationCrs(mercator)
        canvas.setLayers(self.project.layerTreeRoot().checkedLayers())
        canvas.setExtent(QgsRectangle(place.x() - 3000, place.y() - 9000, place.x() + 9000, place.y() + 3000))
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton,
                         pos=canvas.getCoordinateTransform().transform(place).toQPointF().toPoint())
        panel = canvas.mapTool().panel
        until(lambda: not panel.verdict.text().startswith("Asking"))
        QTest.qWait(20)
        shown = {"text": panel.verdict.text(), "rows": {
            row.text(0): row.text(1) for row in map(panel.table.topLevelItem, range(panel.table.topLevelItemCount()))}}
        if panel.chart.point:
            drawn, picture = shapes(panel.point), panel.chart.grab().toImage()
            panel.copy.click()
            shown.update(drawn._asdict(), copied=self.app.clipboard().text(), inks=[
                picture.pixelColor(int(at.x()), int(at.y())).name()
                for at in panel.chart.places(drawn.observations + drawn.line)])
        return shown

    def repeat_beside_a_busy_window(self, what, target):
        """Styles a file, or asks a server, again and again on a worker thread. Returns the rounds and their faults."""
        from geotrend import geotiff, network, server
        entries = [{"value": value, "color": "#ff0000", "opacity": 1, "label": ""} for value in (0, 1)]
        legend = {"blend": "ramp", "entries": entries}
        work = {"style": lambda: geotiff._styled(Path(target), 1, legend),
                "fetch": lambda: network.fetch(server.Server(target), "trend/icon.svg")}[what]
        outcome = {"rounds": 0, "faults": []}

        class Worker(QThread):
            def run(self):
                end = time.monotonic() + 5
                while time.monotonic() < end:
                    outcome["rounds"] += 1
                    try:
                        work()
                    except RuntimeError as fault:
                        outcome["faults"].append(str(fault))

        work()
        worker = Worker()
        worker.start()
        while not worker.wait(50):
            self.app.processEvents()
        return outcome

    def show_without(self, field):
        """Shows the last pixel again as if the server had not sent that field, and returns the panel's text."""
        panel = self.window.canvas.mapTool().panel
        panel.show_point({key: value for key, value in panel.point.items() if key != field}, "")
        return panel.verdict.text()


def main():
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    session = Session(*sys.argv[1:])
    for line in sys.stdin:
        method, args, options = json.loads(line)
        try:
            answer = {"value": getattr(session, method)(*args, **options)}
        except Exception:
            answer = {"fault": traceback.format_exc()}
        if session.faults:
            answer = {"fault": session.faults.pop()}
        print(json.dumps(answer), file=answers, flush=True)
    os._exit(0)


if __name__ == "__main__":
    main()

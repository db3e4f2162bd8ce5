"""The Processing algorithms, one for each of the server's processes that makes or removes a map."""
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeedback, QgsProcessingOutputNumber, QgsProcessingOutputString,
                       QgsProcessingParameterAuthConfig, QgsProcessingParameterBoolean, QgsProcessingParameterEnum,
                       QgsProcessingParameterExtent, QgsProcessingParameterFeatureSource,
                       QgsProcessingParameterRasterDestination, QgsProcessingParameterString)
from qgis.PyQt.QtGui import QIcon

from . import area, geotiff, inputs, published, words, wps
from .inputs import advanced, helped
from .network import Cancelled
from .picker_factory import pick
from .server import Failure, Server
from .tree import Tree

Values = Dict[str, Any]
ICON = str(Path(__file__).with_name("icon.svg"))
ADVICE = """<p>For data with several times a year, choose a season and aggregate by year, or choose a seasonal test.
Read the warnings in the log before you trust the map.</p>
<p>Masks, NDVI, the significance level and the output bands are under Advanced Parameters. Rest the pointer on a field
for its meaning.</p><p>Then click the map with Raster \u2023 GeoTrend \u2023 Chart a Pixel.</p>"""


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    NAME = TITLE = HELP = ""

    def __init__(self, tree: Tree) -> None:
        super().__init__()
        self.tree = tree

    def createInstance(self) -> "Algorithm":
        return type(self)(self.tree)

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP.replace("\n", " ")

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def tags(self) -> List[str]:
        return ["trend", "mann-kendall", "sen", "slope", "time series", "geoserver", "wps"]

    def add_server(self) -> None:
        self.addParameter(helped(pick("server", "Server"), "A saved WMS connection, or a GeoServer's address."))
        self.addParameter(QgsProcessingParameterAuthConfig(
            "authcfg", "Authentication, if not the connection's own", optional=True))

    def text(self, parameters: Values, key: str, context: QgsProcessingContext) -> str:
        return str(self.parameterAsString(parameters, key, context)).strip()

    def processAlgorithm(self, parameters: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Values:
        try:
            authcfg = self.text(parameters, "authcfg", context)
            server = Server.of(self.text(parameters, "server", context), authcfg)
            results = self.work(server, parameters, context, feedback)
            server.remember(authcfg)
            return results
        except Cancelled:
            # Raise an exception, so that a model or a script does not go on without the result.
            raise QgsProcessingException("Cancelled. The job on the server was stopped.") from None
        except (Failure, OSError) as failure:
            raise QgsProcessingException(str(failure)) from None

    def work(self, server: Server, parameters: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        raise NotImplementedError


class Analysis(Algorithm):
    """What Compute and Publish share."""

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_server()
        self.addParameter(helped(pick("layer", "Time series layer"), "The server's layer, as workspace:name."))
        for parameter in inputs.common():
            self.addParameter(parameter)
        self.addParameter(helped(QgsProcessingParameterExtent("extent", "Extent", optional=True),
                                 "Only pixels whose centre is inside. Default: the whole layer."))
        self.addParameter(helped(QgsProcessingParameterFeatureSource(
            "polygons", "Only inside these polygons", [QgsProcessing.SourceType.TypeVectorPolygon], optional=True),
            "Pixels whose centre is outside them are nodata. With an extent too, both apply."))
        for parameter in inputs.others():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("WARNINGS", "Warnings, one a line"))
        self.addOutput(QgsProcessingOutputNumber("INCREASE_KM2", "Area of significant increase"))
        self.addOutput(QgsProcessingOutputNumber("DECREASE_KM2", "Area of significant decrease"))
        self.addOutput(QgsProcessingOutputNumber("MEDIAN_SLOPE", "Median slope"))

    def request(self, parameters: Values, context: QgsProcessingContext) -> Dict[str, str]:
        given = {"layer": self.text(parameters, "layer", context), **inputs.chosen(self, parameters, context)}
        extent = self.parameterAsExtent(parameters, "extent", context) if parameters.get("extent") else None
        polygons = self.parameterAsSource(parameters, "polygons", context)
        if polygons is None and parameters.get("polygons"):
            raise Failure(self.invalidSourceError(parameters, "polygons"))
        shape = area.describe(extent, self.parameterAsExtentCrs(parameters, "extent", context), polygons,
                              context.transformContext())
        return {**given, "area": shape} if shape else given

    def report(self, report: wps.Json, feedback: QgsProcessingFeedback) -> Values:
        for line in words.of_summary(report["summary"]):
            feedback.pushInfo(line)
        for warning in report["warnings"]:
            feedback.pushWarning(f"Warning: {warning}")
        significant, slope = report["summary"].get("significant"), report["summary"].get("slope")
        return {"WARNINGS": "\n".join(report["warnings"]),
                "INCREASE_KM2": significant and significant["increasing"]["areaKm2"],
                "DECREASE_KM2": significant and significant["decreasing"]["areaKm2"],
                "MEDIAN_SLOPE": slope and slope["quantiles"]["median"]}


class Compute(Analysis):
    NAME = "compute"
    TITLE = "Compute a trend (GeoTIFF)"
    HELP = """<p>Tests each pixel of a time series on a GeoServer for a trend, and fetches the slopes and their
significance as a styled GeoTIFF. Nothing is stored on the server.</p>""" + ADVICE

    def initAlgorithm(self, config: Any = None) -> None:
        super().initAlgorithm(config)
        self.addParameter(QgsProcessingParameterRasterDestination("OUTPUT", "Trend"))

    def work(self, server: Server, parameters: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        output = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        # The bands are loaded as a group, in the place of the one layer that Processing would load.
        to_load = context.layersToLoadOnCompletion()
        details = to_load.pop(output, None)
        context.setLayersToLoadOnCompletion(to_load)
        file, request = Path(output), self.request(parameters, context)
        if file.suffix.lower() not in (".tif", ".tiff"):
            raise Failure("The result is a GeoTIFF: give it a name that ends in .tif.")
        if not file.parent.is_dir():
            raise Failure(f"There is no folder {file.parent}.")
        feedback.setProgressText(f"Computing on {server.root}")
        job = wps.Job(server, "trend:Compute", request).wait(feedback)
        feedback.setProgressText("Downloading")
        job.save(file, feedback)
        report = geotiff.adopt(file, server.root, request["layer"])
        if details is not None and details.project is not None:
            self.tree.remove(details.project, lambda layer: Path(layer.source()) in (file, geotiff.veil_file(file)))
            self.tree.add(details.project, f"Trend of {request['layer']}", geotiff.items(file, report),
                          report["warnings"])
        return {"OUTPUT": output, **self.report(report, feedback)}


class Publish(Analysis):
    NAME = "publish"
    TITLE = "Publish a trend (WMS layers)"
    HELP = """<p>Tests each pixel of a time series on a GeoServer for a trend, publishes the slopes and their
significance there, and adds them to the project as WMS layers. It needs the login of an administrator of the result's
workspace.</p>""" + ADVICE

    def initAlgorithm(self, config: Any = None) -> None:
        super().initAlgorithm(config)
        self.addParameter(helped(QgsProcessingParameterString("name", "Name of the result", optional=True),
                                 "workspace:name. Default: the layer's, followed by _trend."))
        self.addParameter(helped(QgsProcessingParameterBoolean("overwrite", "Replace a result of this name", False),
                                 "The earlier result serves until the new one is whole."))
        self.addParameter(advanced(QgsProcessingParameterString("title", "Title of the result", optional=True)))
        self.addParameter(advanced(helped(
            QgsProcessingParameterEnum("readers", "Who may read the result", ["source", "workspace"], False, "source",
                                       False, usesStaticStrings=True),
            "source: nobody who may not read the source. workspace: all who may read the result's workspace.")))
        self.addOutput(QgsProcessingOutputString("NAME", "Name of the result"))
        self.addOutput(QgsProcessingOutputString("MAP", "Address of the web map"))

    def work(self, server: Server, parameters: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        request = self.request(parameters, context)
        request.update({key: self.text(parameters, key, context) for key in ("name", "title", "readers")})
        request["overwrite"] = inputs.SWITCH[self.parameterAsBoolean(parameters, "overwrite", context)]
        feedback.setProgressText(f"Computing on {server.root}")
        answer = wps.ask(server, "trend:Publish", request, feedback)
        name, project = answer["name"], context.project()
        if feedback.isCanceled():
            feedback.pushWarning(f"It was too late to cancel: {name} is published. Unpublish removes it.")
        feedback.pushInfo(f"Published {name}. Its web map: {answer['map']}")
        results = {"NAME": name, "MAP": answer["map"], **self.report(answer, feedback)}
        if project is not None:
            try:
                items = published.items(server, answer, project.crs().authid())
            except Failure as failure:
                raise Failure(f"{name} is published, but could not be added to the project. {failure}") from None
            self.tree.remove(project, lambda layer: published.result_of(layer) == (server.root, name))
            self.tree.add(project, answer["layers"][0]["title"], items, answer["warnings"])
        return results


class Unpublish(Algorithm):
    NAME = "unpublish"
    TITLE = "Unpublish a trend"
    HELP = """<p>Removes a published trend from the server for good, with its layers, styles and file, and takes its
layers out of the project. It needs the login of an administrator of the result's workspace.</p>"""

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_server()
        self.addParameter(helped(pick("name", "Published trend"), "The result, as workspace:name."))
        self.addOutput(QgsProcessingOutputString("REMOVED", "Layers removed, one a line"))

    def work(self, server: Server, parameters: Values, context: QgsProcessingContext,
             feedback: QgsProcessingFeedback) -> Values:
        answer = wps.ask(server, "trend:Unpublish", {"name": self.text(parameters, "name", context)}, feedback)
        feedback.pushInfo("Removed " + ", ".join(answer["layers"]) + ".")
        if context.project() is not None:
            self.tree.remove(context.project(),
                             lambda layer: published.result_of(layer) == (server.root, answer["name"]))
        return {"REMOVED": "\n".join(answer["layers"])}

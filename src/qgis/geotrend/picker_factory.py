"""Makes Processing show a picker for a text parameter.

QGIS has two ways to do that, and a parameter's metadata names both, so that each release takes the one that suits it.
From 4.4, Processing asks the factory that is registered under the `widget_type`. Earlier releases call the `class`
instead. They cannot use the factory in a dialog, because a widget that comes from the registry loses its Python
object there, and only the C++ object is left.
"""
from typing import Any, List

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterString
from qgis.gui import QgsGui, QgsProcessingParameterWidgetFactoryInterface

from .pickers import LayerPicker, Mode, Picker, ServerPicker

WIDGET_TYPE = "geotrend_picker"


def pick(name: str, title: str) -> QgsProcessingParameterString:
    """The name says what is listed: `server`, `layer` (time series) or `name` (published results)."""
    parameter = QgsProcessingParameterString(name, title)
    parameter.setMetadata({"widget_wrapper": {"widget_type": WIDGET_TYPE, "class": f"{__name__}.{Hook.__name__}"}})
    return parameter


def _picker(parameter: QgsProcessingParameterDefinition, mode: Any) -> Picker:
    return (ServerPicker if parameter.name() == "server" else LayerPicker)(parameter, mode)


class PickerFactory(QgsProcessingParameterWidgetFactoryInterface):  # type: ignore[misc]
    """Makes the pickers for QGIS 4.4 and later. The plugin registers one such factory."""

    def parameterType(self) -> str:
        return WIDGET_TYPE

    def createWidgetWrapper(self, parameter: QgsProcessingParameterDefinition, mode: Any) -> Picker:
        return _picker(parameter, mode)

    def compatibleParameterTypes(self) -> List[str]:
        """The kinds of a model's inputs that can fill the parameter."""
        return ["string", "enum", "expression"]

    def compatibleOutputTypes(self) -> List[str]:
        """The kinds of other algorithms' outputs that can fill it, such as the name that Publish returns."""
        return ["outputString", "outputVariant"]


class Hook:
    """Makes the pickers for QGIS before 4.4, which passes the dialog, a batch cell and the rest of the metadata."""

    def __new__(cls, parameter: QgsProcessingParameterDefinition, dialog: Any, *cell: int, **metadata: str) -> Any:
        kind = type(dialog).__name__
        if kind == "ModelerParametersDialog":
            wrapper = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context)
            wrapper.setDialog(dialog)
            return wrapper
        return _picker(parameter, Mode.Batch if kind == "BatchAlgorithmDialog" else Mode.Standard)

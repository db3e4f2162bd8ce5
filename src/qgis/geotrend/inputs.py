"""The analysis inputs as Processing parameters. declared.json is made from the server's own declaration."""
import json
import re
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingParameterBoolean,
                       QgsProcessingParameterDefinition, QgsProcessingParameterEnum, QgsProcessingParameterString)

DECLARED = json.loads(Path(__file__).with_name("declared.json").read_text(encoding="utf-8"))
BANDS: Dict[str, str] = DECLARED["bands"]
# `area` is left out, because the plugin makes it from two other parameters: an extent and a polygon layer.
INPUTS: Dict[str, Dict[str, Any]] = {entry["key"]: entry for entry in DECLARED["inputs"] if entry["key"] != "area"}
TESTS: List[Dict[str, Any]] = DECLARED["tests"]
COMMON = ["time", "months", "aggregate", "test"]
SWITCH = ["false", "true"]


def declared_test(key: str) -> Dict[str, Any]:
    """The declaration of a test. One that only a newer server knows gets the default test's, with its own key."""
    return next((test for test in TESTS if test["key"] == key), {**TESTS[0], "key": key, "title": key})


def common() -> List[QgsProcessingParameterDefinition]:
    return [_parameter(INPUTS[key]) for key in COMMON]


def others() -> List[QgsProcessingParameterDefinition]:
    return [advanced(_parameter(entry)) for key, entry in INPUTS.items() if key not in COMMON]


def advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def helped(parameter: QgsProcessingParameterDefinition, text: str) -> QgsProcessingParameterDefinition:
    parameter.setHelp(text)
    return parameter


def _parameter(entry: Dict[str, Any]) -> QgsProcessingParameterDefinition:
    key, title, default, description = entry["key"], entry["title"], entry["default"], entry["description"]
    if entry["choices"] == SWITCH:
        return helped(QgsProcessingParameterBoolean(key, title, False), description)
    if entry["choices"]:
        choice = QgsProcessingParameterEnum(key, title, entry["choices"], False, default, False, usesStaticStrings=True)
        return helped(choice, description)
    example = re.search(r", such as [^;]+?(?=[.;](\s|$))", description)
    if key == "bands":
        description += "<p>" + "<br>".join(f"<b>{band}</b>: {meaning}" for band, meaning in BANDS.items())
    # Numbers are text too: a spin box would round a slope of 1e-7 a day to 0.
    label = title + (example.group() if example else "")
    return helped(QgsProcessingParameterString(key, label, default, optional=True), description)


def chosen(algorithm: QgsProcessingAlgorithm, parameters: Dict[str, Any],
           context: QgsProcessingContext) -> Dict[str, str]:
    """The inputs that differ from their defaults, as the server takes them."""
    given = {}
    for key, entry in INPUTS.items():
        if entry["choices"] == SWITCH:
            text = SWITCH[algorithm.parameterAsBoolean(parameters, key, context)]
        elif isinstance(parameters.get(key), (list, tuple)):
            text = ",".join(map(str, parameters[key]))
        else:
            # parameterAsEnumString is avoided, because it silently replaces a wrong choice by the default.
            text = algorithm.parameterAsString(parameters, key, context).strip()
        if text and text != entry["default"]:
            given[key] = text
    return given

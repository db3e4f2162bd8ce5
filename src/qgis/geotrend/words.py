"""The server's numbers as sentences."""
from typing import List, Optional, Tuple

from .inputs import INPUTS, declared_test
from .wps import Json

SIGNIFICANT = {1: "Significant increase", -1: "Significant decrease"}
CAUSES = {"outsideArea": "outside the area", "noObservations": "without observations",
          "tooFewObservations": "with too few observations", "testUndefined": "where the test is undefined"}


def number(value: Optional[float], digits: int = 3) -> str:
    if value is None:
        return "none"
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e9 else f"{value:.{digits}g}"


def of_summary(summary: Json) -> List[str]:
    times, pixels = summary["times"], summary["pixels"]
    lines = [f"Tested {times['tested']} times from {times['first']} to {times['last']}.",
             f"{pixels['withResult']:,} of {pixels['total']:,} pixels have a result" + "".join(
                 f"; {count:,} {CAUSES.get(cause, cause)}" for cause, count in pixels["withoutResult"].items() if count
             ) + "."]
    for key, label in (("increasing", SIGNIFICANT[1]), ("decreasing", SIGNIFICANT[-1])):
        if "significant" in summary:
            part = summary["significant"][key]
            area = "" if part["areaKm2"] is None else f", {number(part['areaKm2'])} km\u00b2"
            lines.append(f"{label}: {part['pixels']:,} pixels{area}.")
    if "slope" in summary:
        lines.append(f"Median slope: {number(summary['slope']['quantiles']['median'])} {summary['slope']['unit']}.")
    return lines


def of_series(description: Json) -> str:
    """What trend:Describe tells of a time series."""
    times, names = description["times"], [variable["name"] for variable in description["variables"]]
    span = f" from {times['first']} to {times['last']}" if times["count"] else ""
    listed = ", ".join(f"{number} {name}".strip() for number, name in enumerate(names, 1))
    return f"{times['count']} times{span}." + (f" Variables: {listed}." if len(names) > 1 else "")


def of_point(point: Json) -> Tuple[str, List[str]]:
    """The headline of the verdict and its sentences, in the server's words."""
    if "verdict" in point:
        return point["verdict"]["headline"], point["verdict"]["sentences"]
    return _bare_figures(point)


def _bare_figures(point: Json) -> Tuple[str, List[str]]:
    """GeoTrend 0.1.0 sends no words, so its numbers are listed instead."""
    statistics, parameters = point["statistics"], point["parameters"]
    count = f"n = {statistics['n'] or 0:.0f}"
    if statistics["p"] is None:
        return "No result", [count + "."]
    test = declared_test(parameters["test"])
    headline = SIGNIFICANT.get(statistics["significant"], "Not significant")
    settings = ", ".join(f"{key} = {parameters[key]}" for key in ("alternative", "alpha", "fdr"))
    return headline, [f"Slope = {number(statistics[test['line']['slope']])} {point['slopeUnit']}.",
                      f"{test['title']}: p = {number(statistics['p'])}, {count}, {settings}."]


def level(point: Json) -> str:
    return f"{100 * (1 - float(point['parameters']['alpha'])):g}%"


def of_request(inputs: Json) -> str:
    """The layer, and the inputs that are not at their defaults."""
    given = [f"{key}={text[:40]}" for key, text in inputs.items()
             if key in INPUTS and text and text != INPUTS[key]["default"]]
    return ", ".join([inputs["layer"], *given])

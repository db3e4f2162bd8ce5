"""The server's numbers as sentences."""
from typing import List, Optional, Tuple

from .inputs import INPUTS
from .wps import Json

TESTS = {
    "mann-kendall": "Mann-Kendall", "hamed-rao": "Mann-Kendall, Hamed-Rao", "yue-wang": "Mann-Kendall, Yue-Wang",
    "prewhitening": "Mann-Kendall, pre-whitened", "trend-free-prewhitening": "Mann-Kendall, trend-free pre-whitened",
    "seasonal": "seasonal Kendall", "seasonal-correlated": "seasonal Kendall, correlated seasons",
    "ols": "least squares",
}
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
    for key, label in (("increasing", "Significant increase"), ("decreasing", "Significant decrease")):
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


def of_point(point: Json) -> Tuple[str, str]:
    """The verdict, and the figures behind it."""
    statistics, parameters = point["statistics"], point["parameters"]
    count, alpha = f"{statistics['n'] or 0:.0f} observations", float(parameters["alpha"])
    if statistics["p"] is None:
        return "No result here", count + "."
    sought = {"increasing": "increase", "decreasing": "decrease"}.get(parameters["alternative"])
    verdict = {1: "Significant increase", -1: "Significant decrease"}.get(
        statistics["significant"], f"No significant {sought or 'trend'}")
    if parameters["test"] == "ols":
        slope = f"Least-squares slope {number(statistics['ols_slope'])} {point['slopeUnit']}"
    else:
        slope = f"Sen's slope {number(statistics['sen_slope'])} {point['slopeUnit']}"
        lower, upper = statistics["sen_lower"], statistics["sen_upper"]
        if lower is not None and upper is not None:
            slope += f" ({level(point)} interval {number(lower)} to {number(upper)})"
    test = TESTS.get(parameters["test"], parameters["test"]) + (", one-sided" if sought else "")
    share = f"{100 * alpha:g}%"
    bar = f"a false discovery rate of {share}" if parameters["fdr"] == "true" else f"the {share} level"
    return f"{verdict} at {bar}", f"{slope}. p = {number(statistics['p'])} ({test}), {count}."


def level(point: Json) -> str:
    return f"{100 * (1 - float(point['parameters']['alpha'])):g}%"


def of_request(inputs: Json) -> str:
    """The layer, and the inputs that are not at their defaults."""
    given = [f"{key}={text[:40]}" for key, text in inputs.items()
             if key in INPUTS and text and text != INPUTS[key]["default"]]
    return ", ".join([inputs["layer"], *given])

"""Compares what a release gave with what today's product gives. Additions are allowed, and nothing else is."""
import math
from typing import Any, Iterator

import numpy as np

from .rasters import Raster

# Text for people may be reworded, and these differ from run to run. Such a field must only keep its type.
FREE_FIELDS = {"version", "created", "warnings", "message"}
# These lists have an item for each band, so that bands=all makes them longer when a band is added.
GROWING_LISTS = {"bands", "layers", "styles", "legends"}
# Sums in another order differ in their last digits. A band's Float32 holds about seven.
TOLERANCE = 1e-6


def assert_json_kept(released: Any, today: Any) -> None:
    found = list(_breaks(released, today, "JSON"))
    if found:
        raise AssertionError("\n".join(["The release's answer is not kept:", *found[:20]]))


def _breaks(released: Any, today: Any, path: str) -> Iterator[str]:
    field = path.rpartition(".")[2]
    if _kind(released) != _kind(today):
        yield f"{path} was {released!r:.80}, and is {today!r:.80}"
    elif field in FREE_FIELDS:
        if isinstance(released, list) and len(today) < len(released):
            yield f"{path} had {released}, and has only {today}"
    elif isinstance(released, dict):
        for key, value in released.items():
            yield from _breaks(value, today[key], f"{path}.{key}") if key in today else [f"{path}.{key} is gone"]
    elif isinstance(released, list):
        if len(today) < len(released) or (len(today) > len(released) and field not in GROWING_LISTS):
            yield f"{path} had {len(released)} items, and has {len(today)}"
        for index, (old, new) in enumerate(zip(released, today)):
            yield from _breaks(old, new, f"{path}[{index}]")
    elif released != today and not (_kind(released) is float
                                    and math.isclose(released, today, rel_tol=TOLERANCE, abs_tol=1e-12)):
        yield f"{path} was {released!r}, and is {today!r}"


def _kind(value: object) -> type:
    """JSON has one kind of number."""
    kind: type = type(value)
    return float if kind is int else kind


def assert_raster_kept(released: Raster, today: Raster, may_grow: bool = False) -> None:
    """The bands keep their numbers and values, on the same grid. With `may_grow`, new bands may follow them."""
    names = today.names[:len(released.names)] if may_grow else today.names
    if (released.names, released.transform, released.wkt) != (names, today.transform, today.wkt):
        raise AssertionError(f"The bands were {released.names} on {released.transform} in {released.wkt}, and are "
                             f"{today.names} on {today.transform} in {today.wkt}")
    for name, old, new in zip(released.names, released.data, today.data):
        np.testing.assert_allclose(new, old, rtol=TOLERANCE, atol=1e-12, err_msg=f"in the band {name}")

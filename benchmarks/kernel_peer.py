"""The peer of the benchmarks: Mann-Kendall and Sen's slope as a careful numba kernel (all pairs, np.median)."""

import math
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]

STATISTICS = ("n", "s", "var_s", "z", "p", "sign", "sen_slope")
FEWEST = 4
CHUNK = 1024


def _pixels(x: NDArray[Any], t: Doubles, nodata: float, start: int, end: int, out: Doubles) -> None:
    times = np.empty(len(t))
    values = np.empty(len(t))
    slopes = np.empty(len(t) * (len(t) - 1) // 2)
    for pixel in range(start, end):
        n = 0
        for i in range(len(t)):
            value = float(x[i, pixel])
            if value != nodata and not math.isnan(value):
                times[n] = t[i]
                values[n] = value
                n += 1
        out[0, pixel] = n
        if n < FEWEST:
            out[1:, pixel] = np.nan
            continue
        s = 0
        ties = 0
        pairs = 0
        for i in range(n):
            equal = 0
            for j in range(i + 1, n):
                rise = values[j] - values[i]
                s += int(rise > 0) - int(rise < 0)
                equal += int(rise == 0)
                slopes[pairs] = rise / (times[j] - times[i])
                pairs += 1
            ties += 6 * equal * (equal + 2)  # sums to c(c - 1)(2c + 5) over a group of c, without a sort
        variance = (n * (n - 1.0) * (2 * n + 5) - ties) / 18
        z = (s - np.sign(s)) / math.sqrt(variance) if s != 0 else 0.0
        out[1, pixel] = s
        out[2, pixel] = variance
        out[3, pixel] = z
        out[4, pixel] = math.erfc(abs(z) / math.sqrt(2))
        out[5, pixel] = np.sign(s)
        out[6, pixel] = np.median(slopes[:pairs])


_compiled = numba.njit(_pixels, error_model="numpy", nogil=True)


def _chunks(x: NDArray[Any], t: Doubles, nodata: float, out: Doubles) -> None:
    pixels = x.shape[1]
    for chunk in numba.prange((pixels + CHUNK - 1) // CHUNK):
        _compiled(x, t, nodata, chunk * CHUNK, min(pixels, (chunk + 1) * CHUNK), out)


_compiled_parallel = numba.njit(_chunks, parallel=True)


def mann_kendall_sen(x: NDArray[Any], t: Doubles, nodata: float = math.nan) -> Doubles:
    """One row for each of STATISTICS, from x[time, pixel] of any number type, on one core. The first call compiles."""
    out = np.empty((len(STATISTICS), x.shape[1]))
    _compiled(x, np.asarray(t, dtype=np.float64), float(nodata), 0, x.shape[1], out)
    return out


def mann_kendall_sen_parallel(x: NDArray[Any], t: Doubles, nodata: float = math.nan) -> Doubles:
    """The same on all cores."""
    out = np.empty((len(STATISTICS), x.shape[1]))
    _compiled_parallel(x, np.asarray(t, dtype=np.float64), float(nodata), out)
    return out

"""The peer of a whole run: GDAL reads a folder of yearly files on all cores, and the parallel numba kernel tests them.

It writes no GeoTIFF. It prints the seconds that numba took to compile, which the benchmark does not count.
"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from osgeo import gdal

from kernel_peer import STATISTICS, mann_kendall_sen_parallel
from rasters import NODATA


def read(file: Path, plane: "np.typing.NDArray[np.int16]") -> None:
    gdal.Open(str(file)).ReadAsArray(buf_obj=plane)


def main(folder: str, keep: str = "") -> None:
    files = sorted(Path(folder).glob("*.tif"))
    years = np.arange(len(files), dtype=np.float64)
    start = time.perf_counter()
    mann_kendall_sen_parallel(np.zeros((len(files), 1), np.int16), years, NODATA)
    print(time.perf_counter() - start)

    first = gdal.Open(str(files[0]))
    cube = np.empty((len(files), first.RasterYSize, first.RasterXSize), np.int16)
    with ThreadPoolExecutor() as pool:
        list(pool.map(read, files, cube))
    result = mann_kendall_sen_parallel(cube.reshape(len(files), -1), years, NODATA)
    if keep:
        np.savez(keep, **{name: band.reshape(cube.shape[1:]) for name, band in zip(STATISTICS, result)})


if __name__ == "__main__":
    main(*sys.argv[1:])

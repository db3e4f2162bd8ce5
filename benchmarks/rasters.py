"""Generated time series for the whole-run benchmarks: deflated Int16 with a trend, noise and 10% gaps."""

import datetime
import os
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

NODATA = -3000
SIDE = 2400
FIRST_YEAR, YEARS = 2001, 24
CRS, WEST, NORTH, PIXEL = "EPSG:32633", 400000, 5500000, 30
TILES = ["TILED=YES"]
STRIPS: list[str] = []
ONE_STRIP = [f"BLOCKYSIZE={SIDE}"]

gdal.UseExceptions()


def yearly(folder: Path, layout: list[str], repeats: int = 1, years: int = YEARS) -> Path:
    """One file a year of SIDE x SIDE pixels, repeated downwards. A finished folder is used again."""
    done = folder / ".done"
    if not done.exists():
        folder.mkdir(parents=True, exist_ok=True)
        random = np.random.default_rng(1)
        level = random.uniform(2000, 7000, (SIDE, SIDE)).astype(np.float32)
        slope = random.normal(0, 15, (SIDE, SIDE)).astype(np.float32)
        for year in range(years):
            values = (level + slope * year + 300 * random.standard_normal((SIDE, SIDE), np.float32)).astype(np.int16)
            values[random.random((SIDE, SIDE), np.float32) < 0.1] = NODATA
            _write(folder / f"ndvi_{FIRST_YEAR + year}-07-01.tif", values, layout, repeats)
        done.touch()
    return folder


def sixteen_daily(folder: Path, source: Path, count: int) -> Path:
    """`count` times, 16 days apart, as hard links to the source's files in turn."""
    folder.mkdir(parents=True, exist_ok=True)
    files = sorted(source.glob("*.tif"))
    for index in range(count):
        day = datetime.date(FIRST_YEAR + index // 23, 1, 1) + datetime.timedelta(16 * (index % 23))
        link = folder / f"ndvi_{day}.tif"
        if not link.exists():
            os.link(files[index % len(files)], link)
    return folder


def box(first: int, side: int) -> tuple[int, int, int, int]:
    """The extent of a square of pixels whose first column and row are `first`."""
    west, north = WEST + first * PIXEL, NORTH - first * PIXEL
    return west, north - side * PIXEL, west + side * PIXEL, north


def _write(path: Path, values: "np.typing.NDArray[np.int16]", layout: list[str], repeats: int) -> None:
    options = ["COMPRESS=DEFLATE", "NUM_THREADS=ALL_CPUS", *layout]
    raster = gdal.GetDriverByName("GTiff").Create(str(path), SIDE, SIDE * repeats, 1, gdal.GDT_Int16, options)
    crs = osr.SpatialReference()
    crs.SetFromUserInput(CRS)
    raster.SetSpatialRef(crs)
    raster.SetGeoTransform((WEST, PIXEL, 0, NORTH, 0, -PIXEL))
    raster.GetRasterBand(1).SetNoDataValue(NODATA)
    raster.GetRasterBand(1).WriteArray(np.tile(values, (repeats, 1)))
    raster.FlushCache()

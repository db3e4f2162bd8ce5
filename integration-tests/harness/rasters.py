"""Writing test rasters and reading results, with GDAL."""
import uuid
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Optional, Sequence, Union

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")  # GDAL warns of the photometric tag in each GeoTIFF from WCS.
Array = NDArray[Any]


@dataclass
class Raster:
    """Pixels as (band, row, column). raster["p"] is the band of that name."""
    data: Array
    names: list[str]
    transform: tuple[float, ...]
    wkt: str
    nodata: Optional[float]

    def __getitem__(self, name: str) -> Array:
        return np.asarray(self.data[self.names.index(name)])

    @property
    def bbox(self) -> tuple[float, float, float, float]:
        west, width, _, north, _, height = self.transform
        return west, north + height * self.data.shape[1], west + width * self.data.shape[2], north

    def centre(self, column: int, row: int) -> tuple[float, float]:
        west, width, _, north, _, height = self.transform
        return west + width * (column + 0.5), north + height * (row + 0.5)


def read_raster(source: Union[Path, str, bytes]) -> Raster:
    """Reads a file, or the bytes of one: GeoTIFF, PNG or whatever else GDAL knows."""
    if isinstance(source, bytes):
        name = f"/vsimem/{uuid.uuid4().hex}"
        gdal.FileFromMemBuffer(name, source)
        try:
            return read_raster(name)
        finally:
            gdal.Unlink(name)
    dataset = gdal.Open(str(source))
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    return Raster(np.stack([band.ReadAsArray() for band in bands]), [band.GetDescription() for band in bands],
                  dataset.GetGeoTransform(), dataset.GetProjection(), bands[0].GetNoDataValue())


def write_raster(file: Path, data: Array, transform: Sequence[float] = (10, 0.01, 0, 50, 0, -0.01),
                 crs: str = "EPSG:4326", nodata: Optional[float] = None, names: Sequence[str] = (),
                 scale: Optional[float] = None, offset: Optional[float] = None,
                 options: Sequence[str] = ("TILED=YES", "COMPRESS=DEFLATE")) -> Path:
    """Writes (row, column) or (band, row, column) as a GeoTIFF of the array's type."""
    planes = data.reshape((-1, *data.shape[-2:]))
    dataset = gdal.GetDriverByName("GTiff").Create(str(file), planes.shape[2], planes.shape[1], len(planes),
                                                   gdal_array.NumericTypeCodeToGDALTypeCode(data.dtype), list(options))
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    dataset.SetSpatialRef(reference)
    dataset.SetGeoTransform(transform)
    for index, plane in enumerate(planes):
        band = dataset.GetRasterBand(index + 1)
        if nodata is not None:
            band.SetNoDataValue(nodata)
        if names:
            band.SetDescription(names[index])
        if scale is not None:
            band.SetScale(scale)
        if offset is not None:
            band.SetOffset(offset)
        band.WriteArray(plane)
    dataset.FlushCache()
    return file


def yearly(count: int, first: int = 2001) -> list[date]:
    return [date(first + index, 1, 1) for index in range(count)]


def write_series(folder: Path, cube: Array, dates: Sequence[date] = (), name: str = "v_%Y%m%d.tif",
                 **layout: Any) -> Path:
    """Writes one GeoTIFF a time (the first axis; by default yearly from 2001). `layout` goes to `write_raster`."""
    folder.mkdir(parents=True, exist_ok=True)
    for day, data in zip(dates or yearly(len(cube)), cube):
        write_raster(folder / day.strftime(name), data, **layout)
    return folder


def trend_cube(times: int = 12, height: int = 30, width: int = 40, gaps: float = 0, nodata: int = -3000,
               seed: int = 1) -> Array:
    """Noisy Int16 values whose slope runs from -40 a step in the west to 40 in the east. `gaps` is a share."""
    random = np.random.default_rng(seed)
    signal = 5000 + np.arange(times)[:, None, None] * np.linspace(-40, 40, width)
    cube = np.rint(signal + random.normal(0, 60, (times, height, width))).astype(np.int16)
    if gaps:
        cube[random.random(cube.shape) < gaps] = nodata
    return np.asarray(cube)

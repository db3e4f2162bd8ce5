"""Writing CF NetCDF files with netCDF4, and publishing them as layers."""
import shutil
import unittest
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence

import numpy as np

from .rasters import Array
from .rest import Rest, unique
from .server import LIB, installation

NETCDF_INDEXER = "TimeAttribute=time\nSchema=*the_geom:Polygon,location:String,imageindex:Integer,time:java.util.Date\n"


def netcdf4() -> Any:
    """The module netCDF4. Skips the test where it is absent, or where the server cannot read NetCDF."""
    if not any((installation() / LIB).glob("gt-netcdf-*.jar")):
        raise unittest.SkipTest("This GeoServer does not have the NetCDF extension.")
    try:
        import netCDF4
    except ImportError:
        raise unittest.SkipTest("netCDF4 is not installed (Debian: python3-netcdf4)") from None
    return netCDF4


def write_netcdf(file: Path, variables: Mapping[str, tuple[Array, Mapping[str, Any]]], times: Sequence[float] = (),
                 units: str = "days since 2001-01-01", calendar: str = "standard", bounds: Optional[Array] = None,
                 level: str = "level", latitudes: Optional[Array] = None, form: str = "NETCDF3_CLASSIC") -> Path:
    """Writes variables, each given as its stored values and its attributes, on cells of half a degree.

    Values are (time, row, column) or (time, level, row, column); the levels are 850, 700 and so on. Unless told
    otherwise, the times are a day in each year from 2001, and the first row is the northern one.
    """
    shape = next(iter(variables.values()))[0].shape
    north_first = 49.75 - 0.5 * np.arange(shape[-2])
    axes: dict[str, tuple[Any, dict[str, str]]] = {
        "time": (times or [366 * year for year in range(shape[0])], {"units": units, "calendar": calendar}),
        level: (850 - 150 * np.arange(shape[1]), {"units": "hPa", "positive": "down"}),
        "lat": (north_first if latitudes is None else latitudes, {"units": "degrees_north"}),
        "lon": (10.25 + 0.5 * np.arange(shape[-1]), {"units": "degrees_east"})}
    if len(shape) == 3:
        del axes[level]
    with netcdf4().Dataset(file, "w", format=form) as dataset:
        dataset.Conventions = "CF-1.8"
        for name, (positions, marks) in axes.items():
            dataset.createDimension(name, len(positions))
            coordinate = dataset.createVariable(name, "f8", (name,))
            coordinate.setncatts(marks)
            coordinate[:] = positions
        if bounds is not None:
            dataset.createDimension("nv", 2)
            dataset["time"].bounds = "time_bnds"
            dataset.createVariable("time_bnds", "f8", ("time", "nv"))[:] = bounds
        for name, (values, attributes) in variables.items():
            variable = dataset.createVariable(name, values.dtype, tuple(axes), fill_value=attributes.get("_FillValue"))
            variable.setncatts({key: value for key, value in attributes.items() if key != "_FillValue"})
            variable.set_auto_maskandscale(False)
            variable[:] = values
    return file


def publish_netcdf(rest: Rest, workspace: str, source: Path, *variables: str) -> list[str]:
    """Publishes variables of a copy of a file, or of a folder as an ImageMosaic. Returns the layers' names.

    The layer of the variable v is named STORE_v. A folder may bring further lines of indexer.properties.
    """
    store = unique("nc")
    copy = rest.source_folder(f"{workspace}:{store}")
    if source.is_dir():
        shutil.copytree(source, copy)
        # A shapefile index must have the name of its variable.
        with open(copy / "indexer.properties", "a") as indexer:
            indexer.write(f"{NETCDF_INDEXER}Name={variables[0]}\n")
    else:
        copy.mkdir(parents=True)
        copy = shutil.copyfile(source, copy / source.name)
    stores = f"rest/workspaces/{workspace}/coveragestores"
    rest.client.send_json("POST", stores, {"coverageStore": {
        "name": store, "workspace": workspace, "enabled": True, "url": f"file:{copy}",
        "type": "ImageMosaic" if source.is_dir() else "NetCDF"}}).ok()
    dimension = {"@key": "time", "dimensionInfo": {"enabled": True, "presentation": "LIST"}}
    for variable in variables:
        name = f"{store}_{variable}"
        rest.client.send_json("POST", f"{stores}/{store}/coverages", {"coverage": {
            "name": name, "nativeName": variable, "nativeCoverageName": variable}}).ok()
        rest.update_coverage(f"{workspace}:{name}", {"enabled": True, "metadata": {"entry": [dimension]}}, store)
    return [f"{workspace}:{store}_{variable}" for variable in variables]

"""What the integration tests share: a real GeoServer, its clients, and test rasters."""
from .case import ServerTest, shared_server
from .client import ADMIN, ANONYMOUS, Client, OwsException, Response, User
from .project import ROOT, shared, trend
from .rasters import Raster, read_raster, trend_cube, write_raster, write_series, yearly
from .server import Server

__all__ = [
    "ADMIN", "ANONYMOUS", "Client", "OwsException", "ROOT", "Raster", "Response", "Server", "ServerTest", "User",
    "read_raster", "shared", "shared_server", "trend", "trend_cube", "write_raster", "write_series", "yearly",
]

"""What the tests of publishing share: what a result leaves on the server, and settings changed for one test."""
import contextlib
import hashlib
import re
from typing import Iterator

from .client import Client
from .server import Server

YEARS = "2001/2012/P1Y"


def traces(server: Server, workspace: str) -> dict[str, str]:
    """Every file that publishing in a workspace can leave, with a digest of each raster and style."""
    folders = [server.data_dir / "workspaces" / workspace, server.data_dir / "geotrend"]
    return {str(file.relative_to(server.data_dir)):
            hashlib.sha1(file.read_bytes()).hexdigest() if file.suffix in (".tif", ".sld") else ""
            for folder in folders for file in folder.rglob("*") if file.is_file()}


@contextlib.contextmanager
def limits(server: Server, *lines: str) -> Iterator[None]:
    """A limits file with these lines."""
    file = server.data_dir / "geotrend" / "limits.properties"
    file.parent.mkdir(exist_ok=True)
    file.write_text("\n".join(lines))
    try:
        yield
    finally:
        file.unlink()


@contextlib.contextmanager
def wps_settings(admin: Client, server: Server, **settings: int) -> Iterator[None]:
    """GeoServer's own WPS settings, such as maxAsynchronousProcesses. They have no REST path, hence the reload."""
    file = server.data_dir / "wps.xml"
    before = file.read_text()
    text = before
    for name, value in settings.items():
        text = re.sub(rf"<{name}>.*</{name}>", "", text).replace("</wps>", f"<{name}>{value}</{name}></wps>")
    try:
        file.write_text(text)
        admin.request("POST", "rest/reload", "").ok()
        yield
    finally:
        file.write_text(before)
        admin.request("POST", "rest/reload", "").ok()

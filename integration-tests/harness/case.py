"""The server that all tests share, and the base class that hands it to them."""
import filecmp
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import ClassVar, Optional, Sequence

from .client import ADMIN, Client, User
from .project import ROOT, plugin_jar
from .rest import Rest
from .server import Server, installation
from .wms import Wms
from .wps import Wps

KEPT = ROOT / "target" / "kept-server.txt"
_server: Optional[Server] = None


def shared_server() -> Server:
    """The server of this run. It is started when first asked for, and again if a test left it stopped."""
    global _server
    _server = _server or Server()
    if not _server.running():
        _server.start()
    return _server


def restart_shared_server(jar: Path, jvm_options: Sequence[str] = ()) -> None:
    """Starts the server of this run with another plugin jar, as an administrator does who upgrades."""
    global _server
    _server = _server or Server()
    _server.stop()
    shutil.copyfile(jar, _server.jar)
    _server.start(jvm_options)


def stop_shared_server() -> None:
    """Makes room for a test that runs a server of its own."""
    if _server:
        _server.stop()


def adopt_kept(wanted: bool = True) -> None:
    """Takes up the server that an earlier run kept. One with another jar or release is discarded."""
    global _server
    if not KEPT.exists():
        return
    folder, home = map(Path, KEPT.read_text().splitlines())
    KEPT.unlink()
    if (folder / "process").exists():
        kept = Server(folder)
        if wanted and home == installation() and kept.jar.exists() \
                and filecmp.cmp(kept.jar, plugin_jar(kept.flavour), shallow=False):
            _server = kept
        else:
            kept.discard()


def release(keep: bool, failed: bool) -> None:
    if _server is None:
        return
    if failed and _server.log_file.exists():
        print(f"The server's log: {shutil.copy(_server.log_file, ROOT / 'target' / 'geoserver.log')}")
    if keep:
        KEPT.write_text(f"{_server.folder}\n{installation()}\n")
        _server.leave_running()
        print(f"Kept {_server.url} (admin, geoserver) in {_server.folder}; end it with --stop.")
    else:
        _server.discard()


class ServerTest(unittest.TestCase):
    """Each subclass gets a new workspace and a scratch folder. Its clients act as the administrator."""
    server: ClassVar[Server]
    http: ClassVar[Client]
    rest: ClassVar[Rest]
    wps: ClassVar[Wps]
    wms: ClassVar[Wms]
    workspace: ClassVar[str]
    scratch: ClassVar[Path]

    @classmethod
    def setUpClass(cls) -> None:
        cls.server = shared_server()
        cls.http = cls.http_as(ADMIN)
        cls.rest = Rest(cls.http, cls.server.data_dir)
        cls.wps, cls.wms = Wps(cls.http), Wms(cls.http)
        cls.workspace = cls.rest.workspace()
        cls.scratch = Path(tempfile.mkdtemp(prefix="geotrend-scratch-"))
        cls.addClassCleanup(shutil.rmtree, cls.scratch)

    @classmethod
    def http_as(cls, user: User) -> Client:
        return Client(cls.server.url, user)

    @classmethod
    def wps_as(cls, user: User) -> Wps:
        return Wps(cls.http_as(user))

    @classmethod
    def wms_as(cls, user: User) -> Wms:
        return Wms(cls.http_as(user))

"""A GeoServer process on loopback. It runs from a linked copy, so the installation is never changed."""
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import warnings
from pathlib import Path
from typing import Callable, Optional, Sequence, TypeVar

from .client import Client
from .project import JAVA, plugin_jar

LIB = Path("webapps/geoserver/WEB-INF/lib")
# JVM options that halve the work of starting a server, for one that then has little to do.
SHORT_LIVED = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
T = TypeVar("T")


def installation() -> Path:
    """The binary distribution in $GEOSERVER_HOME."""
    return Path(os.environ["GEOSERVER_HOME"]).resolve()


def flavour(home: Path) -> str:
    return "imagen" if any((home / LIB).glob("imagen-core-*.jar")) else "jai"


def other_flavour(home: Path) -> str:
    return "jai" if flavour(home) == "imagen" else "imagen"


def link_copy(home: Path, copy: Path) -> Path:
    """Copies an installation without its data, logs or GeoTrend. Jars become symbolic links."""
    def place(source: str, target: str) -> None:
        if source.endswith(".jar") and Path(source).name != "start.jar":
            os.symlink(source, target)
        else:
            shutil.copyfile(source, target)

    shutil.copytree(home, copy, copy_function=place, ignore=shutil.ignore_patterns("data_dir", "logs", "geotrend-*"))
    for folder, _, _ in os.walk(copy):
        os.chmod(folder, 0o755)
    (copy / "logs").mkdir()
    return copy


def free_port() -> int:
    """A free port on loopback: any, or one of the range in $GEOTREND_PORTS, such as 18100-18119."""
    first, _, last = os.environ.get("GEOTREND_PORTS", "0").partition("-")
    for port in range(int(first), int(last or first) + 1):
        with socket.socket() as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind(("127.0.0.1", port))
            except OSError:
                continue
            return int(probe.getsockname()[1])
    raise RuntimeError("no port of $GEOTREND_PORTS is free")


def wait_for(condition: Callable[[], Optional[T]], what: str, timeout: float = 120, pause: float = 0.1) -> T:
    """Polls until the condition gives something true, and returns that."""
    deadline = time.monotonic() + timeout
    while True:
        found = condition()
        if found:
            return found
        if time.monotonic() > deadline:
            raise AssertionError(f"waited {timeout} s for {what}")
        time.sleep(pause)


class Server:
    """One server with everything of its own in `folder`. Its jars may be changed in `lib` while it is stopped."""

    def __init__(self, folder: Optional[Path] = None) -> None:
        """Lays out a new server with the right plugin jar, or takes up the one that `folder` holds."""
        self.folder = folder or Path(tempfile.mkdtemp(prefix="geotrend-it-"))
        self.home = self.folder / "home"
        self.lib = self.home / LIB
        self.data_dir = self.folder / "data"
        self.tmp_dir = self.folder / "tmp"
        self.log_file = self.folder / "server.log"
        self.flavour = flavour(installation())
        self.jar = self.lib / plugin_jar(self.flavour).name
        self.port = self.pid = 0
        self._process: "Optional[subprocess.Popen[bytes]]" = None
        if (self.folder / "process").exists():
            self.pid, self.port = map(int, (self.folder / "process").read_text().split())
            return
        link_copy(installation(), self.home)
        shutil.copyfile(plugin_jar(self.flavour), self.jar)
        self.tmp_dir.mkdir()
        (self.data_dir / "security").mkdir(parents=True)
        # Without this rule of the official data directory, 2.26 refuses REST even to its administrator.
        (self.data_dir / "security/rest.properties").write_text("/**;GET,HEAD,POST,DELETE,PUT=ADMIN\n")

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}/geoserver"

    def log(self) -> str:
        """All that the server has printed, over all its starts."""
        return self.log_file.read_text(errors="replace")

    def running(self) -> bool:
        if self._process:
            return self._process.poll() is None
        # A process id from an earlier run may have gone to another program since.
        listed = subprocess.run(["ps", "-ww", "-o", "args=", "-p", str(self.pid or 1)], capture_output=True, text=True)
        return str(self.data_dir) in listed.stdout

    def start(self, jvm_options: Sequence[str] = ()) -> None:
        """Starts the server and waits until it answers. The options hold for this start alone."""
        self.port = self.port or free_port()
        with open(self.log_file, "ab") as log:
            self._process = subprocess.Popen(
                [JAVA, "-Xmx1g", "-Djava.awt.headless=true", f"-DGEOSERVER_DATA_DIR={self.data_dir}",
                 f"-Djava.io.tmpdir={self.tmp_dir}", *os.environ.get("GEOSERVER_OPTS", "").split(), *jvm_options,
                 "-jar", "start.jar", "jetty.http.host=127.0.0.1", f"jetty.http.port={self.port}"],
                cwd=self.home, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True)
        self.pid = self._process.pid
        (self.folder / "process").write_text(f"{self.pid} {self.port}")
        wait_for(self._answers, "GeoServer to start", timeout=600, pause=0.3)

    def _answers(self) -> bool:
        try:
            status = Client(self.url).get("rest/about/version.json").status
        except OSError:
            status = 0
        if status == 200 and self.running():
            return True
        if status or not self.running():
            self.kill()
            raise AssertionError(f"GeoServer did not start (HTTP {status}):\n{self.log()[-12000:]}")
        return False

    def stop(self) -> None:
        """Shuts the server down in the orderly way."""
        try:
            self._end(signal.SIGTERM)
        except AssertionError:
            self.kill()
            raise

    def kill(self) -> None:
        """As kill -9 does. `start` brings it back on the same port and data."""
        self._end(signal.SIGKILL)

    def _end(self, how: signal.Signals) -> None:
        if self.running():
            os.kill(self.pid, how)
            wait_for(lambda: not self.running(), "GeoServer to stop")

    def restart(self, jvm_options: Sequence[str] = ()) -> None:
        self.stop()
        self.start(jvm_options)

    def leave_running(self) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ResourceWarning)
            self._process = None

    def discard(self) -> None:
        """Ends the server and removes all that it had."""
        self.kill()
        shutil.rmtree(self.folder)

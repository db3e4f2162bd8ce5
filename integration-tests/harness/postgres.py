"""A throwaway PostgreSQL cluster with PostGIS on loopback, for mosaics whose index is in a database."""
import os
import shutil
import subprocess
import tempfile
import unittest
import uuid
from pathlib import Path

from .server import free_port


def _programs() -> Path:
    """The folder of initdb in Debian's newest PostgreSQL that has PostGIS. Skips the test where there is none."""
    for extension in sorted(Path("/usr/share/postgresql").glob("*/extension/postgis.control"), reverse=True):
        programs = Path("/usr/lib/postgresql", extension.parents[1].name, "bin")
        if (programs / "initdb").exists():
            return programs
    raise unittest.SkipTest("PostgreSQL with PostGIS is not installed (Debian: postgresql-15-postgis-3)")


class Postgres:
    """A running cluster in a temporary folder. Call `discard` when done."""

    def __init__(self) -> None:
        self.programs = _programs()
        self.folder = Path(tempfile.mkdtemp(prefix="geotrend-postgres-"))
        self.password = uuid.uuid4().hex
        self.port = free_port()
        (self.folder / "password").write_text(self.password)
        # PostgreSQL refuses to run as root.
        self.owner = "postgres" if os.geteuid() == 0 else None
        if self.owner:
            for path in self.folder, self.folder / "password":
                shutil.chown(path, self.owner)
        self._run("initdb", "-D", "data", "-U", "test", "-A", "scram-sha-256", "--pwfile=password", "--no-sync")
        self._run("pg_ctl", "-D", "data", "-l", "log", "-w", "-t", "300", "start", "-o",
                  f"-h 127.0.0.1 -p {self.port} -k '' -F -c timezone=UTC")
        self.sql("CREATE EXTENSION postgis")

    def _run(self, program: str, *args: str) -> str:
        done = subprocess.run([str(self.programs / program), *args], cwd=self.folder, user=self.owner, text=True,
                              capture_output=True, env={"PGPASSWORD": self.password})
        if done.returncode:
            raise AssertionError(f"{program} ended with {done.returncode}:\n{done.stderr}")
        return done.stdout.strip()

    def sql(self, statements: str) -> str:
        """Runs statements in a session whose zone is UTC, and returns the rows, one a line."""
        return self._run("psql", "-XAt", "-h", "127.0.0.1", "-p", str(self.port), "-U", "test", "-d", "postgres",
                         "-c", statements)

    def datastore(self) -> str:
        """The datastore.properties of a mosaic that keeps its index here, in a table with the mosaic's name."""
        return ("SPI=org.geotools.data.postgis.PostgisNGDataStoreFactory\nhost=127.0.0.1\ndatabase=postgres\n"
                f"schema=public\nport={self.port}\nuser=test\npasswd={self.password}\nmax\\ connections=3\n")

    def discard(self) -> None:
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "stop")
        shutil.rmtree(self.folder)

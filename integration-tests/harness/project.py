"""The checkout under test: its command line, its jars and the shared data beside it."""
import os
import subprocess
import unittest
from pathlib import Path
from typing import Mapping, Optional
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"


def plugin_jar(flavour: str) -> Path:
    """The plugin jar for "jai" or "imagen"."""
    return ROOT / "target" / f"geotrend-{VERSION}-{flavour}.jar"


def build() -> None:
    """Packages the plugin jars if a source is newer. The launcher knows when, and does so for `install`."""
    subprocess.run([ROOT / "trend", "install", "--help"], check=True, stdout=subprocess.DEVNULL)


def archive(kind: str) -> Path:
    """The zip "bin", "jai-plugin", "imagen-plugin" or "qgis", packaged first if a source is newer."""
    file = ROOT / "target" / f"geotrend-{VERSION}-{kind}.zip"
    sources = [ROOT / "pom.xml"]
    sources += [path for part in ("main", "web", "qgis", "assembly") for path in ROOT.glob(f"src/{part}/**/*")]
    if not file.exists() or file.stat().st_mtime < max(path.stat().st_mtime for path in sources):
        done = subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Parchives", "-Dmaven.test.skip", "package"], cwd=ROOT,
                              capture_output=True, text=True)
        if done.returncode:
            raise AssertionError(done.stdout)
        # That build ran no checks: make the next one compile everything again.
        (ROOT / "target/maven-status/maven-compiler-plugin/compile/default-compile/inputFiles.lst").unlink()
    return file


def shared(path: str) -> Path:
    """A file or folder of the shared data. Skips the test where that is absent."""
    found = Path(os.environ.get("GEOTREND_SHARED") or ROOT.parent / "shared", path)
    if not found.exists():
        raise unittest.SkipTest(f"{path} is not in ../shared or $GEOTREND_SHARED")
    return found


def trend(*args: object, check: bool = True, env: Optional[Mapping[str, str]] = None,
          timeout: float = 600, launcher: Path = ROOT / "trend") -> "subprocess.CompletedProcess[str]":
    """Runs the command line. Unless `check` is false, a failure fails the test."""
    done = subprocess.run([str(launcher), *map(str, args)], capture_output=True, text=True, timeout=timeout,
                          env={**os.environ, **(env or {})})
    if check and done.returncode:
        raise AssertionError(f"trend {' '.join(map(str, args))} ended with {done.returncode}:\n{done.stderr}")
    return done

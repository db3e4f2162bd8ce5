"""The released commits of .ci/releases, built, for tests that compare today's product with them."""
import functools
import subprocess
import unittest
from dataclasses import dataclass
from pathlib import Path

from .project import ROOT

COMMIT_IS_MISSING = 77


@dataclass(frozen=True)
class Release:
    """A checkout of a release, with its jars built."""
    folder: Path

    @property
    def version(self) -> str:
        return self.folder.name

    @property
    def launcher(self) -> Path:
        return self.folder / "trend"

    @property
    def spark_jar(self) -> Path:
        return self.folder / "target" / "spark" / "geotrend-spark.jar"

    def plugin_jar(self, flavour: str) -> Path:
        return self.folder / "target" / f"geotrend-{self.version}-{flavour}.jar"


@functools.cache
def releases(spark: bool = False) -> list[Release]:
    """Every release, built if it is not yet. Skips the test in a shallow clone that lacks one."""
    done = subprocess.run([str(ROOT / ".ci" / "build-releases"), *["--spark"] * spark], capture_output=True, text=True)
    if done.returncode == COMMIT_IS_MISSING:
        raise unittest.SkipTest(done.stderr.splitlines()[-1])
    if done.returncode or not done.stdout:
        raise AssertionError(f"the releases could not be built:\n{done.stderr}")
    return [Release(Path(line)) for line in done.stdout.splitlines()]

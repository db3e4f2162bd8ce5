"""Runs the integration tests against the GeoServer in $GEOSERVER_HOME."""
import argparse
import fnmatch
import os
import signal
import sys
import time
import unittest
from pathlib import Path
from typing import Iterator, Sequence, cast

from . import case, project
from .server import LIB


class Result(unittest.TextTestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1
        super().addSuccess(test)


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from flatten(item)
        else:
            yield item


def select(patterns: Sequence[str]) -> list[unittest.TestCase]:
    """The tests whose name, as file.Class.method, holds one of the patterns."""
    tests = flatten(unittest.TestLoader().discover(str(project.ROOT / "integration-tests")))
    globs = [f"*{Path(pattern).name.removesuffix('.py')}*" for pattern in patterns or ["*"]]
    chosen = [test for test in tests if any(fnmatch.fnmatchcase(test.id(), glob) for glob in globs)]
    # Those that need no shared server come last, as some stop it.
    return sorted(chosen, key=lambda test: not isinstance(test, case.ServerTest))


def main() -> int:
    parser = argparse.ArgumentParser(prog="integration-tests/run", description=__doc__)
    parser.add_argument("patterns", nargs="*", help="run only the tests whose file.Class.method holds one of these")
    parser.add_argument("--keep", action="store_true", help="leave the server up, and reuse one that was left")
    parser.add_argument("--stop", action="store_true", help="end the server that --keep left")
    parser.add_argument("--failfast", action="store_true", help="stop at the first failure")
    options = parser.parse_args()
    if options.stop:
        os.environ.setdefault("GEOSERVER_HOME", ".")
        case.adopt_kept(wanted=False)
        return 0
    home = os.environ.get("GEOSERVER_HOME")
    if not home or not Path(home, "start.jar").exists() or not any(Path(home, LIB).glob("gs-wps-core-*.jar")):
        parser.error("set GEOSERVER_HOME to GeoServer's binary distribution, with the WPS extension installed")
    tests = select(options.patterns)
    if not tests:
        parser.error("no test matches " + " ".join(options.patterns))

    project.build()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    case.adopt_kept(wanted=options.keep)
    failed, began = 1, time.monotonic()
    try:
        runner = unittest.TextTestRunner(sys.stdout, verbosity=2, failfast=options.failfast, resultclass=Result)
        result = cast(Result, runner.run(unittest.TestSuite(tests)))
        failed = len(result.failures) + len(result.errors) + len(result.unexpectedSuccesses)
    finally:
        case.release(options.keep, failed > 0)
    print(f"{time.monotonic() - began:.0f} s on {home}")
    print(f"{result.passed} passed, {failed} failed, {len(result.skipped)} skipped")
    return 1 if failed else 0


sys.exit(main())

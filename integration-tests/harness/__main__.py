"""Runs the integration tests against the GeoServer in $GEOSERVER_HOME, or with --commands those that need none."""
import argparse
import fnmatch
import os
import signal
import sys
import time
import unittest
from pathlib import Path
from typing import Iterator, Sequence, cast
from xml.etree import ElementTree

from . import case, project
from .server import LIB


class Result(unittest.TextTestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1
        super().addSuccess(test)

    def failed(self) -> list[str]:
        return [test.id() for test, _ in self.failures + self.errors] + [test.id() for test in self.unexpectedSuccesses]

    def skips(self, tests: Sequence[unittest.TestCase]) -> list[tuple[str, str]]:
        """Each skipped test with its reason. unittest notes only one skip for a class whose setUpClass skips."""
        skips = []
        for skipped, reason in self.skipped:
            whole_class = skipped.id().removeprefix("setUpClass (").removesuffix(")") + "."
            names = [test.id() for test in tests if test.id().startswith(whole_class)] or [skipped.id()]
            skips += [(name, reason) for name in names]
        return skips


def write_report(file: Path, passed: int, failed: Sequence[str], skips: Sequence[tuple[str, str]]) -> None:
    """Writes the outcomes in the JUnit format, in which Maven reports too."""
    suite = ElementTree.Element("testsuite")
    for _ in range(passed):
        ElementTree.SubElement(suite, "testcase")
    for name in failed:
        ElementTree.SubElement(ElementTree.SubElement(suite, "testcase", name=name), "failure")
    for name, reason in skips:
        ElementTree.SubElement(ElementTree.SubElement(suite, "testcase", name=name), "skipped", message=reason)
    ElementTree.ElementTree(suite).write(file)


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from flatten(item)
        else:
            yield item


def select(folder: str, patterns: Sequence[str]) -> list[unittest.TestCase]:
    """The tests whose name, as file.Class.method, holds one of the patterns."""
    tests = flatten(unittest.TestLoader().discover(str(project.ROOT / "integration-tests" / folder)))
    globs = [f"*{Path(pattern).name.removesuffix('.py')}*" for pattern in patterns or ["*"]]
    chosen = [test for test in tests if any(fnmatch.fnmatchcase(test.id(), glob) for glob in globs)]
    # Those that need no shared server come last, as some stop it.
    return sorted(chosen, key=lambda test: (not hasattr(test, "RUNS_FIRST"), not isinstance(test, case.ServerTest)))


def run(tests: Sequence[unittest.TestCase], needs_server: bool, keep: bool, failfast: bool) -> Result:
    project.build()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if needs_server:
        case.adopt_kept(wanted=keep)
    successful = False
    try:
        runner = unittest.TextTestRunner(sys.stdout, verbosity=2, failfast=failfast, resultclass=Result)
        result = cast(Result, runner.run(unittest.TestSuite(tests)))
        successful = result.wasSuccessful()
        return result
    finally:
        case.release(keep, not successful)


def main() -> int:
    parser = argparse.ArgumentParser(prog="integration-tests/run", description=__doc__)
    parser.add_argument("patterns", nargs="*", help="run only the tests whose file.Class.method holds one of these")
    parser.add_argument("--keep", action="store_true", help="leave the server up, and reuse one that was left")
    parser.add_argument("--stop", action="store_true", help="end the server that --keep left")
    parser.add_argument("--failfast", action="store_true", help="stop at the first failure")
    parser.add_argument("--commands", action="store_true", help="run the tests in commands/, which need no GeoServer")
    parser.add_argument("--report", type=Path, metavar="FILE", help="also write the outcomes as JUnit XML")
    parser.add_argument("--skip-all", metavar="REASON", help="run nothing, and report every test as skipped")
    options = parser.parse_args()
    if options.stop:
        os.environ.setdefault("GEOSERVER_HOME", ".")
        case.adopt_kept(wanted=False)
        return 0
    home = os.environ.get("GEOSERVER_HOME", "")
    needs_server = not options.commands and not options.skip_all
    if needs_server and not (home and Path(home, "start.jar").exists()
                             and any(Path(home, LIB).glob("gs-wps-core-*.jar"))):
        parser.error("set GEOSERVER_HOME to GeoServer's binary distribution, with the WPS extension installed")
    tests = select("commands" if options.commands else "", options.patterns)
    if not tests:
        parser.error("no test matches " + " ".join(options.patterns))

    passed, failed, began = 0, list[str](), time.monotonic()
    if options.skip_all:
        skips = [(test.id(), options.skip_all) for test in tests]
    else:
        result = run(tests, needs_server, options.keep, options.failfast)
        passed, failed, skips = result.passed, result.failed(), result.skips(tests)
        print(f"{time.monotonic() - began:.0f} s" + (f" on {home}" if needs_server else ""))
    if options.report:
        write_report(options.report, passed, failed, skips)
    print(f"{passed} passed, {len(failed)} failed, {len(skips)} skipped")
    return 1 if failed else 0


sys.exit(main())

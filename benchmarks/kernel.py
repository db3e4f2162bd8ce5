"""Times the kernel (JMH) and a numba kernel on the same blocks, on one core, and prints their ratios as Markdown.

Needs Maven, a JDK, and numba for this Python. It fails if the two disagree on a pixel; a missed target is only shown.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from kernel_peer import STATISTICS, Doubles, mann_kendall_sen

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "target" / "jmh"
TESTS = ("mann-kendall", "hamed-rao")  # in the order of TrendTest
KINDS = ("integers", "floats", "scaled integers", "means", "20% gaps")


@dataclass(frozen=True)
class Case:
    n: int
    kind: str = "integers"
    test: str = "mann-kendall"
    monthly: bool = False

    @property
    def pixels(self) -> int:
        return 16384 if self.n < 100 else 512 if self.n < 1000 else 64

    def times(self) -> Doubles:
        return 30 + np.arange(self.n) / (12.0 if self.monthly else 1.0)

    def values(self) -> Doubles:
        """Like NDVI x 10000: each pixel has its own level, noise and trend, and about half the trends are weak."""
        random = np.random.default_rng(self.n)
        level = random.uniform(2000, 6000, self.pixels)
        noise = random.uniform(30, 300, self.pixels)
        trend = np.outer(np.linspace(0, 2, self.n), noise * random.normal(size=self.pixels))

        def draw() -> Doubles:
            return np.asarray(level + trend + noise * random.normal(size=trend.shape))

        if self.kind == "floats":
            return (draw() / 1e4).astype(np.float32).astype(np.float64)
        if self.kind == "means":
            return np.asarray(np.mean([np.rint(draw()) * 1e-4 for _ in range(3)], axis=0))
        x = np.rint(draw())
        if self.kind == "20% gaps":
            x[random.random(x.shape) < 0.2] = np.nan
        return np.asarray(x * 1e-4 if self.kind == "scaled integers" else x)


AGAINST_PEER = [Case(n, kind) for n in (24, 46, 240) for kind in KINDS]
CORRECTED = [Case(n, test="hamed-rao") for n in (24, 46, 240, 2000)] + [
    Case(24, "20% gaps", "hamed-rao"),
    Case(46, test="hamed-rao", monthly=True),
]


def plain(case: Case) -> Case:
    return Case(case.n, case.kind, monthly=case.monthly)


def run_jmh(files: dict[Case, Path], folder: Path) -> dict[Case, float]:
    """Nanoseconds a pixel: the median iteration."""
    subprocess.run(["mvn", "-q", "-Dquick", "-Pjmh", "compile"], cwd=ROOT, check=True, stdout=sys.stderr)
    classpath = os.pathsep.join([str(BUILD / "classes"), (BUILD / "classpath").read_text().strip()])
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    report = folder / "jmh.json"
    blocks = ",".join(path.name for path in files.values())
    options = ["-p", f"block={blocks}", "-foe", "true", "-v", "SILENT", "-rf", "json", "-rff", str(report)]
    subprocess.run([str(java), "-cp", classpath, "org.openjdk.jmh.Main", *options], cwd=folder, check=True)
    scores = {run["params"]["block"]: run["primaryMetric"]["rawData"][0] for run in json.loads(report.read_text())}
    return {case: statistics.median(scores[path.name]) / case.pixels for case, path in files.items()}


def run_peer(case: Case, kernel_results: Path) -> float:
    """Nanoseconds a pixel: the median of five runs. It also checks the kernel's results."""
    x, t = case.values(), case.times()
    expected = mann_kendall_sen(x, t)
    actual = np.fromfile(kernel_results, "<f8").reshape(expected.shape)
    for name, ours, theirs in zip(STATISTICS, actual, expected):
        np.testing.assert_allclose(ours, theirs, rtol=1e-11 if name == "p" else 0, err_msg=f"{name} of {case}")
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        mann_kendall_sen(x, t)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds) * 1e9 / case.pixels


def row(work: str, ours: float, other: float, ratio: float, target: str, met: bool) -> None:
    print(f"| {work} | {ours:,.0f} | {other:,.0f} | {ratio:.1f} | {target} | {'met' if met else 'MISSED'} |")


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    cases = dict.fromkeys([*AGAINST_PEER, Case(200), *map(plain, CORRECTED), *CORRECTED])
    print(f"Timing {len(cases)} blocks; this takes about three minutes.", file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        files = {case: Path(folder, f"block{number}") for number, case in enumerate(cases)}
        for case, path in files.items():
            header = np.array([TESTS.index(case.test), case.n, case.pixels])
            np.concatenate([header, case.times(), case.values().ravel()]).astype("<f8").tofile(path)
        kernel = run_jmh(files, Path(folder))
        peer = {case: run_peer(case, Path(f"{files[case]}.out")) for case in AGAINST_PEER}

    print("| work | kernel, ns a pixel | compared with, ns | ratio | target | |")
    print("| --- | ---: | ---: | ---: | --- | --- |")
    for case in AGAINST_PEER:
        ratio = peer[case] / kernel[case]
        work = f"n = {case.n}, {case.kind}, against numba"
        row(work, kernel[case], peer[case], ratio, "10 times as fast", ratio >= 10)
    long, short = kernel[Case(2000)], kernel[Case(200)]
    row("n = 2,000 against n = 200", long, short, long / short, "at most 25 times the time", long <= 25 * short)
    for case in CORRECTED:
        ratio = kernel[case] / kernel[plain(case)]
        work = f"Hamed-Rao, n = {case.n:,}, {case.kind}{', monthly' * case.monthly}, against the plain test"
        row(work, kernel[case], kernel[plain(case)], ratio, "at most 3 times the time", ratio <= 3)


if __name__ == "__main__":
    main()

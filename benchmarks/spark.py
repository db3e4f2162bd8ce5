"""Times trend spark beside trend compute on this machine, and prints the figures of docs/spark.md as Markdown.

Needs GDAL and numpy for this Python, and 2 GB in the temporary folder. It fails if the two commands' summaries differ.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import rasters

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(tempfile.gettempdir(), "geotrend-benchmark")
YEARS = 40
REPEATS = 3
PIXELS = rasters.SIDE**2 * REPEATS
CORNER = ",".join(map(str, rasters.box(0, 10)))  # all the start-up and none of the work
CORES = len(os.sched_getaffinity(0))
CONTINENT = 1e10


class Run(NamedTuple):
    wall: float
    cpu: float
    size: int
    summary: bytes


class Cost(NamedTuple):
    """Seconds to start; then for each pixel the seconds of one core, by the clock and by CPU time, and the bytes."""

    start: float
    pixel: float
    cpu: float
    size: float

    def seconds(self, pixels: float, cores: int) -> float:
        return self.start + self.pixel * pixels / cores


def run(command: str, source: Path, *flags: str) -> Run:
    print(f"trend {command} {' '.join(flags)}", file=sys.stderr)
    with tempfile.TemporaryDirectory(dir=source.parent) as folder:
        line = [str(ROOT / "trend"), command, str(source), "-o", f"{folder}/result", *flags]
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        done = subprocess.run(line, capture_output=True)
        wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
        if done.returncode:
            sys.exit(done.stderr.decode())
        size = sum(file.stat().st_size for file in Path(folder).rglob("*") if file.is_file())
    return Run(wall, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, size, done.stdout)


def cost(whole: Run, corner: Run) -> Cost:
    return Cost(
        corner.wall, (whole.wall - corner.wall) * CORES / PIXELS, (whole.cpu - corner.cpu) / PIXELS, whole.size / PIXELS
    )


def duration(seconds: float) -> str:
    return f"{seconds / 3600:.1f} h" if seconds > 5400 else f"{seconds / 60:.0f} min"


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    source = rasters.yearly(DATA / "forty-years", rasters.TILES, REPEATS, YEARS)
    # The first run of each may build.
    corners = {name: min(run(name, source, "--area", CORNER) for _ in range(2)) for name in ("compute", "spark")}
    print(f"{YEARS} years of {PIXELS:,} pixels, on {CORES} cores.\n")
    print("| command | whole run, s | start-up, s | ns of one core a pixel | CPU ns a pixel | bytes written a pixel |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    costs = {}
    for flags in (), ("--fdr",):
        runs = {name: run(name, source, *flags) for name in corners}
        if runs["compute"].summary != runs["spark"].summary:
            sys.exit("The two summaries differ.")
        for name, whole in runs.items():
            label = " ".join([name, *flags])
            one = costs[label] = cost(whole, corners[name])
            print(f"| `trend {label}` | {whole.wall:.1f} | {one.start:.1f} | {one.pixel * 1e9:,.0f} "
                  f"| {one.cpu * 1e9:,.0f} | {one.size:.1f} |")

    alone, spark, fdr = costs["compute"], costs["spark"], costs["spark --fdr"]
    print(f"\nSpark needs {spark.pixel / alone.pixel:.1f} times the cores to keep up. Estimates:\n")
    print("| `trend compute` on | Spark on | Spark pays from, pixels | 10^10 pixels: compute | Spark | with `--fdr` |")
    print("| ---: | ---: | ---: | ---: | ---: | ---: |")
    for few, many in (2, 16), (8, 64), (32, 256):
        gain = alone.pixel / few - spark.pixel / many
        even = f"{(spark.start - alone.start) / gain / 1e6:,.0f} million" if gain > 0 else "never"
        times = alone.seconds(CONTINENT, few), spark.seconds(CONTINENT, many), fdr.seconds(CONTINENT, many)
        print(f"| {few} cores | {many} cores | {even} | {' | '.join(map(duration, times))} |")
    read = sum(file.stat().st_size for file in source.glob("*.tif")) / PIXELS
    print(f"\n10^10 pixels: {read * CONTINENT / 1e9:,.0f} GB read, {spark.size * CONTINENT / 1e9:,.0f} GB written, "
          f"{spark.pixel * CONTINENT / 3600:.1f} core hours on Spark.")


if __name__ == "__main__":
    main()

"""Whole runs of `trend compute` against their targets, each a ratio within this one run.

Needs GDAL, numpy and numba, 6 GB of memory for the peer, and 5 GB in the data folder, which is kept for the next run.
With GEOSERVER_HOME set it also times WPS and live tiles. Run it on an idle machine.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Callable, Iterator

import numpy as np

import rasters
from harness import ADMIN, Client, Server, read_raster, trend
from harness.rest import Rest
from harness.wms import Wms
from harness.wps import Wps

SMALL_HEAP = {"JAVA_OPTS": "-Xmx512m"}
PEER = [sys.executable, "-B", str(Path(__file__).with_name("whole_peer.py"))]
Row = tuple[str, str, str, str]


class Benchmark:
    def __init__(self, data: Path, repeats: int) -> None:
        self.data, self.repeats = data, repeats
        self.tiles = rasters.yearly(data / "tiles", rasters.TILES)
        self.output = data / "result.tif"

    def compute(self, folder: Path, *flags: str, small_heap: bool = False) -> Callable[[], object]:
        return lambda: trend("compute", folder, "-o", self.output, "--overwrite", *flags,
                             env=SMALL_HEAP if small_heap else None)

    def seconds(self, *runs: Callable[[], object], repeats: int = 0) -> list[float]:
        """The median wall time of each run. They take turns, so that a slow minute hits them alike."""
        times: list[list[float]] = [[] for _ in runs]
        for _ in range(repeats or self.repeats):
            for run, taken in zip(runs, times):
                start = time.perf_counter()
                run()
                taken.append(time.perf_counter() - start)
        return [statistics.median(taken) for taken in times]

    def peer(self) -> Iterator[Row]:
        # The first run shows that both do the same work.
        subprocess.run([*PEER, str(self.tiles), str(self.data / "peer.npz")], check=True, stdout=subprocess.DEVNULL)
        self.compute(self.tiles)()
        ours, theirs = read_raster(self.output), np.load(self.data / "peer.npz")
        for name in ("n", "sen_slope", "z", "p"):
            np.testing.assert_allclose(ours[name], theirs[name], rtol=1e-6, atol=1e-12)
        yield self.against_peer("`trend compute` against GDAL with parallel numba", self.tiles, self.repeats)

    def large_peer(self) -> Iterator[Row]:
        yield self.against_peer("The same on ten times the pixels", self.tenfold(), 1)

    def against_peer(self, work: str, folder: Path, repeats: int) -> Row:
        compiling: list[float] = []
        mine, other = self.seconds(self.compute(folder),
                                   lambda: compiling.append(float(subprocess.check_output([*PEER, str(folder)]))),
                                   repeats=repeats)
        other -= statistics.median(compiling)
        return (work, f"{mine:.2f} s, {other:.2f} s", *at_least(other / mine, 4))

    def tenfold(self) -> Path:
        return rasters.yearly(self.data / "tenfold", rasters.TILES, repeats=10)

    def served(self) -> Iterator[Row]:
        if "GEOSERVER_HOME" not in os.environ:
            yield ("WPS and live tiles", "not run: GEOSERVER_HOME is not set", "", "")
            return
        trend("install", "--help")
        server = Server()
        try:
            server.start()
            client = Client(server.url, ADMIN)
            rest = Rest(client, server.data_dir)
            layer = rest.mosaic(rest.workspace(), "ndvi", self.tiles, "regex=[0-9-]{10},format=yyyy-MM-dd")
            yield from self.wps(Wps(client), layer)
            yield from self.live(Wms(client), layer)
        finally:
            server.discard()

    def wps(self, wps: Wps, layer: str) -> Iterator[Row]:
        def execute() -> object:
            return wps.execute("trend:Compute", layer=layer).ok()

        self.seconds(execute, repeats=2)
        served, local = self.seconds(execute, self.compute(self.tiles))
        yield ("WPS on an ImageMosaic, warm, against the command line", f"{served:.2f} s, {local:.2f} s",
               *at_most(served / local, 1.5))

    def live(self, wms: Wms, layer: str) -> Iterator[Row]:
        """A tile that lies across four of the files' tiles, and one of the whole layer."""
        views = {"at native resolution": (rasters.box(300, 256), rasters.CRS),
                 "in Web Mercator": ((1530000, 6330000, 1542000, 6342000), "EPSG:3857"),
                 "of the whole layer": (rasters.box(0, rasters.SIDE), rasters.CRS)}
        years = range(rasters.FIRST_YEAR, rasters.FIRST_YEAR + rasters.YEARS)
        for name, (box, srs) in views.items():
            runs = (partial(wms.map, layer, box, srs, styles="trend_live", time=f"{years[0]}/{years[-1]}"),
                    lambda: [wms.map(layer, box, srs, time=f"{year}-07-01") for year in years])
            if read_raster(runs[0]().body).data[-1].min() == 0:
                sys.exit(f"The tile {name} is not full.")
            self.seconds(*runs, repeats=10)
            live, plain = self.seconds(*runs, repeats=3 * self.repeats)
            yield (f"A live tile {name}, against 24 plain ones", f"{live * 1000:.0f} ms, {plain * 1000:.0f} ms",
                   *at_most(live / plain, 2))

    def hamed_rao(self) -> Iterator[Row]:
        corrected, plain = self.seconds(self.compute(self.tiles, "--test=hamed-rao"), self.compute(self.tiles))
        yield ("Hamed-Rao against the plain test", f"{corrected:.2f} s, {plain:.2f} s", *at_most(corrected / plain, 3))

    def scaling(self) -> Iterator[Row]:
        tenfold = self.tenfold()
        small, large, one, small_one = self.seconds(
            self.compute(self.tiles, "--threads=2", small_heap=True),
            self.compute(tenfold, "--threads=2", small_heap=True),
            self.compute(tenfold, "--threads=1", small_heap=True),
            self.compute(self.tiles, "--threads=1", small_heap=True),
            repeats=min(self.repeats, 3))
        yield ("Ten times the pixels, 512 MB heap", f"{large:.2f} s, {small:.2f} s", *at_most(large / small, 11))
        yield ("Two threads against one, ten times the pixels", f"{large:.2f} s, {one:.2f} s",
               *at_least(one / large, 1.8))
        yield ("Two threads against one", f"{small:.2f} s, {small_one:.2f} s", *at_least(small_one / small, 1.8))

    def long_series(self) -> Iterator[Row]:
        layouts = {"tiles": rasters.TILES, "strips": rasters.STRIPS, "one-strip": rasters.ONE_STRIP}
        folders = [rasters.sixteen_daily(self.data / f"{name}-500", rasters.yearly(self.data / name, layout), 500)
                   for name, layout in layouts.items()]
        times = self.seconds(*(self.compute(folder, "--aggregate=year", small_heap=True) for folder in folders),
                             repeats=1)
        for name, taken in zip(layouts, times):
            yield (f"500 times by year, 512 MB heap, {name.replace('-', ' ')}", f"{taken:.1f} s",
                   f"{taken / times[0]:.2f} × tiles", "runs in that heap: met")


def at_least(ratio: float, target: float) -> tuple[str, str]:
    return f"{ratio:.2f} × as fast", f"at least {target}: {'met' if ratio >= target else 'missed'}"


def at_most(ratio: float, target: float) -> tuple[str, str]:
    return f"{ratio:.2f} × the time", f"at most {target}: {'met' if ratio <= target else 'missed'}"


def main() -> None:
    parts = ["peer", "large_peer", "served", "hamed_rao", "scaling", "long_series"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path(tempfile.gettempdir(), "geotrend-benchmark"))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    options = parser.parse_args()
    trend("--version")
    benchmark = Benchmark(options.data, options.repeats)
    print("| work | times | ratio | target |\n| --- | --- | --- | --- |")
    for part in options.only:
        for row in getattr(benchmark, part)():
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()

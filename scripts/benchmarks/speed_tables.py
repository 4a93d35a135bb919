"""Times the program and the package beside other tools, turn by turn, and prints tables."""

import subprocess
import sys
import time
import timeit
from collections.abc import Callable, Sequence
from functools import partial
from importlib.metadata import version
from pathlib import Path
from statistics import median
from typing import NamedTuple

import mlp_length
import numpy as np

import rivals
from markdown import row, table
from workloads import SERIES, files_of, mosaic

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / "build-benchmark"
PROGRAM = ROOT / "build/mlp-length"
COLUMNS = "file,area,perimeter", "default", "default,shape"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def cost_of(call: Sequence[str | Path]) -> Cost:
    """The other tools report their own time, without their start-up. Ours is timed whole."""
    start = time.perf_counter()
    said = subprocess.run(["/usr/bin/time", "-f", "%M", *call], cwd=HOME, check=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE).stderr.split()
    seconds = time.perf_counter() - start if call[0] == PROGRAM else float(said[-2])
    return Cost(seconds, int(said[-1]) / 1024)


def race(rounds: int, *calls: Sequence[str | Path]) -> list[Cost]:
    turns = [[cost_of(call) for call in calls] for _ in range(rounds)]
    return [Cost(median(c.seconds for c in costs), max(c.megabytes for c in costs))
            for costs in zip(*turns)]


def ours(name: str, *flags: str) -> list[str | Path]:
    return [PROGRAM, *flags, *files_of(name, HOME), "--format", "csv"]


def against_other_tools() -> None:
    opencv = HOME / "opencv_perimeters"
    subprocess.run(["g++", "-O2", "-fopenmp", "-I/usr/include/opencv4", "-o", opencv,
                    ROOT / "tests/bench/opencv_perimeters.cpp",
                    "-lopencv_core", "-lopencv_imgproc", "-lopencv_imgcodecs"], check=True)
    table("workload", "lean", "default", "with `shape`", "OpenCV, C++", *rivals.TOOLS,
          "lean on one thread")
    for name in ("cells", "porous", "labels", "batch", "stack"):
        files = files_of(name, HOME)
        lean, *others, alone = race(11, *(ours(name, "--columns", each) for each in COLUMNS),
                                    [opencv, *files], ours(name, "--columns", COLUMNS[0], "-j1"))
        others += race(3, *([sys.executable, rivals.__file__, tool, *map(str, files)]
                            for tool in rivals.TOOLS))
        row(name, lean, *(f"{cost.seconds / lean.seconds:.1f}" for cost in (*others, alone)))
    print(f"\nslide: {race(3, ours('slide'))[0]}")
    plain, bare = race(11, ours("cells"), [PROGRAM, *files_of("cells", HOME)])
    print(f"cells with the overlay: {bare.seconds / plain.seconds:.1f} times as long")


def race_calls(*calls: Callable[[], object]) -> list[float]:
    turns = [[min(timeit.repeat(call, number=1, repeat=3)) for call in calls] for _ in range(5)]
    return [median(times) for times in zip(*turns)]


def arrays() -> None:
    table("array", "properties", "`regionprops_table`", *rivals.TOOLS)
    plain, more = ("area", "perimeter"), ("area", "perimeter", "solidity", "feret_diameter_max")
    whole = mosaic()
    for side in 64, 512, 4096:
        labels = np.unique(whole[:side, :side], return_inverse=True)[1].astype(np.uint32)
        own, *others = race_calls(partial(mlp_length.regionprops_table, labels, plain),
                                  *(partial(tool, labels) for tool in rivals.TOOLS.values()))
        row(f"{side}²", "area, perimeter", f"{1000 * own:.2g} ms",
            *(f"{seconds / own:.1f}" for seconds in others))
        own, *others = race_calls(
            partial(mlp_length.regionprops_table, labels, more),
            partial(rivals.by_diplib, labels, ("Size", "Perimeter", "Solidity", "Feret")),
            partial(rivals.by_scikit_image, labels, more))
        row(f"{side}²", "and solidity, Feret", f"{1000 * own:.2g} ms", "",
            *(f"{seconds / own:.1f}" for seconds in others))


def growth() -> None:
    table("input", "sizes", "small", "large", "ratio")
    contacts, smooth = ["--per", "contact"], ["--smooth", "auto"]
    for name, *flags in (["spiral"], ["spiral", "--method", "cavity"], ["checkerboard"], ["comb"],
                         ["disc"], ["tiny files"], ["noise"], ["noise", *smooth],
                         ["label noise", "--labels", *contacts], ["nuclei", *contacts],
                         ["nuclei", *smooth], ["wavy band", "hull"], ["nested spirals", "hull"],
                         ["nested spirals", "hull", "--method", "cavity"]):
        sizes = SERIES[name][1:]
        small, large = race(3, *(ours(f"{name} {size}", *flags) for size in sizes))
        row(name + f", `{' '.join(flags)}`" * bool(flags), f"{sizes[0]:,} and {sizes[1]:,}", small,
            large, f"{large.seconds / small.seconds:.1f}")


def methods() -> None:
    table("ns per contour step", "auto", "cavity", "funnel")
    for name in ("cells", "porous", "spiral 1024"):
        row(name, *subprocess.check_output([ROOT / "build/tests/contour_speed",
                                            *files_of(name, HOME)], text=True).split())


if __name__ == "__main__":
    HOME.mkdir(exist_ok=True)
    print(*(f"{name} {version(name)}" for name in
            ("opencv-python-headless", "diplib", "scikit-image", "numpy")), sep=", ")
    against_other_tools()
    arrays()
    growth()
    methods()

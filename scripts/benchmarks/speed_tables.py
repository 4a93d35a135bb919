"""Times the program beside OpenCV and scikit-image, turn by turn, and prints Markdown tables."""

import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from workloads import SERIES, files_of

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "build-benchmark"
PROGRAM = ROOT / "build/mlp-length"
SCIKIT_IMAGE = """
import multiprocessing, sys, time
from skimage import io, measure
def perimeters(path):
    image = io.imread(path)
    labels = measure.label(image) if image.itemsize == 1 else image
    return measure.regionprops_table(labels, properties=("area", "perimeter"))
start = time.perf_counter()
multiprocessing.Pool().map(perimeters, sys.argv[1:]) if sys.argv[2:] else perimeters(sys.argv[1])
print(time.perf_counter() - start, file=sys.stderr)
"""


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


def table(*columns: str) -> None:
    print("\n| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def against_other_tools() -> None:
    opencv = HOME / "opencv_perimeters"
    subprocess.run(["g++", "-O2", "-fopenmp", "-I/usr/include/opencv4", "-o", opencv,
                    ROOT / "tests/bench/opencv_perimeters.cpp",
                    "-lopencv_core", "-lopencv_imgproc", "-lopencv_imgcodecs"], check=True)
    table("workload", "mlp-length", "OpenCV", "ratio", "scikit-image", "ratio", "1 thread / all")
    for name in ("cells", "porous", "labels", "batch"):
        files = files_of(name, HOME)
        own, rival, alone = race(11, ours(name), [opencv, *files], ours(name, "-j1"))
        python, = race(1, [sys.executable, "-c", SCIKIT_IMAGE, *files])
        row(name, own, rival, f"{rival.seconds / own.seconds:.1f}", python,
            f"{python.seconds / own.seconds:.0f}", f"{alone.seconds / own.seconds:.2f}")
    print(f"\nslide: {race(3, ours('slide'))[0]}")
    plain, bare = race(11, ours("cells"), [PROGRAM, *files_of("cells", HOME)])
    print(f"cells with the overlay: {bare.seconds / plain.seconds:.1f} times as long")


def growth() -> None:
    table("input", "sizes", "small", "large", "ratio")
    for name, *flags in (["spiral"], ["spiral", "--method", "cavity"], ["checkerboard"],
                         ["checkerboard", "--connectivity", "4"], ["noise"], ["comb"], ["disc"],
                         ["tiny files"], ["wavy band", "hull"], ["nested spirals", "hull"]):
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
    against_other_tools()
    growth()
    methods()

"""Timing whole processes, turn by turn."""

import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from workloads import files_of

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / "build-benchmark"
PROGRAM = ROOT / "build/mlp-length"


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
    is_ours = Path(call[0]).name == PROGRAM.name
    seconds = time.perf_counter() - start if is_ours else float(said[-2])
    return Cost(seconds, int(said[-1]) / 1024)


def race(rounds: int, *calls: Sequence[str | Path]) -> list[Cost]:
    turns = [[cost_of(call) for call in calls] for _ in range(rounds)]
    return [Cost(median(c.seconds for c in costs), max(c.megabytes for c in costs))
            for costs in zip(*turns)]


def ours(name: str, *flags: str) -> list[str | Path]:
    return [PROGRAM, *flags, *files_of(name, HOME), "--format", "csv"]

"""usage: earlier_tables.py COMMIT...

Times earlier commits beside the working tree, turn by turn, so that a slowdown shows at once.
"""

import subprocess
import sys
from pathlib import Path

from markdown import row, table
from racing import HOME, PROGRAM, ROOT, ours, race
from workloads import files_of


def build(commit: str) -> Path:
    name = subprocess.check_output(["git", "rev-parse", "--verify", f"{commit}^{{commit}}"],
                                   cwd=ROOT, text=True).strip()
    source = HOME / name
    source.mkdir(parents=True, exist_ok=True)
    archive = subprocess.check_output(["git", "archive", name], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
    for step in (["-B", "build", "-DBUILD_TESTING=OFF"],
                 ["--build", "build", "--target", "mlp-length", "--parallel", "4"]):
        subprocess.run(["cmake", *step], cwd=source, check=True, stdout=subprocess.DEVNULL)
    return source / "build/mlp-length"


def main(commits: list[str]) -> None:
    programs = [PROGRAM, *map(build, commits)]
    calls = {name: ours(name)[1:] for name in ("cells", "porous", "labels", "batch", "stack")}
    calls["cells, with the overlay"] = [*files_of("cells", HOME)]
    table("default columns", "working tree", *(f"its time over that of {c}" for c in commits))
    for name, words in calls.items():
        own, *others = race(11, *([program, *words] for program in programs))
        row(name, own, *(f"{own.seconds / other.seconds:.2f}" for other in others))


if __name__ == "__main__":
    main(sys.argv[1:] or ["HEAD"])

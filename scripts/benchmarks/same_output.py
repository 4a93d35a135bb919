"""usage: same_output.py PROGRAM OTHER_COMMAND...

Runs both on masks of every kind, and fails unless their rows and messages are the same bytes.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image
from scipy import ndimage

from workloads import nuclei, porous_volume

CALLS = (
    "labels.tif --columns all --intensity raw.tif",
    "labels.tif --columns all --per label --pixel-size 0.3,0.7 --format json",
    "labels.tif --per contact --close-gaps 3",
    "labels.tif --method cavity --format geojson",
    "noisy.png --columns all --smooth 0",
    "noisy.png --columns all --smooth auto",
    "enlarged.png --columns all --smooth auto",
    "volume.tif --volume --columns all --pixel-size 1,1,2.5 --connectivity 6",
    "converge --shape flower --resolutions 8:512",
)


def write_masks(folder: Path) -> None:
    rng, pages = np.random.default_rng(1), np.array([nuclei(seed) for seed in range(24)])
    blurred = ndimage.gaussian_filter(np.hstack(list(pages[:4] > 0)).astype("f4"), 1)
    tifffile.imwrite(folder / "labels.tif", pages, compression="zlib")
    tifffile.imwrite(folder / "raw.tif", rng.random(pages.shape, np.float32))
    tifffile.imwrite(folder / "volume.tif", porous_volume(96))
    Image.fromarray(blurred + rng.normal(0, 0.17, blurred.shape) > 0.5).save(folder / "noisy.png")
    Image.fromarray(pages[0] > 0).resize((1700, 1700)).save(folder / "enlarged.png")


def main(*commands: list[str]) -> int:
    lines = differences = 0
    with tempfile.TemporaryDirectory() as folder:
        write_masks(Path(folder))
        for call in CALLS:
            words = [f"{folder}/{word}" if word.endswith((".tif", ".png")) else word
                     for word in call.split()] + ["--format=csv"] * ("--format" not in call)
            one, other = (subprocess.run([*command, *words], capture_output=True, check=True)
                          for command in commands)
            lines += one.stdout.count(b"\n")
            if (one.stdout, one.stderr) != (other.stdout, other.stderr):
                differences += 1
                print(f"differs: {call}")
    print(f"{len(CALLS) - differences} of {len(CALLS)} calls are the same, with {lines} lines")
    return differences > 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:2], sys.argv[2:]))

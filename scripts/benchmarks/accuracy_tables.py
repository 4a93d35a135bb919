"""Prints the errors on shapes that the fit has not seen, as Markdown tables."""

import numpy as np

from accuracy_trials import best_peer_errors, rms_errors, run_trials
from shape_families import FAMILIES, RADII

SEED, COUNT = 12, 100


def table(corner: str, rows: dict[str, np.ndarray]) -> None:
    print(f"\n| {corner} | " + " | ".join(map(str, RADII)) + " |\n" + "|---" * 7 + "|")
    for name, values in rows.items():
        print(f"| {name} | " + " | ".join(f"{value:#.2g}" for value in values) + " |")


if __name__ == "__main__":
    trials = run_trials(SEED, COUNT)
    table("discs, by radius", {name: 100 * rms_errors(trials, name, COUNT)[:len(RADII)]
                               for name in trials[0].estimates})
    ratios = rms_errors(trials, "perimeter", COUNT) / best_peer_errors(trials, COUNT)
    table("family, by radius", dict(zip(FAMILIES, ratios.reshape(-1, len(RADII)))))
    print(f"\ngeometric mean {np.exp(np.log(ratios).mean()):.2f}, worst {ratios.max():.2f}")

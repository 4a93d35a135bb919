"""Fits the factors of perimeter_uncertainty in src/library/estimate/perimeter.c, and prints them.

The truth is the length of the visible outline. The first factor covers 98% of clean masks by
itself, so that those get no wider an interval than they need. The other two give the narrowest
intervals that cover 90% of every kind of mask. The script reports the coverage on separate
validation masks.
"""

import multiprocessing
import sys
from collections.abc import Iterator
from itertools import product

import numpy as np

import imaging
from shape_families import FAMILIES, ROUGH_FAMILIES, SERRATED_FAMILIES, Random, mask_of, posed
from smoothing_cases import Sample, imaged
from trials import Row, length_of, measure, solid

TRAINING_SEED, VALIDATION_SEED, CLEAN_COVERAGE, LEAST_COVERAGE = 11, 12, 0.98, 0.9
COLUMNS = "file,perimeter,mlp_length,convex_perimeter,smoothing"
CANDIDATES = np.geomspace(0.1, 10, 41), np.geomspace(0.5, 50, 41)


def rasterized(count: int, rng: Random) -> Iterator[Sample]:
    detailed = ROUGH_FAMILIES | SERRATED_FAMILIES
    for radius, _ in product((4, 8, 16, 32), range(count)):
        for make in FAMILIES.values():
            shape = posed(make(rng), radius, rng)[:1]
            yield Sample(("clean",), solid(mask_of(shape)), length_of(shape))
        for make in detailed.values():
            shape = posed(make(rng), radius, rng)[:1]
            if (mask := imaging.mostly_covered(shape)).any():
                yield Sample(("detailed",), solid(mask), imaging.resolved_length(shape))


def kind_of(sample: Sample) -> str:
    return f"imaged, {sample.case[2]}" if sample.case[0] == "imaged" else sample.case[0]


def terms_of(row: Row, unsmoothed: float) -> tuple[float, float, float]:
    winding = max(unsmoothed - row["mlp_length"], 0) * (row["perimeter"] - row["convex_perimeter"])
    return row["perimeter"], winding, row["smoothing"]**2


class Cases:
    def __init__(self, seed: int) -> None:
        rng = np.random.default_rng(seed)
        found = [*imaged(40, rng), *rasterized(25, rng)]
        masks = [np.pad(sample.mask, 1) for sample in found]
        rows, drawn = ([row for row, in measure(masks, "--columns", COLUMNS, "--smooth", scale)]
                       for scale in ("auto", "0"))
        # Each detailed mask is measured a second time, with --smooth 0.
        cases = [(kind_of(sample), sample.length, terms_of(row, plain["perimeter"]))
                 for sample, row, plain in zip(found, rows, drawn)]
        cases += [(f"{sample.case[0]}, as drawn", sample.length, terms_of(row, row["perimeter"]))
                  for sample, row in zip(found, drawn) if sample.case[0] == "detailed"]
        kinds, truths, self.terms = map(np.array, zip(*cases))
        self.errors = self.terms[:, 0] - truths
        self.members = {str(kind): kinds == kind for kind in np.unique(kinds)}

    def coverage(self, factors: np.ndarray) -> dict[str, float]:
        is_covered = self.errors**2 <= 4 * self.terms @ factors
        return {kind: is_covered[members].mean() for kind, members in self.members.items()}

    def width(self, factors: np.ndarray) -> float:
        relative = np.sqrt(self.terms @ factors) / self.terms[:, 0]
        return sum(relative[members].mean() for members in self.members.values())

    def fit(self) -> np.ndarray:
        needed = (self.errors / 2)**2 / self.terms[:, 0]
        first = np.quantile(needed[self.members["clean"]], CLEAN_COVERAGE)
        return min((factors for factors in np.array([*product([first], *CANDIDATES)])
                    if min(self.coverage(factors).values()) >= LEAST_COVERAGE), key=self.width)


if __name__ == "__main__":
    with multiprocessing.Pool() as pool:
        training, validation = pool.map(Cases, [TRAINING_SEED, VALIDATION_SEED])
    best = training.fit()
    for name, share in validation.coverage(best).items():
        relative = np.sqrt(validation.terms @ best) / validation.terms[:, 0]
        print(f"{name}: {share:.1%} of validation masks are covered, and the median uncertainty is "
              f"{np.median(relative[validation.members[name]]):.1%}", file=sys.stderr)
    print("VARIANCE_FACTORS[3] = {%.3f, %.2f, %.2f}" % tuple(best))

"""The formulas that scripts/fits/ fits are those that the library computes."""

import os
import re
import sys
import unittest
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "scripts/fits"), str(ROOT / "scripts/benchmarks")]

import fit_hull  # noqa: E402
import fit_uncertainty  # noqa: E402
import noise_model  # noqa: E402
import offset_model  # noqa: E402
import trials  # noqa: E402
from shape_families import FAMILIES, ROUGH_FAMILIES, mask_of, posed  # noqa: E402

trials.PROGRAM = Path(os.environ["MLP_BUILD"]) / "mlp-length"
RANDOM = np.random.default_rng(1)
SHAPES = [posed(make(RANDOM), 14, RANDOM)[:1] for make in (FAMILIES | ROUGH_FAMILIES).values()]
MASKS = [trials.solid(mask_of(shape)) for shape in SHAPES]


def constants(file, name):
    text = (ROOT / "src/library/estimate" / file).read_text()
    return np.array(re.findall(r"-?\d+\.\d+", re.search(rf"{name}\S* =(.*?);", text, re.S)[1]),
                    float)


class Fits(unittest.TestCase):
    def test_the_network(self):
        weights = constants("offset_network.h", "NETWORK").reshape(12, -1)
        for row, in trials.measure(MASKS, "--smooth", "0"):
            gains = offset_model.gains_of(weights, offset_model.vertex_inputs(row["rings"][0]))
            np.testing.assert_allclose(row["mlp_length"] + gains.sum(), row["perimeter"], 1e-5)

    def test_the_hull(self):
        def value(*names):
            return [constants("convex.c", name)[0] for name in names]

        for row, in trials.measure(MASKS, "--columns", "file,area,shape", "--smooth", "0"):
            rings = row["rings"][0], fit_hull.strict_hull(row["rings"][0])
            found = (max(fit_hull.convex_area(*rings, *value("BRIDGE_STRIP")), row["area"]),
                     fit_hull.feret_max(*rings, *value("TIP_REACH", "POINT_REACH")),
                     fit_hull.feret_min(*rings, *value("EDGE_REACH")))
            np.testing.assert_allclose(
                found, [row[name] for name in ("convex_area", "feret_max", "feret_min")], 2e-3)

    def test_the_choice_of_smoothing(self):
        noisy = [trials.noisy_mask(shape, 0.4, 0, RANDOM) for shape in SHAPES]
        rows = [row for row, in trials.measure(MASKS + noisy, "--columns", "file,smoothing")]
        weights, outputs, bias = (constants("scale_network.h", f"SCALE_{name}")
                                  for name in ("WEIGHTS", "OUTPUTS", "BIAS"))
        scales = noise_model.scales_of(
            noise_model.Network(weights.reshape(len(outputs), -1), outputs, bias),
            np.array([noise_model.evidence_of(row["rings"][0], mask)
                      for row, mask in zip(rows, MASKS + noisy)]))
        self.assertGreater((scales > 1).sum(), len(noisy) / 2)
        # The library rounds an amount to two decimals.
        np.testing.assert_allclose([row["smoothing"] for row in rows], scales, atol=0.0051)

    def test_the_uncertainty(self):
        masks = MASKS + [trials.noisy_mask(shape, 0.4, 0, RANDOM) for shape in SHAPES]
        columns = f"{fit_uncertainty.COLUMNS},uncertainty"
        for (row,), (drawn,) in zip(trials.measure(masks, "--columns", columns),
                                    trials.measure(masks, "--smooth", "0")):
            variance = (constants("perimeter.c", "VARIANCE_FACTORS") @
                        fit_uncertainty.terms_of(row, drawn["perimeter"]))
            np.testing.assert_allclose(row["perimeter_uncertainty"]**2, variance, 1e-5)

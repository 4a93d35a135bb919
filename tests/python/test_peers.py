"""The same measurements as the program, and as scikit-image where they are exact."""

import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas
import skimage.measure
import tifffile

import mlp_length
from samples import LABELS, blobs

PROGRAM = Path(os.environ["MLP_BUILD"]) / "mlp-length"
EXACT = ("label", "area", "area_bbox", "area_filled", "bbox", "centroid", "centroid_local",
         "axis_major_length", "axis_minor_length", "eccentricity", "equivalent_diameter_area",
         "euler_number", "extent", "inertia_tensor_eigvals", "num_pixels", "orientation")


class Peers(unittest.TestCase):
    def test_the_program_gives_the_same_table(self):
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "a.tif"
        tifffile.imwrite(path, np.array([LABELS, LABELS[::-1]]), imagej=True, resolution=(2, 4),
                         metadata={"unit": "mm", "axes": "TYX"})
        for per in "object", "label", "image", "contact":
            rows = subprocess.check_output([PROGRAM, path, "--columns=all", "--per", per,
                                            "--format=csv"])
            pandas.testing.assert_frame_equal(
                pandas.DataFrame(mlp_length.measure(path, columns="all", per=per)),
                pandas.read_csv(io.BytesIO(rows)), check_dtype=False, atol=1e-5)

    def test_exact_properties_are_those_of_scikit_image(self):
        for seed in range(6):
            labels = blobs(seed=seed).astype(int) * 3
            labels[:4, :4] = [[99, 0, 0, -1], [0, 0, 0, 0], [98, 98, 0, 0], [98, 98, 0, 0]]
            for spacing in None, (2, 0.5):
                ours, theirs = (f(labels, properties=EXACT, spacing=spacing) for f in (
                    mlp_length.regionprops_table, skimage.measure.regionprops_table))
                self.assertEqual(list(ours), list(theirs))
                for key, values in theirs.items():
                    off = ours[key] - values
                    np.testing.assert_allclose(np.sin(off) if key == "orientation" else off, 0,
                                               atol=1e-6, err_msg=key)

    def test_estimates_are_near_theirs(self):
        names = "perimeter", "solidity", "feret_diameter_max", "area_convex"
        ours, theirs = (f(LABELS, properties=names) for f in (
            mlp_length.regionprops_table, skimage.measure.regionprops_table))
        for name in names:
            self.assertAlmostEqual(np.median(ours[name] / theirs[name]), 1, delta=0.06)

    def test_what_is_not_offered_is_named(self):
        with self.assertRaisesRegex(ValueError, "intensity_mean"):
            mlp_length.regionprops_table(LABELS, ["area", "intensity_mean"])
        with self.assertRaisesRegex(ValueError, "colour"):
            mlp_length.regionprops_table(LABELS, ["colour"])

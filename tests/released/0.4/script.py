"""A script as it was written against release 0.4, with every call and keyword that it added."""

import unittest
from pathlib import Path

import numpy as np

import mlp_length
import mlp_length.skimage.measure as skm
from mlp_length import skimage
from mlp_length.skimage import measure

LABELS = np.zeros((9, 12), int)
LABELS[1:4, 1:6], LABELS[5:8, 2:4] = 7, 9
HERE = Path(__file__).resolve().parent


class Script(unittest.TestCase):
    def test_in_place_of_scikit_image(self):
        self.assertIs(skimage.measure, skm)
        first, second = measure.regionprops(measure.label(LABELS))
        self.assertIsInstance(first, measure.RegionProperties)
        self.assertEqual((first.area, second.bbox, first.moments[0, 0]), (15, (5, 2, 8, 4), 15))
        self.assertEqual(measure.regionprops_table(LABELS)["label"].tolist(), [7, 9])
        self.assertEqual(measure.perimeter_crofton(LABELS, directions=2), measure.perimeter(LABELS))
        self.assertEqual(len(measure.find_contours(LABELS, 1)), 2)

    def test_smoothing(self):
        for smooth, scale in ("auto", 0), (2, 2):
            table = mlp_length.measure(LABELS, columns="smoothing", smooth=smooth)
            self.assertEqual(table["smoothing"].tolist(), [scale, scale])

    def test_nifti(self):
        path = HERE / "files/ball.nii.gz"
        table = mlp_length.measure(path, volume=True, intensity=path,
                                   columns="voxels,intensity_sum,unit")
        self.assertEqual([column[0] for column in table.values()], [123, 123, "mm"])

    def test_overlay(self):
        self.assertEqual(mlp_length.overlay(LABELS, color_by="area").png[:4], b"\x89PNG")

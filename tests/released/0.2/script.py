"""A script as it was written against release 0.2, with every call and keyword of that release."""

import unittest
from pathlib import Path

import numpy as np

import mlp_length

LABELS = np.zeros((9, 12), int)
LABELS[1:4, 1:6], LABELS[4:8, 2:4], LABELS[7, 9] = 7, 9, 7
SAMPLE = Path(__file__).resolve().parents[3] / "images/segmented.png"


def lists(table):
    return {name: values.tolist() for name, values in table.items()}


class Script(unittest.TestCase):
    def test_measure(self):
        table = mlp_length.measure(
            LABELS, columns=["file", "label", "area", "mlp_length", "touches_border", "unit"],
            per="object", where="area>1", pixel_size=(0.5, 0.5), unit="mm", smooth="auto", levels=2,
            method="funnel", connectivity=4, background=0, min_pixels=2, threads=2, labels=True,
            exclude_border=True, fill_holes=True, invert=False, alpha=False, split_channels=False)
        self.assertEqual(lists(table), {
            "file": ["", ""], "label": [7, 9], "area": [3.75, 2], "mlp_length": [6, 4],
            "touches_border": [False, False], "unit": ["mm", "mm"]})
        self.assertEqual(mlp_length.measure(SAMPLE, per="image")["objects"].tolist(), [7])
        self.assertEqual(mlp_length.measure(LABELS, select=[9])["object"].tolist(), [1])
        self.assertEqual(mlp_length.measure([LABELS] * 2, per="contact")["page"].tolist(), [1, 2])

    def test_perimeter(self):
        self.assertAlmostEqual(mlp_length.perimeter(LABELS / 10, threshold=0.8), 12, delta=1)
        self.assertEqual(mlp_length.perimeter(image=LABELS, connectivity=4, pixel_size=2),
                         2 * mlp_length.perimeter(LABELS))

    def test_regionprops_table(self):
        self.assertEqual(list(mlp_length.regionprops_table(LABELS)),
                         ["label", "bbox-0", "bbox-1", "bbox-2", "bbox-3"])
        self.assertEqual(lists(mlp_length.regionprops_table(LABELS, "area")), {"area": [16, 8]})
        table = mlp_length.regionprops_table(LABELS, ("euler_number", "local_centroid"),
                                             spacing=2, separator="_")
        self.assertEqual(lists(table), {"euler_number": [2, 1], "local_centroid_0": [2.625, 3],
                                        "local_centroid_1": [4.75, 1]})
        table = mlp_length.regionprops_table(label_image=SAMPLE, properties=iter(["num_pixels"]))
        self.assertEqual(lists(table), {"num_pixels": [2598]})
        self.assertRaises(ValueError, mlp_length.regionprops_table, LABELS, ["nothing"])

    def test_polygons_and_hull(self):
        self.assertEqual(mlp_length.polygons(LABELS, "inner", select=9)[0][0].shape, (4, 2))
        self.assertEqual(mlp_length.polygons(LABELS, kind="mlp")[2][0].tolist(), [[9.5, 7.5]])
        hull = mlp_length.relative_hull([(0, 0), (4, 0), (2, 1), (2, 4)],
                                        [(-1, -1), (9, -1), (-1, 9)])
        self.assertEqual(hull.tolist(), [[0, 0], [4, 0], [2, 4]])

    def test_warnings_and_errors(self):
        with self.assertWarns(mlp_length.MaskWarning):
            mlp_length.measure(np.zeros((20, 20, 3), int))
        self.assertRaises(ValueError, mlp_length.measure, LABELS / 10)
        self.assertRaises(OSError, mlp_length.measure, __file__)
        self.assertRegex(mlp_length.__version__, r"^\d+\.\d+\.\d+$")

"""A script as it was written against release 0.3, with every call and keyword that it added."""

import tempfile
import unittest
from pathlib import Path

import numpy as np

import mlp_length
from mlp_length import label, perimeter, regionprops, regionprops_table

LABELS = np.zeros((9, 12), int)
LABELS[1:4, 1:6], LABELS[5:8, 2:4] = 7, 9
PHOTO = np.arange(9 * 12.0).reshape(9, 12)
FILES = Path(__file__).resolve().parent / "files"


def lists(table):
    return {name: values.tolist() for name, values in table.items()}


class Script(unittest.TestCase):
    def test_label(self):
        labels, count = label(LABELS, background=0, return_num=True, connectivity=1)
        self.assertEqual((count, labels[1, 1], labels[5, 2]), (2, 1, 2))

    def test_regionprops(self):
        def corner(mask, photo):
            return photo[0, 0] * mask[0, 0]

        first, second = regionprops(LABELS, intensity_image=PHOTO, cache=True,
                                    extra_properties=[corner], spacing=(1, 2), offset=(0, 0))
        self.assertEqual((first.label, first.area, first["bbox"]), (7, 30, (1, 1, 4, 6)))
        self.assertEqual((first.intensity_mean, first.mean_intensity, second.corner), (27, 27, 62))
        self.assertEqual((second.image.shape, len(second.coords)), ((3, 2), 6))
        self.assertEqual(second.slice, np.s_[5:8, 2:4])
        self.assertAlmostEqual(first.perimeter, 26, delta=2)
        table = regionprops_table(LABELS, PHOTO, ("label", "intensity_max"), cache=False,
                                  extra_properties=[corner])
        self.assertEqual(lists(table), {"label": [7, 9], "intensity_max": [41, 87],
                                        "corner": [13, 62]})
        self.assertEqual(perimeter(LABELS, neighborhood=8), perimeter(LABELS, 4))

    def test_volumes(self):
        stack = np.array([LABELS] * 4)
        table = mlp_length.measure(stack, volume=True, pixel_size=(1, 1, 2), connectivity=18,
                                   intensity=np.ones(stack.shape), columns="volume,intensity_sum")
        self.assertEqual(lists(table), {"volume": [120, 48], "intensity_sum": [60, 24]})
        region = regionprops(stack)[0]
        self.assertTrue(0 < region.sphericity <= 1 < region.surface_area)

    def test_gaps_folders_and_progress(self):
        table = mlp_length.measure(LABELS, close_gaps=1, columns="neighbours")
        self.assertEqual(lists(table), {"neighbours": [1, 1]})
        shares = []
        table = mlp_length.measure([FILES], include="gap*", columns="object",
                                   progress=shares.append)
        self.assertEqual((lists(table), shares[-1]), ({"object": [1, 2]}, 1))

    def test_overlay(self):
        picture = mlp_length.overlay(LABELS, underlay=PHOTO, caption="label", colour_by="area",
                                     crop=(0, 0, 10, 9))
        with tempfile.TemporaryDirectory() as folder:
            picture.save(f"{folder}/picture.png")
            self.assertEqual(Path(f"{folder}/picture.png").read_bytes()[:4], b"\x89PNG")

"""Intensities, closed gaps, filled holes and fibres, against brute force."""

import itertools
import unittest
from unittest import mock

import numpy as np
import skimage.measure
from scipy import ndimage

import mlp_length
from samples import LABELS, Banded, tangle

NAMES = "mean", "std", "min", "max", "sum"
WAYS = (0, 1), (0, 3), (1, 2), (7, 1), (64, 4)  # band heights and thread counts


def each_way(*arrays):
    for band, threads in WAYS:
        with mock.patch("mlp_length._bands._USUAL_BYTES", 1):  # so that a band is one chunk high
            yield [Banded(a, band) if band else a for a in arrays], {"threads": threads}


def true_values(regions, photo):
    rows = []
    for value in np.unique(regions[regions > 0]):
        y, x = np.nonzero((regions == value) & ~np.isnan(photo))
        v = photo[y, x].astype(float)
        rows.append([*(getattr(v, name)() for name in NAMES),
                     v @ (x + 0.5) / v.sum(), v @ (y + 0.5) / v.sum()])
    return np.array(rows)


def as_rows(table):
    return np.column_stack(list(table.values()))


def nearest_in_gaps(objects, width):
    """The rule of the manual, before its care for fragments."""
    distances = np.array([ndimage.distance_transform_edt(objects != number)
                          for number in range(1, objects.max() + 1)])
    two_nearest = np.sort(distances, 0)[:2].sum(0)
    return np.where((objects > 0) | (two_nearest <= width + 1.5), distances.argmin(0) + 1, 0)


class Intensities(unittest.TestCase):
    def test_each_object_label_and_page(self):
        for seed, (dtype, connectivity) in enumerate(zip(("u1", ">u2", "i4", "f2", "f4", "f8"),
                                                         itertools.cycle((4, 8)))):
            labels = tangle(seed)
            photo = (1 + 200 * np.random.default_rng(seed).random(labels.shape)).astype(dtype)
            objects = skimage.measure.label(labels, connectivity=connectivity // 4)
            for per, regions in ("object", objects), ("label", labels), ("image", labels > 0):
                found = [as_rows(mlp_length.measure(mask, intensity=values, columns="intensity",
                                                    per=per, connectivity=connectivity, **how))
                         for (mask, values), how in each_way(labels, photo)]
                with self.subTest(dtype=dtype, per=per):
                    np.testing.assert_allclose(found[0], true_values(regions, photo), 1e-9, 1e-9)
                    np.testing.assert_array_equal(found, [found[0]] * len(found))

    def test_a_faint_signal_on_a_large_offset_with_missing_values(self):
        photo = 1e9 + np.random.default_rng(1).normal(size=LABELS.shape)
        photo[::3, ::5] = np.nan
        found = mlp_length.measure(LABELS, intensity=photo, columns="intensity", per="label")
        np.testing.assert_allclose(as_rows(found), true_values(LABELS, photo), 1e-6)

    def test_a_sum_of_integers_is_exact(self):
        photo = np.full((1000, 1000), 2**32 - 1, "u4")
        table = mlp_length.measure(photo > 0, intensity=photo, background=0)
        self.assertEqual((table["intensity_sum"][0], table["intensity_std"][0]),
                         (10**6 * (2**32 - 1), 0))

    def test_channels_and_pages(self):
        stack = np.array([LABELS, LABELS[::-1]])
        photo = np.random.default_rng(2).integers(1, 999, (*stack.shape, 3))
        for (mask, values), how in each_way(stack, photo):
            table = mlp_length.measure(mask, intensity=values, per="label", **how)
            for channel in range(3):
                wanted = np.vstack([*map(true_values, stack, photo[..., channel])])
                np.testing.assert_allclose(table[f"intensity_mean_c{channel + 1}"], wanted[:, 0])

    def test_filled_holes_count(self):
        mask = tangle(3) > 0
        photo = np.random.default_rng(3).random(mask.shape)
        found = mlp_length.measure(mask, intensity=photo, columns="intensity", fill_holes=True)
        filled = skimage.measure.label(ndimage.binary_fill_holes(mask))
        np.testing.assert_allclose(as_rows(found), true_values(filled, photo), 1e-9, 1e-9)

    def test_wrong_calls(self):
        with self.assertRaisesRegex(ValueError, r"\(89, 130\).*\(90, 130\)"):
            mlp_length.measure(LABELS, intensity=LABELS[1:])
        with self.assertRaisesRegex(ValueError, "intensity="):
            mlp_length.measure(LABELS, columns="intensity_mean")


class Gaps(unittest.TestCase):
    def test_background_goes_to_the_nearer_object(self):
        for seed, width in enumerate((1, 2, 3, 4.5, 8)):
            labels = tangle(seed, 2)
            objects = skimage.measure.label(labels)
            wanted = np.bincount(nearest_in_gaps(objects, width).ravel())[1:]
            found = [mlp_length.measure(mask, close_gaps=width, columns="object,pixels", **how)
                     for (mask,), how in each_way(labels)]
            with self.subTest(width=width):
                self.assertEqual({tuple(table["pixels"]) for table in found},
                                 {tuple(found[0]["pixels"])})
                self.assertEqual(found[0]["object"].tolist(), [*range(1, objects.max() + 1)])
                grown = wanted.sum() - np.count_nonzero(labels)
                self.assertGreater(grown, 0)
                # The reference closes the mouths of slits, which would make holes. A tangle has
                # many slits, and up to 6% of its gap pixels go elsewhere or stay background.
                self.assertLess(abs(found[0]["pixels"] - wanted).sum(), 0.06 * grown)

    def test_noise_gains_no_object_and_no_hole(self):
        for seed, connectivity in itertools.product(range(20), (4, 8)):
            noise = np.random.default_rng(seed).random((40, 50)) < 0.05 + 0.015 * seed
            plain, closed = (mlp_length.measure(noise, connectivity=connectivity, close_gaps=width)
                             for width in (0, 1 + seed % 6))
            np.testing.assert_array_equal(closed["object"], plain["object"])
            np.testing.assert_array_equal(closed["holes"], plain["holes"])
            self.assertTrue((closed["pixels"] >= plain["pixels"]).all())

    def test_free_edges_and_an_objects_own_slit_stay(self):
        mask = np.zeros((30, 60), int)
        mask[5:25, 5:25] = mask[5:25, 40:55] = 1
        mask[5:20, 14] = 0
        self.assertEqual(mlp_length.measure(mask, close_gaps=4)["pixels"].tolist(), [385, 300])


class FilledHoles(unittest.TestCase):
    def test_no_contact_lies_within_a_filled_hole(self):
        """Small maps of three labels cross diagonally all the time."""
        for seed in range(150):
            labels = np.random.default_rng(seed).choice(4, (9, 9), p=(0.1, 0.5, 0.3, 0.1))
            objects = skimage.measure.label(labels)
            table = mlp_length.measure(labels, fill_holes=True, columns="object")
            filled = {n: ndimage.binary_fill_holes(objects == n) for n in table["object"]}
            wanted = set()
            for p in np.ndindex(9, 9):
                for q in (p[0] + 1, p[1]), (p[0], p[1] + 1):
                    a, b = objects[p], objects[q] if max(q) < 9 else 0
                    if a in filled and b in filled and not (filled[a][q] or filled[b][p]):
                        wanted.add((min(a, b), max(a, b)))
            rows = mlp_length.measure(labels, fill_holes=True, per="contact")
            self.assertEqual(set(zip(rows["object"], rows["other_object"])), wanted, seed)


class Fibres(unittest.TestCase):
    def test_bent_ribbons_with_round_ends(self):
        y, x = np.mgrid[-130:130, -130:130]
        for radius, width in (60, 8), (90, 14), (110, 5):
            spine = radius * np.exp(1j * np.linspace(0.3, 2.9, 500))
            mask = abs((x + 1j * y)[..., None] - spine).min(-1) <= width / 2
            table = mlp_length.measure(mask, columns="fibre")
            np.testing.assert_allclose(as_rows(table)[0], (2.6 * radius + width, width), 0.015)

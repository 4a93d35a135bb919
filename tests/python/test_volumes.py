"""Objects in 3D."""

import itertools
import unittest

import numpy as np
import skimage.measure
from scipy import ndimage

import mlp_length
from samples import Banded, tangle

Z, Y, X = np.mgrid[:44, :44, :44] - np.array([21.3, 21.6, 21.9])[:, None, None, None]
RADIUS = np.sqrt(X**2 + Y**2 + Z**2)


def measure(volume, **options):
    return mlp_length.measure(volume, volume=True, **options)


def area_of(volume, **options):
    return measure(volume, **options)["surface_area"].sum()


def faces_of(mask):
    return sum(np.diff(np.pad(mask, 1), axis=axis).sum() for axis in range(3))


class Volumes(unittest.TestCase):
    def test_a_voxel_a_line_and_a_sheet(self):
        for shape in (1, 1, 1), (1, 1, 20), (20, 1, 1), (1, 20, 20), (20, 20, 1):
            mask = np.pad(np.ones(shape, bool), 1)
            table = measure(mask)
            ball = (36 * np.pi * mask.sum()**2)**(1 / 3)
            with self.subTest(shape):
                self.assertEqual(table["voxels"].tolist(), [mask.sum()])
                self.assertTrue(ball - 1e-9 <= table["surface_area"][0] <= faces_of(mask) + 1e-9)
                self.assertGreater(table["surface_area"][0], 0.7 * faces_of(mask))
                self.assertLessEqual(table["sphericity"][0], 1)
        with self.assertWarnsRegex(mlp_length.MaskWarning, "one slice"):
            self.assertEqual(measure(np.ones((1, 1, 1)))["centroid_z"].tolist(), [0.5])

    def test_a_ball_and_its_cavity(self):
        ball, core = RADIUS < 20, RADIUS < 11
        self.assertAlmostEqual(area_of(ball) / (4 * np.pi * 20**2), 1, delta=0.005)
        self.assertAlmostEqual(area_of(ball & ~core) / (4 * np.pi * (20**2 + 11**2)), 1, delta=0.01)
        self.assertEqual(len(measure(ball & ~core)["object"]), 1)
        self.assertAlmostEqual(area_of(ball[::3], pixel_size=(0.5, 0.5, 1.5)) / (4 * np.pi * 10**2),
                               1, delta=0.02)

    def test_objects_that_meet_at_a_corner(self):
        mask = np.zeros((8, 8, 8), bool)
        mask[1:4, 1:4, 1:4] = mask[4:7, 4:7, 4:7] = True
        self.assertEqual(measure(mask)["voxels"].tolist(), [54])
        apart = measure(mask, connectivity=6, columns="voxels,neighbours")
        self.assertEqual((apart["voxels"].tolist(), apart["neighbours"].tolist()),
                         ([27, 27], [0, 0]))

    def test_the_48_symmetries(self):
        labels, sizes = tangle(1, shape=(14, 17, 19)), np.array([2, 1.25, 0.5])
        columns = "surface_area,contact_area,border_area,major_axis"

        def measurements(volume, size):
            table = measure(volume, pixel_size=size[::-1], per="label", columns=columns)
            return np.array(list(table.values()))

        for order, steps in itertools.product(itertools.permutations(range(3)),
                                              itertools.product((1, -1), repeat=3)):
            turned = labels.transpose(order)[tuple(slice(None, None, step) for step in steps)]
            np.testing.assert_allclose(measurements(turned, sizes[list(order)]),
                                       measurements(labels, sizes),
                                       1e-6, err_msg=f"{order} {steps}")

    def test_mirroring_random_voxels_changes_no_area(self):
        """In the first volume, the MLP of a hole runs straight through the hole's first corner."""
        rng = np.random.default_rng(1)
        rows = ["#######", "#...#.#", "#.....#", "###...#", "..#...#", "..###.#", "....###"]
        volumes = [np.array([[[mark == "#" for mark in row] for row in rows], np.zeros((7, 7))]),
                   *(rng.random((3, 9, 9)) < rng.uniform(0.3, 0.8) for _ in range(100))]
        for (case, volume), connectivity in itertools.product(enumerate(volumes), (6, 26)):
            areas = [area_of(turned, connectivity=connectivity, smooth=0, background=0)
                     for turned in (volume, volume[:, ::-1], volume[:, :, ::-1], volume.T)]
            np.testing.assert_allclose(areas, areas[0], 1e-6, err_msg=f"volume {case}")

    def test_exact_measurements_are_those_of_brute_force_on_any_threads(self):
        for seed, (connectivity, reach) in enumerate([(6, 1), (18, 2), (26, 3)] * 2):
            labels = tangle(seed, 1, (12, 30, 35))
            photo = np.random.default_rng(seed).integers(1, 999, labels.shape)
            objects = skimage.measure.label(labels, connectivity=reach)
            theirs = skimage.measure.regionprops_table(
                objects, photo, ("area", "centroid", "bbox", "intensity_mean", "centroid_weighted"))
            ours, *others = (measure(volume, intensity=photo, connectivity=connectivity,
                                     threads=threads, columns="all")
                             for volume, threads in ((labels, 1), (labels, 5),
                                                     (Banded(labels, 7), 2)))
            for key, name, shift in (("area", "voxels", 0), ("centroid-0", "centroid_z", 0.5),
                                     ("centroid-2", "centroid_x", 0.5), ("bbox-0", "bbox_z", 0),
                                     ("intensity_mean", "intensity_mean", 0),
                                     ("centroid_weighted-0", "weighted_z", 0.5)):
                np.testing.assert_allclose(ours[name] - shift, theirs[key], 1e-9, 1e-9)
            for other in others:
                np.testing.assert_equal(other, ours)

    def test_the_contact_of_two_half_balls_is_their_disc(self):
        halves = (RADIUS < 20) * (1 + (X + 0.5 * Y + 0.3 * Z > 0))
        area, = measure(halves, per="contact")["area"]
        self.assertAlmostEqual(area / (np.pi * 20**2), 1, delta=0.03)

    def test_leading_axes_are_frames(self):
        table = measure(np.array([RADIUS < 9, RADIUS < 12]))
        self.assertEqual(table["frame"].tolist(), [1, 2])
        self.assertEqual(table["voxels"].tolist(), [(RADIUS < 9).sum(), (RADIUS < 12).sum()])

    def test_the_perimeter_of_a_stack_is_a_sum_with_a_warning(self):
        with self.assertWarnsRegex(mlp_length.MaskWarning, "volume=True"):
            total = mlp_length.perimeter(RADIUS < 9)
        self.assertAlmostEqual(total, mlp_length.measure(RADIUS < 9)["perimeter"].sum())

    def test_wrong_calls(self):
        for says, options in (("fill_holes=", {"fill_holes": True}),
                              ("three sizes", {"pixel_size": (1, 1)}),
                              ("6, 18 or 26", {"connectivity": 4})):
            with self.assertRaisesRegex(ValueError, says):
                measure(RADIUS < 9, **options)


class Smoothing(unittest.TestCase):
    BALL = 4 * np.pi * 18**2
    NOISY = RADIUS + np.random.default_rng(1).normal(0, 0.45, RADIUS.shape) < 18

    def largest(self, volume, **options):
        table = measure(volume, columns="all", **options)
        return {name: values[table["voxels"].argmax()] for name, values in table.items()}

    def test_noise_is_removed_with_a_warning_and_a_clean_ball_is_left_alone(self):
        with self.assertWarnsRegex(mlp_length.MaskWarning, "surface area .* smaller.*; smooth=0"):
            row = self.largest(self.NOISY)
        self.assertAlmostEqual(row["surface_area"] / self.BALL, 1, delta=0.03)
        drawn = self.largest(self.NOISY, smooth=0)
        self.assertGreater(drawn["surface_area"] / self.BALL, 1.15)
        self.assertEqual((drawn["voxels"], drawn["smoothing"]), (row["voxels"], 0))
        np.testing.assert_equal(self.largest(self.NOISY, smooth=row["smoothing"]), row)
        np.testing.assert_equal(self.largest(RADIUS < 18), self.largest(RADIUS < 18, smooth=0))

    def test_enlargement_along_any_axes(self):
        for factors in (2, 2, 2), (3, 1, 1), (1, 2, 1), (1, 1, 4), (2, 3, 1):
            source = (RADIUS < 18)[tuple(slice(None, None, factor) for factor in factors)]
            row = self.largest(np.kron(source, np.ones(factors, bool))[1:])
            self.assertAlmostEqual(row["surface_area"] / area_of(source, pixel_size=factors[::-1]),
                                   1, 5, factors)
            self.assertEqual(row["smoothing"], max(factors))

    def test_one_more_voxel_hardly_changes_an_enlarged_ball(self):
        ball = np.kron((RADIUS < 18)[::3, ::3, ::3], np.ones((3, 3, 3), bool))
        before = area_of(ball)
        for place in np.argwhere(np.roll(ball, 1, 1) & ~ball)[::97]:
            edited = ball.copy()
            edited[tuple(place)] = True
            self.assertAlmostEqual(area_of(edited) / before, 1, delta=0.005)

    def test_a_scaffold_of_square_struts_is_not_taken_for_enlarged(self):
        bars = (np.indices((44, 44, 44)) % 8 < 4).sum(0) >= 2
        self.assertEqual(area_of(bars), area_of(bars, smooth=0))

    def test_a_small_cavity_is_noise_unless_it_holds_an_object(self):
        solid = ndimage.binary_fill_holes(self.NOISY).astype("u1")
        area = self.largest(solid, smooth=2)["surface_area"]
        for value, added in (0, 0), (2, 6):
            solid[21, 21, 21] = value
            self.assertAlmostEqual(self.largest(solid, smooth=2)["surface_area"] - area, added,
                                   delta=0.5)

    def test_contacts_add_up_on_any_threads(self):
        wall = X + np.random.default_rng(2).normal(0, 0.45, X.shape) > 0
        labels = np.kron(1 + wall, np.ones((2, 1, 1), int))
        table, other = (measure(labels, columns="all", smooth=2, threads=threads)
                        for threads in (1, 3))
        np.testing.assert_equal(table, other)
        np.testing.assert_allclose(table["border_area"] + table["contact_area"],
                                   table["surface_area"])
        self.assertAlmostEqual(measure(labels, per="contact", smooth=2)["area"].sum(),
                               table["contact_area"].sum() / 2)
        drawn = measure(labels, columns="contact_area", smooth=0)["contact_area"].max()
        self.assertTrue(44 * 88 < table["contact_area"].max() < drawn)

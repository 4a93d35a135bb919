"""Scripts written for skimage.measure give the same with this package."""

import inspect
import itertools
import pickle
import sys
import unittest
import warnings
from unittest import mock

import numpy as np
import skimage.measure

import mlp_length
from samples import LABELS, Banded, tangle

VOLUME = tangle(2, 2, (12, 20, 24))
PHOTO = np.random.default_rng(0).integers(1, 4000, (*LABELS.shape, 3)).astype("u2")
ESTIMATES = {"perimeter", "perimeter_crofton", "area_convex", "solidity", "feret_diameter_max"}


def spread(mask, photo):
    return np.ptp(photo[mask])


def corners(mask):
    return mask[0, 0], mask[-1, -1]


def places(mask):
    return np.flatnonzero(mask)


class DropIn(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", FutureWarning)

    def assert_same(self, ours, theirs, what=""):
        if isinstance(theirs, dict):
            self.assertEqual(list(ours), list(theirs))
            for key in theirs:
                self.assertEqual(ours[key].dtype.kind, theirs[key].dtype.kind, key)
                self.assert_same(ours[key], theirs[key], key)
        elif isinstance(theirs, list) or getattr(theirs, "dtype", None) == object:
            for pair in zip(ours, theirs, strict=True):
                self.assert_same(*pair, what)
        elif what == "slice":
            self.assertEqual(ours, theirs)
        else:
            self.assertEqual((np.shape(ours), type(ours) is tuple),
                             (np.shape(theirs), type(theirs) is tuple), what)
            np.testing.assert_allclose(np.array(ours, float), np.array(theirs, float), 1e-6, 1e-6,
                                       err_msg=what)

    def assert_alike(self, use, what=""):
        self.assert_same(use(mlp_length), use(skimage.measure), what)

    def test_signatures(self):
        for name in "label", "regionprops", "regionprops_table", "perimeter":
            ours, theirs = ([(p.name, p.kind, p.default)
                             for p in inspect.signature(getattr(m, name)).parameters.values()
                             if p.kind != p.VAR_KEYWORD] for m in (mlp_length, skimage.measure))
            self.assertEqual(ours, theirs)

    def test_every_exact_property_of_a_region(self):
        for photo, how in ((PHOTO[..., 0], {}), (PHOTO / 7, {"spacing": (2, 0.5)}),
                           (PHOTO[..., :1], {"offset": (100, -7)})):
            ours, theirs = (m.regionprops(LABELS, photo, **how)
                            for m in (mlp_length, skimage.measure))
            self.assertLessEqual(set(theirs[0]), set(ours[0]))
            for name in {*ours[0], "num_pixels", "coords_scaled"} - ESTIMATES:
                if not ("spacing" in how and name.endswith("_hu")):
                    self.assert_same([r[name] for r in ours], [r[name] for r in theirs], name)

    def test_every_older_name(self):
        region = mlp_length.regionprops(LABELS, PHOTO[..., 0])[2]
        for older, name in skimage.measure._regionprops.PROPS.items():
            np.testing.assert_equal(region[older], getattr(region, name))

    def test_tables(self):
        names = ("label", "bbox", "coords", "slice", "centroid_weighted", "mean_intensity",
                 "intensity_max", "moments_hu", "inertia_tensor", "image", "euler_number")
        for labels, photo in itertools.product((LABELS, 0 * LABELS), (PHOTO, PHOTO[..., 1])):
            self.assert_alike(lambda m: m.regionprops_table(labels, photo, names, separator="_"))
        self.assert_alike(lambda m: m.regionprops_table(
            LABELS, PHOTO * 1.0, extra_properties=(spread, corners, places)))

    def test_the_short_way_for_small_arrays_gives_the_same_table(self):
        lists = [("area", "perimeter"), ("solidity", "label", "num_pixels", "Area"),
                 ("perimeter", "perimeter_crofton"), ("area", "area"), ("area", "centroid")]
        images = [LABELS, LABELS > 0, LABELS.astype(">i2") - 1, LABELS.astype(float), LABELS[:1],
                  np.zeros((3, 3), "u1")]
        for names, image in itertools.product(lists, images):
            with self.subTest(names=names, dtype=image.dtype, shape=image.shape):
                short = mlp_length.regionprops_table(image, properties=names)
                general = mlp_length.regionprops_table(image, properties=names, spacing=1)
                self.assertEqual(list(short), list(general))
                for name, values in short.items():
                    np.testing.assert_array_equal(values, general[name], strict=True)
                    self.assertTrue(values.flags.writeable)
                for first, second in itertools.combinations(short.values(), 2):
                    self.assertFalse(np.shares_memory(first, second))

    def test_a_list_of_names_in_second_place(self):
        for names in ["area"], "area", iter(["area"]), np.array(["area"]), {"area": 1}.keys():
            self.assertEqual(list(mlp_length.regionprops_table(LABELS, names)), ["area"])

    def test_volumes(self):
        names = ("label", "area", "bbox", "centroid", "centroid_weighted_local", "extent",
                 "axis_major_length", "axis_minor_length", "inertia_tensor_eigvals", "coords",
                 "equivalent_diameter_area", "intensity_std", "euler_number", "area_filled")
        photo = np.random.default_rng(1).random(VOLUME.shape)
        self.assert_alike(lambda m: m.regionprops_table(VOLUME, photo, names, spacing=(3, 1, 2)))
        region = mlp_length.regionprops(VOLUME)[0]
        wanted = mlp_length.measure(VOLUME, volume=True, per="label")["surface_area"][0]
        self.assertEqual(region.surface_area, wanted)
        with self.assertRaisesRegex(NotImplementedError, "surface_area"):
            region.perimeter

    def test_nan_spoils_a_regions_intensities(self):
        photo = PHOTO / 1
        photo[(*np.argwhere(LABELS == 3)[0], 1)] = np.nan
        self.assert_alike(lambda m: m.regionprops_table(LABELS, photo, ["intensity_mean"]))

    def test_labelling(self):
        for image in LABELS, PHOTO[..., 0] > 2000, PHOTO[0, :, 0] % 3, VOLUME, VOLUME == 1:
            for reach, background in itertools.product(range(1, image.ndim + 1), (None, 1, 77)):
                ours, theirs = (m.label(image, background, True, reach)
                                for m in (mlp_length, skimage.measure))
                np.testing.assert_equal(ours, theirs)
                self.assertEqual(ours[0].dtype, theirs[0].dtype)
        self.assertEqual(mlp_length.label(np.zeros((0, 4)), return_num=True)[1], 0)

    def test_regions_may_be_erased_in_the_loop(self):
        labels, wanted = LABELS.copy(), [r.solidity for r in mlp_length.regionprops(LABELS)]
        regions = mlp_length.regionprops(labels)
        labels[labels == regions[1].label] = 0
        self.assertEqual([r.solidity for r in regions], wanted)

    def test_a_property_is_measured_once(self):
        lazy = Banded(LABELS, 1000)
        regions = mlp_length.regionprops(lazy)
        regions[0].perimeter
        before = lazy.reads
        self.assertGreater(min(r.perimeter + r.area for r in regions), 0)
        self.assertEqual(lazy.reads, before)

    def test_regions_pickle_and_take_attributes(self):
        first, second = mlp_length.regionprops(LABELS)[:2]
        first.kind = "cell"
        copy = pickle.loads(pickle.dumps(first))
        self.assertEqual((copy, copy.kind), (first, "cell"))
        self.assertNotEqual(copy, second)

    def test_errors_name_the_way_out(self):
        region = mlp_length.regionprops(LABELS)[0]
        self.assertFalse(hasattr(region, "intensity_mean") or hasattr(region, "colour"))
        with mock.patch.dict(sys.modules, {"skimage.measure": None}):
            with self.assertRaisesRegex(AttributeError, "moments_hu.*scikit-image"):
                region.moments_hu
        with self.assertRaisesRegex(TypeError, r"label\(image\)"):
            mlp_length.regionprops(LABELS > 0)

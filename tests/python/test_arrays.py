"""Needs NumPy alone."""

import doctest
import re
import unittest
import warnings

import numpy as np

import mlp_length
from mlp_length import _geometry, _measuring, _regionprops
from samples import LABELS, measurements


class Arrays(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")

    def test_the_examples_in_the_docstrings(self):
        for module in mlp_length, _geometry, _measuring, _regionprops:
            failed, tried = doctest.testmod(module)
            self.assertEqual((failed, tried > 0), (0, True), module)

    def test_every_type_order_and_stride(self):
        wide = np.zeros((180, 390), "i8")
        wide[::-2, ::3] = LABELS
        unaligned = np.frombuffer(b"\0" + LABELS.astype("u4").tobytes(), "u4", offset=1)
        forms = [LABELS.astype(np.dtype(code).newbyteorder(order))
                 for code in "bBhHiIqQefdg" for order in "<>"]
        forms += [np.asfortranarray(LABELS), wide[::-2, ::3], unaligned.reshape(LABELS.shape),
                  LABELS.tolist(), memoryview(LABELS), -LABELS.astype(int)]
        for form in forms:
            self.assertEqual(measurements(form), measurements(LABELS))
        self.assertEqual(measurements(LABELS > 0), measurements(np.sign(LABELS)))

    def test_labels_keep_every_bit(self):
        for labels in np.array([[2**64 - 1, 2**64 - 2, 1]], "u8"), np.array([[-2**63, 2**63 - 1]]):
            self.assertEqual(mlp_length.measure(labels)["label"].tolist(), labels[0].tolist())

    def test_leading_dimensions_are_pages(self):
        stack = np.array([np.roll(LABELS, i, 1) for i in range(300)]).reshape(20, 15, 90, 130)
        stack = stack.swapaxes(0, 1)
        wanted = [[number, *row[1:]] for number, page in enumerate(stack.reshape(-1, 90, 130), 1)
                  for row in measurements(page)]
        self.assertEqual(measurements(stack, threads=3), wanted)

    def test_columns_have_their_types_even_without_rows(self):
        for image in LABELS, np.zeros((9, 9), int), np.zeros((0, 9), int), np.zeros((0, 9, 9), int):
            table = mlp_length.measure(image, columns=["default", "shape"])
            names = "label", "pixels", "solidity", "touches_border", "unit"
            self.assertEqual([table[name].dtype.kind for name in names], [*"iifbO"])
            self.assertEqual(len({len(values) for values in table.values()}), 1)
        self.assertTrue(np.isnan(mlp_length.measure(LABELS, columns="channel")["channel"]).all())

    def test_an_array_is_not_judged_by_its_look(self):
        ramp = np.tile(np.arange(200, dtype="u1"), (200, 1))
        self.assertEqual(len(measurements(ramp)), 199)
        self.assertEqual(len(measurements(np.ones((40, 40), bool))), 1)
        self.assertEqual(measurements(LABELS / 20, threshold=0.01), measurements(LABELS > 0))

    def test_keywords(self):
        def labels(**options):
            return mlp_length.measure(LABELS, per="label", **options)["label"].tolist()

        self.assertEqual(labels(select=[2, "5-6"]), [2, 5, 6])
        self.assertEqual(labels(where=["label>2", "label<5"]), [3, 4])
        self.assertEqual(labels(background=3, where="label<5"), [0, 1, 2, 4])
        table = mlp_length.measure([[1, 1, 1]], pixel_size=(2, 5), unit="µm", smooth="auto")
        self.assertEqual((table["mlp_length"][0], table["area"][0], table["unit"][0]),
                         (8, 30, "µm"))

    def test_the_types_and_the_help_name_every_keyword(self):
        keywords = set(mlp_length._options.KINDS)
        self.assertEqual({*mlp_length._options.Options.__annotations__, "columns", "per"}, keywords)
        self.assertEqual(set(re.findall(r"^ *([a-z_]+)  +\S", mlp_length.measure.__doc__, re.M)),
                         keywords)

    def test_errors_are_worded_for_python(self):
        for kind, phrase, image, options in (
                (ValueError, "threshold=", LABELS / 7, {}),
                (ValueError, "page 2", [LABELS, LABELS / 7], {}),
                (ValueError, "dimensions", np.zeros(9), {}),
                (ValueError, "filled", np.ma.masked_equal(LABELS, 1), {}),
                (TypeError, "complex", LABELS * 1j, {}),
                (TypeError, "object", None, {}),
                (ValueError, "perimeter", LABELS, {"columns": "perimter"}),
                (ValueError, "pixel_size=", LABELS, {"pixel_size": -1}),
                (ValueError, "pixel_size=", LABELS, {"unit": "mm"}),
                (ValueError, "connectivity=", LABELS, {"connectivity": 2}),
                (TypeError, "min_pixels=", LABELS, {"min_pixels": "3"}),
                (TypeError, "pixel_size=", LABELS, {"spacing": 1}),
                (TypeError, "colour=", LABELS, {"colour": 1}),
                (FileNotFoundError, "absent.png", "absent.png", {}),
                (OSError, "not a PNG", __file__, {})):
            with self.subTest(phrase), self.assertRaises(kind) as caught:
                mlp_length.measure(image, **options)
            self.assertIn(phrase, str(caught.exception))
            self.assertNotIn(" --", str(caught.exception))

    def test_warnings_blame_the_caller(self):
        y, x = np.mgrid[:80, :80]
        with self.assertWarnsRegex(mlp_length.MaskWarning, "fill_holes=True.*2 more") as caught:
            mlp_length.perimeter([abs(np.hypot(x - 40, y - 40) - 30) < 0.6] * 3)
        self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(mlp_length.MaskWarning, "colour"):
            mlp_length.measure(np.zeros((50, 50, 3), "u1"))

    def test_a_large_change_by_smoothing_is_one_warning(self):
        radius = np.hypot(*np.mgrid[-40:40, -40:40])
        noisy = radius + 0.6 * np.random.default_rng(1).normal(size=(3, 80, 80)) < 30
        with warnings.catch_warnings(record=True, action="always") as caught:
            mlp_length.measure(noisy)
            mlp_length.measure(noisy, smooth=0)
            mlp_length.measure(radius < 30)
        self.assertEqual([each.category for each in caught], [mlp_length.MaskWarning])
        self.assertIn("smooth=0", str(caught[0].message))

    def test_a_smoothing_scale_with_a_unit(self):
        self.assertEqual(mlp_length.perimeter(LABELS, pixel_size=0.5, unit="um", smooth="1.5um"),
                         mlp_length.perimeter(LABELS, pixel_size=0.5, smooth=3))
        with self.assertRaisesRegex(ValueError, "pixel_size="):
            mlp_length.perimeter(LABELS, smooth="1.5um")

    def test_polygons_match_the_rows(self):
        def length(ring):
            return np.hypot(*(ring - np.roll(ring, 1, 0)).T).sum()

        def area(ring):
            return (ring[:, 0] * np.roll(ring[:, 1], -1) - ring[:, 1] * np.roll(ring[:, 0], -1)
                    ).sum() / 2

        table = mlp_length.measure(LABELS)
        np.testing.assert_allclose([sum(map(length, rings)) for rings in
                                    mlp_length.polygons(LABELS)], table["mlp_length"])
        inner, mlp, edge, outer = (
            np.array([area(rings[0]) for rings in mlp_length.polygons(LABELS, kind)])
            for kind in ("inner", "mlp", "edge", "outer"))
        self.assertTrue(((inner <= mlp) & (mlp <= outer) & (inner < edge) & (edge < outer)).all())
        with self.assertRaisesRegex(ValueError, "outer polygon"):
            mlp_length.relative_hull([(1, 1), (2, 1), (1, 2)], [(0, 0), (9, 9), (9, 0), (0, 9)])


class Traps(unittest.TestCase):
    def test_any_byte_but_0_is_true(self):
        raw = (LABELS * 17).astype("u1")
        self.assertEqual(measurements(raw.view(bool)), measurements(raw > 0))

    def test_a_last_axis_of_one_is_dropped_and_another_short_one_is_doubted(self):
        self.assertEqual(measurements(LABELS[..., None]), measurements(LABELS))
        with self.assertWarnsRegex(mlp_length.MaskWarning, r"image\[\.\.\., 0\]"):
            measurements(np.dstack([LABELS] * 3))

    def test_polygons_follow_per(self):
        self.assertEqual([len(rings) for rings in mlp_length.polygons([[1, 0, 2, 0, 1]],
                                                                      per="label")], [2, 1])

    def test_fortran_order_at_every_sample_size(self):
        for dtype in "u1", "u2", "u4", "i8":
            large = np.tile(LABELS, (5, 5)).astype(dtype)
            for view in np.asfortranarray(large), np.asfortranarray(large[::-1])[::-1]:
                self.assertEqual(measurements(view, threads=3), measurements(large))

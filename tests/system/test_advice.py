"""Warnings where a number may mislead, and none where it is right."""

import json

import numpy as np

from harness import MASK, ProgramTest, grains

Y, X = np.mgrid[:160, :160]
RADIUS = np.hypot(X % 80 - 39.7, Y % 80 - 40.2)


class Advice(ProgramTest):
    def said_of(self, pixels, *flags):
        self.rows(self.save("a.png", pixels), *flags)
        return self.errors

    def test_drawn_outlines_but_not_rings(self):
        outlines = abs(RADIUS - 30) < 0.6
        self.assertIn("--fill-holes", self.said_of(outlines))
        self.assertEqual(self.said_of(outlines, "--fill-holes"), "")
        self.assertEqual(self.said_of(abs(RADIUS - 28) < 3), "")
        self.assertNotIn("warning", self.said_of(np.random.default_rng(1).random(X.shape) < 0.47))

    def test_objects_parted_by_thin_diagonal_lines(self):
        parted = (RADIUS < 30) & (X % 80 != Y % 80)
        self.assertIn("--connectivity 4", self.said_of(parted))
        self.assertEqual(self.said_of(parted, "--connectivity", 4), "")

    def test_coverage_is_for_one_value_that_looks_like_the_background(self):
        self.assertIn("--invert", self.said_of(~MASK))
        self.assertEqual(self.said_of(~MASK, "--background", 0), "")
        self.assertEqual(self.said_of(grains(160, 40)), "")
        self.assertEqual(self.said_of((X % 30 != 15) & (Y % 30 != 15)), "")

    def test_a_long_batch_counts_what_it_does_not_repeat(self):
        for i in range(9):
            self.save(f"d/{i}.png", ~MASK)
        self.save("d/stack.tif", np.array([~MASK] * 11, np.uint8))
        self.rows("d")
        self.assertEqual(self.errors.count("--invert"), 3)
        self.assertIn("17 more", self.errors)
        self.rows("d", "--all-warnings")
        self.assertEqual(self.errors.count("--invert"), 20)

    def test_a_degenerate_ring_names_the_edge_polygon(self):
        def rings(*flags):
            features = json.loads(self.call("a.png", "--format", "geojson", *flags))["features"]
            return [ring for f in features for ring in f["geometry"]["coordinates"]]

        self.save("a.png", np.array([[1, 0], [0, 0]], bool))
        self.assertEqual(rings(), [[[0.5, 0.5]] * 4])
        self.assertIn("--polygon edge", self.errors)
        self.assertCountEqual(rings("--polygon", "edge")[0][1:],
                              [[0, 0.5], [0.5, 0], [1, 0.5], [0.5, 1]])
        self.assertEqual(self.errors, "")
        self.assertIn([-0.5, -0.5], rings("--polygon", "outer")[0])
        self.save("a.png", MASK)
        self.assertEqual((len(rings()), self.errors), (4, ""))
        self.assert_wrong_call("a.png", "--polygon", "edge", says="geojson")

    def test_a_workbook_name_gets_a_warning(self):
        self.call("mask.png", "-o", "r.xlsx")
        self.assertIn("CSV", self.errors)

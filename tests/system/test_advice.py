"""Warnings where a number may mislead, and none where it is right."""

import json
import re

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

    def follow(self, name, *flags, status=0):
        """Runs again with the options that the message ends in, which must then say nothing."""
        self.call(name, *flags, "--no-overlay", status=status)
        advice = re.search(r"(--[a-z-]+( [\dx,a-f-]*[\da-f])? ?)+$", self.errors.strip())[0]
        rows = self.rows(name, *advice.split())
        self.assertEqual(self.errors, "")
        return rows

    def test_classes_painted_on_a_photograph(self):
        grey = np.random.default_rng(1).normal(110 + 50 * np.sin(X / 17), 9).astype(np.uint8)
        picture = np.dstack([grey] * 3)
        picture[(RADIUS < 20) & (X < 80)] = 255, 0, 0
        picture[(RADIUS < 12) & (X > 80)] = 0, 255, 0
        self.assertEqual(len(self.follow(self.save("a.png", picture), status=1)), 4)

    def test_a_network_of_walls(self):
        cells = grains(160, 30)
        walls = (cells != np.roll(cells, 1, 0)) & (Y > 0)
        walls |= (cells != np.roll(cells, 1, 1)) & (X > 0)
        self.assertAlmostEqual(len(self.follow(self.save("a.png", walls))), 30, delta=3)

    def test_a_thin_class_that_lines_the_others(self):
        classes = np.digitize(RADIUS, [25, 27]) + 1
        self.assertEqual([row["label"] for row in self.follow(self.save("a.png", classes % 3))],
                         ["1"] * 4)

    def test_thin_gaps_where_contacts_are_asked_for(self):
        cells = grains(160, 30)
        parted = cells * (cells == np.roll(cells, 1, 0)) * (cells == np.roll(cells, 1, 1))
        self.assertEqual(self.said_of(parted), "")
        width = self.said_of(parted, "--per", "contact").split("--close-gaps")[1].strip()
        self.assertGreater(len(self.rows("a.png", "--per", "contact", "--close-gaps", width)), 60)
        self.assertEqual(self.errors, "")
        y, x = np.mgrid[:60, :60]
        self.assertIn("--close-gaps", self.said_of((x % 6 < 4) & (y % 6 < 4), "--per", "contact"))

    def test_an_enlargement_outlasts_an_edit_and_every_symmetry(self):
        large = np.kron(MASK, np.ones((3, 3), bool))
        large[tuple(np.argwhere(large)[0] - 1)] = True
        for turns in range(8):
            turned = np.rot90(large.T if turns > 3 else large, turns)
            self.assertRegex(self.said_of(turned), "enlarged 3 times.*--smooth 0")

    def test_repeated_specks_are_not_enlarged(self):
        speck = np.pad([[0, 1, 1, 0], [1, 1, 1, 1], [1, 1, 1, 1], [0, 1, 1, 0]], 4)
        self.assertEqual(self.said_of(np.tile(speck > 0, (3, 5))), "")

    def test_smoothing_is_noted_from_a_change_of_3_percent(self):
        noise = np.random.default_rng(1).normal(size=X.shape)
        for jitter in 0, 0.1, 0.2, 0.45, 0.7:
            said = self.said_of(RADIUS + jitter * noise < 30, "--min-pixels", 99)
            plain, smooth = (float(*self.column("perimeter", "a.png", "--per=image",
                                                "--min-pixels=99", f"--smooth={amount}"))
                             for amount in (0, "auto"))
            self.assertEqual(bool(said), smooth <= 0.97 * plain, (jitter, plain, smooth))
            if said:
                change = float(said.split("% shorter")[0].split()[-1])
                self.assertAlmostEqual(change, 100 - 100 * smooth / plain, delta=0.5)

    def test_one_object_that_smoothing_changes_much_is_noted(self):
        jitter = 0.6 * np.random.default_rng(1).normal(size=X.shape)
        page = np.hstack([RADIUS < 30] * 6 + [(RADIUS + jitter < 20) & (X < 80) & (Y < 80)])
        self.assertRegex(self.said_of(page, "--min-pixels", 99), r"single objects by up to \d\d%")
        self.assertNotIn("--fill-holes", self.errors)

    def test_a_noisy_object_that_is_mostly_holes(self):
        noisy = RADIUS + 0.5 * np.random.default_rng(1).normal(size=X.shape) < 35
        holes = (X % 10 < 6) & (Y % 10 < 6) & (RADIUS < 30)
        self.assertIn("--fill-holes", self.said_of(noisy & ~holes, "--min-pixels", 99))
        self.assertNotIn("holes", self.said_of(noisy & ~holes, "--fill-holes"))
        self.assertEqual(self.said_of((RADIUS < 35) & ~holes), "")

    def test_a_smoothing_scale_with_a_unit(self):
        wanted = self.column("perimeter", "mask.png", "--pixel-size=0.5", "--smooth=3")
        for scale in "1.5um", "1500 nm", "3px":
            self.assertEqual(self.column("perimeter", "mask.png", "--pixel-size=0.5", "--unit=µm",
                                         "--smooth", scale), wanted)
        self.save("a.tif", MASK.astype("u1"), imagej=True, resolution=(2, 2),
                  metadata={"unit": "um"})
        self.assertEqual(self.column("perimeter", "a.tif", "--smooth=1.5um"), wanted)
        self.assert_refused("mask.png", "--pixel-size", flags=["--smooth=1.5um"])
        self.assert_wrong_call("mask.png", "--smooth=2x", says="unit of length")

    def test_particles_that_meet_at_one_corner(self):
        parted = (RADIUS < 30) & (X % 80 != 39 + (Y % 80 > 40))
        for turned in parted, parted.T:
            self.assertIn("--connectivity 4", self.said_of(turned))
            self.assertEqual(self.said_of(turned, "--connectivity", 4), "")

    def test_blobs_with_a_pinhole_in_their_neck_are_not_parted(self):
        joined = (RADIUS < 30) & ((X % 80 != 39 + (Y % 80 > 40)) | (Y % 80 == 44))
        self.assertNotIn("--connectivity", self.said_of(joined))

    def test_an_empty_frame(self):
        framed = np.pad((RADIUS < 20)[30:, :-25], 1)
        self.assertEqual(self.said_of(framed), "")
        self.assertIn("--border-margin 1", self.said_of(framed, "--exclude-border"))
        self.assertEqual(len(self.rows("a.png", "--exclude-border", "--border-margin=1")), 1)
        self.assertEqual(self.errors, "")

    def test_a_few_grey_pixels_on_an_edge(self):
        spot = 255 * (RADIUS < 30)
        spot[[9, 10, 40, 70], [40, 34, 9, 46]] = 200, 31, 90, 7
        self.assertIn("--threshold 127.5", self.said_of(spot))
        self.assertEqual(self.said_of(spot, "--threshold=127.5"), "")

    def test_closing_gaps_makes_no_hole_and_says_what_is_left(self):
        cells = (X % 40 > 1) & (Y % 40 > 1) & ((Y % 40 != 20) | (X % 40 > 20))
        for connectivity in 4, 8:
            flags = "--close-gaps=2", "--connectivity", connectivity, "--columns=holes,contact"
            self.assertEqual(self.column("holes", self.save("a.png", cells), *flags), ["0"] * 16)
            self.assertEqual(self.errors, "")
        self.assertRegex(self.said_of(cells & (abs(X - 81) > 2), *flags),
                         r"3\d% of the boundary.*--close-gaps 5")

    def test_suggestions_are_the_same_quantity_or_a_slip(self):
        for name, ours in (("AreaShape_Perimeter", "perimeter"), ("bbox-0", "bbox_y"),
                           ("aera", "area"), ("equiv", "equivalent_diameter")):
            self.assert_wrong_call("mask.png", "--columns", name, says=f"did you mean {ours}?")
        for name in "extent", "euler_number", "time":
            self.assert_wrong_call("mask.png", "--columns", name, says="--list-columns")

    def test_a_condition_on_the_totals_of_images(self):
        self.assertIn("--summary", self.said_of(MASK, "--per=image", "--where=area>5"))
        self.assertEqual(self.said_of(MASK, "--per=image", "--where=objects>1"), "")

    def test_a_folder_with_the_name_of_a_file(self):
        self.assertIn(".gz files cannot be written", self.said_of(MASK, "--save-objects=o.nii.gz"))
        self.assertEqual(self.said_of(MASK, "--save-objects=new/run.v2/"), "")

    def test_a_decimal_comma(self):
        self.assertEqual(self.call("mask.png", "--decimal-comma", "--per=image", "--pixel-size=0.5",
                                   "--columns=area,file"),
                         f"\ufeffarea;file\n{MASK.sum() / 4:.6f}".replace(".", ",") + ";mask.png\n")
        self.assert_wrong_call("mask.png", "--decimal-comma", "--format=json", says="csv")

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

"""Calls that worked in a release still give its exit status, columns and exact values.

Each calls.json in released/ holds what that release wrote. Estimates may improve, so they have some
room.
"""

import json
import shutil
from pathlib import Path

from harness import ROOT, ProgramTest, rows_of

RELEASED = ROOT / "tests/released"
ESTIMATES = {"perimeter", "circularity", "feret_max", "feret_min", "convex_area", "solidity",
             "convex_perimeter", "convexity", "border_length", "contact_length", "length",
             "perimeter_h2", "perimeter_h4", "fractal_dimension", "fibre_length", "fibre_width",
             "surface_area", "sphericity", "border_area", "contact_area"}


class Released(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "images", "images")
        for folder in [*RELEASED.glob("*/files"), *RELEASED.glob("*/saved")]:
            shutil.copytree(folder, folder.name, dirs_exist_ok=True)

    def assert_same(self, got, wanted, key="", row=None):
        if isinstance(wanted, dict):
            self.assertEqual(list(got), list(wanted))
            for name in wanted:
                self.assert_same(got[name], wanted[name], name, wanted)
        elif isinstance(wanted, list):
            for pair in zip(got, wanted, strict=True):
                self.assert_same(*pair)
        elif wanted and (key in ESTIMATES or key == "area" and "other_object" in row):
            # At a coarse grid step, the sample's objects cover only a few grid points, and then
            # about one step is the natural error.
            # A fibre's size is the root of a quadratic, which magnifies a change on a near disc.
            step = int(key.partition("_h")[2] or 0)
            share = 0.12 if key.startswith("fibre") else self.tolerance
            self.assertAlmostEqual(float(got), float(wanted), msg=key,
                                   delta=max(share * float(wanted), 1.5 * step))
        elif key == "feret_angle":
            # A round object has no longest direction. Any other keeps it within 3 degrees.
            is_round = float(row["feret_max"]) < 1.2 * float(row["feret_min"])
            self.assertTrue(0 <= float(got) < 180)
            turned = (float(got) - float(wanted) + 90) % 180 - 90
            self.assertTrue(is_round or abs(turned) < 3, (key, got, wanted))
        else:
            self.assertEqual((key, got, type(got)), (key, wanted, type(wanted)))

    def test_calls(self):
        calls = [call for path in RELEASED.glob("*/calls.json")
                 for call in json.loads(path.read_text())]
        self.assertGreater(len(calls), 55)
        for call, status, wanted in calls:
            with self.subTest(call=call):
                # The sample's objects are small, and two releases differ by up to 6% on them. The
                # filter of 0.2 and 0.3 overshot at corners, and made one of them 14% too long.
                self.tolerance = 0.1 if "--smooth 2" in call else 0.06
                parse = json.loads if "json" in call else rows_of
                self.assert_same(parse(self.call(*call.split(), status=status)), parse(wanted))

    def test_saved_objects_are_known_as_ours(self):
        """The calls above measure them. Folder scans skip them, and they get no backup."""
        saved = sorted(Path("saved").iterdir())
        self.assertEqual(len(saved), 7)
        shutil.copy("mask.png", "saved")
        self.assertEqual(set(self.column("file", "saved")), {"saved/mask.png"})
        for path in saved:
            self.rows("mask.png", "--save-objects", path)
        self.assertEqual(len(list(Path("saved").iterdir())), 8)

    def test_two_series_that_were_saved_as_volumes_of_different_sizes(self):
        rows = self.rows("saved/series.volumes.tif", "--volume", "--columns=series,voxels,volume")
        self.assertEqual([tuple(map(float, row.values())) for row in rows],
                         [(1, 8, 8), (2, 27, 108)])

    def test_converge(self):
        rows = self.rows("converge", "--shape", "ring", "--resolutions", 40, "--trials", 2,
                         "--seed", 3)
        self.assertEqual(",".join(rows[0]), "shape,resolution,estimator,true_length,mean_length,"
                         "relative_bias,rms_relative_error,trials,order")
        self.assertEqual([row["estimator"] for row in rows],
                         ["perimeter", "mlp", "pixel_edges", "chain", "crofton"])
        self.assertEqual(rows[1]["mean_length"], "185.708117")

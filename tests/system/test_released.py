"""Calls that worked in a release still give its exit status, columns and exact values.

Each calls.json in released/ holds what that release wrote. Estimates may improve, so they have some
room.
"""

import json
import shutil

from harness import ROOT, ProgramTest, rows_of

ESTIMATES = {"perimeter", "circularity", "feret_max", "feret_min", "convex_area", "solidity",
             "convex_perimeter", "convexity", "border_length", "contact_length", "length",
             "perimeter_h2", "perimeter_h4", "fractal_dimension"}


class Released(ProgramTest):
    def assert_same(self, got, wanted, key=""):
        if isinstance(wanted, dict):
            self.assertEqual(list(got), list(wanted))
            for name in wanted:
                self.assert_same(got[name], wanted[name], name)
        elif isinstance(wanted, list):
            for pair in zip(got, wanted, strict=True):
                self.assert_same(*pair)
        elif key in ESTIMATES and wanted:
            step = int(key.partition("_h")[2] or 0)
            self.assertAlmostEqual(float(got), float(wanted),
                                   delta=max(0.06 * float(wanted), 1.5 * step))
        elif key == "feret_angle":  # of a round object, any will do
            self.assertTrue(0 <= float(got) < 180)
        else:
            self.assertEqual((key, got, type(got)), (key, wanted, type(wanted)))

    def test_calls(self):
        shutil.copytree(ROOT / "images", "images")
        calls = [call for path in ROOT.glob("tests/released/*/calls.json")
                 for call in json.loads(path.read_text())]
        self.assertGreater(len(calls), 20)
        for call, status, wanted in calls:
            with self.subTest(call=call):
                parse = json.loads if "json" in call else rows_of
                self.assert_same(parse(self.call(*call.split(), status=status)), parse(wanted))

    def test_converge(self):
        rows = self.rows("converge", "--shape", "ring", "--resolutions", 40, "--trials", 2,
                         "--seed", 3)
        self.assertEqual(",".join(rows[0]), "shape,resolution,estimator,true_length,mean_length,"
                         "relative_bias,rms_relative_error,trials,order")
        self.assertEqual([row["estimator"] for row in rows],
                         ["perimeter", "mlp", "pixel_edges", "chain", "crofton"])
        self.assertEqual(rows[1]["mean_length"], "185.708117")

"""Calls that worked in a release still give its exit status, columns and exact values.

released/calls.json holds what release 0.1 wrote. Estimates may improve, so they have some room.
"""

import json
import shutil

from harness import ROOT, ProgramTest, rows_of

ESTIMATES = {"perimeter", "circularity"}


class Released(ProgramTest):
    def assert_same(self, got, wanted, key=""):
        if isinstance(wanted, dict):
            self.assertEqual(list(got), list(wanted))
            for name in wanted:
                self.assert_same(got[name], wanted[name], name)
        elif isinstance(wanted, list):
            for pair in zip(got, wanted, strict=True):
                self.assert_same(*pair)
        elif key in ESTIMATES:
            self.assertAlmostEqual(float(got) / float(wanted), 1, delta=0.06)
        else:
            self.assertEqual((key, got, type(got)), (key, wanted, type(wanted)))

    def test_calls(self):
        shutil.copytree(ROOT / "images", "images")
        for call, status, wanted in json.loads((ROOT / "tests/released/calls.json").read_text()):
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

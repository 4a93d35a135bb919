import json
import math
import os

import numpy as np
from PIL import Image

from harness import ProgramTest


class Converge(ProgramTest):
    def study(self, *words):
        rows = json.loads(self.call("converge", *words, "--format", "json"))
        return {(row["estimator"], row["resolution"]): row for row in rows}

    def test_the_mlp_converges_with_order_four_thirds_and_the_chain_does_not(self):
        rows = self.study("--resolutions", "64:8192")
        self.assertAlmostEqual(rows["mlp", 64]["order"], 4 / 3, delta=0.05)
        self.assertLess(rows["chain", 64]["order"], 0.01)
        self.assertAlmostEqual(rows["chain", 8192]["relative_bias"], 8 * (2**0.5 - 1) / math.pi - 1,
                               3)
        self.assertAlmostEqual(rows["pixel_edges", 8192]["relative_bias"], 4 / math.pi - 1, 3)
        self.assertAlmostEqual(rows["crofton", 8192]["relative_bias"], 0, 3)

    def test_every_shape_has_its_true_length(self):
        self.save("l.csv", "0,0\n4,0\n4,1\n1,1\n1,3\n0,3\n")
        for shape, length in (("disc", math.pi), ("ellipse", 2.4221120551), ("square", 8**0.5),
                              ("hexagon", 3), ("ring", 1.5 * math.pi), ("l.csv", 2.8), ("flower",
                                                                                        None)):
            rows = self.study("--shape", shape, "--resolutions", "100,5000", "--trials", 6)
            self.assertLess(rows["perimeter", 5000]["rms_relative_error"], 1e-4)
            self.assertLess(rows["mlp", 5000]["relative_bias"], 0)
            self.assertLess(rows["perimeter", 100]["rms_relative_error"],
                            rows["mlp", 100]["rms_relative_error"])
            if length:
                self.assertAlmostEqual(rows["mlp", 100]["true_length"], 100 * length, 5)

    def test_saved_images_measure_the_same(self):
        rows = self.study("--shape", "ring", "--resolutions", 40, "--trials", 3, "--save-images",
                          "m")
        self.assertEqual(sorted(os.listdir("m")), [f"ring-40-{i}.png" for i in (1, 2, 3)])
        self.assertAlmostEqual(np.mean([float(p) for p in self.column("perimeter", "m")]),
                               rows["perimeter", 40]["mean_length"], 5)
        self.assertIsNone(rows["mlp", 40]["order"])

    def test_seed_table_and_plot(self):
        words = ("converge", "--resolutions", "8:32")
        self.assertNotEqual(self.call(*words, "--seed", 1), self.call(*words))
        self.assertIn("Order of convergence",
                      self.call(*words, "--format", "table", "--plot", "a.png"))
        self.assertEqual(Image.open("a.png").size, (1200, 760))

    def test_noise_and_smoothing(self):
        words = ("--resolutions", 200, "--trials", 8, "--noise", 0.4)
        plain, smoothed = self.study(*words, "--smooth", 0), self.study(*words)
        self.assertGreater(plain["perimeter", 200]["relative_bias"], 0.02)
        self.assertLess(smoothed["perimeter", 200]["rms_relative_error"], 0.005)
        self.assertEqual(plain["mlp", 200], smoothed["mlp", 200])
        for wrong in ("-1", "nan", "inf", "much", "1,5"):
            for words in (["converge", "--noise"], ["converge", "--smooth"],
                          ["mask.png", "--smooth"]):
                self.assert_wrong_call(*words, wrong, says="pixels")

    def test_the_correction_fades_on_a_huge_disc(self):
        rows = self.study("--resolutions", 200000, "--trials", 2)
        self.assertLess(rows["perimeter", 200000]["rms_relative_error"],
                        rows["mlp", 200000]["rms_relative_error"] / 5)

    def test_wrong_calls_list_the_choices(self):
        self.assert_wrong_call("converge", "--shape", "blob", says="disc, ellipse, square")
        for wrong in ("64:8", "1", "8:", "8,,9", "8,8", "9999999", "x"):
            self.assert_wrong_call("converge", "--resolutions", wrong, says="8:4096")
        self.assert_wrong_call("converge", "--plot", "a.gif", says=".svg")

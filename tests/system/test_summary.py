"""Fields, groups, weights and the columns that describe a whole image."""

import json
import os
import re
from pathlib import Path

import numpy as np

from harness import MASK, ProgramTest, rows_of

PERCENTILES = {"min": 0, "p10": 10, "p25": 25, "median": 50, "p75": 75, "p90": 90, "max": 100}


class Summary(ProgramTest):
    def setUp(self):
        super().setUp()
        rng = np.random.default_rng(5)
        for name in "a/A1_x_1", "a/A2_x_1", "=b/A1_y_2":
            self.save(f"m/{name}.png", np.kron(rng.random((90, 100)) < 0.2, np.ones((2, 1))) > 0)
        self.save("m/a/A3_x_1.png", MASK * 0)

    def numbers(self, name, *words):
        return np.array(self.column(name, *words, "--columns", name), float)

    def summary(self, *words):
        return self.rows(*words, "--summary", "-")

    def assert_has(self, row, **wanted):
        for name, value in wanted.items():
            np.testing.assert_allclose(float(row[name]), value, 1e-5, 1e-6, err_msg=name)

    def test_statistics_are_numpys(self):
        rows = self.summary("m", "--group-by=folder", "--columns=object,centroid_x,perimeter")
        self.assertEqual([(r["folder"], r["images"]) for r in rows], [("m/=b", "1"), ("m/a", "3")])
        self.assertIn("1 of 4 files gave no objects: m/a/A3_x_1.png\n", self.errors)
        for row in rows:
            x = self.numbers("perimeter", row["folder"])
            self.assertGreater(len(x), 512)
            self.assert_has(row, count=len(x), mean=x.mean(), std=x.std(ddof=1), sum=x.sum(),
                            **{name: np.percentile(x, q) for name, q in PERCENTILES.items()})
        empty = self.summary("m/a")[-1]
        self.assertEqual([empty[name] for name in ("images", "count", "mean")], ["1", "0", ""])

    def test_weights(self):
        self.save("v.tif", np.random.default_rng(2).random((20, 30, 40)) < 0.06)
        for call, size, sides in (["m"], "area", (100, 180)), (["v.tif", "--volume"], "volume",
                                                               (40, 30, 20)):
            call += "--exclude-border", "--border-margin=2"
            x = w = self.numbers(size, *call)
            for side, name in zip(sides, ("width", "height", "depth")):
                w = w / (side - self.numbers(f"bbox_{name}", *call) - 5)
            row, = self.summary(*call, "--columns", size, "--group-by=all",
                                f"--weight=border,{size}")
            order = np.argsort(x)
            self.assert_has(row, mean=np.average(x, weights=w), std=np.cov(x, aweights=w)**0.5,
                            p90=x[order][np.searchsorted(np.cumsum(w[order]), 0.9 * w.sum())],
                            sum=x.sum())

    def test_labels_and_pages_are_groups(self):
        pages = np.zeros((3, 9, 9), "i2")
        pages[:2, 1, 1:8:2] = -3, 7, -3, 7
        pages[1, 5, 1:4] = 7
        self.save("l.tif", pages, photometric="minisblack")
        call = "l.tif", "--labels", "--columns=area", "--format=json", "--summary=-"
        rows = json.loads(self.call(*call, "--group-by=label"))
        self.assertEqual([(r["label"], r["images"], r["count"], r["sum"]) for r in rows],
                         [(-3, 2, 4, 4), (7, 2, 5, 7)])
        rows = json.loads(self.call(*call, "--group-by=page,frame", "--where=area>1"))
        self.assertEqual([(r["page"], r["frame"], r["mean"]) for r in rows],
                         [(1, None, None), (2, None, 3), (3, None, None)])

    def test_fields_match_as_a_lazy_regular_expression_does(self):
        rng = np.random.default_rng(3)
        names = sorted({"r/" + "".join(rng.choice(list("ab_"), rng.integers(1, 7))) + ".png"
                        for _ in range(80)})
        for name in names:
            self.save(name, MASK)
        for template, pattern in (("{x}_{y}.png", r"r/(.*?)_(.*?)\.png"),
                                  ("{x}/*ab{y}a.png", r"(r)/.*?ab(.*?)a\.png")):
            rows = self.rows(*names, "--fields", template, "--per=image", "--columns=y,file",
                             status=1)
            self.assertEqual(list(rows[0]), ["y", "file", "x"])
            self.assertEqual({r["file"]: (r["x"], r["y"]) for r in rows},
                             {n: m.groups() for n in names if (m := re.fullmatch(pattern, n))})
        self.assert_refused("mask.png", "--fields", flags=["--fields={a}/{b}.png"])

    def test_files_are_the_same_at_any_thread_count(self):
        call = "m", "--fields={condition}/{well}_*.png", "--group-by=condition"
        self.call(*call, "-o", "rows.csv", "--summary=s.csv", "-j", 7)
        self.assertEqual(Path("s.csv").read_text(), self.call(*call, "--summary=-", "-j", 1))
        self.assertEqual(rows_of(Path("s.csv").read_text())[0]["condition"], "'=b")
        self.assertEqual(rows_of(Path("rows.csv").read_text()), self.rows(*call[:2]))
        earlier = Path("s.csv").read_text()
        self.call("missing.png", "--summary=s.csv", status=1)
        self.assertEqual(Path("s.csv").read_text(), earlier)

    def test_units_are_not_pooled(self):
        self.save("um.tif", MASK.astype("u1"), imagej=True, resolution=(2, 2),
                  metadata={"unit": "um"})
        rows = self.summary("mask.png", "um.tif", "--group-by=all", "--columns=area")
        self.assertEqual([float(row["sum"]) for row in rows],
                         [np.count_nonzero(MASK), np.count_nonzero(MASK) / 4])
        self.assertIn("separate groups", self.errors)

    def test_wrong_calls(self):
        os.link("mask.png", "mask.dat")
        for words, says in (("--group-by=file", "add --summary"),
                            ("--summary=- --group-by=area", "cannot be grouped"),
                            ("--summary=- --weight=border", "--exclude-border"),
                            ("--summary=- --weight=mass", "area, volume or border"),
                            ("--summary=- --columns=object", "nothing to summarize"),
                            ("--summary=a.csv -o a.csv", "same file"),
                            ("--summary=mask.dat", "is an input"),
                            ("--summary=a.geojson", "no polygons"),
                            ("--fields={area}.png", "another name"),
                            ("--fields={mean}.png --summary=- --group-by=mean", "another name"),
                            ("--fields={a}{a}", "different names"),
                            ("--fields={a", "between braces")):
            self.assert_wrong_call("mask.png", *words.split(), says=says)

    def test_stereology_and_ratios(self):
        z, y, x = np.mgrid[-24:24, -32:32, -48:48]
        self.save("ball.tif", x**2 + y**2 + z**2 < 20.3**2)
        self.save("disc.png", (x**2 + y**2 < 20.3**2)[0])
        flags = "--per=image", "--columns=stereology", "--pixel-size=2", "--unit=um"
        for call, chord in (["disc.png"], np.pi / 2), (["ball.tif", "--volume"], 4 / 3):
            row, = self.rows(*call, *flags)
            self.assertAlmostEqual(float(row["mean_intercept"]) / (chord * 40.6), 1, delta=0.015)
            self.assert_has(row, grain_size=-6.643856 * np.log10(float(row["mean_intercept"]) / 1e3)
                            - 3.288)
        self.assert_has(row, image_volume=8 * x.size,
                        volume_fraction=np.mean(x**2 + y**2 + z**2 < 20.3**2))
        self.assertEqual(self.rows("disc.png", *flags[:2])[0]["grain_size"], "")
        self.assertEqual(self.rows("m/a/A3_x_1.png", *flags)[0]["mean_intercept"], "")
        for call in (["disc.png", "--pixel-size=1,3"],
                     ["ball.tif", "--volume", "--pixel-size=1,2,3"]):
            self.assert_has(self.rows(*call, "--columns=ratios")[0], aspect_ratio=3,
                            roundness=1 / 3)

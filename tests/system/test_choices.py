"""--columns, --where, --per and --plot."""

import json
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

from harness import LABELS, MASK, ProgramTest, X, grains


class Columns(ProgramTest):
    def header(self, *words):
        return self.call("mask.png", "--no-overlay", *words).splitlines()[0].split(",")

    def test_names_and_groups_come_in_order_and_once(self):
        self.assertEqual(self.header("--columns", "neighbours, area,contact,area"),
                         ["neighbours", "area", "border_length", "contact_length"])
        self.assertEqual(self.header("--columns", "multigrid,mlp_length_h64", "--levels", 2),
                         ["perimeter_h2", "fractal_dimension", "mlp_length_h64"])
        self.assertEqual(self.header("--columns", "default"), self.header())
        self.assertEqual(self.header("--per", "contact"), "file page object label other_object "
                         "other_label length unit".split())
        self.assertLess(set(self.header("--columns", "all")),
                        set(self.header("--columns", "all", "--per", "label")))
        self.assertIn("fractal_dimension", self.header("--columns", "all", "--per", "image"))

    def test_a_column_is_the_same_alone_and_at_any_thread_count(self):
        self.save("a.tif", np.tile(grains(150, 40) % 9, (5, 6)), tile=(64, 64))
        for per in ("object", "label", "image", "contact"):
            words = ("a.tif", "--per", per, "--pixel-size", "0.5,2")
            self.assertEqual(len({self.call(*words, "--columns", "all", "-j", threads, "-o", "-")
                                  for threads in (1, 2, 7)}), 1)
        whole = self.rows("a.tif", "--columns", "all")
        for name in whole[0]:
            self.assertEqual(self.column(name, "a.tif", "--columns", name),
                             [row[name] for row in whole])

    def test_missing_values(self):
        words = ("mask.png", "--columns", "frame,object")
        self.assertEqual(self.rows(*words)[0], {"frame": "", "object": "1"})
        self.assertEqual(json.loads(self.call(*words, "--format", "json"))[0]["frame"], None)
        self.assertEqual(self.rows(*words, "--where", "frame!=1"), [])

    def test_where(self):
        self.save("a.png", LABELS)
        for conditions, objects in ((["pixels=121"], "3"), (["pixels != 121"], "12"),
                                    (["solidity<0.9"], "2"), (["label>=2", "holes<=0"], "3"),
                                    (["label>0x2"], "3"), (["feret_max>1e9"], "")):
            words = [word for condition in conditions for word in ("--where", condition)]
            self.assertEqual(self.column("object", "a.png", *words), list(objects))
        self.assertEqual(self.column("label", "a.png", "--per", "label", "--where", "holes=1"),
                         ["2"])
        self.assertEqual(self.rows("a.png", "--per", "image", "--where", "objects>3"), [])
        self.save("a.tif", MASK * (2**62 + LABELS))
        self.assertEqual(self.column("object", "a.tif", "--labels", "--where",
                                     f"label={2**62 + 3}"), ["3"])

    def test_mistakes_get_the_nearest_name(self):
        for words, says in (("--columns area,perimter", "mean perimeter?"),
                            ("--columns shapes", "mean shape?"), ("--columns feret", "feret_m"),
                            ("--columns area,,label", "missing"), ("--where aera>1", "mean area?"),
                            ("--where area", "area>=50"), ("--where area>1,5", "area>=50"),
                            ("--where area=>1", "area>=50"), ("--where unit=1", "text"),
                            ("--per image --columns solidity", "--per object"),
                            ("--per image --columns shape", "none of"),
                            ("--columns length", "--per contact"), ("--caption lable", "label?"),
                            ("--colums area", "mean --columns?"), ("--plot a.txt", ".svg")):
            self.assert_wrong_call("mask.png", *words.split(), says=says)

    def test_tables(self):
        self.save("a.png", np.dstack([grains(90, 5) * 50] * 3))
        for per in ("object", "label", "image", "contact"):
            table = self.call("a.png", "--format", "table", "--per", per, "--pixel-size", 1e3)
            self.assertLessEqual(max(map(len, table.splitlines())), 80)
        table = self.call("mask.png", "--format", "table", "--columns", "holes,file,pixels")
        self.assertEqual(table.split()[:3] + table.split()[-3:],
                         "holes file pixels 0 mask.png 121".split())

    def test_plot(self):
        self.assertEqual(self.rows("mask.png", "--plot", "a.png"), self.rows("mask.png"))
        self.assertIn((0xd5, 0x5e, 0), [c for _, c in Image.open("a.png").getcolors(9999)])
        self.call(*["mask.png"] * 8, self.save("empty.png", MASK & False), "--plot", "a.pdf")
        self.assertTrue(Path("a.pdf").read_bytes().startswith(b"%PDF"))
        self.assert_wrong_call("mask.png", "--plot", "mask.png", says="is an input")


class Axes(ProgramTest):
    def places(self, *words):
        rows = self.rows(*words, "--columns", "label,axes")
        return [(int(r["label"]), *(int(r[k] or 0) for k in ("channel", "slice", "frame")))
                for r in rows]

    def test_imagej_and_ome_stacks(self):
        t, z, c = np.mgrid[1:3, 1:4, 1:3]
        stack = np.uint16((100 * t + 10 * z + c)[..., None, None] * (X == 9))
        for order, axes, options in (((0, 1, 2), "TZCYX", {"imagej": True}),
                                     ((0, 1, 2), "TZCYX", {"imagej": True, "truncate": True}),
                                     ((2, 0, 1), "CTZYX", {"ome": True})):
            self.save("a.tif", stack.transpose(*order, 3, 4), metadata={"axes": axes},
                      photometric="minisblack", **options)
            places = self.places("a.tif")
            self.assertEqual(len(places), 12)
            self.assertTrue(all(label == 100 * t + 10 * z + c for label, c, z, t in places))

    def test_samples_and_plain_stacks(self):
        pages = np.uint8([X == 9, 2 * (X == 9)])
        tifffile.imwrite("a.tif", pages, photometric="minisblack", planarconfig="separate")
        self.assertEqual(self.places("a.tif"), [(1, 1, 0, 0), (2, 2, 0, 0)])
        tifffile.imwrite("a.tif", pages, photometric="minisblack")
        self.assertEqual(self.places("a.tif"), [(1, 0, 0, 0), (2, 0, 0, 0)])

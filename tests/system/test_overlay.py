import os
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PIL import Image

from harness import DEPTH, IS_WINDOWS, MASK, X, ProgramTest

INNER, OUTER, MLP = (0x00, 0x72, 0xb2), (0x00, 0x9e, 0x73), (0xd5, 0x5e, 0x00)


def drawing(name):
    """The picture above its legend."""
    pixels = np.array(Image.open(name))
    frame = np.nonzero((pixels == 0x60).all(-1).mean(1) > 0.3)[0]
    return pixels[frame[0]:frame[-1]]


def amount_of(colour, name):
    return (abs(drawing(name).astype(int) - colour).max(-1) < 30).sum()


class Overlay(ProgramTest):
    def test_the_bare_call_draws_all_three_polygons(self):
        self.call(self.save("folder/cells.png", MASK))
        self.assertIn("cells.mlp.png", self.errors)
        for colour in (INNER, OUTER, MLP):
            self.assertGreater(amount_of(colour, "cells.mlp.png"), 1000)
        self.call("folder/cells.png", "-q")
        self.assertEqual(self.errors, "")

    def test_other_calls_draw_nothing(self):
        for words in ("--format csv", "--no-overlay", "-o /dev/null", "mask.png"):
            self.call("mask.png", *words.split())
        self.assertEqual(os.listdir(), ["mask.png"])

    def test_only_an_earlier_overlay_is_replaced(self):
        before = Path(self.save("mask.mlp.png", MASK)).read_bytes()
        self.assertEqual(self.call("mask.png").count("\n"), 4)
        self.assertIn("warning", self.errors)
        self.call("mask.png", "--overlay", ".", status=1)
        self.assertEqual(Path("mask.mlp.png").read_bytes(), before)

    def test_names_do_not_collide(self):
        for name in ("in/a/x.png", "in/b/X.png", "in/s.page1.png", "in/x~1.png"):
            self.save(name, MASK[:9, 40:56])
        self.save("in/s.tif", np.uint8([MASK[:9, 40:56]] * 2), photometric="minisblack")
        for shard in ("1/2", "2/2"):
            self.call("in", "--overlay", "out/deep", "--shard", shard)
        self.assertEqual(len(os.listdir("out/deep")), 6)
        self.call("in/s.tif", "--overlay", "out/s.svg")
        self.assertEqual(sorted(os.listdir("out")), ["deep", "s.page2.svg", "s.svg"])

    def test_pictures_drawn_at_the_same_time_do_not_disturb_each_other(self):
        """Every width needs its own font size, so the threads keep loading glyphs."""
        names = [self.save(f"in/{width}.png", np.resize(MASK, (9, width)))
                 for width in range(40, 64)]
        for threads in (1, 4):
            self.call("in", "--overlay", threads, "-j", threads)
        for name in names:
            alone, together = (Path(folder, Path(name).stem + ".mlp.png") for folder in "14")
            self.assertTrue(alone.read_bytes() == together.read_bytes(), name)

    def test_formats_are_valid_and_repeatable(self):
        name = self.save("&.png" if IS_WINDOWS else os.fsdecode(b"<&\xff.png"), MASK)
        for kind in ("png", "svg", "pdf"):
            for threads in (1, 7):
                self.call(name, "--overlay", f"{threads}.{kind}", "-j", threads, "--pixel-size", 1,
                          "--unit", "</g>")
            self.assertEqual(Path(f"1.{kind}").read_bytes(), Path(f"7.{kind}").read_bytes())
        self.assertTrue(ElementTree.parse("1.svg").getroot().tag.endswith("svg"))
        self.assertTrue(Path("1.pdf").read_bytes().startswith(b"%PDF"))

    def test_large_images_are_reduced_and_can_be_cropped(self):
        self.save("large.png", np.pad(MASK, ((3000, 1000), (5000, 900))))
        self.call("large.png")
        with Image.open("large.mlp.png") as picture:
            self.assertLess(max(picture.size), 1700)
        self.assertGreater(amount_of(MLP, "large.mlp.png"), 20)
        self.call("large.png", "--crop", "5000,3000,67,45")
        self.call("mask.png")
        self.assertTrue((drawing("large.mlp.png") == drawing("mask.mlp.png")).all())
        self.call("large.png", "--crop", "9000,0,9,9", "--overlay", "a.png", status=1)
        self.assertIn("--crop lies outside", self.errors)

    def test_captions_and_the_scale_bar(self):
        self.call("mask.png", "--overlay", "plain.png")
        self.call("mask.png", "--overlay", "a.png", "--caption", "solidity", "--per", "contact")
        self.assertFalse((drawing("a.png") == drawing("plain.png")).all())
        self.call("mask.png", "--overlay", "a.png", "--pixel-size", 0.5, "--unit", "µm")
        pixels, height = np.array(Image.open("a.png")), len(drawing("a.png"))
        ink = (pixels[height + 20:] == 0x1a).all(-1)
        longest_run = max(len(run) for row in ink for run in row.tobytes().split(b"\0"))
        self.assertAlmostEqual(longest_run, 5 / 0.5 * 17, delta=15)

    def test_the_mlp_stands_out_on_a_dark_underlay(self):
        self.call("mask.png", "--underlay", self.save("dark.png", MASK & False), "--caption=object")
        brightness = drawing("mask.mlp.png")[..., :3] @ [0.30, 0.59, 0.11]
        is_coloured = np.ptp(drawing("mask.mlp.png")[..., :3], axis=-1) > 100
        self.assertGreater((is_coloured & (brightness > 170)).sum(), 2000)

    def test_the_smoothed_curve_is_drawn_where_it_differs_visibly(self):
        noisy = DEPTH + np.random.default_rng(1).normal(0, 0.7, DEPTH.shape) > 0
        self.save("noisy.png", noisy)
        self.save("far.png", np.pad(noisy, 1100))
        self.save("coarse.png", np.pad(np.kron(noisy, np.ones((9, 9), bool)), 1100))
        for *words, is_drawn in (["noisy.png", True], ["noisy.png", "--smooth=0", False],
                                 ["mask.png", False], ["far.png", "--min-pixels=30", False],
                                 ["coarse.png", True]):
            with self.subTest(words=words):
                self.call(*words, "--overlay", "a.png")
                self.assertEqual(amount_of((0x8b, 0x1a, 0x8b), "a.png") > 0, is_drawn)

    def test_underlay(self):
        self.save("photo.tif", np.uint16(np.dstack([(X > 30) * 900, 0 * X, 0 * X])))
        self.call("mask.png", "--underlay", "photo.tif")
        self.assertGreater(amount_of((255, 0, 0), "mask.mlp.png"), 200000)
        self.call("mask.png", "--underlay", self.save("a.png", MASK[1:]), "--overlay", "b.png",
                  status=1)
        self.assertIn("67 x 44", self.errors)

    def test_a_hot_pixel_does_not_black_out_the_underlay(self):
        photograph = (100 + 50 * MASK).astype(np.uint16)
        self.call("mask.png", "--underlay", self.save("a.tif", photograph), "--overlay", "a.png")
        photograph[0, 0] = 65535
        self.call("mask.png", "--underlay", self.save("b.tif", photograph), "--overlay", "b.png")
        a, b = (np.array(Image.open(name)) for name in ("a.png", "b.png"))
        self.assertLess((a != b).mean(), 0.001)

    def test_a_crowded_picture_is_plotted_and_not_stroked(self):
        self.call(self.save("a.png", np.random.default_rng(1).random((600, 600)) < 0.5),
                  "--overlay", "a.svg")
        self.assertLess(Path("a.svg").read_text().count("<path"), 1000)

"""Intensity images, underlays and saved objects."""

import os
import re
import subprocess
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

from harness import BUILD, LABELS, MASK, ROOT, ProgramTest, grains, rows_of

PHOTO = np.random.default_rng(1).integers(1, 60000, MASK.shape).astype(np.uint16)
MEANS = [PHOTO[LABELS == label].mean() for label in (1, 2, 3)]


class Intensities(ProgramTest):
    def means(self, *words, name="intensity_mean", **options):
        return [float(value) for value in self.column(name, *words, **options)]

    def test_the_group_follows_the_default_columns(self):
        plain = self.rows("mask.png")[0]
        row = self.rows("mask.png", "--intensity", self.save("t.tif", PHOTO))[0]
        self.assertEqual(list(row)[:len(plain) + 1], [*plain, "intensity_mean"])
        np.testing.assert_allclose(self.means("mask.png", "--intensity", "t.tif", "--where",
                                              f"intensity_mean>{min(MEANS) + 1}"),
                                   [mean for mean in MEANS if mean > min(MEANS)])

    def test_colours_and_named_channels(self):
        self.save("c.tif", np.array([PHOTO // 2, PHOTO]), imagej=True, metadata={"axes": "CYX"})
        self.save("rgb.tif", np.dstack([0 * PHOTO, PHOTO, 0 * PHOTO]), photometric="rgb")
        for name in "c.tif", "rgb.tif":
            np.testing.assert_allclose(
                self.means("mask.png", "--intensity", name, name="intensity_mean_c2"), MEANS)

    def test_a_missing_or_misfit_companion_fails_its_mask_alone(self):
        for name in "abc":
            self.save(f"masks/{name}_mask.png", MASK)
        self.save("raw/a.tif", PHOTO[1:])
        self.save("raw/c.tif", PHOTO)
        np.testing.assert_allclose(self.means("masks", "--include", "*_mask.png", "--intensity",
                                              "raw/{}.tif", status=1), MEANS)
        self.assertRegex(self.errors, r"a_mask.png.*raw/a.tif.*67 x 44.*67 x 45.*\n.*raw/b.tif")

    def test_the_columns_need_the_image(self):
        self.assert_wrong_call("mask.png", "--columns", "intensity_max", says="--intensity")

    def test_it_is_the_underlay_unless_another_is_given(self):
        self.save("raw/mask.tif", PHOTO)
        pictures = []
        for flags in ["--intensity", "raw/{}.tif"], ["--underlay", "raw/{}.tif"], []:
            self.call("mask.png", "--overlay", "o.png", *flags)
            pictures.append(Path("o.png").read_bytes())
        self.assertEqual(pictures[0], pictures[1])
        self.assertNotEqual(pictures[0], pictures[2])

    def test_colour_by_fills_from_dark_to_light(self):
        def yellow_share(*flags):
            self.call("mask.png", "--overlay", "o.png", *flags)
            with Image.open("o.png") as picture:
                red, green, blue = np.array(picture.convert("RGB"), int).T
            return ((red > 200) & (green > 190) & (blue < 110)).mean()

        self.assertGreater(yellow_share("--colour-by", "area"), 0.02 + yellow_share())
        self.assert_wrong_call("mask.png", "--color-by", "colour", says="colour")

    def test_outlines_do_not_hide_small_fills_in_a_reduced_view(self):
        tile = np.pad(np.full((14, 14), 255, "u1"), 8)
        self.save("large.png", np.tile(tile, (10, 100)))

        def orange_share(*flags):
            self.call("large.png", "--overlay", "o.png", *flags)
            with Image.open("o.png") as picture:
                red, green, blue = np.array(picture.convert("RGB"), int).T
            return ((red > 180) & (green < 130) & (blue < 60)).mean()

        self.assertLess(orange_share("--colour-by", "area"), orange_share() / 20)


class Recipes(ProgramTest):
    def follow(self, word):
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/pixels.md").read_text(), re.S)
        done = subprocess.run(["bash", "-ec", next(block for block in blocks if word in block)],
                              env={**os.environ, "PATH": f"{BUILD}:{os.defpath}"},
                              capture_output=True, check=True)
        self.assertEqual(done.stderr, b"")

    def test_cells_with_intensities(self):
        self.save("masks/A01_masks.png", LABELS)
        self.save("raw/A01.tif", np.array([PHOTO // 2, PHOTO]), imagej=True,
                  metadata={"axes": "CYX"})
        self.follow("cells.csv")
        rows = rows_of(Path("cells.csv").read_text())
        np.testing.assert_allclose([float(row["intensity_mean_c2"]) for row in rows], MEANS)
        self.assertEqual([len(os.listdir(name)) for name in ("checks", "objects")], [1, 1])

    def test_a_grain_map(self):
        cells = np.pad(grains(200, 12), (0, 1), "edge")
        self.save("grains.png", (cells == np.roll(cells, -1, 0))[:-1, :-1] &
                  (cells == np.roll(cells, -1, 1))[:-1, :-1])
        self.follow("grains.csv")
        rows = rows_of(Path("grains.csv").read_text())
        self.assertAlmostEqual(sum(float(row["area"]) for row in rows), 100**2, delta=5)
        self.assertEqual(sum(int(row["neighbours"]) for row in rows),
                         2 * len(rows_of(Path("boundaries.csv").read_text())))


class SavedObjects(ProgramTest):
    def test_values_are_the_object_column_and_the_size_is_kept(self):
        stack = np.array([MASK, MASK[::-1]], np.uint8)
        rows = self.rows(self.save("a.tif", stack), "--save-objects", "o.tif", "--where",
                         "holes=0", "--pixel-size", "0.5,0.25", "--unit", "um")
        saved = tifffile.imread("o.tif")
        self.assertEqual([(int(row["object"]), int(row["pixels"])) for row in rows],
                         [(n, (page == n).sum()) for page in saved for n in np.unique(page)[1:]])
        self.assertEqual([(row["area"], row["unit"]) for row in self.rows("o.tif")],
                         [(row["area"], "µm") for row in rows])

    def test_closed_gaps_are_saved_alike_on_any_threads(self):
        self.save("a.png", np.tile(MASK, (30, 3)))
        for threads in 1, 4:
            pixels = self.column("pixels", "a.png", "--close-gaps", 12, "-j", threads,
                                 "--save-objects", f"{threads}.tif")
        self.assertEqual(Path("1.tif").read_bytes(), Path("4.tif").read_bytes())
        self.assertEqual(np.bincount(tifffile.imread("1.tif").ravel())[1:].tolist(),
                         [*map(int, pixels)])
        for wrong in "-1", "65", "wide":
            self.assert_wrong_call("a.png", "--close-gaps", wrong, says="--close-gaps")

    def test_nothing_is_lost_and_a_scan_passes_over_them(self):
        self.save("d/a.tif", MASK.astype(np.uint8))
        self.assert_wrong_call("d/a.tif", "--save-objects", "d/a.tif", says="input")
        self.call("mask.png", "--save-objects", self.save("o.tif", b"precious"))
        self.assertEqual(Path("o.backup.tif").read_bytes(), b"precious")
        first = self.rows("d", "--save-objects", "d")
        self.assertEqual((self.rows("d", "--save-objects", "d"), self.errors), (first, ""))
        self.assertTrue(Path("d/a.objects.tif").exists())

    def test_a_failure_leaves_no_file(self):
        pages = np.array([MASK, np.random.default_rng(1).random(MASK.shape)], np.float32)
        self.call(self.save("a.tif", pages), "--save-objects", "o.tif", status=1)
        self.assertFalse(Path("o.tif").exists())

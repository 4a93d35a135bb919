"""--volume, on stacks and on folders of slices."""

import numpy as np
import tifffile
from PIL import Image

from harness import ProgramTest

Z, Y, X = np.mgrid[:15, :30, :40]
BALL = (np.sqrt((X - 20.3)**2 + (Y - 14.6)**2 + (2 * Z - 14.2)**2) < 12).astype(np.uint8)


class VolumeFiles(ProgramTest):
    def stack(self, pixels=BALL, **metadata):
        return self.save("a.tif", pixels, imagej=True, resolution=(2, 2),
                         metadata={"axes": "ZYX", "unit": "um", **metadata})

    def test_the_voxel_size_comes_from_the_file(self):
        row, = self.rows(self.stack(spacing=1.0), "--volume")
        self.assertEqual((float(row["volume"]), row["unit"], self.errors),
                         (BALL.sum() / 4, "µm", ""))
        self.assertAlmostEqual(float(row["surface_area"]) / (4 * np.pi * 36), 1, delta=0.02)
        self.rows("a.tif")
        self.assertEqual(self.errors.count("--volume"), 1)

    def test_each_channel_and_frame_is_a_volume(self):
        pixels = np.array([[BALL, BALL * (X < 20)]] * 3).swapaxes(1, 2)
        rows = self.rows(self.stack(pixels, axes="TZCYX", spacing=1.0), "--volume")
        self.assertEqual([(row["frame"], row["channel"], int(row["voxels"])) for row in rows],
                         [(t, c, pixels[0, :, int(c) - 1].sum()) for t in "123" for c in "12"])

    def test_a_folder_of_slices(self):
        for z, page in enumerate(BALL):
            self.save(f"d/s{z}.png", page)
        flags = "--volume", "--pixel-size", "1,1,2", "--columns", "voxels,surface_area,centroid_z"
        wanted = self.rows(self.stack(), *flags)
        self.assertEqual((self.rows("d", *flags), self.errors), (wanted, ""))
        self.rows("d", "--volume")
        self.assertIn("--pixel-size X,Y,Z", self.errors)
        self.save("d/s17.png", BALL[0])
        self.rows("d", *flags)
        self.assertRegex(self.errors, "warning: .*s14.png to s17.png")
        self.save("d/s15.png", BALL[0, 1:])
        self.call("d", *flags, status=1)
        self.assertIn("s15.png", self.errors)

    def test_the_background_is_decided_once(self):
        """Some slices are all object."""
        solid = np.pad(np.full((4, 30, 40), 200, np.uint8), [(3, 3), (0, 0), (0, 0)],
                       constant_values=50)
        self.assertEqual(self.column("voxels", self.stack(solid, spacing=1.0), "--volume",
                                     "--threshold", "otsu"), ["4800"])

    def test_saved_objects_and_the_overlay(self):
        self.call(self.stack(BALL * (X != 20), spacing=1.0), "--volume", "--save-objects", "o.tif",
                  "--overlay", "o.png")
        np.testing.assert_array_equal(tifffile.imread("o.tif"),
                                      BALL * (X != 20) * (1 + (X > 20)))
        self.assertEqual(self.column("volume", "o.tif", "--volume"),
                         self.column("volume", "a.tif", "--volume"))
        with Image.open("o.png") as picture:
            self.assertGreater(picture.width, 500)

    def test_a_smoothed_volume_has_an_overlay_too(self):
        noise = np.random.default_rng(1).normal(0, 0.25, BALL.shape)
        noisy = self.stack((BALL + noise > 0.5).astype(np.uint8), spacing=1.0)
        for name, scale in ("auto.png", "auto"), ("fixed.png", 2):
            with self.subTest(smooth=scale):
                scales = self.column("smoothing", noisy, "--volume", "--smooth", scale,
                                     "--columns", "smoothing", "--overlay", name)
                self.assertGreater(max(map(float, scales)), 0)
                with Image.open(name) as picture:
                    self.assertGreater(picture.width, 500)

    def test_the_sections_keep_away_from_the_sides(self):
        """A wall at one side is the fullest plane, but the picture should still show the ball."""
        def dark_pixels(volume):
            self.call(self.stack(volume, spacing=1.0), "--volume", "--overlay", "o.png")
            with Image.open("o.png") as picture:
                return (np.array(picture.convert("L")) == 0xd4).sum()

        self.assertLess(dark_pixels(BALL | (X == 0)), 1.5 * dark_pixels(BALL))

    def test_options_that_volumes_do_not_support(self):
        for words in (["--fill-holes"], ["--close-gaps", 2], ["--plot", "p.png"],
                      ["--format", "geojson"], ["--levels", 2]):
            self.assert_wrong_call("mask.png", "--volume", *words, says="volume")
        self.assert_wrong_call("mask.png", "--volume", "--pixel-size", "1,1", says="X,Y,Z")
        self.assert_wrong_call("mask.png", "--volume", "--where", "area>5", says="surface_area")

    def test_the_area_converges_and_face_counting_does_not(self):
        for shape in "ball", "box":
            rows = self.rows("converge", "--shape", shape, "--resolutions", "16,96", "--trials", 4)
            errors = {(row["estimator"], row["resolution"]): float(row["rms_relative_error"])
                      for row in rows}
            self.assertLess(errors["surface_area", "96"], errors["surface_area", "16"] / 2)
            self.assertGreater(errors["voxel_faces", "96"], 0.3)

    def test_each_connectivity(self):
        """Two pairs of voxels: one shares an edge, and the other only a corner."""
        stack = np.zeros((2, 2, 5), np.uint8)
        stack[0, 0, 0] = stack[1, 1, 0] = stack[0, 0, 3] = stack[1, 1, 4] = 1
        self.save("a.tif", stack)
        for connectivity, objects in (6, 4), (18, 3), (26, 2):
            with self.subTest(connectivity=connectivity):
                rows = self.rows("a.tif", "--volume", "--connectivity", connectivity)
                self.assertEqual(len(rows), objects)

"""What is object and what is background, and how large a pixel is."""

import io

import numpy as np
import tifffile
from PIL import Image, ImageFilter

from harness import DEPTH, LABELS, MASK, ProgramTest, X, Y, grains, png_bytes

SOFT = np.clip(np.where(MASK, 0.51, 0.49) + DEPTH / 2.5, 0, 1)


def texture(side, blur):
    noise = np.random.default_rng(2).integers(256, size=(side // blur,) * 2).astype(np.float32)
    return np.clip(Image.fromarray(noise).resize((side, side), Image.BICUBIC), 0, 255)


class Background(ProgramTest):
    def test_masks_of_zero_and_one_and_of_nan(self):
        self.assert_is_the_mask(self.save("a.png", MASK * 1))
        self.assert_is_the_mask(self.save("a.tif", np.where(MASK, 1, np.nan)))
        self.assert_is_the_mask(self.save("a.tif", np.where(MASK, 1, np.where(X % 2, -0.0, 0.0))))

    def test_no_objects_give_just_the_header(self):
        self.save("a.png", MASK & False)
        for form in ("csv", "table"):
            self.assertEqual(self.call("a.png", "--format", form).count("\n"), 1)
        self.assertEqual(self.column("objects", "a.png", "--per", "image"), ["0"])

    def test_dark_objects_on_white(self):
        for pixels in (~MASK, np.where(MASK, 20, 230), np.dstack([~MASK] * 3)):
            self.rows(self.save("a.png", pixels), "--quiet")
            self.assertRegex(self.errors, "warning.*--invert or --background")
            self.assert_is_the_mask("a.png", "--invert")
        self.assert_is_the_mask("a.png", "--background", "0xffffff")
        self.assert_is_the_mask(self.save("a.png", LABELS + 1), "--background", 1)
        self.assert_is_the_mask(self.save("a.tif", LABELS - 1), "--background", -1)
        self.assert_refused("a.png", "--threshold", flags=["--invert"])

    def test_palettes_go_by_transparent_then_black_then_index_zero(self):
        white, black, red = b"\xff\xff\xff", bytes(3), b"\xff\0\0"
        for indices, palette, alphas in ((~MASK, white + black, b""), (MASK, white + red + black,
                                                                       b""),
                                         (~MASK, black + red, b"\xff\0"), (MASK, black + red + red,
                                                                           b"\xff\xff\0"),
                                         (np.where(MASK, 0, 1 + X % 2), red + black + black, b"")):
            chunks = [(b"PLTE", palette)] + [(b"tRNS", alphas)] * bool(alphas)
            self.assert_is_the_mask(self.save("a.png", png_bytes(indices, 8, 3, chunks=chunks)))

    def test_transparency_that_the_first_row_does_not_show(self):
        alpha = (MASK | (Y == 0)) * 255
        self.save("a.png", np.dstack([0 * X] * 3 + [alpha]))
        self.assertEqual(self.column("pixels", "a.png")[1:], self.column("pixels", "mask.png"))
        key = [(b"tRNS", b"\0\1" * 3)]
        self.assert_is_the_mask(
            self.save("a.png", png_bytes(np.dstack([~MASK] * 3), 8, 2, chunks=key)))


class Tones(ProgramTest):
    def test_smoothed_edges_are_cut_halfway(self):
        grey = np.round(SOFT * 255)
        for name, pixels in (("a.png", grey), ("a.png", np.dstack([grey, 0 * X, 0 * X])),
                             ("a.png", np.dstack([0 * X] * 3 + [grey])), ("a.tif", SOFT),
                             ("a.tif", np.uint16(1000 + SOFT * 50000))):
            self.assert_is_the_mask(self.save(name, pixels), says="--threshold")
        self.save("a.png", 255 - grey)
        self.assert_is_the_mask("a.png", "--invert", says="--threshold")
        self.assert_is_the_mask("a.png", "--background", 255, "--quiet")

    def test_masks_that_were_resized_blurred_or_once_a_jpeg(self):
        mask, jpeg = Image.open("mask.png"), io.BytesIO()
        mask.save(jpeg, "JPEG", quality=80)
        for image in (mask.resize((268, 180), Image.BILINEAR), mask.resize(
            (101, 68), Image.LANCZOS), mask.resize(
                (268, 180)).filter(ImageFilter.GaussianBlur(3)), Image.open(jpeg)):
            self.assertEqual(self.column("holes", self.save("a.png", np.array(image))), list("010"))
            self.assertIn("--threshold", self.errors)

    def test_photographs_and_probability_maps_are_refused(self):
        noisy = 50 + MASK * 140 + np.random.default_rng(1).integers(-30, 30, MASK.shape)
        for i, (name, pixels) in enumerate((
                ("a.png", texture(300, 4)), ("a.png", texture(600, 100)),
                ("a.png", np.dstack([texture(200, k) for k in (2, 5, 9)])),
                ("a.png", np.kron(texture(100, 20), np.ones((3, 3)))),
                ("a.png", np.kron(texture(150, 3), np.ones((4, 4)))),
                ("a.png", np.pad(np.dstack([texture(60, k) for k in (2, 3, 4)]),
                                 ((90,), (90,), (0,)), constant_values=255)),
                ("a.png", np.where(MASK, noisy, 0)), ("a.tif", np.uint16(texture(99, 3) * 257)),
                ("a.tif", texture(800, 8) / 255), ("a.png", noisy))):
            with self.subTest(case=i):
                self.assert_refused(self.save(name, pixels), "--threshold", "--labels")
        self.assert_is_the_mask("a.png", "--threshold", 120)
        self.assert_is_the_mask("a.png", "--threshold", "otsu", says="Otsu")
        self.assert_is_the_mask(self.save("a.tif", 1 - noisy / 255), "--threshold", 0.5, "--invert")
        self.assertGreater(len(self.rows("a.png", "--labels")), 2000)

    def test_the_threshold_itself_is_background(self):
        self.assertEqual(len(self.rows(self.save("a.png", LABELS), "--threshold", 2)), 1)

    def test_label_images_are_never_cut_or_refused(self):
        y, x = np.mgrid[:90, :90]
        jitter = np.random.default_rng(1).integers(5, size=(2, 90, 90))
        cases = [
            grains(94, 200)[y + jitter[0], x + jitter[1]],
            grains(200, 60),
            grains(120, 900),
            grains(80, 1500),
            grains(120, 900) % 255 + 1,
            np.random.default_rng(1).permutation(901)[grains(120, 900)], 1 + y // 3 * 30 + x // 3,
            1 + y // 2 * 45 + x // 2, 1 + x // 6, (1 + y * 90 + x) * ((x + y) % 4 == 0) * (y % 2),
            grains(120, 400) % 12,
            np.digitize(DEPTH, [0, 1]),
            np.where(abs(DEPTH) < 0.8, 255, LABELS),
            np.random.default_rng(1).integers(4, size=(50, 50))
        ]
        for i, labels in enumerate(cases):
            with self.subTest(case=i):
                self.save("a.tif", labels.astype(np.uint16))
                self.assertEqual(self.geometry("a.tif"), self.geometry("a.tif", "--labels"))

    def test_one_thin_band_gets_a_warning(self):
        self.assertGreater(len(self.rows(self.save("a.png", np.digitize(DEPTH, [0, 1]) * 127))), 3)
        self.assertRegex(self.errors, "warning.*--threshold")


class Calibration(ProgramTest):
    def assert_pixel(self, width, height, unit, *words):
        square = self.rows(*words)[2]
        self.assertEqual(square["unit"], unit)
        self.assertAlmostEqual(float(square["area"]) / (121 * width * height), 1, 4)
        self.assertAlmostEqual(float(square["mlp_length"]) / (20 * (width + height)), 1, 4)

    def test_imagej_and_ome_sizes_are_used(self):
        self.save("a.tif", np.uint8(MASK), imagej=True, resolution=(2, 0.8),
                  metadata={"unit": "micron"})
        self.save("b.tif", np.uint8(MASK), ome=True, metadata={
            "PhysicalSizeX": 0.5, "PhysicalSizeY": 1250, "PhysicalSizeYUnit": "nm"})
        self.save("c.tif", np.uint8(MASK), resolution=(2, 0.8), metadata=None,
                  description="ImageJ=1.53t\nunit=\\u00B5m\n")
        for name in ("a.tif", "b.tif", "c.tif"):
            self.assert_pixel(0.5, 1.25, "µm", name)
            self.assert_pixel(0.0005, 0.00125, "mm", name, "--unit", "mm")
            self.assert_pixel(1, 1, "px", name, "--pixel-size", 1)
            self.assert_pixel(3, 2, "m", name, "--pixel-size", "3,2", "--unit", "m")
        self.assert_refused("a.tif", "--pixel-size", flags=["--unit", "cubit"])

    def test_resolutions_keep_all_their_digits(self):
        wanted = self.column("area", "mask.png", "--pixel-size", 1e6 / 153)
        for order, is_big in ("<", False), (">", True):
            self.save("a.tif", np.uint8(MASK), byteorder=order, bigtiff=is_big,
                      resolution=((153, 10**6),) * 2)
            for got, area in zip(self.column("area", "a.tif", "--pixel-size", "file"), wanted):
                self.assertAlmostEqual(float(got), float(area), 3)

    def test_each_image_of_an_ome_file_has_its_own_size(self):
        with tifffile.TiffWriter("a.tif", ome=True) as file:
            for size, planes in ((1, 2), (3, 1)):
                file.write(np.uint8([X == 9] * planes), photometric="minisblack",
                           metadata={"PhysicalSizeX": size, "PhysicalSizeY": size})
        self.assertEqual(list(map(float, self.column("area", "a.tif"))), [45, 45, 405])

    def test_dpi_is_used_only_when_asked_for(self):
        self.save("a.tif", np.uint8(MASK), resolution=(72, 72), resolutionunit="INCH")
        self.assert_is_the_mask("a.tif")
        self.assert_pixel(1 / 72, 1 / 72, "inch", "a.tif", "--pixel-size", "file")
        self.assert_is_the_mask(self.save("a.png", MASK, dpi=(254, 127)), says="--pixel-size file")
        self.assert_pixel(0.1, 0.2, "mm", "a.png", "--pixel-size", "file")

    def test_a_unit_needs_a_size(self):
        for flags in (["--unit", "mm"], ["--pixel-size", "file"]):
            self.assert_refused("mask.png", "records no pixel size", flags=flags)

"""JPEG, GIF, BMP and Netpbm."""

import io
import struct
from pathlib import Path

import numpy as np
from PIL import Image

from harness import LABELS, MASK, ProgramTest, packed_rows

GREY = MASK.astype(np.uint8) * 255
COLOUR = np.dstack([GREY, GREY // 2, 0 * GREY])


def encoded(pixels, kind, **options):
    file = io.BytesIO()
    (pixels if isinstance(pixels, Image.Image) else Image.fromarray(pixels)).save(
        file, kind, **options)
    return file.getvalue()


def bmp_bytes(data, bits, compression=0, height=len(MASK), extra=b""):
    header = struct.pack("<IiiHHI20x", 40, MASK.shape[1], height, 1, bits, compression)
    if bits <= 8:
        extra = bytes(4) + b"\xff\xff\xff\0" * ((1 << bits) - 1)
    start = 14 + len(header) + len(extra)
    return b"BM" + struct.pack("<I4xI", start + len(data), start) + header + extra + data


def padded(rows):
    return b"".join(row.tobytes() + bytes(-row.nbytes % 4) for row in rows)


def run_lengths(value):
    rows = (b"".join(bytes([1, value * int(pixel)]) for pixel in row) for row in MASK[::-1])
    return b"\0\0".join(rows) + b"\0\1"


def netpbm_text(magic, samples, largest=""):
    return (f"{magic}\n# a comment\n{MASK.shape[1]} {len(MASK)}\n{largest}\n"
            + " ".join(map(str, samples.astype(int).ravel())) + "\n").encode()


LOSSLESS = {
    "a.gif": encoded(GREY, "GIF", interlace=False),
    "laced.gif": encoded(GREY, "GIF", interlace=True),
    "1.bmp": encoded(MASK, "BMP"),
    "4.bmp": bmp_bytes(padded(packed_rows(MASK[::-1], 4)), 4),
    "8.bmp": encoded(GREY, "BMP"),
    "16.bmp": bmp_bytes(padded(MASK[::-1].astype("<u2") * 31), 16),
    "24.bmp": encoded(COLOUR, "BMP"),
    "top-down.bmp": bmp_bytes(padded(MASK.astype(np.uint8)), 8, height=-len(MASK)),
    "fields.bmp": bmp_bytes(padded(MASK[::-1].astype("<u4") * 0xff00), 32, 3,
                            extra=struct.pack("<3I", 0xff00, 0xff0000, 0xff000000)),
    "runs-8.bmp": bmp_bytes(run_lengths(1), 8, 1),
    "runs-4.bmp": bmp_bytes(run_lengths(17), 4, 2),
    "a.pbm": encoded(~MASK, "PPM"),
    "a.pgm": encoded(GREY, "PPM"),
    "deep.pgm": b"P5 67 45 1000\n" + (MASK * 1000).astype(">u2").tobytes(),
    "a.ppm": encoded(COLOUR, "PPM"),
    "text.pbm": netpbm_text("P1", MASK),
    "text.pgm": netpbm_text("P2", MASK * 7, 7),
    "text.ppm": netpbm_text("P3", COLOUR, 255),
}


class PlainFormats(ProgramTest):
    def test_each_lossless_form_is_the_mask_and_an_underlay(self):
        for name, content in LOSSLESS.items():
            with self.subTest(name):
                self.assert_is_the_mask(self.save(name, content))
                self.call("mask.png", "--underlay", name, "--overlay", "o.png")

    def test_labels_keep_their_values(self):
        for kind in "BMP", "PPM":
            name = self.save("labels", encoded(LABELS.astype(np.uint8), kind))
            self.assertEqual(self.column("label", name), ["1", "2", "3"])

    def test_ripples_are_cut_halfway_at_any_quality_and_in_any_container(self):
        y, x = np.mgrid[:150, :170]
        disc = np.hypot(x - 80.3, y - 71.6) < 50
        for intensities in (0, 255), (0, 128), ((0, 0, 0), (255, 40, 40)):
            pixels = np.array(intensities, np.uint8)[disc.astype(int)]
            for quality in 10, 30, 50, 75, 90, 95, 98, 100:
                lossy = encoded(pixels, "JPEG", quality=quality, progressive=quality == 50)
                decoded = Image.open(io.BytesIO(lossy))
                for name, content in (("a.jpg", lossy), ("a.png", encoded(decoded, "PNG")),
                                      ("a.tif", encoded(decoded, "TIFF"))):
                    with self.subTest(name, intensities=intensities, quality=quality):
                        lengths = self.column("perimeter", self.save(name, content))
                        self.assertEqual(len(lengths), 1)
                        self.assertAlmostEqual(float(lengths[0]) / (100 * np.pi), 1,
                                               delta=0.02 if quality >= 75 else 0.1)
                        self.assertIn("halfway", self.errors)

    def test_ripples_around_one_small_object(self):
        y, x = np.mgrid[:400, :400]
        disc = np.uint8(255) * (np.hypot(x - 200, y - 190) < 6)
        for quality in 50, 75, 95:
            lossy = encoded(disc, "JPEG", quality=quality)
            name = self.save("a.png", encoded(Image.open(io.BytesIO(lossy)), "PNG"))
            self.assertEqual(len(self.rows(name)), 1)

    def test_a_photograph_several_classes_and_a_disguised_jpeg_are_refused(self):
        self.assert_refused(self.save("a.jpg", encoded(np.uint8(80 * LABELS), "JPEG")), "classes")
        y, x = np.mgrid[:200, :200]
        photograph = (128 + 60 * np.sin(x / 9) + 60 * np.cos(y / 14)).astype(np.uint8)
        self.assert_refused(self.save("a.jpg", encoded(photograph, "JPEG")), "--threshold")
        self.assert_refused(self.save("a.png", encoded(GREY, "JPEG")), "JPEG", ".jpg")

    def test_a_gif_without_its_last_byte_and_a_jpeg_with_stray_bytes(self):
        self.assert_is_the_mask(self.save("a.gif", encoded(GREY, "GIF")[:-1]))
        jpeg = encoded(GREY, "JPEG")
        wanted = self.geometry(self.save("a.jpg", jpeg))
        self.save("a.jpg", jpeg.replace(b"\xff\xdb", b"stray\xff\xdb", 1))
        self.assertEqual(self.geometry("a.jpg"), wanted)
        self.assertIn("stray bytes", self.errors)

    def test_the_margin_of_a_cropped_gif_is_no_object(self):
        content = bytearray(encoded(GREY, "GIF"))
        content[6:12] = struct.pack("<HHBB", 90, 60, content[10], 1)
        self.assertEqual(self.geometry(self.save("a.gif", bytes(content))),
                         self.geometry("mask.png"))

    def test_files_cut_short_are_refused(self):
        for name, content in {**LOSSLESS, "a.jpg": encoded(GREY, "JPEG")}.items():
            for size in 20, len(content) // 2, len(content) - 9:
                with self.subTest(name, size=size):
                    self.assert_refused(self.save(name, content[:size]))

    def test_sizes_beyond_the_limits_are_refused(self):
        self.assert_refused(self.save("a.pgm", b"P5 4000001 1 255\n" + bytes(4000001)), "4000000")
        self.assert_refused(self.save("a.bmp", bmp_bytes(b"\0\1", 8, 1, 1 << 30)), "4000000")

    def test_an_animation_gets_a_warning(self):
        frames = dict(save_all=True, append_images=[Image.fromarray(255 - GREY)])
        self.assert_is_the_mask(self.save("a.gif", encoded(GREY, "GIF", **frames)),
                                says="first frame")

    def test_a_folder_scan_takes_them_when_told_or_when_there_is_nothing_else(self):
        def found(*flags):
            return [Path(name).name for name in self.column("file", "d", "--per", "image", *flags)]

        for name in "a.gif", "a.pgm":
            self.save(f"d/{name}", LOSSLESS[name])
        self.assertEqual((found(), self.errors), (["a.gif", "a.pgm"], ""))
        self.save("d/deep/b_mask.png", MASK)
        self.assertEqual(found(), ["b_mask.png"])
        self.assertIn("--include", self.errors)
        self.assertEqual(found("--include", "*.GIF", "--include", "*_mask.png"),
                         ["a.gif", "b_mask.png"])
        self.assertEqual((found("--include", "deep/*"), self.errors), (["b_mask.png"], ""))
        self.assert_refused("d", "--include", flags=("--include", "*.jpg"))

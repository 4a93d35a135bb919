"""One mask, as files of every kind; and files that are refused."""

import itertools
import resource
import subprocess
import zlib
from pathlib import Path

import numpy as np
import tifffile

from harness import (IS_SANITIZED, IS_WINDOWS, LABELS, MASK, ProgramTest, limited, packed_rows,
                     png_bytes, tiff_bytes)

HEIGHT, WIDTH = MASK.shape
BYTES = MASK.astype(np.uint8) * 255


class Png(ProgramTest):
    def test_every_colour_type_and_depth(self):
        kinds = [(0, (1, 2, 4, 8, 16), [MASK]), (3, (1, 2, 4, 8), [MASK]),
                 (2, (8, 16), [0 * MASK, 0 * MASK, MASK]), (4, (8, 16), [0 * MASK, MASK]),
                 (6, (8, 16), [~MASK, 0 * MASK, 0 * MASK, MASK])]
        for colour_type, depths, planes in kinds:
            for bits, interlaced in itertools.product(depths, (False, True)):
                with self.subTest(colour_type=colour_type, bits=bits, interlaced=interlaced):
                    samples = np.dstack(planes) * (2**bits - 1 if colour_type > 3 else 1)
                    palette = [(b"PLTE", b"\0\0\0\xff\0\0")] * (colour_type == 3)
                    self.assert_is_the_mask(self.save(
                        "a.png", png_bytes(samples, bits, colour_type, interlaced, palette)))

    def test_interlaced_files_too_small_for_some_passes(self):
        rng = np.random.default_rng(1)
        for size in itertools.product((1, 2, 3, 5, 9), repeat=2):
            samples = rng.integers(4, size=size)
            plain, laced = (self.save(f"{i}.png", png_bytes(samples, 2, 0, i)) for i in (0, 1))
            self.assertEqual(self.geometry(laced, "--labels"), self.geometry(plain, "--labels"))

    def test_labels_keep_all_their_bits(self):
        self.save("a.png", png_bytes(LABELS * 256, 16, 0))
        self.assertEqual(self.column("label", "a.png"), ["256", "512", "768"])
        self.save("a.png", np.dstack([LABELS, MASK * 0, MASK * 7]))
        self.assertEqual(self.column("label", "a.png")[0], str(0x010007))


class Tiff(ProgramTest):
    def test_every_sample_type_and_layout(self):
        for kind, order, layout in itertools.product(
                "u1 u2 u4 u8 i1 i2 i4 i8 f2 f4 f8".split(), "<>",
                ({}, {"rowsperstrip": 7, "compression": "zlib"},
                 {"tile": (16, 32), "bigtiff": True})):
            with self.subTest(kind=kind, order=order, **layout):
                top = 2.5 if kind[0] == "f" else (np.iinfo(kind).min or np.iinfo(kind).max)
                self.save("a.tif", MASK * np.array([top], kind), byteorder=order, **layout)
                self.assert_is_the_mask("a.tif")
                self.assertEqual(self.column("label", "a.tif")[0], str(top))

    def test_odd_depths(self):
        for bits, is_signed in itertools.product((1, 2, 3, 4, 7, 12, 31, 63), (False, True)):
            data = packed_rows(MASK * (2**bits - 1), bits).tobytes()
            self.save("a.tif", tiff_bytes(data, {256: WIDTH, 257: HEIGHT, 258: bits,
                                                 339: 1 + is_signed}))
            self.assert_is_the_mask("a.tif")
            self.assertEqual(int(self.column("label", "a.tif")[0]),
                             -1 if is_signed else 2**bits - 1)

    def test_24_bits(self):
        data = (MASK[..., None] * np.uint8([0, 0x80, 0x3f])).tobytes()
        for sample_format, label in ((1, str(0x3f8000)), (3, "1.5")):
            self.save("a.tif", tiff_bytes(data, {256: WIDTH, 257: HEIGHT, 258: 24,
                                                 339: sample_format}))
            self.assertEqual(self.column("label", "a.tif"), [label] * 3)

    def test_every_compression(self):
        """The libtiff that is built for Wine has none of the optional codecs."""
        absent = ("zstd", "lzma", "lerc", "jbig", "webp") if IS_WINDOWS else ()
        self.save("grey.tif", BYTES)
        self.save("bits.tif", MASK)
        self.save("rgb.tif", np.dstack([BYTES] * 3))
        cases = [("grey.tif", c) for c in "lzw lzw:2 zip:2 packbits zstd lzma lerc".split()]
        cases += [("bits.tif", c) for c in ("g3", "g3:2d", "g4", "none")]
        for (source, codec), layout in itertools.product(
                cases, ("-r 8", "-t -w 32 -l 16 -B", "-f lsb2msb")):
            if codec.startswith(absent):
                continue
            with self.subTest(codec=codec, layout=layout):
                subprocess.run(["tiffcp", "-c", codec, *layout.split(), source, "a.tif"],
                               check=True)
                self.assert_is_the_mask("a.tif")
        for source, options in (("bits.tif", "jbig -r 45"), ("rgb.tif", "webp:p100"),
                                ("grey.tif", "jpeg -r 16"), ("rgb.tif", "jpeg -t -w 32 -l 32")):
            if options.startswith(absent):
                continue
            with self.subTest(options=options):
                subprocess.run(["tiffcp", "-c", *options.split(), source, "a.tif"], check=True)
                self.assert_is_the_mask("a.tif", "--threshold", 127 * (source != "bits.tif"))

    def test_photometric_tags_do_not_change_stored_values(self):
        inverted = np.repeat([np.arange(255, -1, -1, dtype=np.uint16) * 257], 3, 0)
        self.assert_is_the_mask(self.save("a.tif", BYTES, photometric="miniswhite"))
        self.assert_is_the_mask(self.save("a.tif", BYTES, photometric="palette", colormap=inverted))
        self.save("a.tif", BYTES, extratags=[(274, "H", 1, 3)])
        self.assert_is_the_mask("a.tif", says="Orientation")

    def test_colour_and_channels(self):
        planes = np.array([BYTES * 0, BYTES, LABELS], np.uint8)
        for layout in ({}, {"tile": (16, 16), "compression": "zlib"}):
            for config, pixels in (("separate", planes), ("contig", np.dstack(planes))):
                self.save("a.tif", pixels, photometric="rgb", planarconfig=config, **layout)
                self.assertEqual(self.column("label", "a.tif"), ["65281", "65282", "65283"])
                self.save("a.tif", pixels, photometric="minisblack", planarconfig=config, **layout)
                self.assertEqual(self.column("objects", "a.tif", "--per", "image"), ["0", "3", "3"])
        self.assert_is_the_mask(self.save("a.tif", np.dstack([BYTES * 0] * 3 + [BYTES])))
        self.save("a.tif", np.dstack([BYTES] * 4), photometric="separated")
        self.assert_refused("a.tif", "CMYK")

    def test_a_strip_too_large_to_decode_whole(self):
        large = np.zeros((3, 4200, 4100), np.uint8)
        large[1, 4150:4195, :WIDTH] = BYTES
        self.save("a.tif", large, photometric="rgb", planarconfig="separate", compression="zlib",
                  rowsperstrip=4200)
        self.assertEqual(self.column("mlp_length", "a.tif"), self.column("mlp_length", "mask.png"))

    def test_absent_tiles_are_background(self):
        tiles = (None if i % 2 else np.ones((16, 16), np.uint8) for i in range(3))
        self.save("a.tif", tiles, shape=(16, 48), dtype=np.uint8, tile=(16, 16), compression="zlib")
        self.assertEqual(self.column("bbox_x", "a.tif"), ["0", "32"])

    def test_stacks_and_pyramids(self):
        for order, is_big in itertools.product("<>", (False, True)):
            with tifffile.TiffWriter("a.tif", byteorder=order, bigtiff=is_big) as file:
                file.write(BYTES, subifds=1)
                file.write(BYTES[::2, ::2], subfiletype=1)
                file.write(BYTES[::4, ::4], subfiletype=1)
                file.write(BYTES[:, :33], compression="zlib")
            self.assertEqual(self.column("page", "a.tif"), ["1", "1", "1", "2"])

    def test_an_imagej_stack_with_one_directory(self):
        stack = np.array([LABELS, LABELS == 1, LABELS > 1], np.uint16)
        self.save("a.tif", stack, imagej=True, truncate=True, byteorder=">",
                  metadata={"axes": "ZYX"})
        self.assertEqual(self.column("objects", "a.tif", "--per", "image"), ["3", "1", "2"])
        self.assert_refused(self.save("b.tif", Path("a.tif").read_bytes()[:-100]), "cut short")
        self.save("a.tif", BYTES, description="ImageJ=1.53\nimages=9\n", metadata=None)
        self.assert_is_the_mask("a.tif", says="more pages than the file holds")

    def test_stacks_that_hide_their_pages(self):
        stack = np.array([BYTES] * 2)
        self.assert_is_the_mask(self.save("a.tif", stack, truncate=True), says="first page")
        self.assert_refused(self.save("a.tif", stack, volumetric=True), "volume")


class Refusals(ProgramTest):
    def test_missing_empty_and_foreign_files(self):
        self.assert_refused("absent.png", "No such file")
        self.assert_refused(self.save("a.png", b""), "empty")
        self.assert_refused(self.save("a.png", b"some words"), "not a PNG, TIFF")
        for head, name, advice in ((b"\xff\xd8\xff\xe0", "JPEG", "rename"),
                                   (b"RIFF....WEBP", "WebP", "convert"),
                                   (b"\x93NUMPY", ".npy", "imwrite"),
                                   (bytes(344) + b"ni1", "NIfTI", ".nii")):
            self.assert_refused(self.save("a.png", head + bytes(9)), name, advice)

    def test_the_content_tells_the_format(self):
        self.assert_is_the_mask(self.save("a.tif", Path("mask.png").read_bytes()))

    def test_files_cut_short_anywhere(self):
        self.save("plain.tif", BYTES)
        self.save("stack.tif", np.array([BYTES] * 2), compression="zlib", photometric="minisblack")
        self.save("laced.png", png_bytes(MASK, 1, 0, True))
        for name in ("mask.png", "laced.png", "plain.tif", "stack.tif"):
            whole = Path(name).read_bytes()
            for size in (6, 20, *range(50, len(whole), len(whole) // 9), len(whole) - 1):
                with self.subTest(name=name, size=size):
                    self.assert_refused(self.save("cut", whole[:size]), "copy or export it again")

    def test_damaged_pixels(self):
        data = zlib.compress(BYTES.tobytes())
        for codec, strip in ((8, data[:-1] + b"?"), (5, data), (4, data[:20]), (32773, data)):
            tags = {256: WIDTH, 257: HEIGHT, 259: codec, 258: 1 if codec == 4 else 8}
            self.assert_refused(self.save("a.tif", tiff_bytes(strip, tags)), "damaged")
        self.save("a.png", png_bytes(LABELS, 8, 3, chunks=[(b"PLTE", bytes(6))]))
        self.assert_refused("a.png", "palette")

    def test_headers_that_claim_too_much(self):
        data, slide = zlib.compress(bytes(99)), {256: 200000, 257: 200000}
        cases = [(png_bytes(MASK, 8, 0, size=(5000000, 1)), "limit"),
                 (png_bytes(MASK, 8, 0, size=(2000000, 2000000)), "limit"),
                 (png_bytes(MASK, 8, 0, size=(200000, 200000)), "far more than"),
                 (png_bytes(MASK, 8, 6, True, size=(200000, 200000)), "far more than"),
                 (tiff_bytes(data, {256: 2**32 - 1, 257: 9}), "limit"),
                 (tiff_bytes(data, slide), "cut short"),
                 (tiff_bytes(data, {256: 9, 257: 9, 259: 8, 322: 16384, 323: 16384}), "claims"),
                 (tiff_bytes(data, {**slide, 259: 8}), "damaged"),
                 (tiff_bytes(data, {**slide, 259: 8, 278: 1}), "damaged"),
                 (tiff_bytes(data, {**slide, 259: 8, 322: 512, 323: 512}), "damaged"),
                 (tiff_bytes(data, {**slide, 259: 8, 322: 1 << 18, 323: 1 << 18}), "limit")]
        cap = None if IS_SANITIZED or IS_WINDOWS else limited(resource.RLIMIT_AS, 256 << 20)
        for i, (content, phrase) in enumerate(cases):
            with self.subTest(case=i):
                self.assert_refused(self.save("a", content), phrase, flags=["-j2"], preexec_fn=cap)

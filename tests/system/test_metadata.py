"""Pixel sizes and backgrounds that a file's metadata states."""

import struct

import numpy as np
import tifffile

from harness import LABELS, MASK, ProgramTest, png_bytes, tiff_bytes

BYTES = MASK.astype(np.uint8)
NO_DATA = 42113


def ome(*images):
    """Each image is its pixel size, its width, and the file that holds it."""
    return ('<?xml version="1.0"?><OME UUID="urn:uuid:here">' + "".join(
        f'<Image><Pixels DimensionOrder="XYCZT" SizeX="{width}" SizeY="45" SizeZ="1" SizeC="1" '
        f'SizeT="1" PhysicalSizeX="{size}" PhysicalSizeY="{size}"><TiffData IFD="0" '
        f'PlaneCount="1"><UUID>urn:uuid:{file}</UUID></TiffData></Pixels></Image>'
        for size, width, file in images) + "</OME>")


def geo_tags(size, *keys):
    directory = [1, 1, 0, len(keys), *(n for key, value in keys for n in (key, 0, 1, value))]
    return [(33550, "d", 3, (size, size, 0)), (34735, "H", len(directory), directory)]


class Sizes(ProgramTest):
    def described(self, description, **options):
        return self.save("a.tif", BYTES, description=description, metadata=None, **options)

    def sizes(self, *words):
        return [(round((float(row["area"]) / int(row["pixels"])) ** 0.5, 5), row["unit"])
                for row in self.rows(*words, "--per", "image")]

    def test_ome_sizes_belong_to_one_file_and_one_frame(self):
        self.described(ome((9, 67, "other"), (2, 67, "here")))
        self.assertEqual(self.sizes("a.tif")[0][0], 2)
        self.assertEqual(self.sizes(self.described(ome((2, 134, "here")))), [(1, "px")])
        self.assertIn("OME", self.errors)
        self.described('<?xml version="1.0"?><OME><BinaryOnly MetadataFile="b.ome"/></OME>')
        self.assertEqual(self.sizes("a.tif"), [(1, "px")])
        self.assertIn("companion", self.errors)

    def test_each_imagej_page_has_its_own_size(self):
        with tifffile.TiffWriter("a.tif") as stack:
            for density, text in (2, "ImageJ=1.53\nimages=2\nunit=mm\n"), (4, None):
                stack.write(BYTES, description=text, metadata=None,
                            resolution=(density, density), resolutionunit=1)
        self.assertEqual(self.sizes("a.tif"), [(0.5, "mm"), (0.25, "mm")])

    def test_doubtful_imagej_sizes(self):
        self.described("ImageJ=1.53\nunit= \n", resolution=(2, 2), resolutionunit=1)
        self.assertEqual(self.sizes("a.tif"), [(1, "px")])
        for unit, density, code in ("micron", 2, 2), ("cm", 72 / 2.54, 3):
            self.sizes(self.described(f"ImageJ=1.53\nunit={unit}\n", resolution=(density, density),
                                      resolutionunit=code))
            self.assertIn("warning", self.errors)

    def test_resolutions_in_millimetres_and_micrometres(self):
        for code, size in (4, 250), (5, 0.25):
            self.save("a.tif", BYTES, resolution=(4, 4), resolutionunit=code)
            self.assertEqual(self.sizes("a.tif", "--pixel-size", "file", "--unit", "um"),
                             [(size, "um")])

    def test_sizes_that_are_offered_and_used_when_asked_for(self):
        self.save("geo.tif", BYTES, extratags=geo_tags(30, (1024, 1), (3076, 9001)))
        self.save("feet.tif", BYTES, extratags=geo_tags(10, (1024, 1), (3076, 9002)))
        self.save("scal.png", png_bytes(MASK, 1, 0, chunks=[(b"sCAL", b"\x010.002\x000.002")]))
        self.described("Aperio Image Library\r\n67x45|AppMag = 20|MPP = 0.4990|Left = 1")
        for name, unit, size in (("geo.tif", "m", 30), ("feet.tif", "m", 3.048),
                                 ("scal.png", "mm", 2), ("a.tif", "um", 0.499)):
            self.assertEqual(self.sizes(name), [(1, "px")])
            self.assertIn("--pixel-size file", self.errors)
            self.assertNotIn("warning", self.errors)
            self.assertEqual(self.sizes(name, "--unit", unit), [(size, unit)])
            self.assertNotEqual(self.sizes(name, "--pixel-size", "file"), [(1, "px")])

    def test_mercator_by_its_code_or_its_method(self):
        for key, is_stretched in (((3072, 3857), True), ((3072, 3395), True), ((3075, 7), True),
                                  ((3072, 32633), False), ((3075, 1), False)):
            self.save("a.tif", BYTES, extratags=geo_tags(30, (1024, 1), key, (3076, 9001)))
            self.rows("a.tif", "--pixel-size", "file")
            self.assertEqual("Mercator" in self.errors, is_stretched, key)

    def test_degrees_are_refused(self):
        self.save("a.tif", BYTES, extratags=geo_tags(0.001, (1024, 2)))
        self.assert_refused("a.tif", "degrees", flags=("--pixel-size", "file"))

    def test_a_comma_that_may_be_decimal_gets_a_note(self):
        self.assertEqual(self.sizes("mask.png", "--pixel-size", "1,4")[0][0], 2)
        self.assertIn("1.4", self.errors)
        self.sizes("mask.png", "--pixel-size", "0.5,2")
        self.assertEqual(self.errors, "")

    def test_mixed_units_get_one_warning(self):
        self.described("ImageJ=1.53\nunit=mm\n", resolution=(2, 2), resolutionunit=1)
        self.sizes("a.tif", "mask.png", "a.tif", "mask.png")
        self.assertEqual(self.errors.count("mix units"), 1)
        self.sizes("a.tif", "a.tif")
        self.assertEqual(self.errors, "")


class Backgrounds(ProgramTest):
    def test_no_data_is_background_beside_zero(self):
        for dtype, value in (np.uint8, 255), (np.int16, -9999), (np.float32, -3.5):
            pixels = BYTES.astype(dtype)
            pixels[:3] = value
            self.save("a.tif", pixels, extratags=[(NO_DATA, "s", 0, str(value))])
            self.assertEqual(self.geometry("a.tif"), self.geometry("mask.png"))

    def test_no_data_that_is_rounded_in_its_last_digits(self):
        pixels = np.where(MASK, 1, np.finfo("f4").min).astype("f4")
        for text in "-3.40282e+38", "-3.402823e+38":
            self.save("a.tif", pixels, extratags=[(NO_DATA, "s", 0, text)])
            self.assertEqual(self.geometry("a.tif"), self.geometry("mask.png"))

    def test_an_internal_mask_hides_pixels_and_is_no_page(self):
        with tifffile.TiffWriter("a.tif") as file:
            file.write(np.ones(MASK.shape, np.uint8), metadata=None)
            file.write(MASK, subfiletype=4, photometric="mask", metadata=None)
        self.assertEqual(self.geometry("a.tif"), self.geometry("mask.png"))

    def test_sparse_tiles_and_strips_are_background(self):
        tiles = [None, np.pad(np.ones((4, 4), np.uint8), 6), None, None]
        self.save("a.tif", iter(tiles), shape=(32, 32), dtype=np.uint8, tile=(16, 16),
                  extratags=[(NO_DATA, "s", 0, "7")])
        self.assertEqual(self.column("pixels", "a.tif"), ["16"])
        self.assertEqual(self.rows(self.save("b.tif", tiff_bytes(
            b"", {256: 9, 257: 9, 259: 8, 273: 0, 279: 0}))), [])

    def test_imagej_stores_signed_numbers_with_an_offset(self):
        self.save("a.tif", (LABELS + 32768).astype(np.uint16), metadata=None,
                  description="ImageJ=1.53\ncf=0\nc0=-32768.0\nc1=1.0\n")
        self.assertEqual(self.column("label", "a.tif"), ["1", "2", "3"])

    def test_a_transparent_grey(self):
        self.assert_is_the_mask(self.save("a.png", png_bytes(
            np.where(MASK, 30, 200), 8, 0, chunks=[(b"tRNS", struct.pack(">H", 200))])))

    def test_other_black_palette_entries_are_labels(self):
        self.save("a.png", png_bytes(LABELS, 8, 3, chunks=[(b"PLTE", bytes(9) + b"\xff\0\0")]))
        for flags in (), ("--labels",):
            self.assertEqual(self.column("label", "a.png", *flags), ["1", "2", "3"])

    def test_a_short_stack_saved_as_colour(self):
        pages = np.array([BYTES, BYTES[::-1], BYTES[:, ::-1]])
        self.save("a.tif", pages, photometric="rgb", planarconfig="separate")
        self.rows("a.tif")
        self.assertIn("--split-channels", self.errors)
        self.assertEqual(self.column("objects", "a.tif", "--split-channels", "--per", "image"),
                         ["3"] * 3)
        self.assertEqual(self.errors, "")

    def test_a_photograph_cut_out_by_alpha(self):
        colours = np.random.default_rng(1).integers(1, 256, (*MASK.shape, 3))
        self.assert_refused(self.save("a.png", np.dstack([colours, MASK * 255])), "--alpha")
        self.assert_is_the_mask("a.png", "--alpha")
        self.assert_refused("mask.png", "alpha", flags=("--alpha",))

    def test_an_opaque_zero_within_a_transparent_margin(self):
        self.rows(self.save("a.png", np.dstack([np.pad(LABELS, 5), np.pad(0 * LABELS + 255, 5)])))
        self.assertIn("--background 0", self.errors)
        self.assertEqual(self.column("label", "a.png", "--background", 0), ["1", "2", "3"])

    def test_select(self):
        self.save("a.png", LABELS)
        self.assertEqual(self.column("label", "a.png", "--select", "1,3-9"), ["1", "3"])
        self.save("b.png", np.eye(4)[LABELS][..., 1:] * 255)
        self.assertEqual(self.column("label", "b.png", "--select", "0xff0000"), [str(0xff0000)])
        self.assert_wrong_call("a.png", "--select", "3-", says="--select")

"""Metadata that says which pages belong together, and what their values mean."""

from pathlib import Path

import numpy as np
import tifffile

from harness import MASK, ProgramTest

BOX = np.pad(np.ones((5, 6, 7), "u1"), 1)
CUBIC = "--volume", "--pixel-size=1"


class Axes(ProgramTest):
    def stack(self, name, pixels, **options):
        return self.save(name, pixels, photometric="minisblack", **options)

    def imagej(self, name, pixels, *lines):
        return self.stack(name, pixels, metadata=None,
                          description="\n".join(["ImageJ=1.54f", *lines, ""]))

    def ome_set(self, folder, parts, axis):
        starts = np.cumsum([0, *map(len, parts)])
        blocks = "".join(f'<TiffData IFD="0" First{axis}="{start}" PlaneCount="{len(part)}">'
                         f"<UUID>urn:{start}</UUID></TiffData>"
                         for start, part in zip(starts, parts))
        for number, (start, part) in enumerate(zip(starts, parts)):
            self.stack(f"{folder}/{9 - number}.tif", part, metadata=None, description=(
                f'<OME UUID="urn:{start}"><Image><Pixels DimensionOrder="XYZCT" '
                f'Size{axis}="{starts[-1]}">{blocks}</Pixels></Image></OME>'))
        return folder

    def test_the_files_of_an_ome_set(self):
        slices = self.ome_set("z", np.split(BOX[:-1], 6), "Z")
        self.assertEqual(self.column("bbox_z", slices, *CUBIC), ["1"])
        frames = self.ome_set("t", [BOX[1:2]] * 3, "T")
        self.assertEqual(self.column("voxels", frames, *CUBIC), ["42"] * 3)
        self.ome_set("halves", [BOX[:3], BOX[3:]], "Z")
        self.assert_refused("halves/9.tif", "several files", flags=CUBIC)

    def test_axes_in_a_second_description_and_appended_series(self):
        self.stack("a.tif", np.stack([BOX, BOX], 1), description="text", metadata={"axes": "ZCYX"})
        self.assertEqual(self.column("channel", "a.tif", *CUBIC), ["1", "2"])
        for _ in range(2):
            self.stack("series.tif", BOX[1:6], append=True)
            self.stack("slices.tif", BOX[1], append=True)
        self.assertEqual(self.column("series", "series.tif", *CUBIC, "--columns=series"),
                         ["1", "2"])
        self.assertEqual(self.column("voxels", "slices.tif", *CUBIC), ["84"])

    def test_pages_that_are_no_slices(self):
        self.stack("yxz.tif", BOX, metadata={"axes": "YXZ"})
        self.stack("a.ome.tif", np.stack([BOX, BOX], 1), metadata={"axes": "ZAYX"})
        self.imagej("counts.tif", BOX, "images=7", "channels=2", "slices=3")
        for name, cause in ("yxz.tif", "YXZ"), ("a.ome.tif", "Modulo"), ("counts.tif", "multiply"):
            self.assert_refused(name, cause, flags=CUBIC)

    def test_imagejs_order(self):
        self.imagej("a.tif", np.concatenate([BOX, 2 * BOX]), "images=14", "channels=2", "slices=7",
                    "order=zct")
        self.assertEqual([(row["label"], row["voxels"]) for row in self.rows("a.tif", *CUBIC)],
                         [("1", "210"), ("2", "210")])

    def test_imagejs_calibration_of_values(self):
        flags = "mask.png", "--per=image", "--intensity=raw.tif"
        self.imagej("raw.tif", np.full(MASK.shape, 9, "u2"), "cf=0", "c0=-2.0", "c1=0.5")
        self.assertEqual((self.column("intensity_mean", *flags), self.errors), (["2.500000"], ""))
        self.imagej("raw.tif", np.full(MASK.shape, 9, "u2"), "cf=7", "c0=-2.0", "c1=0.5")
        self.assertEqual(self.column("intensity_mean", *flags), ["9.000000"])
        self.assertIn("raw.tif has an ImageJ calibration", self.errors)

    def test_an_intensity_image_on_another_grid(self):
        for name, size, unit in ("a.tif", 2, "um"), ("same.tif", 2e3, "nm"), ("other.tif", 3, "um"):
            self.save(name, MASK.astype("u1"), imagej=True, resolution=(1 / size, 1 / size),
                      metadata={"unit": unit})
        self.rows("a.tif", "--intensity=same.tif")
        self.assertEqual(self.errors, "")
        self.rows("a.tif", "--intensity=other.tif")
        self.assertRegex(self.errors, "a.tif.*2 by 2 µm.*other.tif is 3 by 3 µm")

    def test_frames_of_an_intensity_image(self):
        frames = np.multiply.outer([1, 2], np.ones(BOX.shape)).astype("u1")
        self.stack("raw.tif", frames, metadata={"axes": "TZYX"})
        self.stack("turned.tif", frames.swapaxes(0, 1), metadata={"axes": "ZTYX"})
        for raw in "raw.tif", "turned.tif":
            row, = self.rows(self.stack("a.tif", BOX), *CUBIC, "--intensity", raw)
            self.assertEqual([float(row[f"intensity_mean_c{c}"]) for c in (1, 2)], [1, 2])
        self.assert_refused(self.stack("b.tif", np.stack([BOX, BOX])), "turned.tif", "axes named",
                            flags=(*CUBIC, "--intensity=turned.tif"))

    def test_electron_microscopes(self):
        for tag, text in ((34682, "[Scan]\r\nPixelWidth=2.5e-007\r\nPixelHeight=2.5e-007\r\n"),
                          (34118, "AP_IMAGE_PIXEL_SIZE\r\nImage Pixel Size = 250.0 nm\r\n")):
            self.save("a.tif", MASK.astype("u1"), resolution=(96, 96),
                      extratags=[(tag, "s", 0, text)])
            area, = self.column("area", "a.tif", "--per=image", "--pixel-size=file", "--unit=um")
            self.assertEqual(float(area), MASK.sum() / 16)

    def test_saved_units_are_omes_and_come_back(self):
        self.stack("a.tif", np.stack([BOX, BOX]), metadata={"axes": "CZYX"})
        for unit, symbol, read in (("um", "µm", "µm"), ("inch", "in", "inch"),
                                   ('a"b', "reference frame", 'a"b')):
            self.rows("a.tif", "--volume", "--pixel-size=2", "--unit", unit, "--save-objects=o.tif")
            with tifffile.TiffFile("o.tif") as saved:
                pixels = tifffile.xml2dict(saved.ome_metadata)["OME"]["Image"]["Pixels"]
            self.assertEqual(pixels["PhysicalSizeXUnit"], symbol)
            self.assertEqual(self.column("unit", "o.tif", "--volume"), [read] * 2)

    def test_very_flat_voxels_can_be_drawn(self):
        for size in "1,1,1e-12", "1e-12,1,1", "1,1,1e12":
            self.call(self.stack("a.tif", BOX), "--volume", "--pixel-size", size, "--overlay=a.png")
            self.assertGreater(Path("a.png").stat().st_size, 1000)

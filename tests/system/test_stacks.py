"""Stacks in every order of axes and every format, with intensity images and saved objects."""

import gzip
import itertools
from pathlib import Path

import nibabel
import numpy as np
import tifffile
from PIL import Image

from harness import MASK, ProgramTest

SIZE = 0.26, 0.7, 1.5
SQUARE = np.pad(np.ones((4, 4), "u1"), 2)
MICRONS = {f"PhysicalSize{axis}": length for axis, length in zip("XYZ", SIZE)}


def flat(values):
    return np.multiply.outer(np.array(values, "u2"), np.ones((8, 8), "u2"))


def nifti(name, voxels, affine=None, kind=nibabel.Nifti1Image, endianness="<", dtype=None):
    image = kind(voxels.T, np.diag([*SIZE, 1]) if affine is None else affine,
                 kind.header_class(endianness=endianness))
    image.set_data_dtype(dtype or voxels.dtype)
    image.header.set_xyzt_units("micron")
    nibabel.save(image, name)
    return name


class StackTest(ProgramTest):
    def plain(self, name, pixels, **options):
        return self.save(name, pixels, photometric="minisblack", **options)

    def forms(self, stem, stack):
        """Saves a stack of the axes TZCYX in every way that can name them."""
        yield self.save(f"{stem}-imagej.tif", stack, imagej=True,
                        resolution=(1 / SIZE[0], 1 / SIZE[1]),
                        metadata={"axes": "TZCYX", "unit": "um", "spacing": SIZE[2]})
        for order in itertools.permutations(range(3)):
            axes = "".join("TZC"[axis] for axis in order) + "YX"
            turned = stack.transpose(*order, 3, 4)
            yield self.plain(f"{stem}-{axes}.ome.tif", turned, metadata={"axes": axes, **MICRONS})
            yield self.plain(f"{stem}-{axes}.tif", turned, metadata={"axes": axes})
        if stack.shape[2] == 1:
            yield nifti(f"{stem}.nii.gz", stack[:, :, 0])
            yield nifti(f"{stem}.nii", stack[:, :, 0], kind=nibabel.Nifti2Image, endianness=">")

    def values(self, columns, *words):
        return [[float(value) for value in row.values()]
                for row in self.rows(*words, "--columns", columns)]

    def means(self, *words):
        return self.values("intensity_mean", self.plain("m.tif", SQUARE), "--intensity", *words)[0]


class Planes(StackTest):
    def test_every_order_and_format_gives_the_true_rows(self):
        for seed, channels in enumerate([(1, 1), (1, 2), (2, 2)]):
            rng = np.random.default_rng(seed)
            frames, slices = rng.permutation([2, 5])
            mask = (rng.random((frames, slices, channels[0], 6, 7)) < 0.7).astype("u1")
            raw = rng.integers(1, 999, (frames, slices, channels[1], 6, 7)).astype("u2")
            sums = (mask * raw).sum((3, 4))
            # A row has the sum of its own channel, or of every channel if the mask has only one.
            rows = sums[..., None] if channels[0] > 1 else sums[:, :, None]
            pages = sorted([t + 1, z + 1, c + 1, *rows[t, z, c]]
                           for t, z, c in np.ndindex(mask.shape[:3]))
            volumes = sorted([t + 1, c + 1, *rows[t, :, c].sum(0)]
                             for t, c in np.ndindex(frames, channels[0]))
            for first, second in zip(self.forms("mask", mask),
                                     rng.permutation(list(self.forms("raw", raw)) * 2)):
                call = first, "--intensity", second, "--per", "image", "--pixel-size", 1
                with self.subTest(seed=seed, mask=first, intensity=second):
                    self.assertEqual(sorted(self.values("frame,slice,channel,intensity_sum",
                                                        *call)), pages)
                    self.assertEqual(sorted(self.values("frame,channel,intensity_sum", *call,
                                                        "--volume")), volumes)

    def test_saved_objects_give_the_same_rows(self):
        stack = (np.random.default_rng(1).random((2, 5, 2, 6, 7)) < 0.4).astype("u1")
        names = [*self.forms("a", stack), nifti("a.nii", stack[:, :, 0]),
                 self.plain("pages.tif", stack[0, :, 0]), self.plain("4d.tif", stack[:, :, 0])]
        for name, flags in itertools.product(names, ([], ["--volume"])):
            with self.subTest(name=name, flags=flags):
                columns = "--columns", "object,frame,channel,unit," + (
                    "surface_area,volume" if flags else "page,slice,perimeter,area")
                first = self.rows(name, *flags, *columns, "--save-objects", "o.tif")
                self.assertEqual(self.rows("o.tif", *flags, *columns), first)
                self.assertEqual(self.rows("o.tif", "--volume", "--columns", "unit")[0],
                                 self.rows(name, "--volume", "--columns", "unit")[0])
                if name.endswith((".ome.tif", "imagej.tif")):
                    with tifffile.TiffFile("o.tif") as file:
                        series = file.series[0]
                        saved = series.asarray().transpose([*map(series.axes.index, "TZCYX")])
                    np.testing.assert_array_equal(saved > 0, stack > 0)

    def test_saved_series_keep_their_own_sizes(self):
        with tifffile.TiffWriter("a.ome.tif") as file:
            for size, unit in (0.5, "mm"), (200, "nm"):
                file.write(SQUARE, metadata={"PhysicalSizeX": size, "PhysicalSizeXUnit": unit})
        first = self.rows("a.ome.tif", "--columns", "area,unit", "--save-objects", "o.tif")
        self.assertEqual([row["unit"] for row in first], ["mm", "nm"])
        self.assertEqual(self.rows("o.tif", "--columns", "area,unit"), first)

    def test_a_large_mask_is_saved_as_big_tiff(self):
        tiles = (np.pad(SQUARE, (0, 2040)) if i == 0 else None for i in range(256))
        self.save("a.tif", tiles, shape=(32768, 32768), dtype="u1", tile=(2048, 2048))
        self.rows("a.tif", "--save-objects", "o.tif")
        with tifffile.TiffFile("o.tif") as file:
            self.assertEqual((file.is_bigtiff, file.pages[0].shape), (True, (32768, 32768)))
        self.assertEqual(self.column("pixels", "o.tif"), ["16"])

    def test_axes_that_disagree_are_refused(self):
        mask = self.plain("m.tif", np.tile(SQUARE, (6, 1, 1)), metadata={"axes": "ZYX"})
        for axes, shape in ("CZYX", (2, 3)), ("TYX", 6):
            self.plain("raw.tif", flat(np.ones(shape)), metadata={"axes": axes})
            self.assert_refused(mask, "raw.tif", "slices", flags=["--intensity", "raw.tif"])

    def test_ome_places_each_slice(self):
        def stack(slices):
            places = "".join(f'<TiffData IFD="{i}" FirstZ="{z}"/>' for i, z in enumerate(slices))
            return self.plain("a.tif", np.array([SQUARE * (z < 2) for z in slices]), metadata=None,
                              description=f'<OME><Pixels SizeZ="5">{places}</Pixels></OME>')

        self.assertEqual(self.values("voxels,centroid_z", stack([0, 4, 3, 1, 2]), "--volume"),
                         [[32, 1]])
        self.assert_refused(stack([0, 1, 3, 4, 4]), "skips", flags=["--volume"])

    def test_unnamed_axes_end_in_slices(self):
        for shape, flags in ((2, 5), []), ((4,), ["--split-channels"]), ((2, 3), []):
            pixels = np.tile(SQUARE, (*shape, 1, 1)).astype("f4" if shape == (2, 3) else "u1")
            colours = {"photometric": "rgb", "planarconfig": "separate"} if shape[-1] < 5 else {}
            self.assertEqual(self.values("voxels", self.save("a.tif", pixels, **colours),
                                         "--volume", *flags),
                             [[16 * shape[-1]]] * int(np.prod(shape[:-1])), shape)

    def test_imagej_depths(self):
        for lines, volume, says in (("1.54f\nunit=um", 20, ""), ("1.11a\nunit=um", 20, "warning"),
                                    ("1.54f\nunit=pixel\nspacing=2", 40, "")):
            self.plain("a.tif", np.tile(SQUARE, (5, 1, 1)), resolution=(2, 2, 1), metadata=None,
                       description=f"ImageJ={lines}\nimages=5\nslices=5\n")
            self.assertEqual(self.values("volume", "a.tif", "--volume"), [[volume]], lines)
            self.assertEqual("warning" in self.errors, bool(says), lines)

    def test_a_folder_of_slices_is_checked(self):
        for z in 8, 9, 10, 12:
            self.save(f"d/z{z:03}_ch1.tif", SQUARE, imagej=True, resolution=(2 + z // 12,) * 2,
                      metadata={"unit": "um", "spacing": 2})
        self.call("d", "--volume", status=1)
        self.assertRegex(self.errors, "z010_ch1.tif to z012_ch1.tif.*\n.*z012_ch1.tif: this slice")


class IntensityImages(StackTest):
    def test_each_plane_of_one_mask_is_a_channel(self):
        raw = flat([5, 6, 7, 0])
        self.assertEqual(self.means(self.plain("a.tif", raw)), [5, 6, 7, 0])
        self.save("b.tif", raw, photometric="rgb", planarconfig="separate")
        self.save("c.tif", np.dstack(raw), photometric="rgb")
        self.assertEqual(self.means("b.tif", "--intensity", "c.tif"), [5, 6, 7, 0] * 2)

    def test_pixels_without_a_value_do_not_count(self):
        half = (flat(100) * (np.arange(8) < 4)).astype("u1")
        self.plain("a.tif", half, extratags=[(42113, "s", 0, "0")])
        for name, mode in ("b.png", "L"), ("c.png", "P"), ("d.gif", "P"):
            Image.fromarray(half).convert(mode).save(name, transparency=0)
        for name in "a.tif", "b.png", "c.png", "d.gif":
            self.assertEqual(self.means(name), [100], name)

    def test_floats_are_summed_with_compensation(self):
        raw = np.zeros((8, 8))
        raw[3, 2:6] = 1e12, 1e-5, -1e12, 1e-5
        self.assertEqual(self.values("intensity_sum", self.plain("m.tif", SQUARE), "--intensity",
                                     self.plain("a.tif", raw)), [[2e-5]])

    def test_the_image_offers_its_pixel_size(self):
        call = self.plain("m.tif", SQUARE), "--intensity", nifti("a.nii", flat(9))
        self.assertEqual(self.values("area", *call), [[16]])
        self.assertIn("--pixel-size file", self.errors)
        self.assertEqual(self.values("area", *call, "--unit", "nm"), [[16 * 260 * 700]])

    def test_a_pattern_finds_files_beside_the_masks_and_other_extensions(self):
        for folder, raw in ("x", "a_raw.tif"), ("y", "a_raw.png"):
            self.save(f"d/{folder}/a_mask.png", SQUARE)
            self.save(f"d/{folder}/{raw}", flat(ord(folder)))
        call = "d", "--include", "*_mask.png", "--intensity"
        for pattern in "{}_raw", "{}_raw.*":
            self.assertEqual(self.values("intensity_mean", *call, pattern), [[120], [121]])
        self.call(*call, "{}_mask", status=1)
        self.save("d/x/a_raw.png", SQUARE)
        self.call(*call, "{}_raw", status=1)
        self.assertIn("different extensions", self.errors)

    def test_a_pattern_finds_every_extension_in_either_case(self):
        for value, extension in enumerate([".pnm", ".PGM", ".ome.tiff", ".GIF"], 1):
            with self.subTest(extension):
                mask = self.save(f"{value}_mask.png", SQUARE)
                Image.fromarray(SQUARE * value).save(f"{value}_raw{extension}")
                call = mask, "--include", "*_mask.png", "--intensity", "{}_raw"
                self.assertEqual(self.values("intensity_mean", *call), [[value]])

    def test_no_slice_of_the_image_is_replaced(self):
        for z, folder in itertools.product(range(2), "ab"):
            self.plain(f"{folder}/{z}.tif", SQUARE)
        self.assert_wrong_call("a", "--volume", "--intensity", "b", "--save-objects", "b/1.tif",
                               says="replaced")


class Nifti(StackTest):
    def test_every_type_and_a_scale(self):
        stack = np.array([MASK] * 2)
        for dtype in "u1 i1 u2 i2 u4 i4 u8 i8 f4 f8".split():
            row, = self.rows(nifti("a.nii.gz", (stack * 7).astype(dtype)), "--volume", "--per",
                             "label", "--columns", "label,volume,unit")
            self.assertEqual((float(row["label"]), row["unit"], self.errors), (7, "µm", ""), dtype)
            self.assertAlmostEqual(float(row["volume"]), stack.sum() * np.prod(SIZE), 6, dtype)
        scaled = nifti("b.nii", np.linspace(-300, 90.5, 64).reshape(8, 8), dtype="i2")
        self.assertAlmostEqual(self.means(scaled)[0],
                               nibabel.load(scaled).get_fdata().T[SQUARE > 0].mean(), 5)

    def test_labels_that_were_spread_over_the_stored_range(self):
        labels = np.kron([[[1.0, 0, 2, 0, 7]]], np.ones((1, 4, 4)))
        for dtype in "i2", "u1":
            image = nibabel.Nifti1Image(labels.T, np.eye(4))
            image.set_data_dtype(dtype)
            nibabel.save(image, "a.nii")
            self.assertEqual(self.column("label", "a.nii"), ["1", "2", "7"])

    def test_channels_origins_and_a_size_without_a_unit(self):
        def save(name, voxels, shift):
            affine = np.diag([3.0, 3, 3, 1])
            affine[1, 3] = shift
            nibabel.save(nibabel.Nifti1Image(voxels.astype("i2"), affine), name)

        save("a.nii", np.pad(np.ones((2, 2, 2)), 1), 0)
        for shift in 1, 2:
            save("raw.nii", np.multiply.outer(np.ones((4, 4, 4)), [[1, 2], [3, 4]]), shift)
            row, = self.rows("a.nii", "--volume", "--unit=mm", "--intensity=raw.nii")
            self.assertEqual([float(row[f"intensity_mean_c{c}"]) for c in "1234"], [1, 2, 3, 4])
            self.assertEqual((float(row["volume"]), row["unit"]), (216, "mm"))
            self.assertEqual("away from that of raw.nii" in self.errors, shift == 2)

    def test_orientations_must_agree(self):
        turn = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
        for sign in 1, -1:
            affine = nibabel.affines.from_matvec(sign * turn * SIZE)
            image = nibabel.Nifti1Image(SQUARE.T, None)
            image.set_qform(affine, 1)
            image.set_sform(None, 0)
            nibabel.save(image, "m.nii")
            self.rows("m.nii", "--intensity", nifti("a.nii", flat(3), affine))
            self.assert_refused("m.nii", "orientation", flags=[
                "--intensity", nifti("b.nii", flat(3), affine @ np.diag([1, -1, 1, 1]))])

    def test_damage_is_reported(self):
        whole = Path(nifti("a.nii", np.array([MASK] * 3, "u1"))).read_bytes()
        packed = gzip.compress(whole[:999]) + gzip.compress(whole[999:])
        self.assertEqual(len(self.rows(self.save("b.nii.gz", packed))), 9)
        for content, says in ((whole[:-1], "cut short"), (packed[:-9], "cut short"),
                              (packed[:-8] + bytes(8), "damaged"),
                              (gzip.compress(bytes(999)), "gunzip")):
            self.assert_refused(self.save("c.nii.gz", content), says)

    def test_a_folder_takes_only_nifti_from_its_gzip_files(self):
        self.save("d/notes.txt.gz", gzip.compress(b"text"))
        nifti("d/a.nii.gz", SQUARE)
        self.assertEqual(self.column("file", "d"), ["d/a.nii.gz"])

"""Pictures, lists, folders, progress and OME-Zarr, and the manual's recipes."""

import contextlib
import importlib.util
import io
import pydoc
import re
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np
import ome_zarr.format
import ome_zarr.writer
import tifffile
import tqdm
import zarr

import mlp_length
from samples import LABELS, blobs, recipe

PHOTO = np.random.default_rng(0).integers(1, 4000, LABELS.shape).astype("u2")


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))


class Files(InAFolder):
    def setUp(self):
        super().setUp()
        self.paths = [f"masks/{name}_mask.tif" for name in ("a2", "a10", "b/c")]
        Path("masks/b").mkdir(parents=True)
        for seed, path in enumerate(self.paths):
            tifffile.imwrite(path, blobs(seed=seed))
            tifffile.imwrite(Path(path).name.replace("_mask", ""), PHOTO + seed)

    def test_a_folder_and_a_list_give_each_files_rows_in_order(self):
        tables = [mlp_length.measure(path) for path in self.paths]
        wanted = {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
        for images in "masks", self.paths, map(Path, self.paths), np.array(self.paths):
            np.testing.assert_equal(mlp_length.measure(images), wanted)
        self.assertEqual(len(mlp_length.polygons("masks")), len(wanted["object"]))

    def test_intensities_pair_by_name_or_by_place(self):
        by_name = mlp_length.measure("masks", include="*_mask.tif", intensity="{}.tif")
        by_place = mlp_length.measure(self.paths, intensity=["a2.tif", "a10.tif", "c.tif"])
        np.testing.assert_equal(by_name, by_place)
        last = mlp_length.measure(self.paths[2], intensity=PHOTO + 2)["intensity_sum"]
        np.testing.assert_equal(by_name["intensity_sum"][-len(last):], last)

    def test_intensities_may_lie_beside_the_masks(self):
        for seed, path in enumerate(self.paths):
            tifffile.imwrite(path.replace("_mask.tif", "_raw.tiff"), PHOTO + seed)
        np.testing.assert_equal(*(mlp_length.measure("masks", include="*_mask.tif", intensity=name)
                                  for name in ("{}_raw", "{}.tif")))

    def test_the_planes_of_an_array_must_match(self):
        table = mlp_length.measure(LABELS, intensity=np.array([PHOTO, 2 * PHOTO]))
        np.testing.assert_equal(table["intensity_sum_c2"], 2 * table["intensity_sum_c1"])
        with self.assertRaisesRegex(ValueError, "shape"):
            mlp_length.measure(np.array([[LABELS] * 2] * 3), intensity=np.array([[PHOTO] * 3] * 2))

    def test_failures_name_the_file(self):
        tifffile.imwrite("c.tif", PHOTO[1:])
        with self.assertRaisesRegex(ValueError, "c_mask.tif.* c.tif.*89.*90"):
            mlp_length.measure("masks", include="*_mask.tif", intensity="{}.tif")
        with self.assertRaisesRegex(FileNotFoundError, "lost.tif"):
            mlp_length.measure([*self.paths, "lost.tif"])
        with self.assertRaisesRegex(OSError, "masks.*include="):
            mlp_length.measure("masks", include="*.png")

    def test_a_value_that_only_some_files_lack_is_ordinary(self):
        tifffile.imwrite(self.paths[1], LABELS * 50)
        with warnings.catch_warnings(action="error"):
            mlp_length.measure("masks", select=[1, 50])
        with self.assertWarnsRegex(mlp_length.MaskWarning, "77"):
            mlp_length.measure("masks", select=77)

    def test_a_folder_of_slices(self):
        Path("z").mkdir()
        for z in 1, 2, 3, 10:
            tifffile.imwrite(f"z/{z}.tif", LABELS)
        with self.assertWarnsRegex(mlp_length.MaskWarning, "3.tif to 10.tif"):
            table = mlp_length.measure("z", volume=True)
        self.assertEqual(set(table["bbox_depth"]), {4})

    def test_progress(self):
        for image in "masks", LABELS, np.tile(LABELS, (3, 12, 12)):
            shares, bar = [], tqdm.tqdm(file=io.StringIO())
            mlp_length.measure(image, progress=shares.append)
            self.assertEqual((shares, shares[-1]), (sorted(shares), 1))
            mlp_length.measure(image, progress=bar)
            self.assertEqual(bar.n, bar.total)
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            mlp_length.measure("masks", progress=tqdm.tqdm)
        self.assertIn("100%", shown.getvalue())


class OmeZarr(InAFolder):
    def test_axes_must_agree_and_units_are_converted(self):
        def store(name, pixels, axes):
            ome_zarr.writer.write_image(
                pixels, zarr.open_group(name, mode="w"), axes=axes, scale_factors=[], scaler=None,
                scale=dict.fromkeys(axes, 2), axes_units={"y": "nanometer", "x": "picometer"})
            return name

        mask = store("mask.zarr", np.array([LABELS] * 6), "zyx")
        self.assertAlmostEqual(mlp_length.measure(mask, unit="pm", per="image")["area"][0],
                               4000 * np.count_nonzero(LABELS))
        with self.assertRaisesRegex(ValueError, "channels, slices and frames"):
            mlp_length.measure(mask, intensity=store("raw.zarr", np.array([[PHOTO] * 3] * 2),
                                                     "czyx"))

    def test_space_axes_go_by_their_type_and_origins_are_compared(self):
        def store(name, pixels, shift):
            group = zarr.open_group(name, mode="w", zarr_format=2)
            group["0"] = pixels
            group.attrs["multiscales"] = [{
                "axes": [{"name": axis, "type": "space"} for axis in ("row", "column")],
                "datasets": [{"path": "0", "coordinateTransformations": [
                    {"type": "scale", "scale": [2, 3]},
                    {"type": "translation", "translation": [0, shift]}]}]}]
            return name

        with self.assertWarnsRegex(mlp_length.MaskWarning, "a.zarr.* 4 pixels away.*b.zarr"):
            table = mlp_length.measure(store("a.zarr", LABELS, 0), per="image",
                                       intensity=store("b.zarr", PHOTO, 12))
        self.assertEqual(table["area"][0], 6 * np.count_nonzero(LABELS))

    def test_what_ome_zarr_writes(self):
        labels = np.array([[LABELS, LABELS[::-1], LABELS]])
        photo = np.array([[PHOTO] * 3, [2 * PHOTO] * 3])
        for version, form in (2, ome_zarr.format.FormatV04()), (3, ome_zarr.format.FormatV05()):
            root = zarr.open_group(f"{version}.zarr", mode="w", zarr_format=version)
            how = {"axes": "czyx", "fmt": form, "scale_factors": [2], "scaler": None,
                   "scale": {"c": 1, "z": 2, "y": 0.5, "x": 0.25},
                   "axes_units": dict.fromkeys("zyx", "micrometer")}
            ome_zarr.writer.write_image(photo, root, **how)
            ome_zarr.writer.write_labels(labels, root, "nuclei", **how)
            for volume, size in (False, (250, 500)), (True, (250, 500, 2000)):
                wanted = mlp_length.measure(labels[0], intensity=np.moveaxis(photo, 0, -1),
                                            volume=volume, pixel_size=size, unit="nm")
                for mask in root["labels/nuclei"], f"{version}.zarr/labels/nuclei", root["labels"]:
                    found = mlp_length.measure(mask, intensity=f"{version}.zarr", volume=volume,
                                               unit="nm")
                    for name in "volume" if volume else "perimeter", "intensity_mean_c2":
                        np.testing.assert_allclose(found[name], wanted[name])
            picture = mlp_length.overlay(f"{version}.zarr/labels/nuclei", volume=True, unit="nm",
                                         intensity=f"{version}.zarr", colour_by="intensity_mean_c2")
            np.testing.assert_equal(np.array(picture), np.array(mlp_length.overlay(
                labels[0], volume=True, intensity=np.moveaxis(photo, 0, -1), unit="nm",
                pixel_size=(250, 500, 2000), colour_by="intensity_mean_c2")))
            found = mlp_length.measure(root["labels/nuclei"], columns="slice,unit", per="image")
            self.assertEqual((found["slice"].tolist(), found["unit"][0]), ([1, 2, 3], "µm"))
            with self.assertRaisesRegex(ValueError, "labels/nuclei"):
                mlp_length.measure(root)


class Pictures(InAFolder):
    def test_an_overlay_is_the_programs_picture(self):
        tifffile.imwrite("a.tif", LABELS)
        picture = mlp_length.overlay("a.tif", caption=["label", "area"], colour_by="solidity")
        self.assertEqual(picture._repr_png_()[:4], b"\x89PNG")
        for name, start in ("o.png", picture.png), ("o.svg", b"<?xml"), ("o.pdf", b"%PDF"):
            picture.save(name)
            self.assertTrue(Path(name).read_bytes().startswith(start))
        self.assertEqual(sorted(map(str, Path().iterdir())), ["a.tif", "o.pdf", "o.png", "o.svg"])

    def test_arrays_underlays_and_volumes(self):
        pictures = [mlp_length.overlay(LABELS), mlp_length.overlay(LABELS > 0),
                    mlp_length.overlay(LABELS, crop=(10, 10, 30, 20), pixel_size=(1, 2)),
                    mlp_length.overlay(LABELS, underlay=np.dstack([PHOTO % 256] * 3).astype("u1")),
                    mlp_length.overlay(LABELS, intensity=np.dstack([PHOTO / 7] * 2),
                                       caption="intensity_mean_c2"),
                    mlp_length.overlay(np.array([LABELS] * 3), volume=True)]
        self.assertEqual(len({picture.png for picture in pictures}), len(pictures))
        self.assertEqual(np.asarray(pictures[0]).shape[2], 3)
        with self.assertRaisesRegex(ValueError, "one page"):
            mlp_length.overlay(np.array([LABELS] * 2))
        with self.assertRaisesRegex(ValueError, "nonsense"):
            mlp_length.overlay(LABELS, colour_by="nonsense")
        with self.assertRaisesRegex(TypeError, "name of a column"):
            mlp_length.overlay(LABELS, colour_by=np.arange(3))

    def test_the_recipes_put_vertices_on_pixel_centres(self):
        labels = np.pad(np.ones((3, 5), int), ((2, 1), (7, 1)))
        names = {"labels": labels, "mlp_length": mlp_length}
        exec("import matplotlib; matplotlib.use('agg')\n" + recipe("python", "imshow"), names)
        x, y = names["plt"].gca().patches[0].get_xy().T
        self.assertEqual((x.min(), x.max(), y.min(), y.max()), (7, 11, 2, 4))
        exec(recipe("python", "add_shapes").split("viewer.")[0], names)
        self.assertEqual(names["shapes"][0].min(0).tolist(), [1.5, 6.5])

    @unittest.skipUnless(importlib.util.find_spec("napari"), "napari is too heavy to install here")
    def test_napari_takes_single_pixels_lines_and_pinholes(self):
        from napari.components import ViewerModel
        labels = (np.random.default_rng(1).random((40, 40)) < np.linspace(0, 1, 40)).astype(int)
        viewer = ViewerModel()
        exec(recipe("python", "add_shapes"),
             {"labels": labels, "mlp_length": mlp_length, "viewer": viewer})
        self.assertEqual(viewer.layers[0].nshapes, sum(map(len, mlp_length.polygons(labels))))

    def test_help_opens_with_a_short_signature(self):
        opening = pydoc.plain(pydoc.render_doc(mlp_length.measure)).split("Measures")[0]
        self.assertLess(len(re.sub(r"\s+", " ", opening)), 250)

    def test_other_tools_names_point_to_ours(self):
        with self.assertRaisesRegex(ValueError, "major_axis"):
            mlp_length.measure(LABELS, columns="axis_major_length")

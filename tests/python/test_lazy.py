"""Arrays that are not in memory."""

import contextlib
import subprocess
import sys
import tempfile
import threading
import tracemalloc
import unittest
from pathlib import Path

import dask.array
import h5py
import numpy as np
import pandas
import tifffile
import zarr

import mlp_length
from samples import LABELS, Banded, measurements, recipe
SLIDE = np.tile(LABELS.astype("u8"), (30, 8))
STACK = np.array([np.roll(LABELS, i, 1) for i in range(12)]).reshape(2, 6, *LABELS.shape)


class Squares:
    """64 MB that exist only as slices."""
    shape, dtype = (8192, 8192), np.dtype(bool)

    def __getitem__(self, index):
        y, x = (np.arange(8192)[part] % 1000 < 900 for part in index)
        return y[:, None] & x


class Lazy(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def test_zarr_hdf5_and_dask_have_no_seams(self):
        for pixels, chunks in (SLIDE, (250, 250)), (STACK, (1, 4, 50, 50)):
            stored = zarr.open("a.zarr", mode="w", shape=pixels.shape, dtype=pixels.dtype,
                               chunks=chunks)
            stored[...] = pixels
            with h5py.File("a.h5", "w") as file:
                for lazy in (stored, file.create_dataset("a", data=pixels, chunks=chunks),
                             file.create_dataset("b", data=pixels.astype(">i4")),
                             dask.array.from_array(pixels, chunks)):
                    self.assertEqual(measurements(lazy, threads=3), measurements(pixels))

    def test_only_a_band_is_held(self):
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        self.assertEqual(len(measurements(Squares())), 81)
        self.assertLess(tracemalloc.get_traced_memory()[1], 20 << 20)

    def test_an_exception_from_the_source_comes_out_unchanged(self):
        class Failing(Squares):
            def __getitem__(self, index):
                if index[0].start > 3000:
                    raise lost
                return super().__getitem__(index)

        for lost in KeyError("a chunk"), KeyboardInterrupt():
            with self.assertRaises(type(lost)) as caught:
                mlp_length.measure(Failing())
            self.assertIs(caught.exception, lost)

    def test_a_slice_of_the_wrong_shape(self):
        class Short(Squares):
            def __getitem__(self, index):
                return super().__getitem__(index)[1:]

        with self.assertRaisesRegex(ValueError, "shape"):
            mlp_length.measure(Short())

    def test_only_the_calling_thread_slices(self):
        class Watched(Banded):
            def __getitem__(self, index):
                threads.add(threading.get_ident())
                return super().__getitem__(index)

        threads = set()
        mlp_length.measure(Watched(STACK, 1), intensity=Watched(STACK, 1), threads=4)
        self.assertEqual(threads, {threading.get_ident()})
        with h5py.File("a.h5", "w") as file:
            file["a"] = STACK
            self.assertEqual(file.visititems(lambda _, data: measurements(data, threads=4)),
                             measurements(STACK))

    def test_a_daemon_thread_may_be_measuring_at_exit(self):
        script = ("import threading, time, mlp_length, test_lazy\n"
                  "def work():\n    while True: mlp_length.measure(test_lazy.Squares())\n"
                  "threading.Thread(target=work, daemon=True).start()\ntime.sleep(0.3)")
        subprocess.run([sys.executable, "-B", "-c", script], cwd=Path(__file__).parent, check=True)

    def test_a_chunk_that_spans_pages_is_read_once(self):
        lazy = Banded(STACK.reshape(12, *LABELS.shape), 200)
        self.assertEqual(measurements(lazy, threads=3), measurements(STACK))
        self.assertEqual(lazy.reads, 1)

    def test_masked_values_and_scaled_fractions_are_not_lost(self):
        for says, values in ("masked", np.ma.masked_equal(LABELS, 3)), ("threshold", LABELS / 4):
            lazy = Banded(values, 50)
            lazy.dtype = LABELS.dtype  # as a netCDF variable declares it
            with self.assertRaisesRegex(ValueError, says):
                mlp_length.measure(lazy)

    def test_the_cluster_recipe_in_the_docs(self):
        Path("masks").mkdir()
        for i, page in enumerate(STACK[0]):
            tifffile.imwrite(f"masks/{i}.tif", page)
        names = {}
        small = "Client(n_workers=2, dashboard_address=None)"
        exec(recipe("python", "Client").replace("Client()", small), names)
        wanted = pandas.DataFrame(mlp_length.measure(STACK[0]))
        self.assertEqual(names["table"]["perimeter"].tolist(), wanted["perimeter"].tolist())

"""Threads, forks, signals and leaks."""

import multiprocessing
import os
import resource
import signal
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import mlp_length
from samples import LABELS, measurements

LARGE = np.tile(LABELS, (12, 12))


class Embedding(unittest.TestCase):
    def test_threads_and_forked_workers(self):
        wanted = measurements(LARGE, threads=4)
        with ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(measurements, [LARGE] * 4)), [wanted] * 4)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual(pool.map_async(measurements, [LARGE] * 4).get(120), [wanted] * 4)

    def test_another_thread_runs_and_ctrl_c_stops_the_call(self):
        """The image would take hours, and the signal comes from a thread that needs the GIL."""
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        for shape in (4000000, 250000), (300, 100000, 100000):
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
                mlp_length.measure(np.broadcast_to(np.zeros(shape[-1], int), shape))

    @unittest.skipIf(os.environ["MLP_SANITIZE"] == "ON", "the sanitizer holds on to freed memory")
    def test_nothing_leaks(self):
        lazy, fractions = LABELS.astype(np.longdouble), LABELS / 7

        def use():
            for _ in range(500):
                mlp_length.measure(lazy, columns="all")
                mlp_length.polygons(LABELS)
                mlp_length.relative_hull([(1, 1), (2, 1), (1, 2)], [(0, 0), (9, 0), (0, 9)])
                self.assertRaises(ValueError, mlp_length.measure, fractions)
                self.assertRaises(OSError, mlp_length.measure, __file__)
            return np.array([sys.getrefcount(LABELS), len(os.listdir("/dev/fd")),
                             sys.getallocatedblocks(),
                             resource.getrusage(resource.RUSAGE_SELF).ru_maxrss])

        for _ in range(4):  # until the interpreter's own caches are full
            before = use()
        growth = use() - before
        np.testing.assert_array_less(growth, [1, 1, 400, 1000])

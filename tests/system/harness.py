"""Runs the program in a scratch folder, on files that the tests write."""

import csv
import io
import os
import resource
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MLP_BUILD", ROOT / "build"))
PROGRAM = BUILD / "mlp-length"
IS_SANITIZED = os.environ.get("MLP_SANITIZE") == "ON"
IS_WINDOWS = os.environ.get("MLP_SYSTEM") == "Windows"  # the program then runs under Wine

Y, X = np.mgrid[:45, :67]
DEPTH = np.maximum.reduce([4 - abs(np.hypot(X - 17.2, Y - 20.4) - 9),
                           8 - np.hypot(X - 47.3, (Y - 12.1) * 1.3),
                           5.2 - np.maximum(abs(X - 50), abs(Y - 34))])
MASK = DEPTH > 0  # an oval, a ring and a square
LABELS = MASK * np.where(X < 33, 2, np.where(Y < 24, 1, 3))
GEOMETRY = ("object", "pixels", "holes", "mlp_length", "mlp_length_h4", "centroid_x", "bbox_y")
ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2))


def grains(side, count, seed=1):
    """A gapless map, numbered from the top down as labelling programs do."""
    seeds = np.sort(np.random.default_rng(seed).random((count, 2)) @ [side, 1j * side])
    y, x = np.mgrid[:side, :side]
    return 1 + abs((y + 1j * x)[..., None] - seeds).argmin(-1).astype(np.uint16)


def packed_rows(samples, bits):
    """Rows of samples of any width, from the high bit down."""
    flat = samples.reshape(len(samples), -1).astype(np.uint64)
    shifts = np.arange(bits - 1, -1, -1).astype(np.uint64)
    return np.packbits((flat[..., None] >> shifts & 1).astype(bool).reshape(len(flat), -1), axis=1)


def png_chunk(name, body):
    return struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))


def png_bytes(samples, bits, colour_type, interlaced=False, chunks=(), size=None):
    parts = [samples[y::dy, x::dx] for x, y, dx, dy in ADAM7] if interlaced else [samples]
    data = b"".join(b"\0" + row.tobytes() for p in parts if p.size for row in packed_rows(p, bits))
    header = struct.pack(">IIBBBBB", *(size or samples.shape[1::-1]), bits, colour_type, 0, 0,
                         interlaced)
    chunks = [(b"IHDR", header), *chunks, (b"IDAT", zlib.compress(data)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(png_chunk(*chunk) for chunk in chunks)


def tiff_bytes(data, tags):
    """One directory of single numbers, for files that no writer would make."""
    tags = {258: 8, 262: 1, **({324: 8, 325: len(data)} if 322 in tags else
                               {273: 8, 279: len(data)}), **tags}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, tags[tag]) for tag in sorted(tags))
    data += b"\0" * (len(data) % 2)
    return (b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) +
            entries + b"\0" * 4)


def not_on_windows(reason):
    return unittest.skipIf(IS_WINDOWS, reason)


def limited(which, value):
    return lambda: resource.setrlimit(which, (value, value))


def read_and_close(screen, terminal):
    """All that was written to a pseudo-terminal, and then a $ that marks the end."""
    os.write(terminal, b"$")
    shown = b""
    while not shown.endswith(b"$"):
        shown += os.read(screen, 1 << 16)
    os.close(screen)
    os.close(terminal)
    return shown


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        self.save("mask.png", MASK)

    def save(self, name, pixels, **options):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(pixels, (bytes, str)):
            Path(name).write_bytes(pixels if isinstance(pixels, bytes) else pixels.encode())
        elif name.endswith(".tif"):
            tifffile.imwrite(name, pixels, **options)
        else:
            pixels = pixels * 255 if pixels.dtype == bool else pixels
            Image.fromarray(pixels.astype(np.uint8)).save(name, format="PNG", **options)
        return name

    def call(self, *words, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *map(str, words)], stderr=subprocess.PIPE, timeout=300,
                              **options)
        self.errors = done.stderr.decode()
        self.assertEqual(done.returncode, status, self.errors)
        return (done.stdout or b"").decode()

    def rows(self, *words, **options):
        return rows_of(self.call(*words, "--format", "csv", **options))

    def column(self, name, *words, **options):
        return [row[name] for row in self.rows(*words, **options)]

    def geometry(self, *words):
        return [[row[column] for column in GEOMETRY] for row in self.rows(*words)]

    def assert_is_the_mask(self, *words, says=None):
        wanted = self.geometry("mask.png")
        self.assertEqual(self.geometry(*words), wanted)
        if says:
            self.assertIn(says, self.errors)
        else:
            self.assertEqual(self.errors, "")

    def assert_refused(self, name, *phrases, flags=(), **options):
        self.assertEqual(self.call(name, *flags, "--format", "csv", status=1, **options), "")
        self.assertEqual(self.errors.count("\n"), 1, self.errors)
        for phrase in (name, *phrases):
            self.assertIn(phrase, self.errors)

    def assert_wrong_call(self, *words, says):
        self.assertEqual(self.call(*words, status=2), "")
        self.assertIn(says, self.errors)

"""Folders, lists, shards, threads and failures."""

import os
import pty
import re
import subprocess
import time
from pathlib import Path

import numpy as np

from harness import BUILD, LABELS, MASK, PROGRAM, ROOT, ProgramTest, not_on_windows, read_and_close


class Batch(ProgramTest):
    def files(self, *words, **options):
        return self.column("file", *words, "--per", "image", **options)

    def fill(self, count):
        rng = np.random.default_rng(1)
        return [self.save(f"masks/{i}.png", rng.random((i % 7 * 30 + 5, 40)) < 0.3)
                for i in range(count)]

    def test_folders_in_natural_order(self):
        names = ["d/a2.png", "d/A10.PNG", "d/b/1.tif", "d/b/no-extension", "d/c09.png", "d/c9.png"]
        for name in (*names[::-1], "d/.hidden.png", "d/._a2.png", "d/.git/a.png", "d/a.mlp.png"):
            self.save(name, MASK)
        self.save("d/notes.txt", "words")
        self.save("d/photo.jpg", b"\xff\xd8\xff")
        self.call("mask.png", "--overlay", "d/figure.png")
        os.symlink("..", "d/b/up")
        os.symlink("self", "d/self")
        os.mkfifo("d/pipe.png")
        self.assertEqual(self.files("d"), names)
        self.assertRegex(self.errors, r"\A.*photo.jpg: warning: skipped.*JPEG.*\n\Z")
        self.assertEqual(self.files("d/figure.png", "mask.png"), ["mask.png"])
        os.mkdir("nothing")
        self.assert_refused("nothing", "no PNG, TIFF")

    def test_lists_and_standard_input(self):
        names = self.fill(3)[::-1]
        for content in ("\n".join(names).encode(), "\r\n\r\n".join(names).encode("utf-16"),
                        "\0".join(names).encode(), " \n".join(names).encode("utf-8-sig")):
            self.assertEqual(self.files("--files-from", self.save("list", content)), names)
            self.assertEqual(self.files("--files-from", "-", input=content), names)
        for name in ("mask.png", self.save("a.tif", LABELS)):
            self.assertEqual(self.column("perimeter", "-", input=Path(name).read_bytes()),
                             self.column("perimeter", "mask.png"))
        self.assert_wrong_call("-", "--files-from", "-", says="only once")

    def test_a_bad_file_gives_one_line_and_no_rows(self):
        noise = np.random.default_rng(1).integers(256, size=MASK.shape)
        self.save("late.tif", np.uint8([MASK, noise]), photometric="minisblack")
        self.assertEqual(self.files("mask.png", "late.tif", "absent", "mask.png", status=1),
                         ["mask.png"] * 2)
        self.assertRegex(self.errors,
                         r"\A.*late.tif: page 2: .*\n.*absent: .*\n.*2 of 4 files failed\n\Z")

    def test_the_same_bytes_at_any_thread_count(self):
        noise = np.random.default_rng(2).random((700, 900)) < 0.55
        self.fill(150)
        self.save("masks/70.png", noise)
        self.save("large.tif", np.uint8(noise), tile=(64, 64), compression="zlib")
        for words in (["masks", "--format", "csv"], ["large.tif", "--format", "geojson"],
                      ["masks", "--format", "table", "--fill-holes"],
                      ["converge", "--resolutions", "8:64"]):
            outputs = {self.call(*words, "-j", threads) for threads in (1, 2, 7)}
            self.assertEqual(len(outputs), 1)
            self.assertGreater(len(outputs.pop()), 1000)

    def test_shards_hold_exactly_the_rows_of_the_whole(self):
        self.fill(5)
        whole = self.rows("masks")
        for parts in (1, 3, 8):
            self.assertEqual([row for i in range(1, parts + 1)
                              for row in self.rows("masks", "--shard", f"{i}/{parts}")], whole)

    def test_the_gnu_parallel_recipe_in_the_docs(self):
        self.fill(20)
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/batches.md").read_text(), re.S)
        recipe = [block for block in blocks if "parallel" in block or "awk" in block]
        self.assertEqual(len(recipe), 2)
        subprocess.run(["bash", "-ec", "".join(recipe)], check=True, stdin=subprocess.DEVNULL,
                       env={**os.environ, "HOME": os.getcwd(), "PATH": f"{BUILD}:{os.defpath}"})
        self.assertEqual(Path("all.csv").read_text(), self.call("masks"))

    def test_sums_and_filters(self):
        self.save("a.png", np.where(LABELS == 3, 1, LABELS))
        objects = self.rows("a.png")
        by_label, (page, ) = self.rows("a.png", "--per",
                                       "label"), self.rows("a.png", "--per", "image")
        self.assertEqual([(r["label"], r["objects"]) for r in by_label], [("1", "2"), ("2", "1")])
        for column in ("area", "perimeter", "mlp_length", "mlp_outline", "holes", "mlp_length_h8"):
            for rows in (objects, by_label):
                self.assertAlmostEqual(sum(float(r[column]) for r in rows), float(page[column]), 5)
        self.assertEqual(self.column("object", "a.png", "--min-pixels", 200), ["2"])
        self.assertEqual(self.column("mlp_length", "a.png", "--fill-holes"),
                         [row["mlp_outline"] for row in objects])
        self.save("b.png", MASK[8:])
        self.assertEqual(self.column("object", "b.png", "--exclude-border"), ["3"])

    def slow_run(self, errors, *words):
        """The second input is a pipe that keeps the program waiting."""
        run = subprocess.Popen([PROGRAM, "mask.png", "-", "-j1", *words], stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, stderr=errors)
        run.stdout.readline()
        time.sleep(0.7)
        return run.communicate(Path("mask.png").read_bytes())[1]

    @not_on_windows("a pseudo-terminal is not a Windows console")
    def test_progress_shows_only_on_a_terminal(self):
        self.assertEqual(self.slow_run(subprocess.PIPE), b"")
        for words, wanted in (([], rb"% +\d/2 files +\d+:\d\d left.*\r\x1b\[K\$\Z"),
                              (["-q"], rb"\A\$\Z")):
            screen, terminal = pty.openpty()
            self.slow_run(terminal, *words)
            self.assertRegex(read_and_close(screen, terminal), wanted)

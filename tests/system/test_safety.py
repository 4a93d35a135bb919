"""No file is lost, and no limit or change of an input gives a wrong row."""

import os
import resource
import subprocess
import unittest
from pathlib import Path

import numpy as np

from harness import IS_SANITIZED, MASK, PROGRAM, ROOT, ProgramTest, limited, not_on_windows

NOBODY = 65534


def access_list(name):
    return subprocess.check_output(["getfacl", "-cn", name], text=True)


class Safety(ProgramTest):
    def test_a_picture_backs_up_what_is_not_ours(self):
        hull = "hull", ROOT / "images/inner.wkt", ROOT / "images/outer.wkt", "--overlay"
        study = "converge", "--resolutions", "8,16", "--trials", 1, "--plot"
        for words in ("mask.png", "--overlay"), ("mask.png", "--plot"), hull, study:
            for name in "a.png", "a.svg", "a.pdf":
                precious = f"{words} {name}"
                self.call(*words, self.save(name, precious))
                backup = self.errors.split()[-1]
                self.assertEqual(Path(backup).read_text(), precious)
                self.assertIn("warning", self.errors)
                self.call(*words, name)
                self.assertNotIn("backup", self.errors)
        self.assertEqual(len(list(Path().glob("a.backup*"))), 12)

    def test_a_picture_of_ours_that_was_edited_is_backed_up(self):
        for name in "a.png", "a.svg", "a.pdf":
            self.call("mask.png", "--overlay", name)
            edited = bytearray(Path(name).read_bytes())
            edited[len(edited) // 2] ^= 1
            self.call("mask.png", "--overlay", self.save(name, bytes(edited)))
            self.assertEqual(Path(name.replace(".", ".backup.")).read_bytes(), edited)

    @not_on_windows("Windows has no bind mounts")
    def test_results_onto_a_file_that_is_a_mount(self):
        self.save("host.csv", "old" * 999)
        apart = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
        mount = f"mount --bind host.csv {self.save('r.csv', '')}"
        if subprocess.run([*apart, mount], stderr=subprocess.DEVNULL).returncode:
            self.skipTest("mounts are not allowed here")
        subprocess.run([*apart, f'{mount} && "$0" mask.png -o r.csv', PROGRAM], check=True)
        self.assertEqual(Path("host.csv").read_text(), self.call("mask.png", "--format", "csv"))

    @unittest.skipIf(os.environ.get("MLP_PORTABLE") == "ON", "POSIX has no access lists")
    @not_on_windows("Windows has no POSIX access lists")
    def test_results_keep_their_access_list(self):
        os.chmod(self.save("r.csv", "old"), 0o600)
        if subprocess.run(["setfacl", "-m", f"u:{NOBODY}:rw", "r.csv"]).returncode:
            self.skipTest("this file system has no access lists")
        before = access_list("r.csv")
        self.call("mask.png", "-o", "r.csv")
        self.assertEqual(access_list("r.csv"), before)

    @unittest.skipIf(os.geteuid() != 0, "only root can give a file away")
    @not_on_windows("Windows has no POSIX owners")
    def test_results_keep_their_owner(self):
        wanted = self.call("mask.png", "--format", "csv")
        os.chmod(".", 0o777)
        os.chmod(self.save("program", PROGRAM.read_bytes()), 0o755)
        for owner, writer in (NOBODY, 0), (1, NOBODY):
            os.chown(self.save("r.csv", "old" * 999), owner, owner)
            os.chmod("r.csv", 0o666)
            subprocess.run(["./program", "mask.png", "-o", "r.csv"], user=writer, check=True)
            status = os.stat("r.csv")
            self.assertEqual((status.st_uid, status.st_gid), (owner, owner))
            self.assertEqual(Path("r.csv").read_text(), wanted)

    @not_on_windows("Windows has no /dev/fd")
    def test_descriptors_opened_for_appending(self):
        wanted = "old\n" + self.call("mask.png", "--format", "csv")
        for path, number in ("/dev/fd/3", 3), ("/dev/stderr", 2), ("/proc/self/fd/7", 7):
            self.save("log", "old\n")
            subprocess.run(["sh", "-c", f'"$0" mask.png -o {path} {number}>>log', PROGRAM],
                           check=True)
            self.assertEqual(Path("log").read_text(), wanted)

    @not_on_windows("Windows has no FIFOs")
    def test_an_input_rewritten_during_the_run(self):
        """The first page's overlay goes to a pipe, which holds the run while the file changes."""
        noise = np.random.default_rng(1).integers(0, 2, (5, 99, 99), np.uint8)
        self.save("a.tif", noise)
        os.mkfifo("o.png")
        run = subprocess.Popen([PROGRAM, "a.tif", "--overlay", "o.png"], stdout=subprocess.PIPE,
                               stderr=subprocess.PIPE, text=True)
        with run, open("o.png", "rb") as pipe:
            self.save("a.tif", noise[::-1])
            pipe.read()
            rows, errors = run.communicate()
        self.assertEqual((run.returncode, rows), (1, ""))
        self.assertIn("changed", errors)

    @not_on_windows("the limit would apply to Wine itself")
    def test_many_threads_under_a_low_limit_on_open_files(self):
        for i in range(60):
            self.save(f"d/{i}.png", np.tile(MASK, (9, 9)))
        self.assertEqual(self.rows("d", "-j", 64, preexec_fn=limited(resource.RLIMIT_NOFILE, 12)),
                         self.rows("d"))

    @unittest.skipIf(IS_SANITIZED, "the sanitizer needs all the address space")
    @not_on_windows("the limit would apply to Wine itself")
    def test_threads_that_cannot_be_started(self):
        for threads, setting in (1024, {}), (8, {"OMP_STACKSIZE": "400M"}):
            self.assertEqual(self.rows(*["mask.png"] * 9, "-j", threads, env=os.environ | setting,
                                       preexec_fn=limited(resource.RLIMIT_AS, 1 << 30)),
                             self.rows("mask.png") * 9)

    def test_a_stack_keeps_its_order_and_fails_as_a_whole(self):
        pages = np.array([np.roll(MASK, i, 1) for i in range(700)], np.float32)
        self.save("a.tif", pages)
        self.assertEqual(self.call("a.tif", "--no-overlay", "-j", 1),
                         self.call("a.tif", "--no-overlay", "-j", 5))
        pages[[401, 403, 699]] = np.random.default_rng(1).random(MASK.shape)
        self.assert_refused(self.save("a.tif", pages), "page 402:", flags=("-j", 5))

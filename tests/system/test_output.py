"""The formats, and the care taken over output files."""

import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import numpy as np

from harness import (IS_WINDOWS, MASK, PROGRAM, ProgramTest, limited, not_on_windows,
                     read_and_close, rows_of)

COLUMNS = ("file,page,object,label,pixels,area,perimeter,mlp_length,mlp_outline,holes,circularity,"
           "centroid_x,centroid_y,bbox_x,bbox_y,bbox_width,bbox_height,touches_border,unit,"
           "mlp_length_h2,mlp_length_h4,mlp_length_h8")


class Formats(ProgramTest):
    def test_csv(self):
        header, *rows = self.call("mask.png", "--no-overlay").splitlines()
        self.assertEqual(header, COLUMNS)
        self.assertRegex(
            rows[2], r"^mask.png,1,3,255,121,121.000000,4\d\.\d{6},40.000000,40.000000,0,"
            r"0\.\d{6},50.500000,34.500000,45,29,11,11,0,px,32.000000,16.000000,0.000000$")
        self.assertEqual(list(self.rows("mask.png", "--levels", 1)[0])[-1], "unit")
        self.assertEqual(list(self.rows("mask.png", "--levels=20")[0])[-1], "mlp_length_h524288")

    def test_json_and_geojson_hold_the_same_columns(self):
        self.save("empty.png", MASK & False)
        self.save("dot.png", np.pad([[1]], 1))
        names = ("empty.png", "mask.png", "empty.png", "dot.png")
        self.call(*names, "-o", "a.json")
        self.call(*names, "-o", "a.geojson")
        objects = json.loads(Path("a.json").read_text())
        features = json.loads(Path("a.geojson").read_text())["features"]
        self.assertEqual([f["properties"] for f in features], objects)
        for row, values, feature in zip(self.rows(*names), objects, features, strict=True):
            self.assertEqual(list(values), COLUMNS.split(","))
            self.assertEqual(values["perimeter"], float(row["perimeter"]))
            rings = [np.array(ring) @ [1, 1j] for ring in feature["geometry"]["coordinates"]]
            self.assertEqual(len(rings), 1 + values["holes"])
            self.assertTrue(all(len(ring) >= 4 and ring[0] == ring[-1] for ring in rings))
            self.assertAlmostEqual(sum(abs(np.diff(r)).sum() for r in rings), values["mlp_length"],
                                   5)
        self.assertEqual(features[-1]["geometry"]["coordinates"][0][0], [1.5, 1.5])
        self.assertEqual(json.loads(self.call("empty.png", "--format", "json")), [])

    def on_terminal(self, *words):
        screen, terminal = pty.openpty()
        self.call(*words, stdout=terminal)
        return read_and_close(screen, terminal).decode()

    @not_on_windows("a pseudo-terminal is not a Windows console")
    def test_a_terminal_gets_the_table(self):
        self.assertRegex(self.on_terminal("mask.png"),
                         r"(?s)^ +object +label +perimeter +mlp_length.*3 objects.*grid step.* 8 ")

    @not_on_windows("Windows forbids such file names")
    def test_names_and_units_stay_text(self):
        name = self.save(os.fsdecode(b'=a,"b"\n\x1b[2J\xe4.png'), MASK)
        words = (name, name, "--pixel-size", 2, "--unit", "@\x07")
        row = self.rows(*words)[0]
        self.assertEqual((row["file"], row["unit"]), ("'=a,\"b\"\n\x1b[2J\\xe4.png", "'@\x07"))
        self.assertEqual(
            json.loads(self.call(*words, "--format", "json"))[0]["file"], row["file"][1:])
        for form in ("table", "csv", "json"):
            self.assertNotRegex(self.on_terminal(*words, "--format", form), "[\x1b\x07]")
        self.call(name + "x", status=1)
        self.assertRegex(self.errors, r"\A[ -~]+\n\Z")

    def test_wrong_calls(self):
        self.assert_wrong_call(says="--help")
        for words, says in (("--level 2", "unknown option --level"), ("--levels", "needs a value"),
                            ("--levels 0", "from 1 to 20"), ("--levels 21", "1 to 20"),
                            ("--method x", "auto|cavity|funnel"),
                            ("--connectivity 6", "4 or 8"), ("--pixel-size 0,5", "positive"),
                            ("--pixel-size nan", "positive"), ("--shard 3/2",
                                                               "I/N"), ("--threshold high", "otsu"),
                            ("--background white",
                             "colour"), ("--crop 1,2,3", "X,Y,W,H"), ("--invert=1", "no value"),
                            ("-j0", "1 to"), ("--overlay a.jpg",
                                              ".pdf"), ("--per image --format geojson", "--per"),
                            ("--crop 0,0,9,9 --no-overlay",
                             "--overlay"), ("mask.png --overlay a.png", "folder")):
            self.assert_wrong_call("mask.png", *words.split(), says=says)
        self.assertEqual(len(rows_of(self.call("--no-overlay", "--", self.save("-x.png", MASK)))),
                         3)


class Files(ProgramTest):
    def setUp(self):
        super().setUp()
        self.save("out.csv", "earlier")

    def assert_nothing_changed(self):
        self.assertEqual(Path("out.csv").read_text(), "earlier")
        self.assertEqual(sorted(os.listdir()), ["mask.png", "out.csv"])

    @not_on_windows("Windows has no POSIX permissions or links")
    def test_replacing_keeps_links_and_permissions(self):
        os.chmod("out.csv", 0o640)
        os.symlink("out.csv", "link.csv")
        self.call("mask.png", "-o", "link.csv")
        self.assertEqual(len(rows_of(Path("out.csv").read_text())), 3)
        self.assertEqual(os.stat("out.csv").st_mode & 0o777, 0o640)

    @not_on_windows("Windows has no POSIX signals")
    def test_a_signal_leaves_the_earlier_file(self):
        for number in (signal.SIGKILL, signal.SIGINT):
            with subprocess.Popen([PROGRAM, "mask.png", "absent", "-", "-j1", "-o", "out.csv"],
                                  stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(2, signal.SIG_DFL)) as run:
                run.stderr.readline()
                run.send_signal(number)
                self.assertEqual(run.wait(), -number)
            self.assertEqual(Path("out.csv").read_text(), "earlier")

    @not_on_windows("Windows has no limit on file size")
    def test_a_full_disk_or_a_failed_input_leaves_it_too(self):
        self.call("mask.png", "-o", "out.csv", status=1,
                  preexec_fn=limited(resource.RLIMIT_FSIZE, 300))
        self.assertIn("out.csv: cannot write", self.errors)
        self.call("absent.png", "-o", "out.csv", status=1)
        self.call("mask.png", "-o", "nowhere/out.csv", status=1)
        self.assert_nothing_changed()

    @not_on_windows("Windows has no /dev and no FIFOs")
    def test_pipes_and_devices(self):
        self.assertEqual(len(rows_of(self.call("mask.png", "-o", "/dev/stdout"))), 3)
        self.call("mask.png", "-o", "/dev/full", status=1)
        self.assertIn("No space left", self.errors)
        os.mkfifo("pipe")
        with subprocess.Popen([PROGRAM, "mask.png", "-o", "pipe"]):
            self.assertEqual(len(rows_of(Path("pipe").read_text())), 3)

    def test_a_closed_pipe_ends_the_run_quietly(self):
        for restores, status in ((True, -signal.SIGPIPE), (False, 128 + signal.SIGPIPE)):
            status = 128 + signal.SIGPIPE if IS_WINDOWS else status
            reader, writer = os.pipe()
            os.close(reader)
            self.call("mask.png", "--no-overlay", stdout=writer, status=status,
                      restore_signals=restores)
            self.assertEqual(self.errors, "")
            os.close(writer)

    def test_no_output_replaces_an_input(self):
        before = Path("mask.png").read_bytes()
        os.link("mask.png", "same.csv")
        self.save("list.txt", "mask.png")
        self.save("other.png", MASK)
        for words in ("mask.png -o same.csv", ". -o same.csv --shard 3/3",
                      "mask.png --overlay ./mask.png", "--files-from list.txt -o list.txt",
                      "-o mask.png other.png", "other.png --underlay mask.png --overlay mask.png"):
            self.call(*words.split(), status=2)
        self.assertEqual(Path("mask.png").read_bytes(), before)

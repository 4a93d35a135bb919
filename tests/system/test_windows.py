"""What the program does only on Windows, and what could go wrong only there."""

import os
import unittest
from pathlib import Path

from harness import IS_WINDOWS, MASK, ProgramTest, rows_of


class Everywhere(ProgramTest):
    def test_names_and_units_outside_the_code_page(self):
        name = self.save("细胞/é😀.png", MASK)
        self.call("细胞", "--pixel-size", 2, "--unit", "µm", "-o", "结果.csv")
        row = rows_of(Path("结果.csv").read_text())[0]
        self.assertEqual((row["file"].replace("\\", "/"), row["unit"]), (name, "µm"))

    def test_a_path_of_more_than_260_characters(self):
        self.assert_is_the_mask(self.save("/".join(["f" * 90] * 4) + ".png", MASK))

    def test_an_output_is_replaced_and_leaves_no_draft(self):
        self.call("mask.png", "-o", self.save("out.csv", "earlier"))
        self.assertEqual(Path("out.csv").read_bytes().decode(),
                         self.call("mask.png", "--format", "csv"))
        self.assertNotIn(b"\r", Path("out.csv").read_bytes())
        self.call("absent.png", "-o", "other.csv", status=1)
        self.assertEqual(sorted(os.listdir()), ["mask.png", "out.csv"])


@unittest.skipUnless(IS_WINDOWS, "other shells expand wildcards, and have one separator")
class OnlyOnWindows(ProgramTest):
    def files(self, *words):
        return self.column("file", *words, "--per", "image")

    def test_wildcards(self):
        for name in "a/10.png", "a/2.PNG", "b/3.png", "b/x.tif":
            self.save(name, MASK)
        self.assertEqual(self.files("a\\*.png"), ["a\\2.PNG", "a\\10.png"])
        self.assertEqual(self.files("?/?.png"), ["a/2.PNG", "b/3.png"])
        self.assert_refused("a\\*.gif")

    def test_a_backslash_ends_the_folder_of_a_name(self):
        self.save("masks/one.png", MASK)
        self.save("raw/one.png", MASK)
        self.call("masks\\one.png", "--intensity", "raw\\{}.png")
        self.assertTrue(Path("one.mlp.png").exists())

    def test_an_input_in_another_spelling_is_not_replaced(self):
        before = Path("mask.png").read_bytes()
        self.assert_wrong_call("mask.png", "--overlay", ".\\MASK.PNG", says="input")
        self.assertEqual(Path("mask.png").read_bytes(), before)

"""Values and colours given to --background and --select."""

import numpy as np
from PIL import Image

from harness import LABELS, ProgramTest

COLOURS = np.array([(255, 255, 255), (255, 0, 0), (0, 0, 255), (0, 128, 0)], np.uint8)


class NamedValues(ProgramTest):
    def test_six_hex_digits_are_a_colour_in_any_image(self):
        indexed = Image.fromarray(LABELS.astype(np.uint8))
        indexed.putpalette(COLOURS.tobytes())
        indexed.save("palette.png")
        indexed.save("palette.gif")
        self.save("plain.png", COLOURS[LABELS])
        self.save("deep.tif", COLOURS[LABELS] * np.uint16(257), photometric="rgb")
        for name in "palette.png", "palette.gif", "plain.png", "deep.tif":
            with self.subTest(name):
                self.assert_is_the_mask(name, "--background", "0xffffff")
                self.assertEqual(self.column("pixels", name, "--select", "0xff0000"),
                                 [str((LABELS == 1).sum())])

    def test_white_in_a_grey_image_of_16_bits(self):
        self.assert_is_the_mask(self.save("a.tif", np.where(LABELS, 0, 65535).astype(np.uint16)),
                                "--background", "0xffffff")

    def test_a_value_that_is_nowhere_is_a_warning_that_lists_the_others(self):
        self.save("a.png", LABELS)
        self.save("b.png", LABELS * 3)
        for option in "--select", "--background":
            self.rows("a.png", "b.png", option, 7)
            self.assertRegex(self.errors, f"warning: {option}.* 7.*1, 2, 3, 6.*9")
        self.rows("a.png", "b.png", "--select", "1,9")
        self.assertEqual(self.errors, "")

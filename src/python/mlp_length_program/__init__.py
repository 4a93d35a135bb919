"""Starts the mlp-length program. It is apart from mlp_length, so as not to wait for NumPy."""

import os
import sys


def main() -> None:
    here = os.path.dirname(__file__)
    fonts = os.path.join(here, "fonts", "fonts.conf")
    if os.path.exists(fonts):
        os.environ.setdefault("FONTCONFIG_FILE", fonts)
    os.execv(os.path.join(here, "mlp-length"), ["mlp-length", *sys.argv[1:]])

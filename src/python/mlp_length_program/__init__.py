"""Starts the mlp-length program. It is apart from mlp_length, so as not to wait for NumPy."""

import os
import sys


def main() -> None:
    here = os.path.dirname(__file__)
    fonts = os.path.join(here, "fonts", "fonts.conf")
    if os.path.exists(fonts):
        os.environ.setdefault("FONTCONFIG_FILE", fonts)
    # A wheel from scripts/wheel carries these. Without /proc, the program could not find them.
    folders = [os.path.join(here, name) for name in ("libs", "../mlp_length.libs")]
    if all(map(os.path.isdir, folders)):
        os.environ["LD_LIBRARY_PATH"] = os.pathsep.join(folders)
    os.execv(os.path.join(here, "mlp-length"), ["mlp-length", *sys.argv[1:]])

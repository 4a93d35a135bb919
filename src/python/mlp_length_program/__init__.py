"""Starts the mlp-length program. It is apart from mlp_length, so as not to wait for NumPy."""

import os
import sys


def command() -> tuple[str, dict[str, str]]:
    """The program's path, and the environment that it needs."""
    here, environment = os.path.dirname(__file__), dict(os.environ)
    fonts = os.path.join(here, "fonts", "fonts.conf")
    if os.path.exists(fonts):
        environment.setdefault("FONTCONFIG_FILE", fonts)
    # A wheel from scripts/wheel carries these. Without /proc, the program could not find them.
    folders = [os.path.join(here, name) for name in ("libs", "../mlp_length.libs")]
    if all(map(os.path.isdir, folders)):
        environment["LD_LIBRARY_PATH"] = os.pathsep.join(folders)
    return os.path.join(here, "mlp-length.exe" if os.name == "nt" else "mlp-length"), environment


def main() -> None:
    program, environment = command()
    if os.name == "nt":  # there, execve returns to the shell before the program has ended
        import subprocess
        sys.exit(subprocess.call([program, *sys.argv[1:]], env=environment))
    os.execve(program, ["mlp-length", *sys.argv[1:]], environment)

"""Hands a file or a folder to the program that the system has for it."""

import os
import subprocess
import sys
from pathlib import Path

from scoring.language import Refusal, Translator

_ = Translator(__package__)


def open_in_viewer(path: Path) -> None:
    path = path.absolute()
    if not path.exists():
        raise Refusal(_("{path} is no longer there.", path=path))
    try:
        _launch(path)
    except OSError as error:
        text = _("This computer has no program to show {path}. Open it from the file manager.", path=path)
        raise Refusal(text) from error


def _launch(path: Path) -> None:
    if sys.platform == "win32":
        os.startfile(path)
    else:
        # A viewer that wrote to this terminal would draw over the desk.
        quiet = subprocess.DEVNULL
        opener = "open" if sys.platform == "darwin" else "xdg-open"
        subprocess.Popen([opener, path], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)

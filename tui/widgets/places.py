"""Where files are likely to be: the volunteer's own folders, and any USB stick."""

import os
import string
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_desktop_path, user_documents_path, user_downloads_path

from scoring.language import Translator

_ = Translator(__package__)


def drives() -> list[Path]:
    """The disks and sticks that are plugged in."""
    if sys.platform == "win32":
        roots = [Path(f"{letter}:\\") for letter in string.ascii_uppercase[2:]]
        return [root for root in roots if os.path.isdir(root)]  # noqa: PTH112 (an empty reader must not raise)
    found: list[Path] = []
    for pattern in ("media/*", "media/*/*", "run/media/*/*", "mnt/*", "Volumes/*"):
        with suppress(OSError):
            found += [path for path in Path("/").glob(pattern) if os.path.ismount(path)]
    return sorted(found)


def places() -> dict[Path, str]:
    usual = {
        Path.cwd(): _("Where the desk was started"),
        Path.home(): _("Home folder"),
        user_documents_path(): _("Documents"),
        user_desktop_path(): _("Desktop"),
        user_downloads_path(): _("Downloads"),
    }
    present = {path: name for path, name in usual.items() if path.is_dir()}
    return present | {drive: _("Disk or USB stick") for drive in drives()}

"""The files under the paths that were named. Nothing is ever written there."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from scoring.language import Refusal, Translator
from transcription.event import SUFFIX
from transcription.readers.recognition import is_clutter

_ = Translator(__package__)


class Listed(NamedTuple):
    name: str  # its path from the folder that was named
    path: str
    trouble: Refusal | None = None


def files_under(paths: Iterable[Path], event: Path) -> list[Listed]:
    """In order of name. A folder may hold the event itself, with its backups; they are passed over."""
    listed = []
    for path in paths:
        if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises where there is no permission
            listed.append(Listed(path.name, str(path)))
        elif inside := list(_walk(str(path), "", event.name, set())):
            listed += inside
        else:
            listed.append(
                Listed(str(path), str(path), Refusal(_("The folder {name} has no files.", name=path)))
            )
    return listed


def _walk(folder: str, prefix: str, event: str, seen: set[str]) -> Iterator[Listed]:
    # A link may lead back to a folder above it.
    if (real := os.path.realpath(folder)) in seen:
        return
    seen.add(real)
    try:
        with os.scandir(folder) as entries:
            found = sorted((entry.name, entry.path, _is_folder(entry)) for entry in entries)
    except OSError:
        yield Listed(prefix, folder, Refusal(_("The folder {name} cannot be opened.", name=folder)))
        return
    for name, path, is_folder in found:
        if (
            is_clutter(name)
            or name.startswith((f"{event}.", f"{event}-"))
            or name == event
            or name.endswith(SUFFIX)
        ):
            continue
        if is_folder:
            yield from _walk(path, f"{prefix}{name}/", event, seen)
        else:
            yield Listed(prefix + name, path)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False

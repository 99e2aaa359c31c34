"""New files that appear whole or not at all, on any kind of disk and through a power cut."""

import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scoring.language import Refusal, Translator
from transcription.store.trouble import plain_errors

_ = Translator(__package__)

_ABANDONED_SECONDS = 24 * 60 * 60


def rollback_journal(path: Path) -> Path:
    """Where SQLite keeps what it needs to take back a write that was cut off."""
    return path.with_name(f"{path.name}-journal")


@contextmanager
def draft_for(path: Path) -> Iterator[Path]:
    """An empty file in the same folder, removed at the end unless it has been given its real name."""
    with plain_errors(path):
        if not path.parent.is_dir():
            path.parent.mkdir(parents=True, exist_ok=True)
            sync_folder(path.parent.parent)
        _sweep(path.parent)
        draft = path.with_name(f".arbitro-{secrets.token_hex(4)}.new")
        draft.touch(exist_ok=False)
    try:
        yield draft
    except Refusal as refusal:
        refusal.args = (str(refusal).replace(str(draft), str(path)),)
        raise
    finally:
        for left in (draft, rollback_journal(draft)):
            with suppress(OSError):
                left.unlink()


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """A draft that becomes `path` when the block ends well. Never overwrites."""
    _must_be_free(path)
    with draft_for(path) as draft:
        yield draft
        with plain_errors(path):
            sync_file(draft)
            _must_be_free(path)
            # SQLite would play a deleted namesake's rollback journal into the new file.
            if os.path.lexists(stale := rollback_journal(path)):
                stale.rename(stale.with_name(f"{stale.name}.{secrets.token_hex(4)}"))
            _name(draft, path)
            sync_folder(path.parent)


def _must_be_free(path: Path) -> None:
    if os.path.lexists(path):
        raise Refusal(_("{path} already exists, and was left as it is. Choose another name.", path=path))


def _name(draft: Path, path: Path) -> None:
    try:
        # Unlike a rename on Linux, a link never takes the place of another file.
        path.hardlink_to(draft)
    except (OSError, NotImplementedError):
        # FAT, the usual format of a USB stick, has no links.
        _must_be_free(path)
        draft.rename(path)


def sync_file(path: Path) -> None:
    """Writes it out, and where the system allows, forgets it: the next read then tests the disk itself."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())
        if sys.platform == "linux":
            with suppress(OSError):
                os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def sync_folder(folder: Path) -> None:
    """Makes a new name last. Windows cannot open a folder, and some disks cannot sync one."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _sweep(folder: Path) -> None:
    """Removes the drafts that a power cut left behind."""
    with suppress(OSError):
        for left in folder.glob(".arbitro-????????.new*"):
            if time.time() - left.stat().st_mtime > _ABANDONED_SECONDS:
                left.unlink()

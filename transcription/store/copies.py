"""Copies of an event, each taken at one instant, and read back from the disk before it gets its name."""

import re
from collections.abc import Collection
from contextlib import AbstractContextManager, closing, nullcontext
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from sqlite_utils import Database

from scoring.language import Refusal, Translator
from scoring.text import fold
from transcription.store.drafts import new_file, sync_file
from transcription.store.file import connect, uri
from transcription.store.schema import SUFFIX
from transcription.store.tables import verify
from transcription.store.trouble import Damaged, plain_errors, replaced

if TYPE_CHECKING:
    from transcription.store.journal import Journal

_ = Translator(__package__)

_EARLIER_STAMP = re.compile(r"_\d{4}-\d\d-\d\d_\d{4}(_[\w-]*)?$")


def stamp() -> str:
    """The laptop's own time, as it can stand in a file's name."""
    return f"{datetime.now():%Y-%m-%d_%H%M}"


def copy_into(journal: "Journal", folder: Path) -> Path:
    """A copy named for the event, the time and the volunteer, so that no two collide on a stick."""
    with plain_errors(folder):
        if not folder.is_dir():
            text = _(
                "There is no folder {path}. Check the name, and that the stick is plugged in.", path=folder
            )
            raise Refusal(text)
        who = re.sub(r"[^a-z0-9]+", "-", fold(journal.author))[:20].strip("-")
        name = "_".join(filter(None, (_EARLIER_STAMP.sub("", journal.path.stem)[:80], stamp(), who)))
        # Sticks are in FAT, which refuses these marks even on Linux.
        name = re.sub(r'[<>:"\\|?*\x00-\x1f]', "-", name)
        target, number = folder / f"{name}{SUFFIX}", 1
        while target.exists():
            number += 1
            target = folder / f"{name}_{number}{SUFFIX}"
    return copy_as(journal, target)


def copy_as(journal: "Journal", target: Path) -> Path:
    """Other threads and programs may go on writing. Where the system allows, it rescues a deleted event."""
    with journal.lock:
        saved = {record.id for record in journal.records}
        journal.follow_file()
    with new_file(target) as draft:
        with journal.lock:
            _write(journal.db, journal.path, draft, target)
        _read_back(journal.db, journal.path, draft, target, saved, journal.lock)
    return target


def fill(draft: Path, db: Database, source: Path, target: Path) -> None:
    """Makes `draft`, which is to become `target`, a verified copy of a database that is no open journal's."""
    _write(db, source, draft, target)
    _read_back(db, source, draft, target, (), nullcontext())


def _write(db: Database, source: Path, draft: Path, target: Path) -> None:
    try:
        with plain_errors(target):
            db.execute("VACUUM INTO ?", (uri(draft),))
    except Damaged as error:
        raise Damaged(source) from error


def _read_back(
    db: Database,
    source: Path,
    draft: Path,
    target: Path,
    saved: Collection[str],
    lock: AbstractContextManager[object],
) -> None:
    try:
        with plain_errors(target):
            sync_file(draft)
            with closing(connect(uri(draft))) as copy:
                copied = verify(copy, target)
    except Damaged as error:
        with lock:
            verify(db, source)
        text = _("The copy to {path} did not read back as it was written. Try another disk.", path=target)
        raise Refusal(text) from error
    if not copied.issuperset(saved):
        raise replaced(source)

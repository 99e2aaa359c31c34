"""The backups in the folder beside an event: when one is made, and which are kept."""

import os
import re
import time
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal, cast

from scoring.language import Refusal, Translator
from transcription.store.copies import copy_as, stamp
from transcription.store.file import open_file, reading
from transcription.store.schema import SUFFIX
from transcription.store.trouble import plain_errors, vanished

if TYPE_CHECKING:
    from transcription.store.journal import Journal

_ = Translator(__package__)

Occasion = Literal["auto", "manual", "merge", "migration", "replaced"]

OCCASIONS = {
    "auto": _.later("automatic"),
    "manual": _.later("on request"),
    "merge": _.later("before a merge"),
    "migration": _.later("before an upgrade"),
    "replaced": _.later("before a restore"),
}

INTERVAL_SECONDS = 5 * 60
LATEST_KEPT = 10
DAYS_KEPT = 20

_NAME = re.compile(rf"(\d+)_(\d{{4}}-\d\d-\d\d_\d{{4}})_({'|'.join(OCCASIONS)})\{SUFFIX}")


@dataclass(frozen=True)
class Backup:
    number: int  # gives the order, since an old laptop's clock may jump back at each power cut
    made: datetime  # by the laptop's clock
    occasion: Occasion
    path: Path


def folder_of(event: Path) -> Path:
    event = Path(os.path.realpath(event))  # `resolve` raises on a link that leads to itself
    return event.with_name(f"{event.name}-backups")


def backups_of(event: Path) -> list[Backup]:
    """Newest first. The event itself may be damaged or gone."""
    found = []
    with plain_errors(folder_of(event)), suppress(FileNotFoundError):
        for path in folder_of(event).iterdir():
            if name := _NAME.fullmatch(path.name):
                with suppress(ValueError):
                    made = datetime.strptime(name[2], "%Y-%m-%d_%H%M")
                    found.append(Backup(int(name[1]), made, cast(Occasion, name[3]), path))
    return sorted(found, key=lambda backup: (backup.number, backup.path), reverse=True)


def next_backup(event: Path, occasion: Occasion) -> Path:
    number = max((backup.number for backup in backups_of(event)), default=0) + 1
    return folder_of(event) / f"{number:04}_{stamp()}_{occasion}{SUFFIX}"


def back_up(journal: "Journal", occasion: Occasion) -> Path:
    """Call it outside `atomic`. Older backups go only once this one has read back whole."""
    with plain_errors(journal.path):
        # Otherwise the folder of an unplugged stick would be made again, on the wrong disk.
        if not journal.path.resolve().parent.is_dir():
            raise vanished(journal.path)
    with journal.copying:
        made = copy_as(journal, next_backup(journal.path, occasion))
        for backup in _outdated(backups_of(journal.path)):
            with suppress(OSError):
                backup.path.unlink()
    return made


def back_up_if_due(journal: "Journal", *, now: bool = False) -> Path | None:
    """An automatic backup, if the event has changed since the last, and that one is old or it is `now`."""
    try:
        earlier = backups_of(journal.path)
        if earlier and ((not now and _recent(earlier[0])) or _holds_all(earlier[0], journal)):
            return None
        return back_up(journal, "auto")
    except Refusal as refusal:
        raise Refusal(_("No automatic backup could be made. {cause}", cause=refusal)) from refusal


def _recent(backup: Backup) -> bool:
    with suppress(OSError):
        return abs(time.time() - backup.path.stat().st_mtime) < INTERVAL_SECONDS
    return False


def _holds_all(backup: Backup, journal: "Journal") -> bool:
    with suppress(Refusal), closing(open_file(backup.path)) as db, reading(backup.path):
        held = {row[0] for row in db.execute("SELECT id FROM records")}
        with journal.lock:
            return all(record.id in held for record in journal.records)
    return False


def _outdated(backups: Sequence[Backup]) -> list[Backup]:
    """Automatic ones thin out to one a day. Those asked for, or made by an upgrade or a restore, all stay."""
    automatic = [backup for backup in backups if backup.occasion == "auto"]
    last_of_day: dict[object, Backup] = {}
    for backup in automatic:
        last_of_day.setdefault(backup.made.date(), backup)
    daily = list(last_of_day.values())[:DAYS_KEPT]
    merges = [backup for backup in backups if backup.occasion == "merge"]
    return [backup for backup in automatic[LATEST_KEPT:] if backup not in daily] + merges[LATEST_KEPT:]

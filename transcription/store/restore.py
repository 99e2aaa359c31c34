"""Puts a backup in an event's place. The file that it replaces joins the backups."""

import shutil
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from scoring.language import Refusal, Translator
from transcription.store.backups import Backup, backups_of, next_backup
from transcription.store.copies import fill
from transcription.store.drafts import draft_for, new_file, rollback_journal, sync_folder
from transcription.store.file import looks_like_event, open_file, reading
from transcription.store.lock import DeskLock
from transcription.store.tables import verify
from transcription.store.trouble import Damaged, FileTrouble, plain_errors

_ = Translator(__package__)


@dataclass(frozen=True)
class Contents:
    """Enough to tell one copy from another."""

    actions: int
    last_at: str  # an ISO time in UTC
    last_author: str


def contents_of(path: Path) -> Contents:
    with closing(open_file(path)) as db, reading(path):
        actions = db.execute("SELECT count(DISTINCT step) FROM records").fetchone()[0]
        last = db.execute("SELECT at, author FROM records ORDER BY clock DESC, id DESC LIMIT 1").fetchone()
    if last is None:
        raise Damaged(path)
    return Contents(actions, str(last[0]), str(last[1]))


def is_sound(path: Path) -> bool:
    with suppress(Refusal), closing(open_file(path)) as db:
        return bool(verify(db, path))
    return False


def latest_sound(event: Path) -> Backup | None:
    """Not one that a restore set aside, so that asking twice gives the same event."""
    made = (backup for backup in backups_of(event) if backup.occasion != "replaced")
    return next((backup for backup in made if is_sound(backup.path)), None)


def restore(event: Path, backup: Path) -> Path | None:
    """Returns where the replaced file is kept, if there was one. No desk may have the event open."""
    with closing(open_file(backup)) as db:
        verify(db, backup)
        with plain_errors(event):
            place = event.resolve()
            if place.exists() and place.samefile(backup):
                raise Refusal(_("{path} is the event itself. Choose one of its backups.", path=backup))
            present = place.exists()
        if not present:
            with new_file(place) as draft:
                fill(draft, db, backup, event)
            return None
        with DeskLock(event), draft_for(place) as draft:
            _must_be_replaceable(event)
            fill(draft, db, backup, event)
            kept = _keep(place)
            with plain_errors(event):
                draft.replace(place)
                sync_folder(place.parent)
            return kept


def _must_be_replaceable(event: Path) -> None:
    """Opening it also lets SQLite take back a write that was cut off."""
    try:
        open_file(event).close()
    except Damaged:
        pass
    except FileTrouble:
        # An event that is newer or busy must stay. Anything else with backups is an event beyond recognition.
        if looks_like_event(event) or not backups_of(event):
            raise


def _keep(event: Path) -> Path:
    """Byte for byte, since it may be damaged."""
    kept = next_backup(event, "replaced")
    with new_file(kept) as draft, plain_errors(kept):
        shutil.copyfile(event, draft)
    # SQLite would play this into the restored file.
    with plain_errors(event), suppress(FileNotFoundError):
        rollback_journal(event).rename(rollback_journal(kept))
    return kept

"""Where the desk calls on what keeps the work safe: the lock, the backups and the look at the file."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scoring.language import Refusal
from transcription.event import Event
from transcription.store.backups import back_up_if_due
from transcription.store.lock import DeskLock


@contextmanager
def at_the_desk(path: Path, by: str) -> Iterator[Event]:
    """The event, for as long as this desk has it open. What is no event gets no lock file beside it."""
    with Event.open(path, by) as event, DeskLock(path):
        yield event


def back_up(event: Event, *, now: bool = False) -> str:
    """Makes an automatic backup if one is due. Returns why it could not, which never stops the work."""
    try:
        back_up_if_due(event.journal, now=now)
    except Refusal as refusal:
        return str(refusal)
    return ""


def look_at_the_file(event: Event) -> str:
    """Takes in what the command line has written. Returns what is wrong with the file, if anything."""
    try:
        event.journal.refresh()
    except Refusal as refusal:
        return str(refusal)
    return ""

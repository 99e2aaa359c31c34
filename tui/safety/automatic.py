"""Automatic backups for those who work from the command line. One that fails does not fail the command."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from scoring.language import Refusal
from transcription.store.backups import back_up_if_due
from transcription.store.journal import Journal

# Copying so much takes a moment. A year of 150 logs a round is about half of it.
_QUICK_BYTES = 32 << 20


@contextmanager
def backed_up(journal: Journal, warn: Callable[[str], None]) -> Iterator[None]:
    """After a command that changed the event. A very large event waits until a backup is due."""
    before = len(journal.records)
    try:
        yield
    finally:
        if len(journal.records) != before:
            with suppress(OSError):
                back_up_first(journal, warn, now=journal.path.stat().st_size < _QUICK_BYTES)


def back_up_first(journal: Journal, warn: Callable[[str], None], *, now: bool = False) -> None:
    try:
        back_up_if_due(journal, now=now)
    except Refusal as refusal:
        warn(str(refusal))

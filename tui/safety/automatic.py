"""Automatic backups for those who work from the command line."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from scoring.language import Refusal
from transcription.store.backups import back_up_if_due
from transcription.store.journal import Journal


@contextmanager
def backed_up(journal: Journal, warn: Callable[[str], None]) -> Iterator[None]:
    """After a command that changed the event. A backup that fails does not make the command fail."""
    before = len(journal.records)
    try:
        yield
    finally:
        try:
            if len(journal.records) != before:
                back_up_if_due(journal)
        except Refusal as refusal:
            warn(str(refusal))

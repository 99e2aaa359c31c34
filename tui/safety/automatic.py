"""Automatic backups for those who work from the command line. One that fails does not fail the command."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from scoring.language import Refusal
from transcription.store.backups import back_up_if_due
from transcription.store.journal import Journal


@contextmanager
def backed_up(journal: Journal, warn: Callable[[str], None]) -> Iterator[None]:
    """After a command that changed the event."""
    before = len(journal.records)
    try:
        yield
    finally:
        if len(journal.records) != before:
            back_up_first(journal, warn)


def back_up_first(journal: Journal, warn: Callable[[str], None]) -> None:
    """For an import. Its files are still on the disk afterwards; the event as it was before them is not."""
    try:
        back_up_if_due(journal)
    except Refusal as refusal:
        warn(str(refusal))

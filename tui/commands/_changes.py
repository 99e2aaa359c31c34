"""Tells what a command did to the results."""

from collections.abc import Iterator
from contextlib import contextmanager

from scoring.outcome import Outcome
from transcription.disputes.snapshots import between, summary
from transcription.event import Event
from tui.commands._output import say


def tell_changes(before: Outcome, after: Outcome) -> None:
    for line in summary(between(before, after), after.rulebook):
        say(f"  {line}")


@contextmanager
def telling_changes(event: Event) -> Iterator[None]:
    before = event.outcome()
    yield
    tell_changes(before, event.outcome())

"""The warnings that go with any printing of results."""

import gc

from scoring.adjudication import collector_paused
from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.reasons import describe
from transcription.event import Event
from tui.commands._output import warn

_ = Translator(__package__)


def judged(event: Event) -> Outcome:
    """The event's outcome, once the user has been told what may yet change it."""
    with collector_paused():
        outcome = event.outcome()
        # A command keeps it to its end, where sweeping it up would take a fifth of the command's time.
        gc.freeze()
    if event.invented:
        warn(_("This is a demonstration: its stations, people and codes are invented."))
    for notice in outcome.notices:
        warn(_("Warning: {notice}.", notice=describe(notice)))
    return outcome

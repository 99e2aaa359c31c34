"""The warnings that go with any printing of results."""

import gc

from scoring.adjudication import collector_paused
from scoring.language import Refusal, Translator
from scoring.outcome import Outcome
from scoring.reasons import describe
from transcription.disputes.finding import station_named
from transcription.event import Event
from tui.commands._output import warn

_ = Translator(__package__)


def mind_the_call(event: Event, call: str | None) -> None:
    """A mistyped call would otherwise pass for a station with nothing to its name."""
    if call:
        try:
            station_named(event.outcome(), call)
        except Refusal as refusal:
            warn(str(refusal))


def judged(event: Event, round_number: int | None = None) -> Outcome:
    """The event's outcome, once the user has been told what may yet change it."""
    with collector_paused():
        outcome = event.outcome()
        # A command keeps it to its end, where sweeping it up would take a fifth of the command's time.
        gc.freeze()
    if event.invented:
        warn(_("This is a demonstration: its stations, people and codes are invented."))
    for notice in outcome.notices:
        warn(_("Warning: {notice}.", notice=describe(notice)))
    if not outcome.stations and not outcome.unplaced:
        warn(_("There are no logs yet. Bring some in with `arbitro import`."))
    elif round_number and not outcome.rounds[round_number].entries:
        warn(_("{round} has no logs to judge yet.", round=outcome.rounds[round_number].round.name))
    return outcome

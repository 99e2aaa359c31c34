"""How far a round has come. It takes a while to gather, so the screen asks for it off the UI thread."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from scoring.doubts import open_doubts
from scoring.outcome import Outcome, Reason, RoundOutcome, Stage
from scoring.rulebook.calendar import Round
from transcription.dispatch import gone_out
from transcription.disputes.claims import claims_of
from transcription.disputes.publications import claims_close, own_changes_since
from transcription.double_keying.comparing import unsettled
from transcription.event import Event
from transcription.intake.held import held_files
from transcription.paper.envelopes import unassigned


@dataclass(frozen=True)
class Overview:
    judged: RoundOutcome
    stage: Stage
    last_day: date | None  # for logs to arrive
    absent: list[tuple[str, int]]
    doubts: Mapping[str, int]  # the open ones, by call
    held: int
    unsettled: list[str]  # the calls whose keyings differ
    scans: int  # that belong to nobody yet
    claims: int  # open ones
    claims_close: date | None
    changed: bool  # since the provisional results
    unsent: bool  # whether any award has not been marked as gone out
    notices: tuple[Reason, ...]
    following: Round | None  # the round to turn to when this one is done

    @property
    def round(self) -> Round:
        return self.judged.round


def overview_of(event: Event, outcome: Outcome, number: int) -> Overview:
    judged, stage = outcome.rounds[number], event.stage(number)
    arrivals = [judged.round.due(own) for own in outcome.rulebook.deadline if own.of == "arrival"]
    return Overview(
        judged,
        stage,
        last_day=max(arrivals, default=None),
        absent=judged.check.absent,
        doubts=Counter(doubt.call for doubt in open_doubts(outcome, number)),
        held=len(held_files(event)),
        unsettled=unsettled(event, number),
        scans=len(unassigned(event)),
        claims=sum(own.is_open and own.round in (None, number) for own in claims_of(event)),
        claims_close=claims_close(event, number),
        changed=stage == "provisional" and bool(own_changes_since(event, number)),
        unsent=len(gone_out(event)) < len(outcome.awards),
        notices=outcome.notices,
        following=_following(event, outcome, number),
    )


def has_logs(judged: RoundOutcome) -> bool:
    return bool(judged.entries or judged.waiting)


def _following(event: Event, outcome: Outcome, number: int) -> Round | None:
    """The earliest that has logs and is not final; or else the next that is not final."""
    left = [own for at, own in outcome.rounds.items() if at != number and event.stage(at) != "final"]
    ahead = [own for own in left if has_logs(own)] or [own for own in left if own.round.number > number]
    return ahead[0].round if ahead else None

"""Doubts for the committee. A doubt changes no verdict; the ruling that settles it may."""

from collections.abc import Iterator
from dataclasses import replace
from weakref import WeakKeyDictionary

from scoring.doubts import conduct, lines, paperwork, patterns, season
from scoring.doubts.model import Doubt
from scoring.outcome import Outcome, RoundOutcome

_ON_AN_ENTRY = (
    paperwork.not_ranked,
    paperwork.foreign_entrant,
    paperwork.assumed_category,
    paperwork.second_site,
    patterns.wrong_clock,
    patterns.wrong_times,
    patterns.wrong_band,
    patterns.senders_own_error,
    patterns.slipped_rows,
    conduct.moving,
    conduct.two_signals,
)
_ON_A_ROUND = (
    paperwork.sent_again,
    paperwork.sent_under_two_calls,
    conduct.many_uniques,
    conduct.copied_logs,
    conduct.teams,
    lines.unknown_codes,
)
_ON_THE_YEAR = (season.conflicting_rulings, paperwork.unplaced, season.changes_between_rounds, season.clubs)

_of_rounds: WeakKeyDictionary[RoundOutcome, list[Doubt]] = WeakKeyDictionary()
_of_years: WeakKeyDictionary[Outcome, list[Doubt]] = WeakKeyDictionary()


def doubts_of(outcome: Outcome, round_number: int | None = None) -> list[Doubt]:
    """The decided ones too. A round's list includes those that concern the whole year."""
    if outcome not in _of_years:
        _of_years[outcome] = [doubt for find in _ON_THE_YEAR for doubt in find(outcome)]
    doubts = [
        doubt for doubt in _of_years[outcome] if round_number is None or doubt.round in (None, round_number)
    ]
    for number, round in outcome.rounds.items():
        if round_number in (None, number):
            if round not in _of_rounds:
                _of_rounds[round] = list(_in_round(round))
            doubts += _of_rounds[round]
    decisions = {(ruling.doubt, ruling.evidence): ruling for ruling in outcome.rulings if ruling.doubt}
    return [
        replace(doubt, decided_by=ruling)
        if (ruling := decisions.get((doubt.id, doubt.fingerprint)))
        else doubt
        for doubt in doubts
    ]


def open_doubts(outcome: Outcome, round_number: int | None = None) -> list[Doubt]:
    return [doubt for doubt in doubts_of(outcome, round_number) if doubt.decided_by is None]


def _in_round(round: RoundOutcome) -> Iterator[Doubt]:
    wide = [doubt for entry in round.entries for find in _ON_AN_ENTRY for doubt in find(round.check, entry)]
    calls = list(patterns.senders_own_call(round))
    yield from wide + calls
    for finder in _ON_A_ROUND:
        yield from finder(round)
    covered = {
        line for doubt in wide if doubt.kind == "sender-exchange" for line in doubt.evidence if not line.near
    }
    covered |= {line for doubt in wide if doubt.kind == "slipped-rows" for line in doubt.lines}
    covered |= {line for doubt in calls for line in doubt.evidence}
    yield from lines.line_doubts(round, covered)

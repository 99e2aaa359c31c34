"""What bears on a doubt that is about no line: the logs, the headers or the rulings in question."""

from collections.abc import Iterable, Iterator
from typing import cast

from textual.content import Content

from scoring.bands import band_text
from scoring.clubs import club_key
from scoring.doubts.model import Doubt
from scoring.language import Translator
from scoring.outcome import Entry, Outcome
from scoring.records import Line, Log
from scoring.ruling_words import logs_of, signed_text
from scoring.rulings import Ruling
from scoring.times import moment_text
from tui.judging.pane import wrapped
from tui.judging.score import heading_rows
from tui.widgets.ink import Words, ink, line

_ = Translator(__package__)

_MOST_LINES = 40


def background_rows(outcome: Outcome, doubt: Doubt, entry: Entry | None, width: int) -> list[Content]:
    facts = doubt.reason.facts
    texts: Iterable[Words]
    if doubt.kind == "conflict":
        rulings = [own for own in facts.values() if isinstance(own, Ruling)]
        texts = (f"{n}. {signed_text(own, outcome)}" for n, own in enumerate(rulings, 1))
    elif doubt.kind == "similar-clubs":
        texts = (_club_text(outcome, str(facts[name])) for name in ("club", "other"))
    elif doubt.reason.code == "two-calls":
        entries = (outcome.rounds[doubt.round or 0].entry(call) for call in cast(list[str], facts["calls"]))
        return [row for own in entries if own for row in _heading(outcome, own, width)]
    elif doubt.kind in ("resent", "unplaced"):
        log = next(own for own in logs_of(outcome) if own.id == doubt.subject)
        texts = _differences(doubt, entry.log, log) if entry else map(_written, log.lines[:_MOST_LINES])
    elif entry and doubt.round is None:
        texts = _rounds(outcome, entry)
    else:
        return _heading(outcome, entry, width) if entry else []
    return [row for text in texts for row in wrapped(text, width)]


def _heading(outcome: Outcome, entry: Entry, width: int) -> list[Content]:
    name = ink(f"{entry.call}  {entry.name}", "strong")
    return [name, *heading_rows(outcome, entry, width, warnings=False)]


def _club_text(outcome: Outcome, name: str) -> Words:
    calls = [
        station.call
        for station in outcome.stations.values()
        if club_key(name) in map(club_key, (station.club, *(own.log.header.club for own in station.entries)))
    ]
    return line(ink(name, "strong"), ": ", ", ".join(calls))


def _rounds(outcome: Outcome, entry: Entry) -> Iterator[Words]:
    station = outcome.station(entry.call)
    for own in station.entries if station else ():
        name, header = outcome.rounds[own.round].round.name, own.log.header
        points = _.plural("{n} point", "{n} points", own.score)
        yield line(
            ink(name, "strong"), own.category.name, header.locator.upper(), header.club, points, between=" · "
        )


def _differences(doubt: Doubt, stands: Log, other: Log) -> Iterator[Words]:
    for fact, log, rival in (("source", other, stands), ("other", stands, other)):
        known = set(map(_written, rival.lines))
        if only := [text for text in map(_written, log.lines) if text not in known]:
            yield ink(_("Only in {name}:", name=doubt.reason.facts[fact]), "strong")
            yield from only[:_MOST_LINES]


def _written(own: Line) -> str:
    parts = (moment_text(own.time), band_text(own.band), own.mode, *own.sent, own.call, *own.received)
    return " ".join(filter(None, parts))

"""Finds any call: an entrant's, by call, name or club, or one that was only worked."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from rapidfuzz import process
from rapidfuzz.distance import OSA

from scoring.awards import operators_of
from scoring.calls import licensee, signed
from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.text import fold
from tui.judging.entry import EntryScreen
from tui.judging.mentions import MentionsScreen
from tui.keys import Key
from tui.widgets.chooser import Chooser, Option
from tui.widgets.columns import Column
from tui.widgets.ink import NEAR, line

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

_SHORTEST_NEAR = 4
_MOST_NEAR = 12


def search(desk: "Desk") -> None:
    desk.open(Search(desk))


def open_entry(
    desk: "Desk", call: str = "", line: int | None = None, round_number: int | None = None
) -> None:
    """In that round or the present one, or else in the station's nearest. `line` is an index, from 0."""
    if not call:
        search(desk)
        return
    number, outcome = round_number or desk.round_number, desk.outcome
    station = outcome.station(call)
    if entry := outcome.rounds[number].entry(call):
        desk.open(EntryScreen(entry.call, number, line))
    elif station:
        entry = min(station.entries, key=lambda own: abs(own.round - number))
        desk.open(EntryScreen(entry.call, entry.round))
        desk.say(_("{call} has no log in {round}.", call=entry.call, round=outcome.rounds[number].round.name))
    else:
        desk.open(MentionsScreen(signed(call), number))


class Search(Chooser[str]):
    EXPLANATION = _.later(
        "Type any part of a call, a name or a club. ? stands for one character that you cannot read. "
        "Calls marked ≈ differ from what you typed by a slip or two.\n\n"
        "Enter opens the station's log or, if it sent none, the lines of those who worked it. "
        "F2 shows those lines for any station."
    )

    def __init__(self, desk: "Desk") -> None:
        options = list(_everyone(desk.outcome))
        super().__init__(_("Search for a call or a name"), options, partial(open_entry, desk))
        self._calls = [signed(str(own.label)) for own in options]
        self.table.columns = [Column(), Column(grow=True)]
        if not options:
            self.table.empty = _("There are no logs yet, so there is nobody to find.")

    def matching(self, typed: str) -> Sequence[Option[str]]:
        call = signed(typed.strip())
        if "?" in call:
            pattern = re.compile(".".join(map(re.escape, call.split("?"))))
            return [
                own for own, known in zip(self.options, self._calls, strict=True) if pattern.search(known)
            ]
        found = super().matching(typed.replace("Ø", "0").replace("ø", "0"))
        if len(call) < _SHORTEST_NEAR:
            return found
        slips = 1 if len(call) == _SHORTEST_NEAR else 2
        near = process.extract(call, self._calls, scorer=OSA.distance, score_cutoff=slips, limit=_MOST_NEAR)
        listed = {own.label for own in found}
        alike = (self.options[at] for _call, _distance, at in near if self.options[at].label not in listed)
        return [*found, *(Option(own.value, line(NEAR, " ", own.label), own.detail) for own in alike)]

    def keys(self) -> Iterable[Key]:
        yield from super().keys()
        yield Key("f2", _("who logged it"), self._show_mentions)

    def _show_mentions(self) -> None:
        if option := self.table.current:
            self.close_and(partial(self.desk.open, MentionsScreen(option.value, self.desk.round_number)))


class _ByCallAlone(Option[str]):
    """Its detail names other stations, and a search for one of those is not a search for this."""

    @cached_property
    def folded(self) -> tuple[str, ...]:
        return (fold(str(self.label)),)


def _everyone(outcome: Outcome) -> Iterator[Option[str]]:
    """The entrants first; then the rest, by how many lines hold them."""
    for station in outcome.stations.values():
        logs = _.plural("{n} log", "{n} logs", len(station.entries)) if len(outcome.rounds) > 1 else ""
        about = (station.name, station.entries[-1].category.name, logs, station.club)
        signs = " ".join(dict.fromkeys(entry.call for entry in station.entries))
        yield Option(station.call, station.call, line(*about, between=" · "), signs)
    known = {licensee(call) for call in outcome.stations}
    for station in outcome.stations.values():
        for call in operators_of(station):
            yield _ByCallAlone(station.call, call, _("operator at {call}", call=station.call))
    waiting = [(log, _("envelope not keyed yet")) for own in outcome.rounds.values() for log in own.waiting]
    for log, state in [*waiting, *((log, _("log with no round")) for log in outcome.unplaced)]:
        if licensee(log.call) not in known:
            known.add(licensee(log.call))
            yield Option(log.call, log.call, line(log.header.name, state, between=" · "))
    yield from _only_worked(outcome, known)


def _only_worked(outcome: Outcome, known: set[str]) -> Iterator[Option[str]]:
    lines: Counter[str] = Counter()
    holders: dict[str, set[str]] = {}
    for round in outcome.rounds.values():
        index = round.check.index
        named = [
            (call, own) for call, held in index.claims.items() if licensee(call) not in known for own in held
        ]
        for own in (own for listener in index.listeners for own in index.contacts[listener]):
            named += [(call, own) for call in (own.worked, index.key(own.line.correspondent))]
        for call, own in named:
            if call and licensee(call) not in known:
                lines[call] += 1
                holders.setdefault(call, set()).add(own.station)
    for call, _n in sorted(lines.items(), key=lambda pair: (-pair[1], pair[0])):
        who = sorted(holders[call])
        text = _.plural(
            "no log; logged by {calls}", "no log; logged by {n}: {calls}", len(who), calls=", ".join(who[:6])
        )
        yield _ByCallAlone(call, call, text)

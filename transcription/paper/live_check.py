"""The cross-check of a round in which one log keeps changing.

The other logs are checked among themselves once. Each version of the one log is then laid over them, and
the cross-check's own steps run on the lines that it can touch, so the cost does not grow with the round.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from scoring.crosscheck import CrossCheck
from scoring.crosscheck.clocks import Clock, find_clocks
from scoring.crosscheck.corrections import corrected_lines
from scoring.crosscheck.index import Index
from scoring.crosscheck.near import pair_near_calls
from scoring.crosscheck.pairing import pair_exact_calls
from scoring.outcome import Contact
from scoring.records import Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulings import Ruling

_HELD_BY_MANY = 3
# Up to this many lines, each clock rests on few witnesses, and checking the whole round costs little.
_THIN = 2000


class _Scope(defaultdict[str, list[Contact]]):
    """A loop over it meets only some keys, but it answers for all: evidence may come from any log."""

    def __init__(self, whole: Mapping[str, list[Contact]], keys: Iterable[str]) -> None:
        super().__init__(None, {key: whole[key] for key in sorted(keys) if key in whole})
        self._whole = whole

    def __missing__(self, key: str) -> list[Contact]:
        return self._whole.get(key, [])

    def get(self, key: str, default: Any = None) -> Any:
        return self._whole.get(key, default)


class LiveCheck(CrossCheck):
    def __init__(
        self, rulebook: Rulebook, round: Round, others: Sequence[Log], rulings: Mapping[str, Sequence[Ruling]]
    ) -> None:
        super().__init__(rulebook, round, others, rulings)
        self._others, self._rulings, self._clocks = others, rulings, self.clocks
        self._stations = sorted(self.index.witnesses)
        self._station = ""
        self._thin = sum(len(log.lines) for log in others) <= _THIN
        # Lines that pair exactly stay so, whatever one more log says.
        self._open = [
            (own, own.partner, own.near)
            for contacts in self.index.contacts.values()
            for own in contacts
            if own.partner is None or _is_near(own)
        ]

    def including(self, log: Log) -> CrossCheck:
        """The round with this log in place of the one before. What an earlier call gave is then spoilt."""
        if self._thin:
            return self._afresh(log)
        self._withdraw()
        index, rulings = self.index, self._rulings.get(log.call, ())
        struck = any(ruling.kind == "strike" for ruling in rulings)
        self._station = station = index.add(log, corrected_lines(self.rulebook, log, rulings), struck=struck)
        minutes = [ruling.number or 0 for ruling in rulings if ruling.kind == "clock"]
        own = self._own_part(station)
        clock = self._clock(station, own, {station: minutes[-1]} if minutes else {})
        self.clocks: Mapping[str, Clock] = {**self._clocks, **({station: clock} if clock else {})}
        index.shift(station, clock.applied if clock else 0)
        if self._bears_on_another_clock(own):
            return self._afresh(log)
        freed = _unpair_near(index.claims.get(station, ()))
        pair_exact_calls(own, self.comparer, self.round)
        pair_near_calls(self._neighbourhood(freed), self.comparer)
        return self

    def _afresh(self, log: Log) -> CrossCheck:
        return CrossCheck(self.rulebook, self.round, [*self._others, log], self._rulings, self.comparer)

    def _withdraw(self) -> None:
        index, station = self.index, self._station
        for contact, partner, near in self._open:
            contact.partner, contact.near = partner, near
        for worked in {contact.worked for contact in index.contacts.pop(station, ())} & index.claims.keys():
            index.claims[worked] = [own for own in index.claims[worked] if own.station != station]
        index.logs.pop(station, None)
        for kind in (index.listeners, index.struck, index.witnesses):
            kind.discard(station)
        self._majorities.clear()
        for remembered in ("holders", "absent", "_home_locators", "_by_licensee"):
            vars(self).pop(remembered, None)

    def _own_part(self, station: str) -> Index:
        """A station's lines, and the lines that claim it."""
        index, part = self.index, Index(self.rulebook)
        part.listeners, part.struck, part.witnesses = index.listeners, index.struck, index.witnesses
        part.contacts = defaultdict(list)
        claiming = [own for own in index.claims.get(station, ()) if own.station != station]
        for contact in (*(() if station in index.listeners else index.contacts[station]), *claiming):
            part.contacts[contact.station].append(contact)
            part.claims[contact.worked].append(contact)
        return part

    def _clock(self, station: str, own: Index, ruled: Mapping[str, int]) -> Clock | None:
        """Against the other logs' times as they are corrected already."""
        view = copy(self.index)
        view.contacts, view.meetings = _Scope(view.contacts, [station]), own.meetings
        view.listeners = view.listeners & {station}
        return find_clocks(view, self.round, ruled).get(station)

    def _bears_on_another_clock(self, own: Index) -> bool:
        """Where a log has few partners, this one may be the witness that shows its clock to be wrong."""
        at_odds = {
            contact.station
            for first, second in own.meetings.once
            if first.time is not None and second.time is not None and abs(first.time - second.time) > 1
            for contact in (first, second)
        }
        return any(self._clock(other, self._own_part(other), {}) for other in at_odds - {self._station})

    def _neighbourhood(self, freed: set[str]) -> Index:
        """The stations that an unpaired line of this log may have worked, with their near pairs undone."""
        index = self.index
        loose = {own.worked for own in index.contacts[self._station] if own.partner is None}
        stations = freed | {self._station} | (loose & index.contacts.keys())
        # One more log that holds a call speaks against its being a miscopy in the others.
        stations |= _unpair_near(own for call in loose for own in index.claims.get(call, ()))
        for call in loose - index.contacts.keys():
            # Both sides may have miscopied; a call that many logs hold is no such slip.
            if len(index.claims.get(call, ())) < _HELD_BY_MANY:
                alike = process.extract(call, self._stations, scorer=OSA.distance, score_cutoff=2, limit=None)
                stations.update(other for other, _distance, _at in alike)
        stations |= _unpair_near(own for station in stations for own in index.contacts[station])
        calls = {own.worked for station in stations for own in index.contacts[station] if own.partner is None}
        view = copy(index)
        view.contacts, view.claims = _Scope(index.contacts, stations), _Scope(index.claims, calls)
        return view


def _is_near(contact: Contact) -> bool:
    return bool(contact.near or (contact.partner and contact.partner.near))


def _unpair_near(contacts: Iterable[Contact]) -> set[str]:
    """Returns the stations on both sides."""
    sides = [side for own in contacts if own.partner and _is_near(own) for side in (own, own.partner)]
    for side in sides:
        side.partner = side.near = None
    return {side.station for side in sides}

"""The whole way from logs to awards."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

from scoring.awards import Prizegiving
from scoring.calls import licensee, signed
from scoring.clubs import ClubNames, club_standings
from scoring.crosscheck import CrossCheck
from scoring.entries import EntryJudge
from scoring.exchange import Comparer
from scoring.expeditions import site_bonuses
from scoring.figures import count_different
from scoring.lists import Lists
from scoring.notices import notices_of
from scoring.outcome import Entry, Outcome, Reason, RoundOutcome
from scoring.records import Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulings import EVIDENCE_KINDS, STATUS_KINDS, Ruling, in_force
from scoring.standings import rank_round, season_standings
from scoring.stations import stations_of
from scoring.versions import Arrivals, sort_out
from scoring.worth import Valuers

ByCall = Mapping[str, tuple[Ruling, ...]]


def adjudicate(
    rulebook: Rulebook, lists: Lists, logs: Iterable[Log], rulings: Iterable[Ruling] = ()
) -> Outcome:
    """Judges an event. Logs and rulings come oldest first."""
    return Adjudicator(rulebook, lists).adjudicate(tuple(logs), tuple(rulings))


@dataclass(frozen=True)
class _Judged:
    """A round as last judged, with all that each stage of it depended on."""

    logs: list[Log]
    evidence: ByCall
    judge: EntryJudge
    rulings: ByCall
    entries: dict[str, Entry]


class Adjudicator:
    """Judges one event again and again, and repeats only the work that a change calls for."""

    def __init__(self, rulebook: Rulebook, lists: Lists) -> None:
        self.rulebook = rulebook
        self.lists = lists
        self._comparer = Comparer(rulebook)
        self._valuers = Valuers(rulebook, lists, self._comparer)
        # A ruling changes one station, so what the others worked is remembered.
        self._count = lru_cache(4096)(count_different)
        self._judged: dict[int, _Judged] = {}
        self._ranked: dict[int, tuple[object, RoundOutcome]] = {}
        self._last: tuple[Sequence[Log], Sequence[Ruling], Outcome] | None = None

    def serves(self, rulebook: Rulebook, lists: Lists) -> bool:
        return self.rulebook is rulebook and self.lists is lists

    def adjudicate(self, logs: Sequence[Log], rulings: Sequence[Ruling]) -> Outcome:
        if self._last is None or self._last[:2] != (logs, rulings):
            with collector_paused():
                self._last = (logs, rulings, self._outcome(logs, in_force(rulings)))
        return self._last[2]

    def suppose(self, logs: Sequence[Log], rulings: Sequence[Ruling], more: Sequence[Ruling]) -> Outcome:
        """The outcome with `more` rulings, which leaves no trace."""
        self.adjudicate(logs, rulings)
        remembered = dict(self._judged), dict(self._ranked), self._last
        try:
            return self.adjudicate(logs, (*rulings, *more))
        finally:
            self._judged, self._ranked, self._last = remembered

    def _outcome(self, logs: Sequence[Log], rulings: tuple[Ruling, ...]) -> Outcome:
        rulebook, lists = self.rulebook, self.lists
        by_station = _by_station(rulings)
        arrivals, unplaced = sort_out(rulebook, logs, rulings)
        judged = {
            own.number: self._judge(own, arrivals[own.number].standing, by_station) for own in rulebook.rounds
        }
        in_order = (entry for round in judged.values() for entry in round.entries.values())
        bonuses = site_bonuses(rulebook.expeditions, lists, in_order) if rulebook.expeditions else {}
        rounds = {number: self._rank(judged[number], arrivals[number], bonuses) for number in judged}
        entries = [entry for round in rounds.values() for entry in round.entries]
        stations = stations_of(entries, ClubNames(rulebook, lists, entries, rulings), by_station, self._count)
        standings = season_standings(rulebook, stations.values(), by_station)
        clubs = club_standings(rulebook, stations.values(), self._count)
        prizes = Prizegiving(rulebook, lists, rounds, list(stations.values()), standings, clubs)
        notices = tuple(notices_of(rulebook, lists, rounds, unplaced, clubs))
        return Outcome(
            rulebook,
            lists,
            rulings,
            rounds,
            tuple(unplaced),
            stations,
            standings,
            clubs,
            prizes.awards,
            notices,
        )

    def _judge(self, round: Round, logs: list[Log], by_station: ByCall) -> _Judged:
        """The cross-check is repeated when a log's evidence changes; an entry, when its rulings do."""
        # Whether a reinstatement lifts a ruling depends on the other rounds' rulings of those kinds.
        rulings = _those(
            _by_log(logs, by_station), lambda r: r.round in (None, round.number) or r.kind in STATUS_KINDS
        )
        evidence = _those(rulings, lambda r: r.kind in EVIDENCE_KINDS)
        last = self._judged.get(round.number)
        if last is None or (last.logs, last.evidence) != (logs, evidence):
            check = CrossCheck(self.rulebook, round, logs, evidence, self._comparer)
            last = _Judged(logs, evidence, EntryJudge(check, self.lists, self._valuers), {}, {})
        entries = {
            log.call: last.entries[log.call]
            if log.call in last.entries and last.rulings.get(log.call) == rulings.get(log.call)
            else last.judge.entry(log, rulings.get(log.call, ()))
            for log in logs
        }
        self._judged[round.number] = replace(last, rulings=rulings, entries=entries)
        return self._judged[round.number]

    def _rank(
        self, judged: _Judged, arrivals: Arrivals, bonuses: Mapping[Entry, tuple[Reason, ...]]
    ) -> RoundOutcome:
        check = judged.judge.check
        earned = [(entry, bonuses.get(entry)) for entry in judged.entries.values()]
        number, basis = check.round.number, (check, earned, arrivals)
        if number not in self._ranked or self._ranked[number][0] != basis:
            entries = rank_round(self.rulebook, [replace(e, bonuses=own) if own else e for e, own in earned])
            self._ranked[number] = (
                basis,
                RoundOutcome(check.round, entries, check, tuple(arrivals.set_aside), tuple(arrivals.waiting)),
            )
        return self._ranked[number][1]


def _by_station(rulings: Iterable[Ruling]) -> ByCall:
    grouped: dict[str, list[Ruling]] = {}
    for ruling in rulings:
        if ruling.call and ruling.kind not in ("keep", "withdraw"):
            grouped.setdefault(licensee(ruling.call), []).append(ruling)
    return {call: tuple(own) for call, own in grouped.items()}


def _those(rulings: ByCall, wanted: Callable[[Ruling], bool]) -> ByCall:
    return {call: kept for call, own in rulings.items() if (kept := tuple(filter(wanted, own)))}


def _by_log(logs: Sequence[Log], by_station: ByCall) -> ByCall:
    """A ruling on CO2ZZB reaches the log of CO2ZZB/P, unless each of them sent one."""
    calls = {signed(log.call) for log in logs}
    return {
        log.call: tuple(
            own for own in rulings if signed(own.call) == signed(log.call) or signed(own.call) not in calls
        )
        for log in logs
        if (rulings := by_station.get(licensee(log.call)))
    }


@contextmanager
def collector_paused() -> Iterator[None]:
    """Judging makes millions of objects and frees none; searching them for garbage would double its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()

"""Who gets what. Each kind of award is one method; an award that ties goes to all who tie."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from scoring.calls import licensee, signed
from scoring.categories import POWERS
from scoring.lists import Lists
from scoring.outcome import Award, Club, RoundOutcome, Standing, Station
from scoring.rulebook import Rulebook
from scoring.rulebook.model import AwardRule, Delivery
from scoring.standings import placed


@dataclass
class Prizegiving:
    rulebook: Rulebook
    lists: Lists
    rounds: Mapping[int, RoundOutcome]
    stations: Sequence[Station]
    standings: Sequence[Standing]
    clubs: Sequence[Club]

    def awards(self) -> tuple[Award, ...]:
        kinds = {
            "place": self._place,
            "round-place": self._round_place,
            "most": self._most,
            "club": self._club,
            "best-listed": self._best_listed,
            "share": self._share,
            "reach": self._reach,
            "taking-part": self._taking_part,
            "card": self._card,
        }
        awards: dict[object, Award] = {}
        for rule in self.rulebook.award:
            won = list(kinds[rule.kind](rule))
            for award in [*won, *(_operators(won) if rule.operators else ())]:
                awards.setdefault(award.key, award)
        return tuple(awards.values())

    def _eligible(self, rule: AwardRule) -> list[Standing]:
        return [
            standing
            for standing in self.standings
            if not rule.categories or standing.category in rule.categories
            if not rule.reference or any(entry.category.traits.reference for entry in standing.entries)
        ]

    def _tables(self, rule: AwardRule) -> Iterator[list[Standing]]:
        if rule.overall:
            yield [replace(own, place=place) for place, own in placed(self._eligible(rule), _merit)]
        else:
            yield from (
                list(table) for _name, table in groupby(self._eligible(rule), lambda own: own.category)
            )

    def _competing(self, rule: AwardRule) -> list[Station]:
        """The stations that transmitted, in the award's categories."""
        calls = {own.call for own in self._eligible(rule) if not own.entries[0].category.listener}
        return [
            station
            for station in self.stations
            if station.call in calls and len(station.ranked) >= rule.min_rounds
        ]

    def _place(self, rule: AwardRule) -> Iterator[Award]:
        for table in self._tables(rule):
            # A trophy takes `min_rounds`; it passes down to the best placed who has them.
            steady = [own for own in table if len(own.station.ranked) >= rule.min_rounds]
            among_steady = {own.call: place for place, own in placed(steady, _merit)}
            for own in table:
                rank = among_steady.get(own.call, rule.places + 1)
                trophy = rank <= rule.places and _delivery(rule, rank) == "trophy"
                if trophy or own.place <= rule.places:
                    usual = _delivery(rule, own.place)
                    delivery: Delivery = "trophy" if trophy else "printed" if usual == "trophy" else usual
                    category = None if rule.overall else own.category
                    yield Award(rule, own.call, delivery, own.station, None, category, own.place, own.score)

    def _round_place(self, rule: AwardRule) -> Iterator[Award]:
        stations = {entry: station for station in self.stations for entry in station.entries}
        for number, outcome in self.rounds.items():
            entries = [
                e
                for e in outcome.entries
                if e.place and (not rule.categories or e.category.name in rule.categories)
            ]
            places = (
                placed(entries, lambda e: (e.score,))
                if rule.overall
                else ((e.place or 0, e) for e in entries)
            )
            for place, entry in places:
                if place <= rule.places:
                    category = None if rule.overall else entry.category.name
                    yield Award(
                        rule,
                        entry.call,
                        _delivery(rule, place),
                        stations[entry],
                        number,
                        category,
                        place,
                        entry.score,
                    )

    def _most(self, rule: AwardRule) -> Iterator[Award]:
        competing = self._competing(rule)
        for power in POWERS if rule.by_power else [None]:
            rivals = [station for station in competing if power in (None, station.power)]
            best = max((station.figures[rule.measure] for station in rivals), default=0)
            for station in rivals:
                if best and station.figures[rule.measure] == best:
                    yield Award(rule, station.call, rule.delivery[0], station, category=power, figure=best)

    def _club(self, rule: AwardRule) -> Iterator[Award]:
        best = max((club.figures[rule.measure] for club in self.clubs), default=0)
        for club in self.clubs:
            if best and club.figures[rule.measure] == best:
                yield Award(rule, club.name, rule.delivery[0], figure=best)

    def _best_listed(self, rule: AwardRule) -> Iterator[Award]:
        listed = self.lists.calls(rule.list)
        barred = {own.call for own in self.standings if own.place <= rule.barred_places}
        rivals = [
            own
            for own in self._eligible(rule)
            if licensee(own.call) in listed
            and own.call not in barred
            and len(own.station.ranked) >= rule.min_rounds
        ]
        for place, own in placed(rivals, _merit):
            if place == 1:
                yield Award(rule, own.call, rule.delivery[0], own.station, figure=own.score)

    def _share(self, rule: AwardRule) -> Iterator[Award]:
        for table in self._tables(rule):
            for own in table:
                if own.score and 100 * own.score >= rule.percent * table[0].score:
                    yield Award(rule, own.call, rule.delivery[0], own.station, figure=own.score)

    def _reach(self, rule: AwardRule) -> Iterator[Award]:
        for station in self._competing(rule):
            if station.figures[rule.measure] >= rule.at_least:
                yield Award(
                    rule, station.call, rule.delivery[0], station, figure=station.figures[rule.measure]
                )

    def _taking_part(self, rule: AwardRule) -> Iterator[Award]:
        for own in self._eligible(rule):
            if len(own.station.ranked) >= rule.min_rounds:
                yield Award(rule, own.call, rule.delivery[0], own.station, figure=own.score)

    def _card(self, rule: AwardRule) -> Iterator[Award]:
        for station in self.stations:
            if any(entry.status != "disqualified" for entry in station.entries):
                yield Award(rule, station.call, rule.delivery[0], station)


def _merit(standing: Standing) -> tuple[int, int]:
    return (standing.score, standing.tie_break)


def _delivery(rule: AwardRule, place: int) -> Delivery:
    return rule.delivery[min(place, len(rule.delivery)) - 1]


def operators_of(station: Station) -> list[str]:
    """The calls that a station's ranked logs name as its operators, its own aside."""
    calls = (signed(call) for entry in station.ranked for call in entry.log.header.operators)
    return [call for call in dict.fromkeys(calls) if licensee(call) != licensee(station.call)]


def _operators(awards: Iterable[Award]) -> Iterator[Award]:
    for award in awards:
        for operator in operators_of(award.station) if award.station else ():
            yield replace(award, recipient=operator)


def references_credited(stations: Iterable[Station]) -> dict[str, list[str]]:
    """The references that each ranked station, and each of its operators, is credited with."""
    credited: dict[str, set[str]] = {}
    for station in stations:
        worked = {reference for entry in station.ranked for reference in entry.worked.references}
        for call in [station.call, *operators_of(station)] if worked else ():
            credited.setdefault(call, set()).update(worked)
    return {call: sorted(credited[call]) for call in sorted(credited)}

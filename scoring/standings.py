"""Places: in a round, and in the year."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from scoring.calls import licensee
from scoring.categories import category_names, widest
from scoring.outcome import Entry, Standing, Station
from scoring.rulebook import Rulebook
from scoring.rulebook.model import StandingRule
from scoring.rulings import Ruling, season_penalty

T = TypeVar("T")


def placed(rivals: Iterable[T], merit: Callable[[T], tuple[int, ...]]) -> Iterator[tuple[int, T]]:
    """The best first. Equals share a place, and keep their order: 1, 2, 2, 4."""
    place, last = 0, None
    for position, rival in enumerate(sorted(rivals, key=merit, reverse=True), 1):
        if merit(rival) != last:
            place, last = position, merit(rival)
        yield place, rival


def ladder_points(rule: StandingRule, place: int) -> int:
    """Past the ladder's end the steps go on, and the last step repeats down to zero."""
    if place <= len(rule.ladder):
        return rule.ladder[place - 1]
    beyond, steps = place - len(rule.ladder), rule.ladder_steps or (0,)
    return max(0, rule.ladder[-1] - sum(steps[:beyond]) - steps[-1] * max(0, beyond - len(steps)))


def rank_round(rulebook: Rulebook, entries: Sequence[Entry]) -> tuple[Entry, ...]:
    """`entries` come in order of call."""
    tables: dict[str, list[Entry]] = {name: [] for name in category_names(rulebook)}
    for entry in entries:
        if entry.status == "ranked":
            tables[entry.category.name].append(entry)
    rule = rulebook.standing
    ranked = [
        replace(
            entry, place=place, standing_points=ladder_points(rule, place) if rule.ladder else entry.score
        )
        for table in tables.values()
        for place, entry in placed(table, lambda entry: (entry.score,))
    ]
    rest = sorted((entry for entry in entries if entry.status != "ranked"), key=lambda entry: entry.status)
    return (*ranked, *rest)


def season_standings(
    rulebook: Rulebook, stations: Iterable[Station], rulings: Mapping[str, Sequence[Ruling]]
) -> tuple[Standing, ...]:
    tables: dict[str, list[Standing]] = {name: [] for name in category_names(rulebook)}
    for station in stations:
        penalty = season_penalty(rulings.get(licensee(station.call), ()))
        for category, entries in _tables_of(rulebook, station).items():
            tables[category].append(_standing(rulebook.standing, category, station, entries, penalty))
    return tuple(
        replace(standing, place=place)
        for table in tables.values()
        for place, standing in placed(table, lambda standing: (standing.score, standing.tie_break))
    )


def _tables_of(rulebook: Rulebook, station: Station) -> dict[str, list[Entry]]:
    tables: dict[str, list[Entry]] = {}
    if rulebook.standing.category == "each":
        for entry in station.ranked:
            tables.setdefault(entry.category.name, []).append(entry)
        return tables
    merging = rulebook.expeditions.standing if rulebook.expeditions else "both"
    for listening in (False, True):
        entries = [entry for entry in station.ranked if entry.category.listener == listening]
        categories = [entry.category for entry in entries]
        ever_away = any(category.traits.expedition for category in categories)
        always_away = all(category.traits.expedition for category in categories)
        names = {
            away: widest(rulebook, categories, expedition=away).name
            for away in {ever_away, always_away}
            if entries
        }
        for entry in entries:
            away = {"both": entry.category.traits.expedition, "expedition": ever_away, "usual": always_away}[
                merging
            ]
            tables.setdefault(names[away], []).append(entry)
    return tables


def _standing(
    rule: StandingRule, category: str, station: Station, entries: list[Entry], penalty: int
) -> Standing:
    counted = sorted(entries, key=lambda entry: -entry.standing_points)[: rule.best]
    tie_break = 0
    if rule.tie_break == "longest-contact":
        tie_break = max(entry.worked.longest for entry in entries)
    elif rule.tie_break == "most-contacts":
        tie_break = sum(entry.qsos for entry in entries)
    score = max(0, sum(entry.standing_points for entry in counted) - penalty)
    return Standing(
        category, 0, station, score, tuple(entries), frozenset(e.round for e in counted), tie_break, penalty
    )

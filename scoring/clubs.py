"""Clubs: which one a station belongs to, and what its stations add up to."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from typing import get_args

from scoring.calls import licensee
from scoring.figures import Count, Figures
from scoring.lists import Lists, Place
from scoring.outcome import Club, Entry, Station
from scoring.rulebook import Rulebook
from scoring.rulebook.model import Clubs, Measure
from scoring.rulings import Ruling
from scoring.text import fold

# What entrants write for "none".
_NO_CLUB = {"", "no", "none", "na", "ninguno", "ninguna", "sinclub", "nil"}


@lru_cache(4096)
def club_key(name: str) -> str:
    """Names are compared without case, accents or punctuation: `R.C. Matanzas` is `RC MATANZAS`."""
    key = fold(name).replace(" ", "")
    return "" if key in _NO_CLUB else key


def home_of(rulebook: Rulebook, lists: Lists, entries: Sequence[Entry]) -> Place | None:
    """A station's own municipality: its home if that is listed, or else the one that it sends."""
    places, at = lists.places("municipalities") or {}, rulebook.field_at("code")
    if home := lists.homes.get(licensee(entries[0].call)):
        return places.get(home.municipality)
    for entry in sorted(entries, key=lambda entry: entry.category.traits.expedition):
        sent = [] if at is None else [line.sent[at] for line in entry.log.lines[:3]]
        if found := [places[code] for code in (entry.log.header.municipality, *sent) if code in places]:
            return found[0]
    return None


class ClubNames:
    """Gives each club one name: the one a ruling chose, or else its commonest spelling."""

    def __init__(
        self, rulebook: Rulebook, lists: Lists, entries: Iterable[Entry], rulings: Iterable[Ruling]
    ) -> None:
        self._rulebook, self._lists = rulebook, lists
        spellings = Counter(entry.log.header.club for entry in entries)
        # Among equally common spellings, the one with accents and lower case was typed with more care.
        by_merit = sorted(
            spellings, key=lambda name: (spellings[name], not name.isascii(), name != name.upper(), name)
        )
        self._names = {club_key(name): name for name in by_merit}
        self._joined: dict[str, str] = {}
        for ruling in rulings:
            for spelling, name in ruling.changes if ruling.kind == "join-clubs" else ():
                self._names[club_key(name)] = name
                self._joined.pop(club_key(name), None)
                moved = [key for key, into in self._joined.items() if into == club_key(spelling)]
                self._joined |= dict.fromkeys([club_key(spelling), *moved], club_key(name))

    def name(self, spelling: str) -> str:
        key = club_key(spelling)
        key = self._joined.get(key, key)
        return key and self._names.setdefault(key, spelling)

    def named_by(self, entries: Iterable[Entry]) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.name(entry.log.header.club) for entry in entries))))

    def of(self, entries: Sequence[Entry], rulings: Sequence[Ruling]) -> str:
        """A ruling's; or the first that the station named; or its municipality's."""
        if ruled := [ruling.value for ruling in rulings if ruling.kind == "club"]:
            return self.name(ruled[-1])
        if named := self.named_by(entries):
            return named[0]
        rule = self._rulebook.clubs
        home = home_of(self._rulebook, self._lists, entries) if rule and rule.by_municipality else None
        return self.name(home.club) if home else ""


def club_standings(rulebook: Rulebook, stations: Iterable[Station], count: Count) -> tuple[Club, ...]:
    if not rulebook.clubs:
        return ()
    members: dict[str, list[Station]] = {}
    for station in stations:
        if station.club and any(not entry.category.listener for entry in station.ranked):
            members.setdefault(station.club, []).append(station)
    clubs = [
        Club(
            name,
            tuple(own),
            Figures(
                sum(station.figures["points"] for station in own),
                partial(_together, rulebook.clubs, own, count),
            ),
        )
        for name, own in members.items()
    ]
    return tuple(sorted(clubs, key=lambda club: (-club.figures["points"], club.name)))


def _together(rule: Clubs, stations: Sequence[Station], count: Count) -> dict[str, int]:
    figures = {measure: sum(own.figures[measure] for own in stations) for measure in get_args(Measure)}
    if rule.figures == "different":
        entries = sorted((entry for own in stations for entry in own.ranked), key=lambda entry: entry.round)
        figures |= count(tuple(entry.worked for entry in entries))
    return figures

"""Each station's year: its entries, its club and its figures."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from scoring.calls import licensee
from scoring.categories import widest_power
from scoring.clubs import ClubNames
from scoring.figures import Count, Figures
from scoring.outcome import Entry, Station
from scoring.rulings import Ruling, season_penalty


def stations_of(
    entries: Iterable[Entry], clubs: ClubNames, rulings: Mapping[str, Sequence[Ruling]], count: Count
) -> dict[str, Station]:
    """`entries` come in order of round. A station that signs /P in some rounds is still one station."""
    years: dict[str, list[Entry]] = {}
    for entry in entries:
        years.setdefault(licensee(entry.call), []).append(entry)
    stations = {}
    for base, year in years.items():
        calls = {entry.call for entry in year}
        if len({entry.round for entry in year}) < len(year):
            groups = {call: [entry for entry in year if entry.call == call] for call in calls}
        else:
            groups = {calls.pop() if len(calls) == 1 else base: year}
        for call, own in groups.items():
            ruled = rulings.get(base, ())
            stations[call] = _station(call, own, clubs.of(own, ruled), season_penalty(ruled), count)
    return dict(sorted(stations.items()))


def _station(call: str, entries: list[Entry], club: str, penalty: int, count: Count) -> Station:
    names = Counter(entry.name for entry in entries if entry.name)
    competing = [entry for entry in entries if entry.status == "ranked" and not entry.category.listener]
    worked, contacts = tuple(entry.worked for entry in competing), sum(entry.qsos for entry in competing)
    return Station(
        call,
        max(names, key=names.__getitem__, default=""),
        tuple(entries),
        club,
        widest_power(entry.category for entry in competing),
        Figures(
            max(0, sum(entry.standing_points for entry in competing) - penalty),
            lambda: {"contacts": contacts, **count(worked)},
        ),
    )

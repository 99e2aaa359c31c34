"""What any showing of the results must say: the things that may yet change them."""

from collections.abc import Iterator, Mapping, Sequence

from scoring.calls import licensee
from scoring.clubs import home_of
from scoring.lists import Lists, cuba_municipalities
from scoring.outcome import Club, Reason, RoundOutcome
from scoring.records import Log
from scoring.rulebook import Rulebook

LIST_NOTICES = ("list-missing", "codes-unlisted", "homes-unlisted", "list-short")


def notices_of(
    rulebook: Rulebook,
    lists: Lists,
    rounds: Mapping[int, RoundOutcome],
    unplaced: Sequence[Log],
    clubs: Sequence[Club],
) -> Iterator[Reason]:
    entries = [entry for outcome in rounds.values() for entry in outcome.entries]
    away = {entry.call for entry in entries if entry.category.traits.expedition}
    for name in rulebook.lists_used:
        if name not in lists.tables and (name != "homes" or away):
            yield Reason("list-missing", "", {"list": name})
    if "municipalities" in rulebook.lists_used and (rows := lists.tables.get("municipalities")) is not None:
        unknown = frozenset().union(*(entry.worked.unknown_codes for entry in entries))
        if unknown:
            yield Reason("codes-unlisted", "", {"codes": sorted(unknown)})
        elif not rows or (len(rows) < len(cuba_municipalities()) and not entries):
            yield Reason("list-short", "", {"list": "municipalities", "rows": len(rows)})
    if "homes" in lists.tables and (
        homeless := sorted(call for call in away if licensee(call) not in lists.homes)
    ):
        yield Reason("homes-unlisted", "", {"calls": homeless})
    for outcome in rounds.values():
        if outcome.waiting:
            yield Reason(
                "logs-waiting",
                "",
                {"round": outcome.round, "calls": sorted(log.call for log in outcome.waiting)},
            )
    if unplaced:
        yield Reason("logs-unplaced", "", {"calls": sorted({log.call for log in unplaced})})
    for club in clubs if rulebook.clubs and rulebook.clubs.one_province else ():
        homes = (home_of(rulebook, lists, station.entries) for station in club.stations)
        if len(provinces := {home.province for home in homes if home}) > 1:
            clause = rulebook.clubs.clause if rulebook.clubs else ""
            yield Reason("club-spans-provinces", clause, {"club": club.name, "provinces": sorted(provinces)})

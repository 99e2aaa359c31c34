"""Each log's clock, from the contacts that pair without doubt."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from statistics import median_low
from typing import NamedTuple

from scoring.crosscheck.index import Index
from scoring.outcome import Contact
from scoring.rulebook.calendar import Round

# Logs round to the minute, some at a contact's start and some at its end: less than this is no clock error.
_LEAST_ERROR = 2
# How far from the log's usual difference a contact may lie and still bear it out.
SCATTER = 2
_LEAST_PARTNERS = 3
_PASSES = 3
# A log is looked into when this share of the lines that claim it disagree on the time.
_AT_ODDS = 0.1

Readings = list[tuple[str, int]]
"""For each sure contact of a log: the partner, and the partner's time less the log's own."""


class Clock(NamedTuple):
    """Minutes to add to a log's times."""

    found: int
    applied: int  # differs from `found` after a ruling, or where the rulebook corrects no clocks
    contacts: int  # how many bear `found` out


def find_clocks(index: Index, round: Round, ruled: Mapping[str, int]) -> dict[str, Clock]:
    """Only the logs whose clock is off, or was ruled on."""
    found: dict[str, Clock] = {}
    offsets: defaultdict[str, int] = defaultdict(int)
    # Two logs that disagree cannot say which of them is wrong. The period can, so logs that lie outside it
    # are set first, and only against logs that lie inside.
    outside = {station for station, contacts in index.contacts.items() if _lies_outside(contacts, round)}
    readings = _readings(index, outside)
    suspects = sorted(readings, key=lambda own: (own not in outside, -_disagreeing(readings[own]), own))
    for _pass in range(_PASSES):
        for station in suspects:
            own = [(other, gap + offsets[other]) for other, gap in readings[station] if other not in outside]
            clock = _estimate(own, index.contacts[station], round, index.tolerance)
            offsets[station] = clock.found if clock else 0
            found.pop(station, None)
            if clock:
                found[station] = clock
                outside.discard(station)
    for station in sorted(index.listeners):
        heard = [(other, gap + offsets[other]) for other, gap in _heard(index, station)]
        if clock := _estimate(heard, index.contacts[station], round, index.tolerance):
            found[station] = clock
    if not index.rulebook.contacts.correct_clocks:
        found = {station: clock._replace(applied=0) for station, clock in found.items()}
    return found | {
        station: found.get(station, Clock(0, 0, 0))._replace(applied=minutes)
        for station, minutes in ruled.items()
    }


def _readings(index: Index, outside: set[str]) -> dict[str, Readings]:
    """From the stations that logged each other exactly once, and only for the logs that may be off."""
    timed = [
        (first.station, second.station, second.time - first.time)
        for first, second in index.meetings.once
        if first.time is not None and second.time is not None
    ]
    at_odds = Counter(own for pair in timed if abs(pair[2]) >= _LEAST_ERROR for own in pair[:2])
    suspects = outside | {own for own, count in at_odds.items() if count >= _AT_ODDS * len(index.claims[own])}
    readings: defaultdict[str, Readings] = defaultdict(list)
    for one, other, gap in timed if suspects else ():
        if one in suspects and other not in index.struck:
            readings[one].append((other, gap))
        if other in suspects and one not in index.struck:
            readings[other].append((one, -gap))
    return readings


def _heard(index: Index, listener: str) -> Iterator[tuple[str, int]]:
    for report in index.contacts[listener]:
        correspondent = index.key(report.line.correspondent)
        for station, other in ((report.worked, correspondent), (correspondent, report.worked)):
            lines = index.contacts[station] if station in index.witnesses else ()
            same = [own.time for own in lines if own.worked == other and own.line.band == report.line.band]
            if len(same) == 1 and same[0] is not None and report.time is not None:
                yield station, same[0] - report.time
                break


def _disagreeing(readings: Readings) -> float:
    return len([gap for _other, gap in readings if abs(gap) >= _LEAST_ERROR]) / max(len(readings), 1)


def _lies_outside(contacts: list[Contact], round: Round) -> bool:
    times = sorted([contact.time for contact in contacts if contact.time is not None])
    return 2 * (bisect_right(times, round.last) - bisect_left(times, round.first)) < len(times)


def _in_period(contacts: list[Contact], round: Round, offset: int) -> int:
    return sum(
        c.time is not None and round.holds(c.time + offset, c.line.band, c.line.mode) for c in contacts
    )


def _estimate(readings: Readings, contacts: list[Contact], round: Round, tolerance: int) -> Clock | None:
    if not readings:
        return None
    usual = median_low(gap for _other, gap in readings)
    agreeing = [(other, gap) for other, gap in readings if abs(gap - usual) <= SCATTER]
    if abs(usual) < _LEAST_ERROR:
        return None
    if 2 * len(agreeing) > len(readings) and len({other for other, _gap in agreeing}) >= _LEAST_PARTNERS:
        offset = median_low(gap for _other, gap in agreeing)
        return Clock(offset, offset, len(agreeing)) if abs(offset) >= _LEAST_ERROR else None
    # A partner or two prove little, unless whole hours bring the log into the period, as with local time.
    hours = (usual + 30) // 60 * 60
    within = sum(abs(gap - hours) <= tolerance for _other, gap in readings)
    if hours and 2 * within > len(readings):
        before, after = (_in_period(contacts, round, minutes) for minutes in (0, hours))
        if 2 * after > len(contacts) and after > 2 * before:
            return Clock(hours, hours, within)
    return None

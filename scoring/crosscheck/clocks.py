"""Each log's clock, from the contacts that pair without doubt."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from statistics import median_low
from typing import NamedTuple

from scoring.crosscheck.index import Index
from scoring.outcome import Contact
from scoring.rulebook.calendar import Round

# Logs round to the minute, some at a contact's start and some at its end: less than this is no clock error.
_LEAST_ERROR = 2
# How far from the log's usual difference a contact may lie and still bear it out.
_SCATTER = 2
_LEAST_PARTNERS = 3
_PASSES = 3

Readings = list[tuple[str, int]]
"""For each sure contact of a log: the partner, and the partner's time less the log's own."""


class Clock(NamedTuple):
    """Minutes to add to a log's times."""

    found: int
    applied: int  # differs from `found` after a ruling, or where the rulebook corrects no clocks
    contacts: int  # how many bear `found` out


def find_clocks(index: Index, round: Round, ruled: Mapping[str, int]) -> dict[str, Clock]:
    """Only the logs whose clock is off, or was ruled on."""
    readings = _readings(index)
    found: dict[str, Clock] = {}
    offsets: defaultdict[str, int] = defaultdict(int)
    # Two logs that disagree cannot say which of them is wrong. The period can, so logs that lie outside it
    # are set first, and only against logs that lie inside.
    outside = {station for station in readings if _share_inside(index.contacts[station], round, 0) < 0.5}
    suspects = [station for station, own in readings.items() if _may_be_off(own)]
    suspects.sort(key=lambda station: (station not in outside, -_disagreeing(readings[station]), station))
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


def _readings(index: Index) -> dict[str, Readings]:
    """From the stations that logged each other exactly once on a band and mode."""
    readings: defaultdict[str, Readings] = defaultdict(list)
    for ours, theirs in index.meetings():
        if len(ours) == 1 == len(theirs):
            first, second = ours[0], theirs[0]
            if first.time is not None and second.time is not None:
                readings[first.station].append((second.station, second.time - first.time))
                readings[second.station].append((first.station, first.time - second.time))
    if index.struck:
        return {
            station: [one for one in own if one[0] not in index.struck] for station, own in readings.items()
        }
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


def _may_be_off(readings: Readings) -> bool:
    return _disagreeing(readings) >= 0.25


def _share_inside(contacts: list[Contact], round: Round, offset: int) -> float:
    first, last = round.first - offset, round.last - offset
    inside = [contact for contact in contacts if contact.time is not None and first <= contact.time <= last]
    return len(inside) / max(len(contacts), 1)


def _in_period(contacts: list[Contact], round: Round, offset: int) -> int:
    return sum(
        c.time is not None and round.holds(c.time + offset, c.line.band, c.line.mode) for c in contacts
    )


def _estimate(readings: Readings, contacts: list[Contact], round: Round, tolerance: int) -> Clock | None:
    if not readings:
        return None
    usual = median_low(gap for _other, gap in readings)
    agreeing = [(other, gap) for other, gap in readings if abs(gap - usual) <= _SCATTER]
    if abs(usual) < _LEAST_ERROR or 2 * len(agreeing) <= len(readings):
        return None
    offset = median_low(gap for _other, gap in agreeing)
    hours = (offset + 30) // 60 * 60
    if len({other for other, _gap in agreeing}) >= _LEAST_PARTNERS:
        return Clock(offset, offset, len(agreeing)) if abs(offset) >= _LEAST_ERROR else None
    # A partner or two prove little, unless whole hours also bring the log into the period: that is local time.
    whole_hours = hours != 0 and abs(offset - hours) <= min(tolerance, _SCATTER)
    if whole_hours and _in_period(contacts, round, hours) == len(contacts) > 2 * _in_period(
        contacts, round, 0
    ):
        return Clock(hours, hours, len(agreeing))
    return None

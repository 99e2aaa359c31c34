"""Pairs the lines of stations that logged each other's calls rightly. One line confirms at most one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import Any

from scoring.crosscheck.index import Index
from scoring.exchange import Comparer
from scoring.outcome import Contact
from scoring.records import UNREADABLE
from scoring.rulebook.calendar import Round

# A line that is repeated hundreds of times need not be weighed against every repeat.
_MOST_RIVALS = 20


def pair_exact_calls(index: Index, comparer: Comparer, round: Round) -> None:
    tolerance = index.tolerance
    for first, second in index.meetings.once:
        ours, theirs = first.time, second.time
        if ours is not None and theirs is not None and -tolerance <= ours - theirs <= tolerance:
            first.partner, second.partner = second, first
    for one_side, other_side in index.meetings.repeated:
        _pair_best(_candidates(one_side, other_side, tolerance, comparer, round))
    _pair_best(_incomplete(index, comparer))


def _pair_best(candidates: Iterable[tuple[Any, Contact, Contact]]) -> None:
    for _rank, first, second in sorted(candidates, key=lambda candidate: candidate[0]):
        if first.partner is None and second.partner is None:
            first.partner, second.partner = second, first


def disagreements(first: Contact, second: Contact, comparer: Comparer) -> int:
    ours, theirs = first.line, second.line
    wrong = comparer.miscopied(ours.received, theirs.sent) + comparer.miscopied(theirs.received, ours.sent)
    return len(wrong)


def _candidates(
    ours: list[Contact], theirs: list[Contact], tolerance: int, comparer: Comparer, round: Round
) -> Iterable[tuple[Any, Contact, Contact]]:
    """The same exchange first, then a line that could count before one that cannot, then the nearest time."""
    timed = sorted((contact.time, contact.n, contact) for contact in theirs if contact.time is not None)
    times = [time for time, _n, _contact in timed]
    found = []
    for first in ours:
        if first.time is not None:
            middle = bisect_left(times, first.time)
            start = max(bisect_left(times, first.time - tolerance), middle - _MOST_RIVALS)
            end = min(bisect_right(times, first.time + tolerance), middle + _MOST_RIVALS)
            for time, _n, second in timed[start:end]:
                found.append((abs(first.time - time), first, second))
    # Most repeats are far apart in time, and leave nothing to choose.
    contested = len({own for _gap, *pair in found for own in pair}) < 2 * len(found)
    for gap, first, second in found:
        lost = _lost(first, round) + _lost(second, round) if contested else 0
        yield (disagreements(first, second, comparer), lost, gap, first.n, second.n), first, second


def _lost(contact: Contact, round: Round) -> bool:
    """Withdrawn, illegible or outside the period, whatever the other log says."""
    line = contact.line
    unread = UNREADABLE in line.marks or "?" in "".join((*line.sent, *line.received))
    return line.withdrawn or unread or not round.holds(contact.time or 0, line.band, line.mode)


def _incomplete(index: Index, comparer: Comparer) -> Iterable[tuple[Any, Contact, Contact]]:
    """A line that lacks its time, band or mode still confirms a line that agrees with all the rest."""
    for station in sorted(index.witnesses | index.struck):
        for first in [own for own in index.claims.get(station, ()) if own.partner is None]:
            ours = first.line
            if (first.time is not None and ours.band and ours.mode) or first.station == station:
                continue
            for second in index.contacts[station]:
                theirs = second.line
                if second.partner or second.worked != first.station:
                    continue
                gap = 0 if first.time is None or second.time is None else abs(first.time - second.time)
                same_band = ours.band == theirs.band or not (ours.band or ours.khz)
                if gap <= index.tolerance and same_band and ours.mode in ("", theirs.mode):
                    rank = (disagreements(first, second, comparer), gap, first.station, first.n, second.n)
                    yield rank, first, second

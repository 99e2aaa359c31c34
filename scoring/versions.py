"""Which of the logs that a station sent for a round is the one that stands."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache

from scoring.calls import licensee, signed
from scoring.eligibility import lateness
from scoring.placing import split_by_round
from scoring.records import Log
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.rulings import Ruling


@dataclass
class Arrivals:
    """One round's logs."""

    standing: list[Log] = field(default_factory=list)
    set_aside: list[Log] = field(default_factory=list)
    waiting: list[Log] = field(default_factory=list)


def sort_out(
    rulebook: Rulebook, logs: Iterable[Log], rulings: Sequence[Ruling]
) -> tuple[dict[int, Arrivals], list[Log]]:
    """Each round's logs, and those that belong to none."""
    ruled: dict[str, tuple[Ruling, ...]] = {}
    for ruling in rulings:
        if ruling.kind in ("dates", "place-log"):
            ruled[ruling.value] = (*ruled.get(ruling.value, ()), ruling)
    rounds = {own.number: Arrivals() for own in rulebook.rounds}
    key = licensee if rulebook.contacts.portable_suffix == "ignored" else signed
    unplaced = []
    sent: dict[tuple[int, str], list[Log]] = {}
    for log in logs:
        if log.id in ruled or log.round not in rounds:
            log = _placed(rulebook, log, ruled.get(log.id, ()))
        if log.round is None or log.round not in rounds:
            unplaced.append(log)
            continue
        if log.unfinished:
            rounds[log.round].waiting.append(log)
        # An envelope with no row keyed yet says nothing about anyone.
        if log.lines or not log.unfinished:
            sent.setdefault((log.round, key(log.call)), []).append(log)
    for (number, _call), versions in sorted(sent.items(), key=lambda item: item[0]):
        stands = (
            versions[0]
            if len(versions) == 1
            else _standing(rulebook, rulebook.round(number), versions, rulings)
        )
        rounds[number].standing.append(stands)
        rounds[number].set_aside += [log for log in versions if log is not stands]
    return rounds, unplaced


@lru_cache(256)
def _placed(rulebook: Rulebook, log: Log, rulings: tuple[Ruling, ...]) -> Log:
    """Remembered, so that the same rulings give the same object and the round is not judged again."""
    if log.round is None and len(found := split_by_round(rulebook, log.lines)) == 1:
        # An amendment may have given it a period.
        log = replace(log, round=next(iter(found)))
    for ruling in rulings:
        days = {name: date.fromisoformat(day) if day else None for name, day in ruling.changes}
        number = ruling.round if ruling.kind == "place-log" else log.round
        log = replace(
            log,
            round=number,
            received=days.get("received", log.received),
            postmark=days.get("postmark", log.postmark),
        )
    return log


def _standing(rulebook: Rulebook, round: Round, versions: list[Log], rulings: Sequence[Ruling]) -> Log:
    """The latest to arrive in time or, if all are late, the first. A ruling chooses among those it saw."""
    own = [ruling for ruling in rulings if licensee(ruling.call) == licensee(versions[0].call)]
    for ruling in reversed(own):
        if ruling.kind == "choose-log" and (chosen := [log for log in versions if log.id == ruling.value]):
            versions = [
                log for log in versions if log is chosen[0] or (ruling.at and log.entered > ruling.at)
            ]
            break
    placed = {ruling.value for ruling in own if ruling.kind == "place-log"}
    # A log that fits no period replaces nothing.
    fitting = [log for log in versions if log.id in placed or _fits(round, log)] or versions
    in_order = _by_arrival(rulebook, round, fitting)
    in_time = [log for log in in_order if not any(lateness(rulebook, round, log, own))]
    return in_time[-1] if in_time else in_order[0]


def _by_arrival(rulebook: Rulebook, round: Round, versions: list[Log]) -> list[Log]:
    """`versions` come in order of import, which serves where a date is unknown.

    A log that was imported after the deadline is in time all the same, so that day says nothing of its
    arrival. It merely follows those that were imported before it.
    """
    due = max((round.due(own).isoformat() for own in rulebook.deadline), default="")
    days: dict[str, str] = {}
    for log in versions:
        if log.received:
            days[log.id] = log.received.isoformat()
        elif "" < log.entered[:10] <= due:
            days[log.id] = log.entered[:10]
        else:
            days[log.id] = max(days.values(), default="")
    return sorted(versions, key=lambda log: days[log.id])


def _fits(round: Round, log: Log) -> bool:
    return any(line.time is not None and round.first <= line.time <= round.last for line in log.lines)

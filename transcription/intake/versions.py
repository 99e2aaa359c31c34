"""The logs that a station sent for one round, and which of them stands."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from scoring.calls import licensee, signed
from scoring.eligibility import lateness
from scoring.language import Translator
from scoring.records import Log
from scoring.rulings import Ruling, in_force
from scoring.versions import sort_out
from transcription.event import Event

_ = Translator(__package__)


class Versions(NamedTuple):
    standing: Log
    set_aside: tuple[Log, ...]  # in the order in which they reached the event


def versions_by_log(event: Event) -> dict[str, Versions]:
    """By each log's id, but for those that fit no round. It judges nothing."""
    rulebook = event.rulebook
    key = licensee if rulebook.contacts.portable_suffix == "ignored" else signed
    found: dict[str, Versions] = {}
    for arrivals in sort_out(rulebook, event.logs, in_force(event.rulings))[0].values():
        aside: dict[str, list[Log]] = {}
        for log in arrivals.set_aside:
            aside.setdefault(key(log.call), []).append(log)
        for log in arrivals.standing:
            versions = Versions(log, tuple(aside.get(key(log.call), ())))
            found |= {own.id: versions for own in (log, *versions.set_aside)}
    return found


def replaced(event: Event, versions: Versions) -> Log:
    """The log that would stand, but for the one that does. It need not be the last that came."""
    rounds = sort_out(event.rulebook, versions.set_aside, in_force(event.rulings))[0]
    return next((log for own in rounds.values() for log in own.standing), versions.set_aside[-1])


def arrival_of(event: Event, log_id: str) -> date | None:
    """As the rulings have it."""
    versions = versions_by_log(event).get(log_id)
    logs = (versions.standing, *versions.set_aside) if versions else ()
    return next((log.received for log in logs if log.id == log_id), None)


def reinstate(event: Event, log_id: str, day: date) -> bool:
    """An entrant who goes back to an earlier log sends the same log again. True if that makes it stand."""
    versions = versions_by_log(event).get(log_id)
    log = next((own for own in versions.set_aside if own.id == log_id), None) if versions else None
    if not (versions and log and log.round) or day <= (versions.standing.received or date.max):
        return False
    rulebook = event.rulebook
    rulings = [ruling for ruling in in_force(event.rulings) if licensee(ruling.call) == licensee(log.call)]
    chosen = any(ruling.kind == "choose-log" and ruling.round == log.round for ruling in rulings)
    if chosen or any(lateness(rulebook, rulebook.round(log.round), replace(log, received=day), rulings)):
        return False
    changes = (("received", day.isoformat()),)
    reason = _("The entrant sent it again, after another")
    event.decide(Ruling("dates", log.call, log.round, value=log.id, changes=changes, reason=reason))
    return True


def why_set_aside(event: Event, log: Log) -> str:
    rulebook = event.rulebook
    rulings = [ruling for ruling in in_force(event.rulings) if licensee(ruling.call) == licensee(log.call)]
    if log.round and any(lateness(rulebook, rulebook.round(log.round), log, rulings)):
        return _("it came after the deadline, and waits for the committee")
    return _("another log of the station's stands")


def rulings_left_behind(event: Event, old: Log, new: Log) -> int:
    """How many rulings are on lines that the new log changed or dropped. The others carry over."""
    return sum(
        old.position(ruling.line) is not None and new.position(ruling.line) is None
        for ruling in in_force(event.rulings)
        if ruling.line and (ruling.round, licensee(ruling.call)) == (new.round, licensee(new.call))
    )

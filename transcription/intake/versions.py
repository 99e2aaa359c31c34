"""The logs that a station sent for one round, and which of them stands."""

from typing import NamedTuple

from scoring.calls import licensee, signed
from scoring.eligibility import lateness
from scoring.language import Translator
from scoring.records import Log
from scoring.rulings import in_force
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

"""A round's lines, filed by whose log holds them and by whom they claim."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scoring.calls import licensee, signed
from scoring.outcome import Contact
from scoring.records import Line, Log
from scoring.rulebook import Rulebook

_Meeting = tuple[str, str, str, str]


class Meetings(NamedTuple):
    """The lines of stations that logged each other on one band and mode, whatever the times."""

    once: list[tuple[Contact, Contact]]
    repeated: list[tuple[list[Contact], list[Contact]]]


class Index:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.tolerance = rulebook.contacts.tolerance
        self.key = licensee if rulebook.contacts.portable_suffix == "ignored" else signed
        self.logs: dict[str, Log] = {}
        self.contacts: dict[str, list[Contact]] = {}  # each log's, in its own order
        self.claims: defaultdict[str, list[Contact]] = defaultdict(list)  # by the call logged; no listeners
        self.listeners: set[str] = set()
        self.struck: set[str] = set()
        self.witnesses: set[str] = set()  # the logs that confirm others

    def add(self, log: Log, lines: Sequence[Line], *, struck: bool) -> str:
        key = self.key
        station = key(log.call)
        contacts = [Contact(station, n, line, line.time, key(line.call)) for n, line in enumerate(lines, 1)]
        self.logs[station] = log
        self.contacts[station] = contacts
        if log.header.operator == "listener":
            self.listeners.add(station)
            return station
        (self.struck if struck else self.witnesses).add(station)
        claims = self.claims
        for contact in contacts:
            if contact.worked:
                claims[contact.worked].append(contact)
        return station

    def shift(self, station: str, minutes: int) -> None:
        for contact in self.contacts[station] if minutes else ():
            if contact.time is not None:
                contact.time += minutes

    @cached_property
    def meetings(self) -> Meetings:
        """Read once every log is added."""
        earlier: dict[_Meeting, Contact] = {}  # the line of the station that is earlier in the alphabet
        later: dict[_Meeting, Contact] = {}
        repeats: defaultdict[_Meeting, list[Contact]] = defaultdict(list)
        for station, contacts in self.contacts.items():
            for contact in () if station in self.listeners else contacts:
                line, worked = contact.line, contact.worked
                if station < worked:
                    side, key = earlier, (station, worked, line.band, line.mode)
                else:
                    side, key = later, (worked, station, line.band, line.mode)
                if side.setdefault(key, contact) is not contact:
                    repeats[key].append(contact)
        repeated = []
        for key, more in repeats.items():
            if key in earlier and key in later:
                lines = [earlier.pop(key), later.pop(key), *more]
                ours, theirs = ([own for own in lines if own.station == station] for station in key[:2])
                repeated.append((ours, theirs))
        once = [(first, second) for key, second in later.items() if (first := earlier.get(key))]
        return Meetings(once, repeated)

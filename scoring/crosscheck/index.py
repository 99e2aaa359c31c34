"""A round's lines, filed by whose log holds them and by whom they claim."""

from collections import defaultdict
from collections.abc import Sequence

from scoring.calls import licensee, signed
from scoring.outcome import Contact
from scoring.records import Line, Log
from scoring.rulebook import Rulebook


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
        self._meetings: list[tuple[list[Contact], list[Contact]]] | None = None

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

    def meetings(self) -> list[tuple[list[Contact], list[Contact]]]:
        """For each two stations that logged each other, on each band and mode: the lines of each."""
        if self._meetings is None:
            self._meetings = [meeting for station in self.contacts for meeting in self._meetings_of(station)]
        return self._meetings

    def _meetings_of(self, station: str) -> list[tuple[list[Contact], list[Contact]]]:
        """Those with stations later in the alphabet, so that each is found once."""
        if station in self.listeners:
            return []
        sides: dict[tuple[str, str, str], tuple[list[Contact], list[Contact]]] = {}
        for contact in self.contacts[station]:
            if contact.worked > station:
                line = contact.line
                key = (contact.worked, line.band, line.mode)
                if key in sides:
                    sides[key][0].append(contact)
                else:
                    sides[key] = ([contact], [])
        for contact in self.claims.get(station, ()):
            if contact.station > station and (
                found := sides.get((contact.station, contact.line.band, contact.line.mode))
            ):
                found[1].append(contact)
        return [meeting for meeting in sides.values() if meeting[1]]

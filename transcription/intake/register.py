"""The logs that an event has, so that an import can tell a new log from one that it has met."""

import hashlib
from datetime import date
from typing import NamedTuple

from scoring.calls import licensee
from scoring.records import Line
from transcription.event import Event
from transcription.intake.account import Taken
from transcription.readers.reading import Reading
from transcription.received import IMPORT
from transcription.store.encoding import log_bytes


class Known(NamedTuple):
    log: str
    call: str
    round: int | None
    lines: int
    received: date | None
    postmark: date | None

    def taken(self, source: str) -> Taken:
        return Taken(source, self.log, self.call, self.round, self.lines)


def blob_id(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Register:
    def __init__(self, event: Event) -> None:
        self._by_log: dict[str, Known] = {}
        self._by_file: dict[str, list[Known]] = {}  # of earlier imports only: one file may hold two versions
        self._stations: set[tuple[int | None, str]] = {
            (paper.round, licensee(paper.call)) for paper in event.papers.values()
        }
        for record in event.journal.live(IMPORT):
            body = record.body
            days = (body[key] and date.fromisoformat(body[key]) for key in ("received", "postmark"))
            self.add(known := Known(body["log"], body["call"], record.round, body["lines"], *days))
            self._by_file.setdefault(body["file"], []).append(known)

    def add(self, known: Known) -> None:
        self._by_log[known.log] = known
        self._stations.add((known.round, licensee(known.call)))

    def has_log(self, round_number: int | None, call: str) -> bool:
        return (round_number, licensee(call)) in self._stations

    def read_from(self, file: str) -> list[Known]:
        return self._by_file.get(file, [])

    def find(
        self, file: str, reading: Reading, number: int | None, lines: tuple[Line, ...], *, reread: bool
    ) -> Known | None:
        """The event's copy of this log. `reread` is for a file that is meant to read otherwise this time."""
        call = reading.header.call
        if self.has_log(number, call):
            log = blob_id(log_bytes(number, reading.form, reading.header, lines))
            if log in self._by_log:
                return self._by_log[log]
        # The same file is the same log, though a list was loaded since, or one import named its round.
        earlier = (own for own in self.read_from(file) if own.call == call and not reread)
        return next((own for own in earlier if number in (own.round, None) or own.round is None), None)

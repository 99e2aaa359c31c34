"""A paper log as the desk holds it: its envelope, its header, and each keying of its rows."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from scoring.calls import signed
from scoring.records import Exchange, Header, Line, Log

# Every body names its paper log by `call` and, where that carries on from an imported log, by `log`.
ENVELOPE = "envelope"  # postmark, received, address, replaces
HEADER = "paper-header"  # header, replaces
ROWS = "paper-rows"  # keying, why, and any of add, after, put, drop, move, site, flags
KEYED = "paper-keyed"  # keying, finished
ATTACHMENT = "attachment"  # name, file; postmark and received while it is nobody's
PAPER_KINDS = (ENVELOPE, HEADER, ROWS, KEYED, ATTACHMENT)
COMPLETION = "completion"  # allowed
SETTLED = "settled"  # the `why` of rows that end a difference between two keyings


def paper_id(round_number: int, call: str) -> str:
    """The same on every copy, so that merging makes one log of a sheet that two volunteers took."""
    return hashlib.sha256(f"paper {round_number} {signed(call)}".encode()).hexdigest()


class Envelope(NamedTuple):
    postmark: date | None = None
    received: date | None = None
    address: str = ""


class Attachment(NamedTuple):
    name: str
    file: str  # the blob's id


class Row(NamedTuple):
    """A line, with how it came to be keyed."""

    line: Line
    completed: bool = False  # Tab wrote its call
    confirmed: tuple[str, ...] = ()  # the flags answered with "the paper says so"
    changed_after: tuple[str, ...] = ()  # the flags that it had when it was changed
    was: str = ""  # what it said then

    @property
    def id(self) -> str:
        return self.line.id


@dataclass(frozen=True)
class Keying:
    """One volunteer's pass over the sheet."""

    id: str = ""  # "" until it has a record
    rows: tuple[Row, ...] = ()
    authors: tuple[str, ...] = ()
    finished: bool = False
    newest: str = ""  # the id of the last row that was added, even if it is gone now
    site: tuple[str, str] | None = None  # a change of site that no row has followed yet
    dropped: tuple[Row, ...] = ()  # the rows deleted after a flag
    records: tuple[str, ...] = ()  # the ids of its records, undone ones too

    @property
    def lines(self) -> tuple[Line, ...]:
        return tuple(row.line for row in self.rows)

    def position(self, row_id: str) -> int | None:
        return next((at for at, row in enumerate(self.rows) if row.id == row_id), None)


@dataclass(frozen=True, eq=False)
class PaperLog:
    log: Log  # what is judged: the first keying, under the first header
    envelopes: Mapping[str, Envelope] = field(default_factory=dict)  # by record; several after a merge
    headers: Mapping[str, Header] = field(default_factory=dict)  # likewise
    keyings: tuple[Keying, ...] = (Keying(),)  # the one that stands comes first
    attachments: tuple[Attachment, ...] = ()
    original: Log | None = None  # the imported log that it carries on from
    records: tuple[str, ...] = ()  # the ids of its live records

    @property
    def call(self) -> str:
        return self.log.call

    @property
    def round(self) -> int:
        return self.log.round or 0

    @property
    def has_header(self) -> bool:
        return bool(self.headers or self.original)

    @cached_property
    def envelope(self) -> Envelope:
        addresses = (own.address for own in self.envelopes.values())
        return Envelope(self.log.postmark, self.log.received, next(filter(None, addresses), ""))

    @property
    def names(self) -> dict[str, str]:
        """What names it in a record's body."""
        return {"call": self.call} | ({"log": self.log.id} if self.original else {})


_NOTES = ("completed", "confirmed", "changed_after", "was")
_OPTIONAL = ("khz", "text", "source_line", "correspondent", "locator", "withdrawn", "marks")


def row_json(row: Row, declared: Exchange) -> dict[str, Any]:
    """What the header declares is stored as null, so that correcting the header corrects every row."""
    line = row.line
    body = {name: getattr(line, name) for name in ("id", "time", "band", "mode", "call", "received")}
    body["sent"] = [None if own == said else own for own, said in zip(line.sent, declared, strict=True)]
    body |= {name: value for name in _OPTIONAL if (value := getattr(line, name))}
    return body | {name: value for name in _NOTES if (value := getattr(row, name))}


def row_from(body: Mapping[str, Any], declared: Exchange) -> Row:
    parts: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value for name, value in body.items()
    }
    notes = {name: parts.pop(name) for name in _NOTES if name in parts}
    parts["sent"] = tuple(
        said if own is None else own for own, said in zip(parts["sent"], declared, strict=False)
    )
    return Row(Line(**parts), **notes)

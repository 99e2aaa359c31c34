"""What an import is told, and what it tells."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from scoring.language import Refusal
from transcription.readers.reading import Note


@dataclass(frozen=True)
class Given:
    """What the committee says of the files. Its dates outrank a message's and a header's."""

    received: date | None = None
    postmark: date | None = None
    round: int | None = None
    call: str = ""
    columns: tuple[str, ...] = ()


class Taken(NamedTuple):
    """One log that went in, or that was in already."""

    source: str
    log: str  # its id
    call: str
    round: int | None
    lines: int
    notes: tuple[Note, ...] = ()
    resent: bool = False  # the station has another log for the round


class Attached(NamedTuple):
    """A scan or a photo, kept for keying. Its call is "", or its round None, until somebody says."""

    source: str
    call: str
    round: int | None


class Refused(NamedTuple):
    source: str
    refusal: Refusal
    held: str = ""  # the id of its bytes, when it is held for the answer to a `Question`


@dataclass
class Account:
    taken: list[Taken] = field(default_factory=list)
    known: list[Taken] = field(default_factory=list)
    attached: list[Attached] = field(default_factory=list)
    refusals: list[Refused] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)  # no logs, but they came along with one
    known_pictures: int = 0

    def take(self, later: "Account", *, instead_of: str) -> None:
        """Adds what came of answering the question about a held file."""
        self.refusals = [own for own in self.refusals if own.held != instead_of] + later.refusals
        self.taken += later.taken
        self.known += later.known

    @property
    def refused(self) -> bool:
        return bool(self.refusals)

    @property
    def changed(self) -> bool:
        return bool(self.taken or self.attached)

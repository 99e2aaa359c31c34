"""What every reader takes and gives. A problem is a value that knows its lines."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from scoring.calls import is_call
from scoring.language import Refusal
from scoring.records import Form, Header, Line
from scoring.rulebook import Rulebook
from scoring.rulebook.calendar import Round
from scoring.text import printable
from transcription.readers import limits
from transcription.readers.grid import Grid

INSIDE = " › "
"""Between the name of an archive or a message and that of a file in it."""

Level = Literal["repaired", "warning"]


class Note(NamedTuple):
    """A repair leaves no doubt about what was meant. A warning is for somebody to look at."""

    level: Level
    text: str
    lines: tuple[int, ...] = ()


class Notes:
    """Gathers each remark once, with all the lines that it is about."""

    def __init__(self) -> None:
        self._lines: dict[tuple[Level, str], list[int]] = {}

    def repaired(self, text: str, line: int = 0) -> None:
        self._lines.setdefault(("repaired", text), []).append(line)

    def warn(self, text: str, line: int = 0) -> None:
        self._lines.setdefault(("warning", text), []).append(line)

    def take(self, others: "Notes") -> None:
        for key, lines in others._lines.items():
            self._lines.setdefault(key, []).extend(lines)

    def __iter__(self) -> Iterator[Note]:
        for (level, text), lines in self._lines.items():
            yield Note(level, text, tuple(sorted(set(lines) - {0})))


@dataclass(frozen=True)
class Setting:
    """The contest, and the committee's answers to what a file leaves open."""

    rulebook: Rulebook
    round: int | None = None
    call: str = ""
    columns: tuple[str, ...] = ()
    codes: Mapping[str, str] = field(default_factory=dict)  # of the municipalities, by folded name

    @property
    def rounds(self) -> tuple[Round, ...]:
        return (self.rulebook.round(self.round),) if self.round else self.rulebook.rounds


@dataclass(frozen=True)
class Source:
    """A file, which may have come inside others."""

    name: str  # `mail.eml › logs.zip › CO2ZZB.log`
    content: bytes
    received: date | None = None  # the date of the message that brought it
    subject: str = ""
    charset: str = ""
    depth: int = 0
    sent: float = 0  # that message's own timestamp, which orders those of one day
    letter: tuple[tuple[str, str], ...] = ()  # the labels in the text of that message

    def inside(self, name: str, content: bytes, charset: str = "") -> "Source":
        whole = f"{self.name}{INSIDE}{printable(name)[-120:]}" if name else self.name
        return replace(self, name=whole, content=content, charset=charset, depth=self.depth + 1)


@dataclass
class Document:
    """A file's text or, if it is a spreadsheet or a word processor's, its cells as well."""

    name: str
    text: str
    grids: list[Grid] | None = None
    subject: str = ""  # of the message that brought it
    letter: tuple[tuple[str, str], ...] = ()

    @cached_property
    def lines(self) -> list[str]:
        return limits.checked_lines(self.name, self.text)


@dataclass
class Reading:
    """One station's log as a file has it, which may cover several rounds."""

    form: Form
    header: Header
    lines: tuple[Line, ...]
    notes: Notes = field(default_factory=Notes)
    postmark: date | None = None
    received: date | None = None
    whole: bool = False  # the reader vouches that the file holds nothing else


class Reader(Protocol):
    """One format. It gives no readings for a document that is not in its format."""

    def __call__(self, document: Document, setting: Setting, /) -> list[Reading]: ...


class Question(Refusal):
    """A file that can be read once somebody says whose it is, its round, or what its columns hold."""

    def __init__(self, about: Literal["call", "round", "columns"], text: str) -> None:
        super().__init__(text)
        self.about = about
        self.glimpse: list[str] = []  # the file's first lines, to answer by


def named_call(name: str, subject: str) -> str:
    """The call in the innermost of a file's names that has one, or else in its message's subject."""
    names = [re.sub(r"\.\w{1,4}$", "", part.rpartition("/")[2]) for part in name.split(INSIDE)]
    for text in [*reversed(names), subject]:
        words = re.findall(r"[A-Z0-9]+", text.upper())
        # Narrower than `is_call`, which a locator and `LOG2026A` pass too.
        plain = (word for word in words if re.fullmatch(r"\w{1,2}\d[A-Z]{1,4}", word))
        if calls := {word for word in plain if is_call(word)}:
            return calls.pop() if len(calls) == 1 else ""
    return ""


def excerpt(text: str) -> str:
    words = " ".join(text[:200].split())
    return words if len(words) <= 60 else words[:59] + "…"

"""A letter or a set of minutes: words in order, ready to become plain text or a page."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scoring.text import printable

_WIDTH = 78


class Passage(NamedTuple):
    """A paragraph, with the lines that support it set in below."""

    text: str
    details: Sequence[str] = ()
    label: str = ""  # stands above it: a number, a date, a name


class Section(NamedTuple):
    title: str
    passages: Sequence[Passage]


@dataclass(frozen=True)
class Document:
    title: str
    heading: Sequence[str]  # the contest, its organiser, the date
    sections: Sequence[Section]
    signers: Sequence[str] = ()  # each gets a line to sign on
    warning: str = ""  # stands on every page

    def text(self, width: int = _WIDTH) -> str:
        return "\n".join(self._lines(width)).rstrip() + "\n"

    def _lines(self, width: int) -> Iterator[str]:
        for line in (self.title.upper(), *self.heading, self.warning):
            yield from _wrapped(line, width)
        for title, passages in self.sections:
            if title:
                yield from ("", *_wrapped(title, width), "-" * min(len(title), width))
            for text, details, label in passages:
                yield from ("", *_wrapped(label, width), *_wrapped(text, width))
                yield from (line for detail in details for line in _wrapped(detail, width, "    "))
        for signer in self.signers:
            yield from ("", "", "_" * 32, printable(signer))


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(
        printable(text), width, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )

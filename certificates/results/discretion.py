"""Keeps addresses out of what is published, even one typed into a name or a ruling's reason."""

import re
from functools import cache

from certificates.dispatch import address_lines
from certificates.tables import Table
from scoring.outcome import Outcome
from scoring.ruling_words import logs_of
from scoring.text import printable

HIDDEN = "[…]"

_EMAIL = re.compile(r"[^\s@<>(),;:“”]{1,64}@[^\s@<>(),;:“”]*\w")
_SHORTEST = 8


def _is_street(text: str) -> bool:
    """A town alone is no address, and may well be a club's name too."""
    return len(text) >= _SHORTEST and " " in text and any(map(str.isdigit, text))


class Discretion:
    def __init__(self, outcome: Outcome) -> None:
        addresses = {" ".join(log.header.address.split()) for log in logs_of(outcome)}
        parts = {
            part for address in addresses for part in (address, *address_lines(address)) if _is_street(part)
        }
        # A radio club's address often starts with its name, as in `Radio Club 26 de Julio`.
        parts -= {club.name for club in outcome.clubs}
        known = "|".join(map(re.escape, sorted(parts, key=lambda part: (-len(part), part))))
        self._streets = re.compile(rf"(?<!\w)(?:{known})(?!\w)", re.IGNORECASE) if known else None
        self.text = cache(self._text)

    def _text(self, text: str) -> str:
        text = printable(text)
        if "@" in text:
            text = _EMAIL.sub(HIDDEN, text)
        return self._streets.sub(HIDDEN, text) if self._streets and _is_street(text) else text

    def table(self, table: Table) -> Table:
        rows = [[self.text(cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows]
        return table._replace(title=self.text(table.title), rows=rows)

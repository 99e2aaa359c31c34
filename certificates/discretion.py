"""Keeps addresses out of what is published or framed, even one typed into a name or a ruling's reason."""

import re
from collections.abc import Iterator
from functools import cache

from certificates.addresses import EMAIL, EMAIL_SIGN, addresses_in, telling_parts
from certificates.tables import Table
from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.ruling_words import logs_of
from scoring.text import fold, printable

_ = Translator(__package__)

HIDDEN = "[…]"

_SHORTEST = 8
# `5.2` is one word, so that the post box `Apartado 5` is not found in the rules' `apartado 5.2`.
_WORD = re.compile(r"(?i)s/n\b|\d+(?:\.\d+)*|(?:[^\W\d_]|[\u0300-\u036f])+")
_NUMBER_SIGNS = frozenset(("n", "no", "nro", "num", "numero"))
_GAP = re.compile(rf"[\s,;:(<\-–]*{re.escape(HIDDEN)}[.,;)>]*")

Words = tuple[str, ...]


def _words(text: str) -> Iterator[tuple[str, int, int]]:
    """Each with its place. `Martí #45` and `MARTI No. 45` have the same ones."""
    for found in _WORD.finditer(text):
        if (word := fold(found[0])) not in _NUMBER_SIGNS:
            yield word, found.start(), found.end()


def _key(text: str) -> Words:
    return tuple(word for word, _start, _end in _words(text))


class Discretion:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        headers = [log.header for log in logs_of(outcome)]
        clubs = {club.name for club in outcome.clubs} | {header.club for header in headers}
        parts = {part for own in {header.address for header in headers} for part in telling_parts(own)}
        known = {_key(part) for part in parts if len(part) >= _SHORTEST}
        # A radio club's address often starts with its name, as in `Radio Club 26 de Julio`.
        known -= {_key(name) for name in (*clubs, outcome.rulebook.name)}
        for names, of_a_club in (({header.name for header in headers}, False), (clubs, True)):
            known |= {_key(own) for name in names for own in addresses_in(name, of_a_club=of_a_club)}
        self._by_first_word: dict[str, list[Words]] = {}
        for words in sorted(filter(None, known), key=len, reverse=True):
            if len(words) > 1:
                self._by_first_word.setdefault(words[0], []).append(words)
        self.text = cache(self._text)

    def _text(self, text: str) -> str:
        text = printable(text)
        if EMAIL_SIGN.search(text):
            text = EMAIL.sub(HIDDEN, text)
        return self._without_known(text) if self._by_first_word and len(text) >= _SHORTEST else text

    def _without_known(self, text: str) -> str:
        found = list(_words(text))
        words, kept, done = tuple(word for word, _start, _end in found), [], 0
        for at, (word, start, _end) in enumerate(found):
            for known in self._by_first_word.get(word, ()):
                if words[at : at + len(known)] == known:
                    if start >= done:
                        kept += [text[done:start], HIDDEN]
                    done = max(done, found[at + len(known) - 1][2])
                    break
        return "".join([*kept, text[done:]])

    def name(self, name: str) -> str:
        """For a diploma or a card, where the mark of a gap would be a blot."""
        shown = self.text(name)
        return " ".join(_GAP.sub(" ", shown).split()) if HIDDEN in shown else name

    def table(self, table: Table) -> Table:
        rows = [[self.text(cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows]
        return table._replace(title=self.text(table.title), rows=rows)

    def warnings(self) -> list[str]:
        """Telling an address from a name is a guess, so the committee hears of each one."""
        names = [(own.call, own.name) for own in self._outcome.stations.values()]
        names += [(_("Club"), club.name) for club in self._outcome.clubs]
        return [
            _(
                "{whose}: “{text}” seems to hold an address, so it is shown as “{shown}”.",
                whose=whose,
                text=printable(name),
                shown=self.text(name),
            )
            for whose, name in names
            if self.name(name) != name
        ]

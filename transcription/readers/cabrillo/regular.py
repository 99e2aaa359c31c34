"""The quick way through contacts that are written by the book.

It works a column at a time, and remembers each frequency, date, time, call and exchange that it has met.
A row that it cannot vouch for is left to `rows.py`, which would read the others just the same.
"""

import re
from collections.abc import Callable, Iterable
from datetime import date
from functools import lru_cache, partial
from itertools import repeat
from operator import add, itemgetter
from typing import Any, TypeVar

from scoring.records import Exchange, Header, Line
from scoring.rulebook import Rulebook
from scoring.times import midnight_of
from transcription.readers.alignment import aligner
from transcription.readers.cabrillo.layout import Section
from transcription.readers.moments import time_of_day
from transcription.readers.radio import call_shaped, known_mode, read_frequency

K = TypeVar("K")
V = TypeVar("V")

_NEVER = -1 << 40
_REMEMBERED = 1 << 17
_new_line = partial(tuple.__new__, Line)


class _Memory(dict[K, V]):
    """Faster than `lru_cache`, since a hit calls no function."""

    def __init__(self, read: Callable[[K], V]) -> None:
        self._read = read

    def __missing__(self, key: K) -> V:
        if len(self) > _REMEMBERED:
            self.clear()
        value = self[key] = self._read(key)
        return value

    def column(self, keys: Iterable[K]) -> list[V]:
        return list(map(self.__getitem__, keys))


def _midnight(word: str) -> int:
    try:
        return midnight_of(date.fromisoformat(word)) if re.fullmatch(r"2\d{3}-\d\d-\d\d", word) else _NEVER
    except ValueError:
        return _NEVER


def _minutes(word: str) -> int:
    minutes = time_of_day(word)
    return _NEVER if minutes is None else minutes


class RegularReader:
    def __init__(self, rulebook: Rulebook) -> None:
        self._fields = rulebook.exchange
        self._frequencies = _Memory[str, tuple[str, int]](lambda word: read_frequency(word) or ("", 0))
        self._modes = _Memory(known_mode)
        self._days = _Memory(_midnight)
        self._minutes = _Memory(_minutes)
        self._calls = _Memory[str, str](lambda word: word if word.isascii() and call_shaped(word) else "")
        self._exchanges = _Memory(self._exchange)
        self._words = [_Memory(partial(self._is_plain, at)) for at in range(len(self._fields))]

    def _is_plain(self, at: int, word: str) -> bool:
        fits = (aligner(self._fields[at : at + 1], mode).fit((word,)) for mode in ("CW", "SSB"))
        return word.isascii() and any(fit.price <= 1 and fit.values == (word,) for fit in fits)

    def _exchange(self, words: Exchange) -> Exchange:
        return words if all(map(dict.__getitem__, self._words, words)) else ()

    def lines(self, section: Section, header: Header) -> list[Line | None]:
        """One for each row, or None."""
        count, size = len(section.rows), len(self._fields)
        words = " ".join(section.rows).upper().split()
        width = 7 + 2 * size
        if header.operator == "listener" or section.loose or not (size and count):
            return [None] * count
        if len(words) == count * (width + 1) and set(words[width :: width + 1]) <= {"0", "1"}:
            del words[width :: width + 1]
        if len(words) != count * width or words[::width].count("QSO:") != count:
            return [None] * count
        if words[5::width].count(header.call) != count:
            return [None] * count
        columns = self._columns([words[at::width] for at in range(1, width)], size)
        times, bands, modes, calls, sent, received, _khz = columns
        rest = (section.rows, section.numbers, *map(repeat, ("", "", False, (), "")))
        lines: list[Any] = list(map(_new_line, zip(*columns, *rest, strict=False)))
        if min(times) > 0 and all(map(all, (bands, modes, calls, sent, received))):
            return lines
        return [line if line.time > 0 and all(line[1:6]) else None for line in lines]

    def _columns(self, words: list[list[str]], size: int) -> list[list[Any]]:
        """The first fields of a `Line`."""
        frequencies = self._frequencies.column(words[0])
        return [
            list(map(add, self._days.column(words[2]), self._minutes.column(words[3]))),
            list(map(itemgetter(0), frequencies)),
            self._modes.column(words[1]),
            self._calls.column(words[5 + size]),
            self._exchanges.column(zip(*words[5 : 5 + size], strict=True)),
            self._exchanges.column(zip(*words[6 + size :], strict=True)),
            list(map(itemgetter(1), frequencies)),
        ]


regular_reader = lru_cache(4)(RegularReader)

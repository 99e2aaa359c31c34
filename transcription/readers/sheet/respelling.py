"""Rows that spell their band, date or time as a table might, put in the grammar's own words."""

import re
from collections.abc import Iterator

from scoring.language import Translator
from scoring.times import hour_text
from transcription.paper.columns import before_call, looks_like_call, words_of
from transcription.paper.labels import labelled
from transcription.paper.sheet import Numbered
from transcription.readers.moments import Dates, date_and_time, orders, time_of_day
from transcription.readers.radio import known_mode, read_frequency
from transcription.readers.reading import Notes, Setting
from transcription.readers.table.marks import is_ditto

_ = Translator(__package__)

_LONGEST_OPENING = 14
_PATIENCE = 200  # rows that no spelling explains; trying is slow
_COUNTER = re.compile(r"([0-9]{1,5})[.)-]{0,2}[\s,;]+(?=\S)")
# Dashes between the words, and after them a full stop, a multiplier's star or a remark in brackets.
_PUNCTUATION = re.compile(r"\s-{1,3}(?=\s)|(?<=\w)\.$| ?\*$| \([^\W\d]{3}[^()\d]{0,60}\)$")
_DECIMAL_COMMA = re.compile(r"^([0-9]{1,5}),(?=[0-9]{1,3}\s)")


def respelt(numbered: Numbered, setting: Setting, notes: Notes) -> Numbered:
    rows = {at: line for at, (_number, line) in enumerate(numbered) if not labelled(line)}
    rows = {at: _PUNCTUATION.sub(" ", row) for at, row in rows.items()}
    rows = _without_dittos(_without_counter(rows, notes), notes)
    found: dict[int, tuple[str, str, str]] = {}
    failures = 0
    for at, row in rows.items():
        if failures < _PATIENCE and _is_unclear(row, setting):
            if parts := next(_spellings(row, setting), None):
                found[at] = parts
            failures += not parts
    dates = Dates({date for _head, date, _tail in found.values()}, setting, notes)
    for at, (head, date, tail) in found.items():
        rows[at] = f"{head} {dates.day(date) or ''} {tail}"
    return [(number, rows.get(at, line)) for at, (number, line) in enumerate(numbered)]


def _without_counter(rows: dict[int, str], notes: Notes) -> dict[int, str]:
    """The first row needs a whole time, so a 1 before it is no minute."""
    counted = {at: found for at, row in rows.items() if (found := _COUNTER.match(row))}
    numbers = [int(found[1]) for found in counted.values()]
    if numbers != list(range(1, len(numbers) + 1)) or 2 * len(numbers) <= len(rows) + 1:
        return rows
    notes.repaired(_("the rows' own numbers were left out"))
    return rows | {at: rows[at][found.end() :] for at, found in counted.items()}


def _without_dittos(rows: dict[int, str], notes: Notes) -> dict[int, str]:
    """A mark repeats the word above it. Where the rows do not line up, what is left out repeats anyway."""
    filled = {}
    above: list[str] = []
    for at, row in rows.items():
        words = row.split()
        if any(map(_is_mark, words)):
            if len(words) == len(above):
                words = [old if _is_mark(new) else new for new, old in zip(words, above, strict=True)]
            else:
                last = above[-1:] if _is_mark(words[-1]) else []
                words = [word for word in words if not _is_mark(word)] + last
            filled[at] = " ".join(words)
            notes.repaired(_("ditto marks were filled from above"))
        above = words
    return rows | filled


def _is_mark(word: str) -> bool:
    return word != "|" and is_ditto(word)


def _opening(words: list[str]) -> int:
    return next((at for at, word in enumerate(words) if looks_like_call(word.upper())), len(words))


def _is_unclear(row: str, setting: Setting) -> bool:
    words = words_of(row)
    at = _opening(words)
    return at < len(words) and bool(before_call(words[:at], setting.rulebook, numbered=True).left_over)


def _spellings(row: str, setting: Setting) -> Iterator[tuple[str, str, str]]:
    """What stands before the date, the date as it is written, and the rest."""
    year = setting.rulebook.year
    words = _DECIMAL_COMMA.sub(r"\1.", row).replace(";", " ").replace(", ", " ").split()
    # `01Mar2026` is shaped like a call.
    call = _opening(["" if orders(word, year) else word for word in words])
    if call > _LONGEST_OPENING:
        return
    spans = [(start, end) for start in range(min(call, 4)) for end in range(call, start, -1)]
    for dated in (True, False):
        for start, end in sorted(spans, key=lambda span: not span[0]):
            text = " ".join(words[start:end])
            date, hour = date_and_time(text, year) if dated else ("", text)
            if (minutes := time_of_day(hour)) is None or (not dated and start + 1 < end and ":" not in text):
                continue
            # The band may follow the time.
            for after in (0, 1, 2):
                head = _band_and_mode(words[:start] + words[end : min(end + after, call)], setting)
                tail = f"{hour_text(minutes)} {' '.join(words[end + after :])}"
                if head is not None and end + after <= call and _is_reports(words[end + after : call]):
                    yield head, date, tail


def _is_reports(words: list[str]) -> bool:
    """Whether these can be what was sent, which starts with the report or the serial."""
    return not words or re.match(r"[3-5][1-9Nn][1-9Nn]?$|#", words[0]) is not None


def _band_and_mode(words: list[str], setting: Setting) -> str | None:
    modes = [mode for word in words if (mode := known_mode(word))]
    written = " ".join(word for word in words if not known_mode(word))
    band, khz = read_frequency(written) or ("", 0)
    if len(modes) > 1 or (written and band not in setting.rulebook.bands):
        return None
    return " ".join([f"{khz / 1000:.3f}" if khz else f"{band}m" if band else "", *modes])

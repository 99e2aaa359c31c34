"""The start of a contact: its frequency, mode, date and time."""

import re
from typing import NamedTuple

from scoring.calls import is_call
from scoring.text import printable
from transcription.readers.alignment import Words
from transcription.readers.cabrillo.layout import contact_tag
from transcription.readers.moments import orders, time_of_day
from transcription.readers.radio import known_mode, read_frequency

_SEPARATOR = re.compile(r'[;"|]|,(?![0-9]{1,3}\b(?![-/:]))|(?<![0-9]),')
_FUSED = (
    (re.compile(r"^\s*([0-9.,]+M?)(CW|PH|SSB|FM|RY|DG)(?![A-Z])"), r"\1 \2"),
    (re.compile(r"\b(CW|PH|SSB|FM|RY|DG)([0-9]{2,4}[-/.][0-9])"), r"\1 \2"),
    (
        re.compile(r"\b([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}/[0-9]{2}/[0-9]{4})[T_-]?([0-9]{2}:?[0-9]{2})"),
        r"\1 \2",
    ),
    (re.compile(r"^\s*([0-9.,]+) +([KM]HZ|[KM]CS?|M|MTR?S?|METROS|METERS|METRES|CM)\b"), r"\1\2"),
    (re.compile(r"\b(2[0-9]{3}[01][0-9][0-3][0-9])[T_]?([0-9]{4}(?:[0-9]{2})?Z?)\b"), r"\1 \2"),
    (re.compile(r"\b([0-9]{1,4}) ([-/]) (\w{1,3}) \2 ([0-9]{1,4})\b"), r"\1\2\3\2\4"),
    (re.compile(r"(?:- )?\b([0-9]{1,2}) ?: ?([0-9]{2})"), r"\1:\2"),
    (re.compile(r"\b([AP])\. M\."), r"\1M"),
)
_DATE_SHAPE = re.compile(r"[\w?]{1,4}([-/])[\w?]{1,3}\1[\w?]{1,5}")
_TIME_SHAPE = re.compile(r"[0-9?O]{1,2}:?[0-9?O]{1,3}")
_TIME_AND_CALL = re.compile(r"([0-9]{2}:?[0-9]{2})(.{3,})")
_AFTER_TIME = re.compile(r"[AP]\.?M\.?|Z|UTC?|GMT|HR?S\.?|HORAS")
_REACH = 5
_MOST_WORDS = 60


class Opening(NamedTuple):
    withdrawn: bool
    band: str
    khz: int
    mode: str
    date: str  # as written, since its order depends on the whole log
    time: int | None  # minutes since midnight
    rest: Words


def read_opening(text: str, year: int) -> Opening:
    withdrawn, fields = contact_tag(text)
    fields = _SEPARATOR.sub(" ", printable(fields).upper().replace("Ø", "0"))
    for pattern, spaced in _FUSED:
        fields = pattern.sub(spaced, fields, 1)
    words = fields.split()[:_MOST_WORDS]
    start, end = _date_span(words, year)
    before, date, rest = words[:start], " ".join(words[start:end]), words[end:]
    time, rest = _take_time(rest)
    if time is None and len(before) > 2 and (time := time_of_day(before[-1])) is not None:
        before.pop()
    while rest and len(before) < 2 and time is not None and _is_band_or_mode(rest[0], before):
        before.append(rest.pop(0))
    frequencies = [found for word in before if (found := read_frequency(word))]
    band, khz = max(frequencies, key=lambda found: (bool(found[0]), found[1]), default=("", 0))
    # An unknown word in the mode's place is the mode, and outside the contest.
    unknown = before[1] if len(before) == 2 and before[1].replace("?", "A").isalpha() else ""
    mode = next(filter(None, map(known_mode, before)), unknown)
    return Opening(withdrawn, band, khz, mode, date, time, tuple(word.rstrip(".") or word for word in rest))


def _is_band_or_mode(word: str, before: list[str]) -> bool:
    if known_mode(word):
        return not any(map(known_mode, before))
    return not any(map(read_frequency, before)) and bool((read_frequency(word) or ("", 0))[0])


def _date_span(words: list[str], year: int) -> tuple[int, int]:
    """Where the date stands or, if there is none, where it would."""
    for size, least in ((1, 8), (5, 15), (3, 8), (1, 3)):
        for at in range(min(_REACH, len(words) - size + 1)):
            text = " ".join(words[at : at + size])
            frequency = size == 1 and (at == 0 or len(text) < 6) and read_frequency(text)
            # Of three bare numbers, the first may be the band.
            frequency = frequency or (size == 3 and not at and read_frequency(words[0]))
            if len(text) >= least and not frequency and (orders(text, year) or _DATE_SHAPE.fullmatch(text)):
                return at, at + size
    at = int(bool(words and read_frequency(words[0])))
    at += bool(words[at:] and known_mode(words[at]))
    garbled = len(words) > at + 1 and not is_call(words[at]) and time_of_day(words[at]) is None
    return at, at + (garbled and time_of_day(words[at + 1]) is not None)


def _take_time(words: list[str]) -> tuple[int | None, list[str]]:
    if not words:
        return None, words
    size = (
        2
        if words[1:] and _AFTER_TIME.fullmatch(words[1]) and (":" in words[0] or "M" not in words[1][1:2])
        else 1
    )
    if (time := time_of_day(" ".join(words[:size]))) is not None:
        return time, words[size:]
    if (fused := _TIME_AND_CALL.fullmatch(words[0])) and is_call(fused[2]):
        return time_of_day(fused[1]), [fused[2], *words[1:]]
    if len(words[0]) <= 2 and (time := time_of_day(":".join(words[:2]))) is not None:
        return time, words[2:]
    return None, words[1:] if _TIME_SHAPE.fullmatch(words[0]) else words

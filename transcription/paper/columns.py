"""The words of a typed row, sorted into the paper's columns. What they mean is for `rows`."""

import re
from dataclasses import dataclass, field
from itertools import product

from scoring.bands import band_at
from scoring.calls import is_call
from scoring.exchange import fits, reference_parts
from scoring.rulebook import Rulebook
from scoring.rulebook.model import ExchangeField
from scoring.text import printable
from transcription.paper.dates import read_day
from transcription.paper.labels import read_band, read_mode

REPORT = ExchangeField("report", "report")

_BETWEEN = re.compile(r"[\s,;|]+")
_SPACED_UNIT = re.compile(r"(?<!\S)(\d{1,3}) (C?M|MTS?|METROS|METERS)\.?(?!\S)")
_SPELT_TIME = re.compile(r"([\d?]{1,2})[:.H]([\d?]{2})(?::\d\d)?(?:Z|UTC)?")
_BARE_TIME = re.compile(r"([\d?]{1,2})([\d?]{2})(?:Z|UTC)?")
_DATE = re.compile(r"[\d?]{1,4}([-/]\w{1,10}|[-/][\d?]{1,2}|\.\d{1,2}(?=\.))([-/.][\d?]{1,4})?")
_SHORT_TIME = re.compile(r"[0-5?]?[\d?]")
_SERIAL = re.compile(r"#?[\d?]{1,5}")
_FUSED = re.compile(r"(5[\dN]{1,2}?)([A-Z]{2})")


def words_of(text: str) -> list[str]:
    words = " ".join(_BETWEEN.split(printable(text).upper().replace("¿", "?"))).replace("# ", "#").split()
    # After the call, `1 M` is a serial and a code.
    at = next((at for at, word in enumerate(words) if looks_like_call(word)), len(words))
    opening = _SPACED_UNIT.sub(r"\1\2", " ".join(words[:at])).split()
    return [word for word in opening + words[at:] if word != "UTC"]


def looks_like_call(word: str) -> bool:
    """`?` stands for a letter or a digit, whichever makes a call."""
    if "?" not in word:
        return is_call(word)
    if not word.strip("?"):
        return len(word) > 2
    if len(word) > 14 or word.count("?") > 6 or not any(map(str.isalpha, word)):
        return False
    pattern = word.replace("{", "").replace("}", "").replace("?", "{}")
    return any(is_call(pattern.format(*filling)) for filling in product("A1", repeat=word.count("?")))


def full_time(word: str) -> tuple[str, str] | None:
    """The hour and the minute of anything shaped like a time, a report such as 559 included."""
    found = _SPELT_TIME.fullmatch(word) or _BARE_TIME.fullmatch(word)
    if not found or int(found[2].replace("?", "0")) > 59:
        return None
    return (found[1], found[2]) if int((found[1] + found[2]).replace("?", "0")) <= 2400 else None


def _only_time(word: str) -> bool:
    return full_time(word) is not None and not fits(REPORT, word)


def _frequency(word: str) -> int:
    """In kHz, from kHz or MHz; 0 for a word that is in no band, or could be a time."""
    if full_time(word) or not re.fullmatch(r"\d{4,7}|\d{1,3}\.\d{3}", word):
        return 0
    khz = int(word.replace(".", ""))
    return khz if band_at(khz) else 0


@dataclass
class Given:
    """What stands before the call, as typed. Each part is optional, and they come in this order."""

    band: str = ""
    khz: int = 0
    mode: str = ""
    date: str = ""
    time: str = ""
    report: str = ""
    serial: str = ""
    left_over: list[str] = field(default_factory=list)


def before_call(words: list[str], rulebook: Rulebook, *, numbered: bool) -> Given:
    """`numbered` says whether the station gives a serial number."""
    given = _in_order(words, rulebook, numbered, band_first=_starts_with_band(words))
    if given.left_over and read_band(words[0]) in rulebook.bands:
        # In `40 5`, the 40 could be minutes, but then the 5 would be nothing.
        given = min(
            given, _in_order(words, rulebook, numbered, band_first=True), key=lambda g: len(g.left_over)
        )
    return given


def _starts_with_band(words: list[str]) -> bool:
    if not words or not read_band(words[0]):
        return False
    following = words[1] if len(words) > 1 else ""
    return not _SHORT_TIME.fullmatch(words[0]) or bool(
        read_mode(following) or _DATE.fullmatch(following) or _only_time(following)
    )


def _in_order(words: list[str], rulebook: Rulebook, numbered: bool, *, band_first: bool) -> Given:
    given = Given()
    if band_first:
        given.band, words = read_band(words[0]), words[1:]
    for word in words:
        timed = given.time or given.report or given.serial
        # A band, a mode or a date cannot be taken for anything else, so it is welcome out of its turn.
        if not given.band and word[-1].isalpha() and read_band(word):
            given.band = read_band(word)
        # No report ends in 0, and a serial stands after the report.
        elif (
            not (given.band or given.report)
            and full_time(given.time)
            and word in rulebook.bands
            and word.endswith("0")
            and (given.date or not numbered)
        ):
            given.band = word
        elif not (given.band or timed) and (khz := _frequency(word)):
            given.band, given.khz = band_at(khz), khz
        elif not given.mode and read_mode(word):
            given.mode = read_mode(word)
        elif not given.date and _DATE.fullmatch(word) and ("?" in word or read_day(word, rulebook.year)):
            given.date = word
        elif not timed and (_only_time(word) or _SHORT_TIME.fullmatch(word)):
            given.time = word
        elif not (given.report or given.serial) and word[0] in "12345?" and fits(REPORT, word):
            given.report = word
        elif numbered and not given.serial and _SERIAL.fullmatch(word) and (timed or word[0] == "#"):
            given.serial = word.lstrip("#")
        else:
            given.left_over.append(word)
    return given


def after_call(words: list[str], fields: tuple[ExchangeField, ...]) -> tuple[list[str], list[str]]:
    """A value for each field, read from the right, and the words that found no place."""
    words = _repaired(words, fields)
    wanted = [at for at, own in enumerate(fields) if own.kind != "report"]
    values = [""] * len(fields)
    left_over: list[str] = []
    while wanted and len(words) > len(fields) and not fits(fields[wanted[-1]], words[-1]):
        left_over.insert(0, words.pop())
    while wanted and words:
        at = wanted.pop()
        earlier = [own for own in fields[:at] if fits(own, words[-1])]
        # A word that suits only an earlier column shows that this column is empty.
        if fits(fields[at], words[-1]) or not earlier or len(words) > at:
            values[at] = words.pop()
    for at, own in enumerate(fields):
        if own.kind == "report" and words and fits(own, words[0]):
            values[at] = words.pop(0)
    return values, words + left_over


def _repaired(words: list[str], fields: tuple[ExchangeField, ...]) -> list[str]:
    """Joins `VGM 086`, and parts `599PZ`."""
    repaired: list[str] = []
    for word in words:
        joined = f"{repaired[-1]}-{word}" if repaired else ""
        if any(own.kind == "reference" and reference_parts(own, joined) for own in fields):
            repaired[-1] = joined
        elif fields[-1].kind == "code" and (fused := _FUSED.fullmatch(word)):
            repaired += fused.groups()
        else:
            repaired.append(word)
    return repaired

"""A log as Cabrillo 3, which the strictest reader accepts and from which ours recovers every line."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from scoring.bands import BANDS
from scoring.calls import is_call
from scoring.exchange import fits
from scoring.records import UNREADABLE, Exchange, Header, Line, Log
from scoring.rulebook import Rulebook
from scoring.text import fold, printable
from scoring.times import moment_of
from transcription.export.as_logged import tag_line

_MODES = {"CW": "CW", "SSB": "PH", "FM": "FM", "RTTY": "RY", "DIGI": "DG"}
_OPERATORS = {"single": "SINGLE-OP", "multi": "MULTI-OP", "listener": "SINGLE-OP", "checklog": "CHECKLOG"}
_ABOVE_HF = {"6": "50", "4": "70", "2": "144", "1.25": "222", "70cm": "432", "23cm": "1.2G"}
_CATEGORY_BANDS = (
    {"ALL": "ALL"}
    | _ABOVE_HF
    | {band: f"{band}M" for band in ("160", "80", "40", "20", "15", "10", "6", "4", "2")}
)
_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}[A-X]{2}([0-9]{2})?")
_NOT_IN_A_WORD = re.compile(r"[^A-Z0-9/?-]")
# A reader that mends lost line ends would take these for the start of a line.
_LIKE_A_TAG = re.compile(r"(?<=QSO):|-(?=OF-LOG)", re.IGNORECASE)
_LACKING = "-"
_LONGEST_WORD = 20
_LONGEST_VALUE = 500
_ADDRESS_WIDTH = 45

_Facts = dict[str, str | Sequence[str]]


def cabrillo_text(log: Log, rulebook: Rulebook) -> str:
    """The contacts go in order of time, as the format demands. Save it as UTF-8."""
    tags = [f"{tag}: {text}" for tag, value in _tags(log, rulebook) if (text := _value(value))]
    return "\n".join(["START-OF-LOG: 3.0", *tags, *_contacts(log, rulebook), "END-OF-LOG:", ""])


def in_order(log: Log, rulebook: Rulebook) -> list[tuple[int, Line]]:
    """Each line with the time under which it is written. One with no time stays after the line above it."""
    times = [line.time for line in log.lines]
    first = next((time for time in times if time is not None), rulebook.round(log.round or 1).first)
    _start, *filled = accumulate(times, lambda before, time: before if time is None else time, initial=first)
    return sorted(zip(filled, log.lines, strict=True), key=lambda pair: pair[0])


def _value(text: str) -> str:
    # The `cabrillo` package reads a backslash in a file as an escape, so that `\n` would start a line.
    text = " ".join(printable(text).replace("\\", "/").split())
    return " ".join(_LIKE_A_TAG.sub(" ", text).split())[:_LONGEST_VALUE]


def _tags(log: Log, rulebook: Rulebook) -> Iterator[tuple[str, str]]:
    """A value that the format does not allow under its own tag goes under an `X-` tag."""
    header, locator = log.header, log.header.locator.upper()
    yield "CALLSIGN", header.call
    yield "CONTEST", (rulebook.cabrillo_name or "-".join(fold(rulebook.id).split())).upper()
    yield from _category(header)
    yield "CLAIMED-SCORE", "" if header.claimed_score is None else str(header.claimed_score)
    yield "GRID-LOCATOR" if _LOCATOR.fullmatch(locator) else "X-LOCATOR", locator
    yield "OPERATORS", " ".join(header.operators)
    yield "NAME", header.name
    yield "CLUB", header.club
    yield "EMAIL", header.email
    yield from (("ADDRESS", part) for part in _address_lines(_value(header.address)))
    yield "CREATED-BY", "arbitro"
    yield "X-MUNICIPALITY", header.municipality
    yield "X-REFERENCE", header.reference
    yield "X-POSTMARK", log.postmark.isoformat() if log.postmark else ""
    yield "X-RECEIVED", log.received.isoformat() if log.received else ""


def _category(header: Header) -> Iterator[tuple[str, str]]:
    band = _CATEGORY_BANDS.get(header.band)
    yield "CATEGORY-OPERATOR", _OPERATORS.get(header.operator, "")
    yield ("CATEGORY-BAND", band) if band else ("X-BAND", header.band)
    yield "CATEGORY-POWER", header.power
    yield "CATEGORY-MODE" if header.mode in (*_MODES, "MIXED") else "X-MODE", header.mode
    yield "CATEGORY-STATION", "EXPEDITION" if header.expedition else ""
    yield "CATEGORY-TRANSMITTER", "SWL" if header.operator == "listener" else ""


def _address_lines(address: str) -> list[str]:
    """Broken only at commas, which reading puts back."""
    lines: list[str] = []
    for part in address.split(", "):
        if lines and len(f"{lines[-1]}, {part}") <= _ADDRESS_WIDTH:
            lines[-1] += f", {part}"
        else:
            lines.append(part)
    return lines


def _contacts(log: Log, rulebook: Rulebook) -> Iterator[str]:
    timed = in_order(log, rulebook)
    rows = [_words(time, line, log.header, rulebook) for time, line in timed]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for (_time, line), (frequency, *words) in zip(timed, rows, strict=True):
        facts = _beyond_the_format(line, log.header, rulebook)
        # A row that holds a stand-in must not count for a program that cannot tell.
        stand_in = line.time is None or line.mode not in _MODES or UNREADABLE in line.marks
        if stand_in and not line.withdrawn:
            facts["withdrawn"] = "no"
        tag = "X-QSO" if stand_in or line.withdrawn else "QSO"
        yield f"{tag}: {frequency:>5} {' '.join(map(str.ljust, words, widths[1:]))}".rstrip()
        if facts:
            yield tag_line(facts)


def _words(time: int, line: Line, header: Header, rulebook: Rulebook) -> list[str]:
    """A listener's row is the contact that was heard, with nothing for what the correspondent sent."""
    mode = _MODES.get(line.mode) or _MODES.get(rulebook.modes[0], "PH")
    day, hour = moment_of(time).isoformat().split("T")
    if header.operator == "listener":
        sides = [line.call or "???", *line.received, line.correspondent or "???", *[""] * len(line.received)]
    else:
        sides = [header.call, *line.sent, line.call or "???", *line.received]
    return [_frequency(line), mode, day, hour[:5].replace(":", ""), *map(_word, sides)]


def _frequency(line: Line) -> str:
    if line.khz or not line.band:
        return str(line.khz or "?")
    return _ABOVE_HF.get(line.band) or str(BANDS[line.band][0])


def _word(value: str) -> str:
    word = _NOT_IN_A_WORD.sub("?", value.upper().replace("Ø", "0").replace(" ", ""))
    return word.replace("-OF-", "?OF?")[:_LONGEST_WORD] or _LACKING


def _beyond_the_format(line: Line, header: Header, rulebook: Rulebook) -> _Facts:
    """What no reader could be sure of from the row alone."""
    facts: _Facts = {}
    listener = header.operator == "listener"
    calls = {"call": line.call} | ({"correspondent": line.correspondent} if listener else {})
    exchanges = {"received": line.received} | ({} if listener else {"sent": line.sent})
    if line.time is None:
        facts["time"] = ""
    if not (line.band or line.khz):
        facts["band"] = ""
    if line.mode not in _MODES:
        facts["mode"] = line.mode
    shaped = all(_only_a_call(call, rulebook) for call in calls.values())
    # One odd word can shift the reading of its neighbours, so they are all spelt out.
    if not (shaped and all(_plain(own, rulebook) for own in exchanges.values())):
        facts |= {**calls, **exchanges}
    if UNREADABLE in line.marks:
        facts["legible"] = "no"
    if line.locator:
        facts["locator"] = line.locator
    return facts


def _only_a_call(call: str, rulebook: Rulebook) -> bool:
    """A locator is shaped like a call too."""
    return is_call(call) and _word(call) == call and not any(fits(field, call) for field in rulebook.exchange)


def _plain(exchange: Exchange, rulebook: Rulebook) -> bool:
    pairs = zip(rulebook.exchange, exchange, strict=True)
    return all(_word(value) == value and fits(field, value) for field, value in pairs)

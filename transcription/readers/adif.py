"""ADIF, as loggers really write it: lengths in bytes or in characters, a lost <EOR>, and its XML form too."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from scoring.exchange import fits
from scoring.language import Translator
from scoring.records import Exchange, Header, Line
from scoring.rulebook.model import ExchangeField
from scoring.text import printable
from scoring.times import midnight_of
from transcription.paper.labels import HeaderReader, labelled, meaning_of
from transcription.readers import limits
from transcription.readers.alignment import aligner
from transcription.readers.finishing import Finisher, with_call
from transcription.readers.moments import Dates, time_of_day
from transcription.readers.radio import as_call, known_mode, read_frequency
from transcription.readers.reading import Document, Notes, Reading, Setting

_ = Translator(__package__)

_SIGNS = (re.compile(r"(?i)<call ?[:>]"), re.compile(r"(?i)<(?:qso_date|time_o)"))
_TAG = re.compile(r"<\s?(\w{1,64})\s?(?::\s?([0-9]{1,7})\s?(?::\w?)?)?>")
_XML_FIELD = re.compile(r"<(\w{1,64})>([^<]{0,2000})</\1>")
_FREE_TEXT = ("COMMENT", "NOTES", "QSLMSG", "ADDRESS", "NAME", "QTH")
_ONCE = ("CALL", "QSO_DATE", "TIME_ON")
# Where each kind of field is found when the exchange's own strings lack it: sent, then received.
_HOMES = {
    "report": (("RST_SENT",), ("RST_RCVD",)),
    "serial": (("STX",), ("SRX",)),
    "number": (("MY_CQ_ZONE",), ("APP_N1MM_EXCHANGE1", "CQZ", "AGE")),
    "locator": (("MY_GRIDSQUARE",), ("GRIDSQUARE",)),
    "reference": (("MY_SIG_INFO", "STX"), ("SIG_INFO", "APP_N1MM_EXCHANGE1", "SRX")),
    "code": ((), ("APP_N1MM_EXCHANGE1",)),
}
# A general logger has no place for a contest's exchange, so entrants put it in one of these.
_MAKESHIFTS = (
    ("STX", "MY_CNTY", "MY_STATE", "MY_SIG_INFO", "MY_CITY"),
    ("SRX", "CNTY", "STATE", "ARRL_SECT", "SIG_INFO", "QTH", "COMMENT", "NOTES"),
)
_STRINGS = (("RST_SENT", "STX_STRING"), ("RST_RCVD", "SRX_STRING"))


@dataclass
class _Record:
    number: int
    fields: dict[str, str] = field(default_factory=dict)
    text: str = ""

    def first(self, *names: str) -> str:
        return next(filter(None, map(self.fields.get, names)), "")


def read_adif(document: Document, setting: Setting) -> list[Reading]:
    if not all(sign.search(document.text) for sign in _SIGNS):
        return []
    if document.text.count("<") > limits.CELLS:
        raise limits.too_many_cells(document.name)
    text = _as_adi(re.sub(r"(?m)^(?:> ?)+", "", document.text))
    notes = Notes()
    stations: dict[str, list[_Record]] = {}
    records = list(_records(document.name, text, notes))
    # OPERATOR names the station only in a log that never says STATION_CALLSIGN, and has one operator.
    signed = [
        next((calls for name in names if any(calls := [as_call(own.first(name)) for own in records])), [])
        for names in (("STATION_CALLSIGN", "OWNER_CALLSIGN"), ("OPERATOR",))
    ]
    operators = set(signed[1]) - {""}
    calls = signed[0] or [operators.pop() if len(operators) == 1 else ""] * len(records)
    usual = _commonest(calls)
    for call, record in zip(calls, records, strict=True):
        stations.setdefault(call or usual, []).append(record)
    limits.check_logs(document.name, len(stations))
    if len(stations) > 1:
        notes.warn(_("the file holds the contacts of several stations, and each got a log of its own"))
    declared = _declared(text, setting)
    return [
        _reading(
            replace(declared, call=call or declared.call),
            own,
            document,
            setting,
            notes if call == usual else Notes(),
        )
        for call, own in stations.items()
    ]


def _as_adi(text: str) -> str:
    if "<ADX>" not in text[:2000].upper():
        return text
    text = _XML_FIELD.sub(lambda found: f"<{found[1]}:{len(value := html.unescape(found[2]))}>{value}", text)
    return re.sub("(?i)</RECORD>", "<EOR>", re.sub("(?i)</HEADER>", "<EOH>", text))


def _records(name: str, text: str, notes: Notes) -> Iterator[_Record]:
    """A record that lacks its <EOR> ends where a field that it has already comes again."""
    record, start, number, at = None, 0, 1, 0
    seen: set[str] = set()
    while tag := _TAG.search(text, at):
        key, at = tag[1].upper(), tag.end()
        again = (
            key in seen
            and seen.issuperset(_ONCE)
            and (key in _ONCE or key == next(iter(record.fields if record else ()), ""))
        )
        if record and (key in ("EOR", "EOH") or again or (key == "CALL" and key in seen)):
            if key != "EOH" or "CALL" in seen:
                yield _closed(name, record, text[start : at if key == "EOR" else tag.start()], notes)
            record, seen = None, set()
        if key in ("EOR", "EOH") or (tag[2] is None and key not in _ONCE):
            continue
        if record is None:
            number, start = number + text.count("\n", start, tag.start()), tag.start()
            record = _Record(number)
        value, at, exact = _value(text, key, at, int(tag[2] or 0))
        if not exact:
            notes.repaired(_("a field's stated length was wrong"), record.number)
        record.fields[key] = record.fields.get(key) or " ".join(printable(value).split())
        seen.add(key)
    if record and not seen <= {"APP_LOTW_EOF", "ADIF_VER", "PROGRAMID", "PROGRAMVERSION"}:
        yield _closed(name, record, text[start:at], notes)


def _closed(name: str, record: _Record, text: str, notes: Notes) -> _Record:
    if len(text) > limits.LINE_LENGTH:
        raise limits.too_long(name, record.number)
    if not text.upper().rstrip("> ").endswith("EOR"):
        notes.warn(_("the record has no <EOR>; check that it was not cut short"), record.number)
    record.text = " ".join(text.split())
    return record


def _value(text: str, key: str, start: int, length: int) -> tuple[str, int, bool]:
    """A field's value, where it ends, and whether its length was right in characters or in bytes."""
    following = _TAG.search(text, start)
    end = following.start() if following else len(text)
    room = text[start:end]
    size = len(room.encode(errors="replace")) + room.count("\n")
    # A remark may hold something that looks like a tag.
    swallows = key in _FREE_TEXT and size < length and not (following and following[2])
    if swallows and text[start + length : start + length + 20].lstrip()[:1] == "<":
        return text[start : start + length], start + length, True
    value = room.rstrip()
    if len(value) <= length:
        return value, end, length <= size
    if length and room[length].isspace():
        return room[:length], end, True
    rest = re.match(r"[^\s<]*", room[length:])
    return room[:length] + (rest[0] if rest else ""), end, not (rest and rest[0])


def _commonest(values: list[str]) -> str:
    return next((value for value, _times in Counter(filter(None, values)).most_common(1)), "")


def _declared(text: str, setting: Setting) -> Header:
    """ADIF has no category, so some entrants write a typed sheet's labels above the first field."""
    labels = HeaderReader(setting.rulebook)
    for line in text.partition("<")[0].split("\n")[:100]:
        if (found := labelled(line[:200])) and (meaning := meaning_of(found[0])):
            labels.take(meaning, found[1])
    return labels.header


def _reading(
    header: Header, records: list[_Record], document: Document, setting: Setting, notes: Notes
) -> Reading:
    def usual(*names: str) -> str:
        return _commonest([record.first(*names) for record in records])

    operators = tuple(dict.fromkeys(filter(None, (as_call(own.first("OPERATOR")) for own in records))))
    header = replace(
        header,
        name=header.name or usual("MY_NAME", "MY_NAME_INTL"),
        locator=header.locator
        or next(filter(None, (own.first("MY_GRIDSQUARE") for own in records)), "").upper(),
        contest=header.contest or usual("CONTEST_ID"),
        operators=header.operators or (operators if operators != (header.call,) else ()),
    )
    header = with_call(header, document, setting, notes)
    finisher = Finisher(document.name, header, setting, notes)
    dates = Dates((own.first("QSO_DATE", "QSO_DATE_OFF") for own in records), setting, notes)
    lines = []
    for record in records:
        day, time = (
            dates.day(record.first("QSO_DATE", "QSO_DATE_OFF")),
            time_of_day(record.first("TIME_ON", "TIME_OFF")),
        )
        band, khz = _frequency(record, notes)
        mode = finisher.mode(known_mode(record.first("MODE", "SUBMODE")) or record.first("MODE").upper())
        here = record.first("MY_GRIDSQUARE").upper()
        sent, received = (_exchange(record, side, mode, setting, notes) for side in (0, 1))
        line = Line(
            midnight_of(day) + time if day and time is not None else None,
            band,
            mode,
            as_call(record.first("CALL")),
            sent,
            received,
            khz,
            record.text,
            record.number,
            locator=here if len(here) >= 6 and here != header.locator else "",
        )
        lines.append(finisher.finished(line))
    return Reading("adif", header, tuple(lines), notes)


def _frequency(record: _Record, notes: Notes) -> tuple[str, int]:
    named = (read_frequency(record.first("BAND")) or ("", 0))[0]
    band, khz = read_frequency(record.first("FREQ")) or ("", 0)
    if named and band != named:
        if khz:
            notes.warn(_("the band and the frequency disagree; the band was taken"), record.number)
        return named, 0
    return band, khz


def _exchange(record: _Record, side: int, mode: str, setting: Setting, notes: Notes) -> Exchange:
    """What was copied on the air comes first: a logger fills in GRIDSQUARE from a call book."""
    fields = setting.rulebook.exchange
    fit = aligner(fields, mode).fit
    report, string = (tuple(record.first(name).upper().replace(",", " ").split()) for name in _STRINGS[side])
    if not any(own.kind == "report" for own in fields):
        report = report[1:]
    repeats = bool(report and string) and string[0].startswith(report[0])
    options = [fit(report + string), *([fit(string)] if repeats else [])]
    best = min(options, key=lambda option: option.price)
    values = []
    for own, value in zip(fields, best.values, strict=True):
        home = record.first(*_HOMES[own.kind][side]).upper()
        values.append(
            home
            if home and (not value or own.kind == "serial")
            else value or _makeshift(record, own, side, notes)
        )
    if set(best.left_over) - {*values, *report}:
        notes.warn(_("has words that are no part of the exchange; they were left out"), record.number)
    return tuple(values)


def _makeshift(record: _Record, own: ExchangeField, side: int, notes: Notes) -> str:
    for name in _MAKESHIFTS[side] if own.kind in ("code", "reference") else ():
        value = re.sub(r"^5[0-9N]{1,2} ", "", record.first(name).upper())
        if value and fits(own, value) and (own.kind != "code" or len(value) <= 3):
            notes.warn(_("the exchange was taken from the field {name}", name=name), record.number)
            return value
    return ""

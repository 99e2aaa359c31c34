"""ADIF, as loggers really write it: lengths in bytes or in characters, a lost <EOR>, and its XML form too."""

import re
from collections import Counter
from dataclasses import replace

from scoring.language import Refusal, Translator
from scoring.records import Header, Line
from scoring.times import midnight_of
from transcription.readers import limits
from transcription.readers.adif.exchange import Side
from transcription.readers.adif.records import Record, as_adi, records_in
from transcription.readers.finishing import Finisher, with_call
from transcription.readers.letter import header_of, labels_in, with_letter
from transcription.readers.moments import Dates, time_of_day
from transcription.readers.radio import as_call, call_shaped, known_mode, read_frequency
from transcription.readers.reading import Document, Notes, Reading, Setting

_ = Translator(__package__)

_SIGNS = (re.compile(r"(?i)<call ?[:>]"), re.compile(r"(?i)<(?:qso_date|time_o)"))
_FIELD = re.compile(r"(?i)<(?:\w{1,64}:[0-9]|eoh>)")
_STATION = ("STATION_CALLSIGN", "OWNER_CALLSIGN", "MY_CALL", "MY_CALLSIGN")
_STATION_IN_HEAD = re.compile(
    r"<(?:STATION_CALLSIGN|MY_CALL):\d+>\s*([\w/]+)|^([\w/]+) logs generated", re.I | re.M
)


def read_adif(document: Document, setting: Setting) -> list[Reading]:
    if not all(sign.search(document.text) for sign in _SIGNS):
        return []
    if document.text.count("<") > limits.ADIF_FIELDS:
        text = _(
            "{name} has too many fields: the limit is {limit}. Ask for this contest's contacts alone.",
            name=document.name,
            limit=limits.ADIF_FIELDS,
        )
        raise Refusal(text)
    text = as_adi(re.sub(r"(?m)^(?:> ?)+", "", document.text))
    notes = Notes()
    stations: dict[str, list[Record]] = {}
    records, nameless = [], 0
    for record in records_in(document.name, text, notes):
        records.append(record)
        nameless += "CALL" not in record.fields
        limits.check_unreadable(document.name, nameless)
    # OPERATOR names the station only in a log that never says STATION_CALLSIGN, and has one operator.
    signed = [
        next((calls for name in names if any(calls := [as_call(own.first(name)) for own in records])), [])
        for names in (_STATION, ("OPERATOR",))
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


def _commonest(values: list[str]) -> str:
    return next((value for value, _times in Counter(filter(None, values)).most_common(1)), "")


def _declared(text: str, setting: Setting) -> Header:
    """ADIF has no category, so some entrants write a typed sheet's labels above or below the records."""
    start = _FIELD.search(text)
    below = re.split("(?i)<eor>", text[-5000:])
    around = [
        *text[: start.start() if start else 0].split("\n"),
        *below[-1].split("\n")[: 100 * (len(below) > 1)],
    ]
    header = header_of(labels_in(around), setting, Notes())
    head, found_end, _records = text[:5000].upper().partition("<EOH>")
    if found_end and not header.call and (named := _STATION_IN_HEAD.search(head)):
        return replace(header, call=named[1] or named[2])
    return header


def _reading(
    header: Header, records: list[Record], document: Document, setting: Setting, notes: Notes
) -> Reading:
    def usual(*names: str) -> str:
        return _commonest([record.first(*names) for record in records])

    operators = tuple(dict.fromkeys(filter(None, (as_call(own.first("OPERATOR")) for own in records))))
    # A logger may export the newest contact first, and an expedition's header is of its first site.
    sited = (own for own in records if own.first("MY_GRIDSQUARE"))
    earliest = min(sited, key=lambda own: (own.first("QSO_DATE"), own.first("TIME_ON")), default=Record(0))
    heard = bool(setting.rulebook.listeners) and all(own.first("SWL").upper() == "Y" for own in records)
    header = replace(
        header,
        operator=header.operator or ("listener" if heard else ""),
        name=header.name or usual("MY_NAME", "MY_NAME_INTL"),
        locator=header.locator or earliest.first("MY_GRIDSQUARE").upper()[:6],
        contest=header.contest or usual("CONTEST_ID"),
        operators=header.operators or (operators if operators != (header.call,) else ()),
    )
    header = with_call(with_letter(header, document.letter, setting, notes), document, setting, notes)
    finisher = Finisher(document.name, header, setting, notes)
    dates = Dates((own.first("QSO_DATE", "QSO_DATE_OFF") for own in records), setting, notes)
    sides = [Side(side, records, setting, notes) for side in (0, 1)]
    lines = []
    for record in records:
        day, time = (
            dates.day(record.first("QSO_DATE", "QSO_DATE_OFF")),
            time_of_day(record.first("TIME_ON", "TIME_OFF")),
        )
        band, khz = _frequency(record, notes)
        mode = finisher.mode(known_mode(record.first("MODE", "SUBMODE")) or record.first("MODE").upper())
        here = record.first("MY_GRIDSQUARE").upper()[:6]
        sent, received = (side.exchange(record, mode) for side in sides)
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
            _correspondent(record, header) if header.operator == "listener" else "",
            locator=here if len(here) >= 6 and here != header.locator else "",
        )
        lines.append(finisher.finished(line))
    return Reading("adif", header, tuple(lines), notes)


def _correspondent(record: Record, header: Header) -> str:
    """ADIF has no field for it, so a listener names it in a remark."""
    remarks = " ".join(record.first(name) for name in ("COMMENT", "NOTES", "QSLMSG", "SRX_STRING"))
    calls = {word for word in re.findall(r"[\w/]+", remarks.upper()) if call_shaped(word)}
    calls -= {header.call, as_call(record.first("CALL")), record.first("GRIDSQUARE").upper()}
    return calls.pop() if len(calls) == 1 else ""


def _frequency(record: Record, notes: Notes) -> tuple[str, int]:
    named = (read_frequency(record.first("BAND")) or ("", 0))[0]
    band, khz = read_frequency(record.first("FREQ")) or ("", 0)
    if named and band != named:
        if khz:
            notes.warn(_("the band and the frequency disagree; the band was taken"), record.number)
        return named, 0
    return band, khz

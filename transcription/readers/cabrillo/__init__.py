"""Cabrillo 2 and 3, as it really arrives."""

import re
from collections import Counter
from dataclasses import replace

from scoring.calls import licensee, signed
from scoring.language import Translator
from transcription.export.as_logged import as_logged
from transcription.readers.cabrillo.header import read_header
from transcription.readers.cabrillo.layout import Section, plain_section, sections_of
from transcription.readers.cabrillo.regular import regular_reader
from transcription.readers.cabrillo.rows import own_calls, read_rows
from transcription.readers.finishing import with_call
from transcription.readers.letter import with_letter
from transcription.readers.reading import Document, Reading, Setting

_ = Translator(__package__)

# `Total QSO: 25` under a table is no sign of Cabrillo: a contact goes on to a date and a call.
_SIGN = re.compile(
    r"start[-_ ]of[-_ ]log|qs[o0] ?:[^:]{0,40}?[0-9]{2}[-/.0-9 ]{4}.{0,30}?\s{0,9}\w{0,6}[a-z][0-9]+[a-z]",
    re.IGNORECASE,
)


def read_cabrillo(document: Document, setting: Setting) -> list[Reading]:
    plain = plain_section(document)
    if plain:
        reading = _read(plain, document, setting)
        reading.whole = True
        return [reading]
    sections = sections_of(document) if _SIGN.search(document.text) else []
    if not any(section.rows for section in sections):
        # A log with no contacts is still a log; a letter that mentions the format is not.
        sections = [section for section in sections if section.started and section.names_station]
    return [_read(section, document, setting) for section in sections]


def _read(section: Section, document: Document, setting: Setting) -> Reading:
    notes = section.notes
    header, labels = read_header(section.tags, setting.rulebook, notes)
    header = with_letter(header, document.letter, setting, notes)
    lines = regular_reader(setting.rulebook).lines(section, header)
    if lines and all(lines):
        header = with_call(header, document, setting, notes)
    else:
        calls = own_calls(section.rows, setting) if header.operator != "listener" else Counter()
        usual, times = (calls.most_common(1) or [("", 0)])[0]
        if 2 * times > len(section.rows) and not (header.call or setting.call):
            header = replace(header, call=usual)
            notes.repaired(_("no CALLSIGN line; the call was taken from the contacts"))
        if 2 * times > len(section.rows) and signed(usual) != signed(header.call) == licensee(usual):
            header = replace(header, call=usual)
            notes.warn(_("the contacts were made as {call}, so the log is that call's", call=usual))
        header = with_call(header, document, setting, notes)
        if 2 * times > len(section.rows) and licensee(usual) != licensee(header.call):
            text = _(
                "the header says {call}, but the contacts say {other}; the header stands",
                call=header.call,
                other=usual,
            )
            notes.warn(text)
        lines = list(read_rows(document.name, section, lines, header, setting))
    if not section.started:
        notes.repaired(_("no START-OF-LOG line"))
    if not section.ended:
        notes.warn(_("no END-OF-LOG line; check that the log was not cut short"))
    days = labels.day("postmark"), labels.day("received")
    return Reading(
        "cabrillo", header, as_logged(tuple(filter(None, lines)), section.tags, notes), notes, *days
    )

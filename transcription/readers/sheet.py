"""A typed sheet that came as a file. Its grammar is the entry line's, in `transcription.paper`."""

import re

from scoring.language import Translator
from transcription.paper import sheet
from transcription.readers.finishing import Finisher, with_call
from transcription.readers.radio import call_shaped
from transcription.readers.reading import Document, Notes, Reading, Setting
from transcription.readers.table.headings import is_heading_row

_ = Translator(__package__)

_SAMPLE = 300
_FAREWELL = re.compile(r"73\W*(?:$|de |y |s )", re.IGNORECASE)
_FULL_ROW = re.compile(r"[0-9].{0,40}[0-9]:?[0-5][0-9]\s")


def read_typed_sheet(document: Document, setting: Setting) -> list[Reading]:
    lines = [line.lstrip("> \t") for line in document.lines]
    start = [line[:200] for line in lines if line][:_SAMPLE]
    ends = "\n".join(start + [line[:200] for line in lines[-30:]])
    rows = [line for line in start if sheet.is_row(line, among_rows=False)]
    if not (rows and sheet.is_sheet(ends)) and not _only_rows(start):
        return []
    fields = setting.rulebook.exchange
    headings = {line for line in start if ":" not in line and is_heading_row(line.split(), fields)}
    notes = Notes()
    text = "\n".join("" if line in headings or _FAREWELL.match(line) else line for line in lines)
    read = sheet.read_sheet(text, setting.rulebook, setting.round)
    if not read.lines:
        return []
    header = with_call(read.header, document, setting, notes)
    if not read.header.call:
        read = sheet.read_sheet(f"{text}\nCall: {header.call}", setting.rulebook, setting.round)
    if len(setting.rounds) > 1 and all(line.time is None for line in read.lines):
        notes.warn(_("no row has a date and a time; import it again with --round"))
    for number, problem in read.problems:
        notes.warn(problem, number)
    finisher = Finisher(document.name, header, setting, notes)
    for line in read.lines:
        finisher.check(line)
    return [Reading("sheet", header, read.lines, notes, read.postmark, read.received)]


def _only_rows(lines: list[str]) -> bool:
    """Whether a text with no header is mostly rows that give a time and a call."""
    rows = sum(bool(_FULL_ROW.match(line)) and any(map(call_shaped, line.upper().split())) for line in lines)
    return 2 * rows > len(lines) > 1

"""A typed sheet that came as a file. Its grammar is the entry line's, in `transcription.paper`."""

import re
from dataclasses import replace

from scoring.language import Translator
from scoring.records import TWO_READINGS, UNREADABLE
from transcription.paper import sheet
from transcription.paper.columns import words_of
from transcription.paper.rows import as_typed
from transcription.readers import limits
from transcription.readers.finishing import Finisher, with_call
from transcription.readers.letter import with_letter
from transcription.readers.radio import call_shaped
from transcription.readers.reading import Document, Notes, Reading, Setting
from transcription.readers.sheet.outline import has_contact, names_station, outline
from transcription.readers.sheet.respelling import respelt
from transcription.readers.table import read_words

_ = Translator(__package__)

_SAMPLE = 300
_FULL_ROW = re.compile(r"[0-9].{0,40}[0-9]:?[0-5][0-9]\s")


def read_typed_sheet(document: Document, setting: Setting) -> list[Reading]:
    lines = [line.lstrip("> \t") for line in document.lines]
    start = [line[:200] for line in lines if line][:_SAMPLE]
    signed = document.letter or names_station(start + [line[:200] for line in lines[-30:]])
    if not (signed and any(map(has_contact, start))) and not _only_rows(start):
        return []
    _refuse_garbage(document.name, lines, setting)
    notes = Notes()
    numbered = respelt(outline(lines, setting, notes), setting, notes)
    read = sheet.read_numbered(numbered, setting.rulebook, setting.round)
    if not read.lines:
        return []
    if _has_other_columns(read, lines) and (readings := read_words(document, setting)):
        return readings
    header = with_call(with_letter(read.header, document.letter, setting, notes), document, setting, notes)
    if header != read.header:
        read = sheet.read_numbered(numbered, setting.rulebook, setting.round, header)
    # Each line keeps the entrant's own spelling.
    read = replace(
        read, lines=tuple(own._replace(text=as_typed(lines[own.source_line - 1])) for own in read.lines)
    )
    if len(setting.rounds) > 1 and all(line.time is None for line in read.lines):
        notes.warn(_("no row has a date and a time; import it again with --round"))
    for number, problem in read.problems:
        notes.warn(problem, number)
    finisher = Finisher(document.name, header, setting, notes)
    for line in read.lines:
        finisher.check(line)
        finisher.check_call(line)
    return [Reading("sheet", header, read.lines, notes, read.postmark, read.received)]


def _refuse_garbage(name: str, lines: list[str], setting: Setting) -> None:
    """A long text is slow to read, and a sample tells how much of it is no rows."""
    written = [line[:300] for line in lines if line]
    if len(written) > limits.UNREADABLE_LINES:
        step = len(written) // _SAMPLE
        sample = respelt(outline(written[::step], setting, Notes()), setting, Notes())
        read = sheet.read_numbered(sample, setting.rulebook, setting.round)
        sound = sum(UNREADABLE not in line.marks for line in read.lines)
        if 2 * sound < _SAMPLE:
            limits.check_unreadable(name, len(written) - sound * step)


def _only_rows(lines: list[str]) -> bool:
    """Whether a text with no header is mostly rows that give a time and a call."""
    rows = sum(bool(_FULL_ROW.match(line)) and any(map(call_shaped, line.upper().split())) for line in lines)
    return 2 * rows > len(lines) > 1


def _has_other_columns(read: sheet.Sheet, lines: list[str]) -> bool:
    """Rows of one width that the grammar cannot read are a table, whose columns somebody can name."""
    sample = read.lines[:_SAMPLE]
    failed = sum(not {UNREADABLE, TWO_READINGS}.isdisjoint(own.marks) for own in sample)
    widths = {len(words_of(lines[own.source_line - 1])) for own in sample}
    return len(widths) == 1 and len(sample) > 1 and 2 * failed > len(sample)

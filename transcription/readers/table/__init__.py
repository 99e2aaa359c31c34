"""A log as a table, with a title and a header block above it, and its columns in any order."""

import re
from collections.abc import Iterator
from dataclasses import replace

from scoring.placing import split_by_round
from scoring.records import Header
from scoring.text import fold
from scoring.times import moment_of
from transcription.paper.labels import labelled
from transcription.readers import limits
from transcription.readers.delimited import aligned_rows, delimited_rows
from transcription.readers.finishing import with_call
from transcription.readers.grid import Grid, Row, tidy_row
from transcription.readers.letter import with_letter
from transcription.readers.moments import Dates
from transcription.readers.radio import as_call, call_shaped, known_mode
from transcription.readers.reading import Document, Reading, Setting
from transcription.readers.table.columns import ColumnFinder, in_paper_order
from transcription.readers.table.contacts import ContactReader
from transcription.readers.table.headings import is_heading_row, phrases
from transcription.readers.table.marks import is_ditto
from transcription.readers.table.parts import Part, looks_like_contact, parts_of
from transcription.readers.table.reshaping import reshape
from transcription.readers.table.stacked import stacked_rows

_REACH = 200
_GAP = re.compile(r"\s{2,}")


def read_table(document: Document, setting: Setting) -> list[Reading]:
    # A text pasted into a document or a spreadsheet has one cell a row.
    cells = any(len(row.cells) > 2 for grid in document.grids or () for row in grid.rows)
    ways = [document.grids] if document.grids and cells else ([grid] for grid in _in_text(document, setting))
    parts = next(filter(None, (parts_of(grids, setting) for grids in ways)), [])
    if not parts or (not cells and _is_typed_sheet(parts, document, setting)):
        return []
    return _readings(parts, document, setting)


def read_words(document: Document, setting: Setting) -> list[Reading]:
    """A table with no headings, and nothing but spaces between its cells."""
    limits.check_words(document.name, document.lines)
    cut = ([line] if labelled(line) else line.lstrip("> ").split() for line in document.lines)
    rows = [row for number, cells in enumerate(cut, 1) if (row := tidy_row(number, cells)).cells]
    if any(len(row.cells) > limits.COLUMNS for row in rows):
        return []
    return _readings(parts_of([Grid("", rows)], setting), document, setting)


def _readings(parts: list[Part], document: Document, setting: Setting) -> list[Reading]:
    limits.check_logs(document.name, sum(len(part.runs) for part in parts))
    readings = [reading for part in parts if (reading := _read(part, document, setting)).lines]
    return _joined(readings, setting) if len(readings) > 1 else readings


def _in_text(document: Document, setting: Setting) -> Iterator[Grid]:
    """The ways of cutting a text into cells that give it a table."""
    lines = [line.lstrip("> ") if line[:1] == ">" else line for line in document.lines]
    fields = setting.rulebook.exchange
    start = delimited_rows(document.name, lines[:_REACH])
    if any(is_heading_row(row.cells, fields) or looks_like_contact(row) for row in start):
        yield Grid("", delimited_rows(document.name, lines))
    for at, line in enumerate(lines[:_REACH]):
        if len(line) > 300:
            continue
        below = [own for own in lines[at + 1 : at + 6] if any(map(str.isdecimal, own))]
        titles = phrases(line, max(len(own.split()) for own in below), fields) if below else []
        apart = _GAP.split(line.strip())
        # Where a heading fills its column, a single space is all that parts it from the next.
        crowded = titles and any(len(_GAP.split(own.strip())) > len(apart) for own in below)
        aligned = is_heading_row(apart, fields) and not crowded
        if aligned or titles:
            limits.check_words(document.name, lines)
        if aligned:
            yield Grid("", aligned_rows(lines, at))
            return
        if titles:
            cut = (
                titles if own == line else own.split() if n > at and not re.match(r"\D+:", own) else [own]
                for n, own in enumerate(lines)
            )
            yield Grid("", [row for n, cells in enumerate(cut, 1) if (row := tidy_row(n, cells)).cells])
            return
    if rows := stacked_rows(lines, fields):
        yield Grid("", rows)


def _is_typed_sheet(parts: list[Part], document: Document, setting: Setting) -> bool:
    """A typed sheet may have tabs between its words, or headings; its rows leave out what has not changed."""
    run, header = parts[0].runs[0], parts[0].labels.header
    if setting.columns or any(is_ditto(cell) for row in run.rows for cell in row.cells):
        return False
    # Only the grammar writes a serial as `#14`.
    if not run.headings and header.call and any(cell[:1] == "#" for cell in run.rows[0].cells):
        return True
    shortened = _shortened(run.rows[:_REACH], header.call)
    if 2 * shortened > len(run.rows[:_REACH]):
        return True
    written = document.lines[run.rows[0].number - 1]
    cut = any(written.count(delimiter) > 1 for delimiter in ",;|│") or ("\t" in written and run.headings)
    if cut and (not shortened or '"' in written):
        return False
    finder = ColumnFinder(run.headings, run.rows, header, setting)
    filled = [role for role, cells in zip(finder.roles, finder.cells, strict=True) if cells]
    roles = filled if run.headings else [role for role in finder.proposal() if role != "-"]
    ragged = len({len(row.cells) for row in run.rows}) > 1
    if run.headings:
        # The grammar takes these from the header alone.
        fixed = {f"sent:{own.name}" for own in setting.rulebook.exchange if own.kind == "reference"}
        return (
            bool(header.call)
            and fixed.isdisjoint(roles)
            and in_paper_order(roles, setting)
            and any(not all(row.cells) or len(row.cells) < len(run.headings) for row in run.rows)
        )
    return bool(header.call) and (in_paper_order(roles, setting) or ragged)


def _shortened(rows: list[Row], entrant: str) -> int:
    """How many rows have their call further left than the first, with no empty cell kept for what is gone."""
    if not all(all(row.cells) for row in rows):
        return 0
    rows = [
        row
        for row in rows
        if entrant not in row.cells and (re.search("[0-9]", row.cells[0]) or known_mode(row.cells[0]))
    ]
    calls = [[at for at, cell in enumerate(row.cells) if call_shaped(as_call(cell))][:1] for row in rows]
    return sum(
        own < calls[0] and len(row.cells) < len(rows[0].cells)
        for own, row in zip(calls, rows, strict=True)
        if own
    )


def _read(part: Part, document: Document, setting: Setting) -> Reading:
    notes, labels = part.notes, part.labels
    header = with_letter(labels.header, document.letter, setting, notes)
    for run in part.runs:
        reshape(run, setting.rulebook, notes)
    finders = [ColumnFinder(run.headings, run.rows, header, setting) for run in part.runs]
    roles = [finder.decided(document.name, notes) for finder in finders]
    header = with_call(_completed(header, finders[0], roles[0], setting), document, setting, notes)
    readers = [
        ContactReader(document.name, run, own, header, setting, notes)
        for run, own in zip(part.runs, roles, strict=True)
    ]
    spellings = {text for reader in readers for text in reader.spellings()}
    dates = Dates(spellings, setting, notes, spreadsheet=document.grids is not None)
    labels.month_first = dates.month_first
    lines = tuple(line for reader in readers for line in reader.lines(dates, labels.day("day")))
    since = next((moment_of(line.time).date() for line in lines if line.time is not None), None)
    return Reading(
        "table", header, lines, notes, labels.day("postmark", since), labels.day("received", since)
    )


def _completed(header: Header, finder: ColumnFinder, roles: tuple[str, ...], setting: Setting) -> Header:
    """What the columns say of the entrant, where the header block does not."""
    first = {role: cells[0] for role, cells in zip(roles, finder.cells, strict=False) if cells}
    return replace(
        header,
        call=header.call or as_call(first.get("own-call", "")),
        locator=header.locator or first.get("own-locator", ""),
        operator="listener" if "correspondent" in roles else header.operator,
        municipality=setting.codes.get(fold(header.municipality), header.municipality),
    )


def _joined(readings: list[Reading], setting: Setting) -> list[Reading]:
    """A sheet for each band is one log, though each repeats the header; a sheet for each round is not."""
    logs: dict[tuple[object, ...], Reading] = {}
    for reading in readings:
        key = (reading.header.call, *split_by_round(setting.rulebook, reading.lines))
        first = logs.setdefault(key, reading)
        if first is not reading:
            first.lines += reading.lines
            first.notes.take(reading.notes)
            if reading.header.band not in ("", first.header.band):
                first.header = replace(first.header, band="ALL")
    return list(logs.values())

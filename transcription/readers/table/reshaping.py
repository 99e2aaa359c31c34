"""Brings a table to one contact a row and one value a column."""

import re
from collections.abc import Callable, Sequence

from scoring.language import Translator
from scoring.rulebook import Rulebook
from scoring.text import fold
from transcription.readers.grid import Row, tidy_row
from transcription.readers.radio import as_call, call_shaped
from transcription.readers.reading import Notes
from transcription.readers.table.headings import read_heading, sides_in
from transcription.readers.table.marks import is_ditto, plain
from transcription.readers.table.parts import Run

_ = Translator(__package__)

_REPORTS = re.compile(r"([1-5][1-9N]{1,2}) ?[-/ ] ?([1-5][1-9N]{1,2})", re.IGNORECASE)
_IN_PARTS = (
    ("Time", ":", ("hora horas hour hh h", "min minuto minutos minute mm")),
    ("Date", "/", ("dia day dd", "mes month mm", "ano year aa aaaa yy yyyy")),
    ("Date", "/", ("dia day dd", "mes month mm")),
)


def reshape(run: Run, rulebook: Rulebook, notes: Notes) -> None:
    before = run.headings
    _close_gaps(run, rulebook)
    _unfold(run)
    for title, joint, parts in _IN_PARTS:
        _join(run, title, joint, parts)
    _part_reports(run)
    if run.headings != before:
        notes.repaired(_("columns that were split, doubled or out of line were sorted out"))


def _close_gaps(run: Run, rulebook: Rulebook) -> None:
    """Where tabs were typed until the columns looked straight, empty cells mean nothing."""
    titles = tuple(filter(None, run.headings))
    calls = [
        at
        for at, own in enumerate(titles)
        if read_heading(own, rulebook.exchange).subject in ("call", "heard")
    ]
    if not calls:
        return
    closed = [Row(row.number, tuple(filter(None, row.cells))) for row in run.rows]
    full = [
        (row, tight)
        for row, tight in zip(run.rows, closed, strict=True)
        if len(tight.cells) == len(titles) and call_shaped(as_call(tight.cells[calls[0]]))
    ]
    shape = list(map(bool, run.headings))
    if 10 * len(full) >= 9 * len(closed) and any(list(map(bool, row.cells)) != shape for row, _tight in full):
        run.headings, run.rows = titles, closed


def _unfold(run: Run) -> None:
    """To save paper, a page may hold the same columns twice: its left half is read first."""
    first = next(filter(None, run.headings), "")
    starts = [at for at, title in enumerate(run.headings) if title == first]
    ends = [*starts[1:], len(run.headings)]
    halves = {tidy_row(0, list(run.headings[a:b])).cells for a, b in zip(starts, ends, strict=False)}
    if len(starts) > 1 and len(halves) == 1 and not run.changes:
        run.headings = halves.pop()
        cut = (
            tidy_row(row.number, list(row.cells[a:b]))
            for a, b in zip(starts, ends, strict=True)
            for row in run.rows
        )
        run.rows = [row for row in cut if row.cells]


def _join(run: Run, title: str, joint: str, parts: Sequence[str]) -> None:
    """Hour and minute, or day and month, in a column each. The one that is left blank has not changed."""
    words = [fold(heading).removesuffix(" utc") for heading in run.headings]
    columns = [next((at for at, word in enumerate(words) if word in part.split()), -1) for part in parts]
    firsts = [plain(row.cell(columns[0])) for row in run.rows]
    if -1 in columns or 2 * sum(len(cell) > 2 for cell in firsts) > sum(map(bool, firsts)):
        return
    last = [""] * len(columns)

    def joined(row: Row) -> list[str]:
        cells = ["" if is_ditto(row.cell(at)) else row.cell(at) for at in columns]
        last[:] = [cell or above for cell, above in zip(cells, last, strict=True)]
        return [joint.join(own.zfill(2) for own in last) if any(cells) and all(last) else ""]

    _replace(run, columns, [title], joined)


def _part_reports(run: Run) -> None:
    """`599/579`, under a heading that says which comes first."""
    for at, title in enumerate(run.headings):
        sides = sides_in(title)
        if len(sides) == 2 and 2 * sum(bool(_REPORTS.fullmatch(row.cell(at))) for row in run.rows) > len(
            run.rows
        ):

            def parted(row: Row, at: int = at) -> list[str]:
                found = _REPORTS.fullmatch(row.cell(at))
                return list(found.groups()) if found else [row.cell(at)] * 2

            _replace(run, [at], [f"RST {side}" for side in sides], parted)
            return


def _replace(run: Run, columns: list[int], titles: list[str], cells_of: Callable[[Row], list[str]]) -> None:
    def changed(row: Row, new: list[str]) -> Row:
        kept = [row.cell(at) for at in range(max(len(row.cells), len(run.headings))) if at not in columns]
        return tidy_row(row.number, [*kept[: min(columns)], *new, *kept[min(columns) :]])

    run.rows = [changed(row, cells_of(row)) for row in run.rows]
    run.headings = changed(Row(0, run.headings), titles).cells

"""Sorts the rows of a file's tables into header blocks, headings and contacts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from scoring.language import Translator
from transcription.paper.labels import HeaderReader, labelled, meaning_of, read_band
from transcription.readers.grid import Grid, Row
from transcription.readers.radio import as_call, call_shaped
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.headings import is_heading_row, is_tier, stacked

_ = Translator(__package__)

_REACH = 100  # rows of a sheet in which its table must begin
_CHANGING = ("band", "mode", "day", "municipality", "locator")
_OF_MANY_CELLS = ("name", "address", "operators")
_TIME = re.compile(r"\b[0-9]{1,2}[:.h]?[0-5][0-9]\b")


@dataclass
class Run:
    """Contacts under one row of headings. `changes` are the labelled values that stand before a row."""

    headings: tuple[str, ...]
    band: str
    rows: list[Row] = field(default_factory=list)
    changes: dict[int, list[tuple[str, str]]] = field(default_factory=dict)


@dataclass
class Part:
    """A header block and the contacts that go with it."""

    labels: HeaderReader
    runs: list[Run] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)


def parts_of(grids: Sequence[Grid], setting: Setting) -> list[Part]:
    """A sheet with no header block of its own goes with the one before it."""
    sorter = _Sorter(setting)
    for grid in grids:
        sorter.sort(grid)
    for part in sorter.parts:
        part.runs = [run for run in part.runs if run.rows]
    return [part for part in sorter.parts if part.runs]


def looks_like_contact(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return (
        len(filled) > 2
        and any(call_shaped(as_call(cell)) for cell in filled)
        and bool(_TIME.search(row.text))
    )


class _Sorter:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.fields = setting.rulebook.exchange
        self.parts = [Part(HeaderReader(setting.rulebook))]
        self.pending: list[tuple[str, str, int]] = []

    def sort(self, grid: Grid) -> None:
        rows, run, at = grid.rows, None, 0
        band = _band_in(grid.title)
        while at < len(rows) and (run or at < _REACH):
            row, taken = rows[at], 1
            if is_heading_row(row.cells, self.fields):
                headings, taken = self._headings(rows, at)
                run = run if run and run.headings == headings else self._start(headings, band)
            elif pairs := list(_pairs(row)):
                self.pending += [(meaning, value, row.number) for meaning, value in pairs]
            elif not run and at + 1 < len(rows) and (pairs := _over(row, rows[at + 1])):
                self.pending += [(meaning, value, row.number + 1) for meaning, value in pairs]
                taken = 2
            elif len(row.text) < 20 and (named := _band_in(row.text)):
                self.pending.append(("section", named, row.number))
            elif run or looks_like_contact(row):
                run = self._add(run or self._start(_unknown_headings(rows, at), band), row)
            at += taken
        self._settle(None)

    def _headings(self, rows: list[Row], at: int) -> tuple[tuple[str, ...], int]:
        row = rows[at]
        if at + 1 < len(rows) and is_tier(rows[at + 1], self.fields) and rows[at + 1].cells != row.cells:
            return stacked(row, rows[at + 1], self.fields), 2
        if at and is_tier(rows[at - 1], self.fields) and not any(_pairs(rows[at - 1])):
            return stacked(rows[at - 1], row, self.fields), 1
        return row.cells, 1

    def _start(self, headings: tuple[str, ...], band: str) -> Run:
        run = Run(headings, band)
        self._settle(run)
        self.parts[-1].runs.append(run)
        return run

    def _add(self, run: Run, row: Row) -> Run:
        if self.pending and looks_like_contact(row):
            if self._opens_part():
                run = self._start(run.headings, run.band)
            self._settle(run)
        run.rows.append(row)
        return run

    def _opens_part(self) -> bool:
        part = self.parts[-1]
        called = any(meaning == "call" and value for meaning, value, _number in self.pending)
        return called and "call" in part.labels.values and any(run.rows for run in part.runs)

    def _settle(self, run: Run | None) -> None:
        """Labels are the header's, but among contacts some of them change what follows."""
        if run and self._opens_part():
            self.parts.append(Part(HeaderReader(self.setting.rulebook)))
        part = self.parts[-1]
        begun = any(own.rows for own in part.runs)
        for meaning, value, number in self.pending:
            if meaning == "section" or (run and meaning in _CHANGING and (begun or run in part.runs)):
                if run:
                    change = ("band" if meaning == "section" else meaning, value)
                    run.changes.setdefault(len(run.rows), []).append(change)
            elif meaning in part.labels.values and value:
                before = part.labels.values[meaning]
                part.labels.take(meaning, value)
                if part.labels.values[meaning] != before:
                    part.labels.values[meaning] = before
                    text = _("`{text}` contradicts an earlier line, which stands", text=excerpt(value))
                    part.notes.warn(text, number)
            elif problem := part.labels.take(meaning, value):
                part.notes.warn(problem, number)
        self.pending = []


def _band_in(text: str) -> str:
    found = re.fullmatch(r"\W*(?:(?:banda?|de) )*([0-9]{1,3} ?[a-z]{0,6})\W*", text.lower())
    return read_band(found[1]) if found and (not text.isdecimal() or text in ("160", "80", "40")) else ""


def _label(cell: str) -> tuple[str, str] | None:
    if len(cell) > 300 or not cell or cell[0].isdecimal():
        return None
    label, value = labelled(cell) or (cell, "")
    meaning = meaning_of(label) if len(label) < 50 else None
    return (meaning, value) if meaning else None


def _pairs(row: Row) -> Iterator[tuple[str, str]]:
    """`Label: value` in one cell, or the value in the next; a row may hold several."""
    cells = [cell for cell in row.cells if cell]
    if not any(map(_label, cells[:2])) or (
        len(cells) > 2 and all(map(_label, cells)) and ":" not in row.text
    ):
        return
    if not _label(cells[0]) and looks_like_contact(row):
        return
    for at, cell in enumerate(cells):
        if found := _label(cell):
            following = []
            for other in cells[at + 1 :]:
                if _label(other) or other.endswith(":"):
                    break
                following.append(other)
            values = [value for value in (found[1], *following) if value]
            if values or ":" in cell:
                yield found[0], ", ".join(values if found[0] in _OF_MANY_CELLS else values[:1])


def _over(labels: Row, values: Row) -> list[tuple[str, str]]:
    """A header block that runs across, with each value under its label."""
    meanings = [
        (found[0], values.cell(at)) for at, cell in enumerate(labels.cells) if (found := _label(cell))
    ]
    return meanings if len(meanings) > 1 and len(meanings) == sum(map(bool, labels.cells)) else []


def _unknown_headings(rows: list[Row], at: int) -> tuple[str, ...]:
    """The row above the first contact, if it is as wide as one."""
    above = rows[at - 1] if at else None
    wide = above and sum(map(bool, above.cells)) >= max(3, len(rows[at].cells) - 2) and not any(_pairs(above))
    return above.cells if above and wide else ()

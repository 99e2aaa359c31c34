"""Sorts the rows of a file's tables into header blocks, headings and contacts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from scoring.language import Translator
from scoring.text import fold
from transcription.paper.dates import days_of
from transcription.paper.labels import HeaderReader, labelled, read_band
from transcription.readers import block, limits
from transcription.readers.grid import Grid, Row, tidy_row
from transcription.readers.moments import orders
from transcription.readers.radio import as_call, call_shaped, mode_in
from transcription.readers.reading import Notes, Setting, excerpt
from transcription.readers.table.headings import is_heading_row, is_tier, read_heading, stacked

_ = Translator(__package__)

_REACH = 100  # rows of a sheet in which its table must begin
_CHANGING = ("band", "mode", "day", "municipality", "locator")
_RULE = re.compile(r"(?:[-=_+:─═┼]{3,} ?)++")
_DAY = re.compile(r"(?i)\b(?:[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}|[0-9]{1,2} de [a-z]+(?: del? [0-9]{4})?)")
_TELLING = {"qrp": "power", "low": "power"} | dict.fromkeys(("simple", "single", "multi", "swl"), "operator")
_TIME = re.compile(r"\b[0-9]{1,2}[:.h]?[0-5][0-9]\b")
_BAND_TITLE = re.compile(r"\bbanda?(?: de)? ?([0-9]{1,3})\b|\b([0-9]{1,3}) ?(?:m|mtr?s?|metros|meters)\b")


@dataclass
class Run:
    """Contacts under one row of headings. `changes` are the labelled values that stand before a row."""

    headings: tuple[str, ...]
    band: str
    mode: str
    rows: list[Row] = field(default_factory=list)
    changes: dict[int, list[block.Pair]] = field(default_factory=dict)


@dataclass
class Part:
    """A header block and the contacts that go with it."""

    labels: HeaderReader
    runs: list[Run] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)
    titles: list[Row] = field(default_factory=list)  # above the table, with no label that is sure


def parts_of(grids: Sequence[Grid], setting: Setting) -> list[Part]:
    """A sheet with no header block of its own goes with the one before it."""
    sorter = _Sorter(setting)
    for grid in grids:
        sorter.sort(grid)
    for part in sorter.parts:
        part.runs = [run for run in part.runs if run.rows]
        if "call" not in part.labels.values:
            _read_titles(part)
        _read_unknown_labels(part)
        if not part.labels.day("day"):
            _read_day_in_titles(part, setting)
    for earlier, part in pairwise(sorter.parts):
        # A later page repeats the call, and seldom the rest of the header.
        if (
            part.labels.values.keys() <= {"call", "name"}
            and part.labels.header.call == earlier.labels.header.call
        ):
            part.labels.values = earlier.labels.values | part.labels.values
            part.labels.take("day", str(part.labels.day("day") or earlier.labels.day("day") or ""))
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
        self.runs = 0  # with a row. Past the limit the file is refused, so the rest need not be sorted

    def sort(self, grid: Grid) -> None:
        rows, run, at = [self._without_side_block(row) for row in grid.rows], None, 0
        rulebook = self.setting.rulebook
        # A sheet called `2` is the second.
        band = grid.title if grid.title in rulebook.bands and grid.title[1:] else _band_in(grid.title)
        mode = mode_in(grid.title) if len(rulebook.modes) > 1 else ""
        # An empty label is just empty, unless the call too stands below its own.
        values_below = any("call" in dict(_under(*own)) for own in pairwise(rows[:_REACH]))
        while at < len(rows) and (run or at < _REACH) and self.runs <= limits.LOGS_IN_FILE:
            row, taken = rows[at], 1
            if not row.cells or _RULE.fullmatch(row.text):
                pass
            elif is_heading_row(row.cells, self.fields):
                headings, taken = self._headings(rows, at)
                run = run if run and run.headings == headings else self._start(Run(headings, band, mode))
            elif not run and _heads(row, rows[at + 1 : at + 2]):
                run = self._start(Run(row.cells, band, mode))
            elif values_below and not run and at + 1 < len(rows) and (pairs := _under(row, rows[at + 1])):
                self.pending += [(meaning, value, rows[at + 1].number) for meaning, value in pairs]
                taken = 2
            elif pairs := _pairs(row):
                self.pending += [(meaning, value, row.number) for meaning, value in pairs]
            elif not run and at + 1 < len(rows) and (pairs := _over(row, rows[at + 1])):
                self.pending += [(meaning, value, row.number + 1) for meaning, value in pairs]
                taken = 2
            elif run and _is_day(row, self.setting):
                self.pending.append(("day", row.text, row.number))
            elif named := _section_band(row):
                self.pending.append(("section", named, row.number))
                if not run and self._has_band_column(rows[at : at + _REACH]):
                    self.parts[-1].titles.append(row)
            elif run or (looks_like_contact(row) and not self._is_title(rows, at)):
                run = self._add(run or self._start(Run(self._guessed_headings(rows, at), band, mode)), row)
            else:
                self.parts[-1].titles.append(row)
            at += taken
        self._settle(None)

    def _without_side_block(self, row: Row) -> Row:
        """The entrant's details may stand to the right of the table, past an empty column."""
        cells = row.cells
        for at in range(5, len(cells)):
            if not cells[at - 1] and ":" in cells[at] and block.is_label(cells[at]):
                left = tidy_row(row.number, list(cells[:at]))
                if left.cells and not (looks_like_contact(left) or is_heading_row(left.cells, self.fields)):
                    break
                for meaning, value in block.pairs(cells[at:]):
                    _take(self.parts[-1], meaning, value, row.number)
                return left
        return row

    def _has_band_column(self, rows: list[Row]) -> bool:
        """Above such a table, `Banda 40 m` is the category."""
        cells = next((row.cells for row in rows if is_heading_row(row.cells, self.fields)), ())
        return any(read_heading(cell, self.fields).subject == "band" for cell in cells)

    def _is_title(self, rows: list[Row], at: int) -> bool:
        """A title may hold a call and a year, but it is narrower than the headings that follow it."""
        below = (row for row in rows[at + 1 : at + 20] if is_heading_row(row.cells, self.fields))
        width = sum(map(bool, rows[at].cells))
        return any(width + 2 < sum(map(bool, row.cells)) for row in below)

    def _headings(self, rows: list[Row], at: int) -> tuple[tuple[str, ...], int]:
        row = rows[at]
        if at + 1 < len(rows) and is_tier(rows[at + 1], self.fields) and rows[at + 1].cells != row.cells:
            return stacked(row, rows[at + 1], self.fields), 2
        if at and is_tier(rows[at - 1], self.fields) and not _pairs(rows[at - 1]):
            return stacked(rows[at - 1], row, self.fields), 1
        return row.cells, 1

    def _guessed_headings(self, rows: list[Row], at: int) -> tuple[str, ...]:
        """The row above the first contact, if it is as wide as one; or those of the sheet before."""
        width, runs = len(rows[at].cells), self.parts[-1].runs
        if at and sum(map(bool, rows[at - 1].cells)) >= max(3, width - 2) and not _pairs(rows[at - 1]):
            return rows[at - 1].cells
        return runs[-1].headings if runs and len(runs[-1].headings) == width else ()

    def _start(self, run: Run) -> Run:
        self._settle(run)
        self.parts[-1].runs.append(run)
        return run

    def _add(self, run: Run, row: Row) -> Run:
        if self.pending and looks_like_contact(row):
            if self._opens_part():
                run = self._start(Run(run.headings, run.band, run.mode))
            self._settle(run)
        self.runs += not run.rows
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
                if run and value:
                    change = ("band" if meaning == "section" else meaning, value)
                    run.changes.setdefault(len(run.rows), []).append(change)
            else:
                _take(part, meaning, value, number)
        self.pending = []


def _take(part: Part, meaning: str, value: str, number: int) -> None:
    values = part.labels.values
    if meaning == block.SURNAME:
        values["name"] = f"{values.get('name', '')} {value}".strip()
        return
    # A form's `Call sign:` may still hold the form's own words.
    if meaning == "call" and not any(map(str.isdecimal, values.get("call", ""))):
        values.pop("call", None)
    before = values.get(meaning)
    problem = part.labels.take(meaning, value)
    if before is not None and values[meaning] != before:
        values[meaning] = before
        problem = _("`{text}` contradicts an earlier line, which stands", text=excerpt(value))
    if problem:
        part.notes.warn(problem, number)


def _read_titles(part: Part) -> None:
    """For a block whose labels have no colons, or whose call is in its title."""
    found = [(pair, row.number) for row in part.titles if (pair := block.unpunctuated(row.text))]
    if any(meaning == "call" and any(map(str.isdecimal, value)) for (meaning, value), _number in found):
        for (meaning, value), number in found:
            _take(part, meaning, value, number)
    elif len(calls := {block.call_in_title(row.text) for row in part.titles} - {""}) == 1:
        part.labels.take("call", call := calls.pop())
        part.notes.warn(_("no label gives the call sign; {call} is from the title", call=call))


def _read_unknown_labels(part: Part) -> None:
    """`QRP` tells what it is under any label. Any other value may be what the header lacks."""
    unknown = []
    for row in part.titles:
        label, value = labelled(row.text) or ("", "")
        if not value or block.meaning(label):
            continue
        if meaning := _TELLING.get(fold(value)):
            _take(part, meaning, value, row.number)
        else:
            unknown.append(row)
    header = part.labels.header
    if not (header.name and header.operator and (header.power or header.operator == "listener")):
        for row in unknown:
            text = _("`{text}` has no known label, and was left out", text=excerpt(row.text))
            part.notes.warn(text, row.number)


def _read_day_in_titles(part: Part, setting: Setting) -> None:
    """`Sprint del 4 de enero` dates the rows that give no date, if that is a day of the contest."""
    written = (text for row in part.titles for text in _DAY.findall(row.text[:200]))
    days = {found.day_first for text in written if (found := orders(text, setting.rulebook.year))}
    if len(days := days & days_of(setting.rounds)) == 1:
        part.labels.take("day", str(days.pop()))


def _is_day(row: Row, setting: Setting) -> bool:
    """A date by itself, over that day's contacts."""
    alone = sum(map(bool, row.cells)) == 1 and len(row.text) > 5 and not row.text.isdecimal()
    return alone and orders(row.text, setting.rulebook.year) is not None


def _band_in(text: str) -> str:
    if text in ("160", "80", "40"):
        return text
    named = {read_band(first or second) for first, second in _BAND_TITLE.findall(text.lower())}
    return named.pop() if len(named) == 1 else ""


def _section_band(row: Row) -> str:
    """`Banda de 40 m` stands over that band's contacts."""
    named = _band_in(row.text) if len(row.text) < 30 else ""
    return named if named and not looks_like_contact(row) else ""


def _pairs(row: Row) -> list[block.Pair]:
    cells = [cell for cell in row.cells if cell]
    if not any(map(block.is_label, cells[:2])):
        return []
    punctuated = ":" in row.text
    if (len(cells) > 2 and all(map(block.is_label, cells)) and not punctuated) or (
        (not block.is_label(cells[0]) or len(cells[0]) < 4) and looks_like_contact(row)
    ):
        return []
    return [pair for pair in block.pairs(row.cells) if pair[1] or punctuated]


def _heads(row: Row, below: list[Row]) -> bool:
    """Unknown headings may start with a word that is a label too, such as `Banda`."""
    wordy = sum(map(bool, row.cells)) > 4 and not re.search("[0-9:]", row.text)
    labels = all(map(block.is_label, filter(None, row.cells)))
    return (
        wordy
        and not labels
        and any(len(own.cells) == len(row.cells) and looks_like_contact(own) for own in below)
    )


def _under(label: Row, below: Row) -> list[block.Pair]:
    """`Indicativo:` by itself, and its value by itself on the next row."""
    alone = sum(map(bool, label.cells)) == sum(map(bool, below.cells)) == 1
    if not (alone and label.text.endswith(":") and ":" not in below.text):
        return []
    pairs = block.pairs([label.text, below.text])
    return pairs if len(pairs) == 1 else []


def _over(labels: Row, values: Row) -> list[block.Pair]:
    """A header block that runs across, with each value under its label."""
    filled = [(cell, values.cell(at)) for at, cell in enumerate(labels.cells) if cell]
    if len(filled) < 2 or not all(block.is_label(cell) for cell, _value in filled):
        return []
    return [pair for cells in filled for pair in block.pairs(cells)]

"""A table, apart from the shape that it is given: a page, a PDF, a spreadsheet or plain text."""

import csv
import io
import textwrap
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from scoring.language import language
from scoring.text import inert, printable

Cell = str | int | None

_MOST_UPRIGHT = 11  # columns
_NARROWEST = 24  # letters, in a column of plain text that wraps


class Uncounted(int):
    """A figure that is no part of its row's total. A page shows it in brackets."""


class Column(NamedTuple):
    heading: str
    kind: Literal["text", "call", "name", "place", "number", "score", "note"] = "text"
    minor: bool = False  # a phone or a bulletin can do without it

    @property
    def numeric(self) -> bool:
        return self.kind in ("place", "number", "score")


class Table(NamedTuple):
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    subtitle: str = ""

    @property
    def is_wide(self) -> bool:
        """Too wide for an upright page or a tablet, as a season of twelve rounds is."""
        return len(self.columns) > _MOST_UPRIGHT

    def keeping(self, wanted: Iterable[bool]) -> "Table":
        kept = [at for at, keep in enumerate(wanted) if keep]
        rows = [[row[at] for at in kept] for row in self.rows]
        return self._replace(columns=[self.columns[at] for at in kept], rows=rows)

    def without_blank_columns(self) -> "Table":
        return self.keeping(
            any(row[at] not in (None, "") for row in self.rows) for at in range(len(self.columns))
        )


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Uncounted):
        return f"({cell})"
    return "" if cell is None else printable(str(cell))


def spreadsheet(table: Table) -> bytes:
    """Excel takes a file for UTF-8 only with the mark at its start, and in Spanish splits at semicolons."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language() == "es" else ",")
    for row in [[column.heading for column in table.columns], *table.rows]:
        writer.writerow(inert(cell) if isinstance(cell, str) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig")


def titled(table: Table) -> str:
    return f"{table.title} ({table.subtitle})" if table.subtitle else table.title


def text_lines(table: Table, width: int) -> list[str]:
    """In aligned columns. The widest one wraps if it must, and those after it follow its last line."""
    rows = [[column.heading for column in table.columns], *([*map(cell_text, row)] for row in table.rows)]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    widest, lines = widths.index(max(widths)), []
    excess = sum(widths) + 2 * (len(widths) - 1) - width
    widths[widest] = min(widths[widest], max(_NARROWEST, widths[widest] - excess))

    def line(cells: list[str]) -> str:
        aligned = zip(cells, widths, table.columns, strict=False)
        return "  ".join(c.rjust(size) if own.numeric else c.ljust(size) for c, size, own in aligned).rstrip()

    for row in rows:
        before, cell = row[:widest], row[widest]
        if len(cell) > widths[widest]:
            *parts, cell = textwrap.wrap(cell, widths[widest], break_on_hyphens=False) or [""]
            for part in parts:
                lines.append(line([*before, part]))
                before = [""] * widest
        lines.append(line([*before, cell, *row[widest + 1 :]]))
    return [lines[0], "-" * max(map(len, lines)), *lines[1:]]


def text_file(lines: Iterable[str]) -> bytes:
    """As an old Notepad needs it."""
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")

"""A table, apart from the shape that it is given: a page, a PDF, a spreadsheet or plain text."""

import csv
import io
import textwrap
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from scoring.language import language
from scoring.text import inert, printable

Cell = str | int | None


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
    """In aligned columns. What overruns the last one wraps beneath itself."""
    rows = [[column.heading for column in table.columns], *([*map(cell_text, row)] for row in table.rows)]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    indent, lines = sum(widths[:-1]) + 2 * len(widths[:-1]), []
    for row in rows:
        cells = [
            cell.rjust(size) if column.numeric else cell.ljust(size)
            for cell, size, column in zip(row, widths, table.columns, strict=True)
        ]
        if len(line := "  ".join(cells).rstrip()) <= width:
            lines.append(line)
        else:
            first, *rest = textwrap.wrap(row[-1], max(28, width - indent), break_long_words=False) or [""]
            lines += ["  ".join([*cells[:-1], first]).rstrip(), *(" " * indent + more for more in rest)]
    return [lines[0], "-" * max(map(len, lines)), *lines[1:]]


def text_file(lines: Iterable[str]) -> bytes:
    """As an old Notepad needs it."""
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")

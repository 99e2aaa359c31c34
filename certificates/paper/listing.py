"""Tables that run on over pages, under the contest's heading."""

from collections.abc import Sequence
from itertools import pairwise

from certificates.paper.colours import QUIET, RULE, TEXT, WHITE, Colour
from certificates.paper.page import Page, Style
from certificates.paper.paths import Outline
from certificates.tables import Cell, Column, Table, cell_text

_MARGIN, _PAD, _LINE = 46, 5, 11.5
_STYLES = {"call": Style("call", 9), "score": Style("bold", 9), "note": Style("italic", 8, QUIET)}
_USUAL = Style("text", 8.5)
_HEADING = Style("text", 7.5, WHITE)
_NOTE = Style("italic", 9, QUIET)
_MOST_LINES = 40


class Listing:
    def __init__(self, page: Page, ink: Colour, accent: Colour, footer: str) -> None:
        self.page = page
        self._ink = ink
        self._accent = accent
        self._footer = footer
        self._room = page.width - 2 * _MARGIN
        self._y = page.height - _MARGIN
        self._number = 1

    def pdf(self) -> bytes:
        self._end_page()
        return self.page.pdf()

    def masthead(self, organiser: str, title: str, subtitle: str) -> None:
        lines = (
            (organiser.upper(), Style("capitals", 8, QUIET, 0.07), 8),
            (title, Style("capitals", 25, self._ink), 30),
            (subtitle, Style("italic", 13), 21),
        )
        for text, style, drop in lines:
            self._y -= drop if text else 0
            self.page.write(text, _MARGIN, self._y, style, self._room, "left")
        self._y -= 13
        self.page.rule(_MARGIN, _MARGIN + self._room, self._y, self._accent, 1.4)
        self._y -= 6

    def notice(self, text: str) -> None:
        style, lines = Style("bold", 9).balanced(text, self._room - 24, 8)
        height = len(lines) * 13 + 11
        self._need(height + 5)
        self._y -= height + 5
        self.page.draw(Outline().box(_MARGIN, self._y, self._room, height), fill=self._accent.tint(0.84))
        self.page.draw(Outline().box(_MARGIN, self._y, 3, height), fill=self._accent.shade(0.2))
        for n, line in enumerate(lines):
            self.page.write(
                line, _MARGIN + 12, self._y + height - 15 - 13 * n, style, self._room - 24, "left"
            )

    def section(self, title: str, tables: Sequence[Table], notes: Sequence[str] = ()) -> None:
        """Tables with the same columns get the same widths."""
        if not any(table.rows for table in tables):
            return
        self._need(125)
        self._y -= 32 if title else 0
        self.page.write(title, _MARGIN, self._y, Style("capitals", 16, self._ink), self._room, "left")
        for line in (line for note in notes for line in _NOTE.wrapped(note, self._room)):
            self._need(14)
            self._y -= 14
            self.page.write(line, _MARGIN, self._y, _NOTE, self._room, "left")
        widths: dict[tuple[Column, ...], list[float]] = {}
        for table in tables:
            if (columns := tuple(table.columns)) not in widths:
                alike = [row for other in tables if tuple(other.columns) == columns for row in other.rows]
                widths[columns] = _widths(columns, alike, self._room)
            self._table(table, widths[columns])

    def _table(self, table: Table, widths: list[float]) -> None:
        self._need(75)
        self._y -= 22 if table.title else 4
        title = Style("bold", 10.5, self._ink)
        taken = self.page.write(table.title, _MARGIN, self._y, title, self._room / 2, "left") + 8
        self.page.write(table.subtitle, _MARGIN + taken, self._y, _NOTE, self._room - taken, "left")
        self._headings(table.columns, widths)
        styles = [_STYLES.get(column.kind, _USUAL) for column in table.columns]
        for row in table.rows:
            cells = [
                _broken(cell_text(cell), style, width - 2 * _PAD)
                for cell, style, width in zip(row, styles, widths, strict=True)
            ]
            height = max(len(lines) for _style, lines in cells) * _LINE + 4
            if self._need(height):
                self._headings(table.columns, widths)
            self._row(table.columns, widths, cells)
            self._y -= height
            self.page.rule(_MARGIN, _MARGIN + self._room, self._y, RULE, 0.35)

    def _headings(self, columns: Sequence[Column], widths: list[float]) -> None:
        self._y -= 6
        self.page.draw(Outline().box(_MARGIN, self._y - 16, self._room, 16), fill=self._ink)
        self._row(columns, widths, [(_HEADING, [column.heading]) for column in columns])
        self._y -= 16

    def _row(
        self, columns: Sequence[Column], widths: list[float], cells: list[tuple[Style, list[str]]]
    ) -> None:
        left = float(_MARGIN)
        for column, width, (style, lines) in zip(columns, widths, cells, strict=True):
            x = left + width - _PAD if column.numeric else left + _PAD
            for n, line in enumerate(lines):
                y = self._y - 10.8 - n * _LINE
                self.page.write(line, x, y, style, width - 2 * _PAD, "right" if column.numeric else "left")
            left += width

    def _need(self, height: float) -> bool:
        """Starts a new page if this one has no room. True if it did."""
        if self._y - height >= _MARGIN + 8:
            return False
        self._end_page()
        self._number += 1
        self._y = self.page.height - _MARGIN + 6
        return True

    def _end_page(self) -> None:
        self.page.write(self._footer, _MARGIN, 30, Style("italic", 7.5, QUIET), self._room - 30, "left")
        self.page.write(str(self._number), _MARGIN + self._room, 30, Style("text", 8, TEXT), 30, "right")
        self.page.turn()


def _widths(columns: Sequence[Column], rows: Sequence[Sequence[Cell]], room: float) -> list[float]:
    """Each column grows from its longest word, to its usual cell, to its longest, while there is room.

    So one long name wraps, and takes nothing from the other columns.
    """
    needs = [_needs(column, [cell_text(row[at]) for row in rows], room) for at, column in enumerate(columns)]
    least, usual, most = zip(*needs, strict=True)
    takers = [column.kind in ("name", "note") for column in columns]
    ample = [need + room * (takes or not any(takers)) for need, takes in zip(most, takers, strict=True)]
    steps: list[Sequence[float]] = [[0] * len(columns), least, usual, most, ample]
    narrow, wide = next(pair for pair in pairwise(steps) if sum(pair[1]) >= room)
    share = (room - sum(narrow)) / (sum(wide) - sum(narrow))
    return [a + (b - a) * share for a, b in zip(narrow, wide, strict=True)]


def _needs(column: Column, cells: list[str], room: float) -> tuple[float, ...]:
    style = _STYLES.get(column.kind, _USUAL)
    widths = sorted(map(style.width, cells)) or [0]
    words = set(cells) if column.numeric else {word for cell in cells for word in cell.split()}
    least = max(_HEADING.width(column.heading), min(room / 6, max(map(style.width, words), default=0)))
    usual, most = widths[len(widths) * 4 // 5], widths[-1]
    return tuple(min(max(least, need), room * 0.6) + 2 * _PAD + 1 for need in (least, usual, most))


def _broken(text: str, style: Style, room: float) -> tuple[Style, list[str]]:
    return (style, [text]) if style.width(text) * 0.85 <= room else style.balanced(text, room, _MOST_LINES)

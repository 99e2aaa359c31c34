"""Rows of cells, whichever kind of file they came from."""

from typing import NamedTuple

from transcription.readers.decoding import normalised


class Row(NamedTuple):
    number: int  # its line or row in the file, from 1
    cells: tuple[str, ...]  # trimmed, on one line each, and with no empty ones at the end

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    """A sheet of a workbook, or a whole text or document. It has no empty rows."""

    title: str
    rows: list[Row]
    hidden: bool = False  # a sheet that the entrant put out of sight, whose rows are not read


def tidy_row(number: int, cells: list[str]) -> Row:
    tidy = [" ".join((cell if cell.isascii() else normalised(cell)).split()) for cell in cells]
    while tidy and not tidy[-1]:
        tidy.pop()
    return Row(number, tuple(tidy))

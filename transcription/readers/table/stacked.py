"""A table that lost its cells on the way to plain text, and has one of them on each line."""

from collections.abc import Sequence

from scoring.rulebook.model import ExchangeField
from transcription.readers.grid import Row, tidy_row
from transcription.readers.table.headings import is_heading_row, read_heading
from transcription.readers.table.parts import looks_like_contact

_REACH = 200
_FEWEST_COLUMNS = 4


def stacked_rows(lines: Sequence[str], fields: tuple[ExchangeField, ...]) -> list[Row]:
    """Nothing, unless the cells come out even: past a blank cell, each would be in the wrong column."""
    written = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    start = 0
    for end, (_number, line) in enumerate(written[:_REACH]):
        if (
            ":" not in line
            and not line.lstrip()[0].isdecimal()
            and read_heading(line.strip(), fields).subject
        ):
            continue
        width = end - start
        if width >= _FEWEST_COLUMNS and is_heading_row([text for _n, text in written[start:end]], fields):
            above = [tidy_row(number, [text]) for number, text in written[:start]]
            return above + table if (table := _rows(written[start:], width)) else []
        start = end + 1
    return []


def _rows(written: list[tuple[int, str]], width: int) -> list[Row]:
    rows = [
        tidy_row(written[at][0], [text for _number, text in written[at : at + width]])
        for at in range(0, len(written), width)
    ]
    contacts = [row for row in rows if looks_like_contact(row)]
    shapes = {tuple(cell.isalpha() for cell in row.cells) for row in contacts}
    return rows if len(shapes) == 1 else []

"""How a table's columns share its width."""

from collections.abc import Sequence
from dataclasses import dataclass

from tui.widgets.ink import Words, ink

_GAP = 2
_WIDEST = 28
_NARROWEST = 10


@dataclass(frozen=True)
class Column:
    title: Words = ""
    width: int = 0  # 0 takes it from the cells; for a column that grows, the least
    right: bool = False
    grow: bool = False  # takes what the others leave, up to what its cells need
    optional: bool = False  # left out of a narrow window, the rightmost first


def laid_out(columns: Sequence[Column], rows: Sequence[Sequence[Words]], room: int) -> list[int]:
    """Each column's width; 0 for one that is left out."""
    needed = [
        max(ink(cell).cell_length for cell in (column.title, *(row[at] for row in rows)))
        for at, column in enumerate(columns)
    ]
    widths = [
        min(need, column.width or _NARROWEST) if column.grow else column.width or min(need, _WIDEST)
        for column, need in zip(columns, needed, strict=True)
    ]
    for at in reversed(range(len(columns))):
        if columns[at].optional and _span(widths) > room:
            widths[at] = 0
    growing = [at for at, column in enumerate(columns) if column.grow and widths[at]]
    for at in reversed(growing):
        widths[at] = max(1, widths[at] - max(0, _span(widths) - room))
    for _cell in range(room - _span(widths)):
        if short := [at for at in growing if widths[at] < needed[at]]:
            widths[min(short, key=widths.__getitem__)] += 1
    if growing and growing[-1] == len(columns) - 1:
        widths[-1] += max(0, room - _span(widths))
    return widths


def _span(widths: Sequence[int]) -> int:
    return sum(width + _GAP for width in widths if width) - _GAP

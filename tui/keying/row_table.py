"""The rows keyed so far, and beneath them the place of the next."""

from collections.abc import Sequence
from typing import NamedTuple

from scoring.language import Translator
from transcription.paper.flags import Review
from transcription.paper.model import Row
from transcription.paper.rows import RowReader
from tui.keying.cells import blind_state, parts_of, row_cells, state
from tui.widgets.ink import Words, ink
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_SELECTED = "■"
_VERDICT_WIDTH = 25


class Shown(NamedTuple):
    at: int
    row: Row | None  # None in the place of the next row
    cells: Sequence[Words]


class RowTable(Table[Shown], can_focus=False):
    """The entry line keeps the focus, and steers this."""

    def __init__(self) -> None:
        super().__init__([], self._cells, key=lambda shown: shown.row and shown.row.id)
        self.add_class("-led")
        self._anchor: int | None = None

    def fill(self, reader: RowReader, rows: Sequence[Row], review: Review | None) -> None:
        """With no `review` the keying is blind."""
        parts = parts_of(reader, [row.line for row in rows])
        points = [Column(_("Pts"), right=True)] if review else []
        number = Column("#", width=len(str(len(rows) + 1)) + len(_SELECTED), right=True)
        self.columns = [
            number,
            *(part.column for part in parts),
            *points,
            Column(width=_VERDICT_WIDTH, grow=True),
        ]
        items = []
        for at, row in enumerate(rows):
            cells = row_cells(parts, row)
            if review:
                verdict = review.entry.verdicts[at]
                cells += [verdict.points, state(row, verdict, review.unanswered(row))]
            items.append(Shown(at, row, cells if review else [*cells, blind_state(row)]))
        self.show([*items, Shown(len(rows), None, [""] * (len(self.columns) - 1))])

    def _cells(self, shown: Shown) -> Sequence[Words]:
        selected = self._anchor is not None and shown.at in self._range
        return [ink(f"{_SELECTED * selected}{shown.at + 1}", "key" if selected else "faint"), *shown.cells]

    @property
    def row(self) -> Row | None:
        """The one under the cursor; None while the cursor waits for the next."""
        return self.current.row if self.current else None

    @property
    def _range(self) -> range:
        anchor = self.cursor if self._anchor is None else self._anchor
        return range(min(anchor, self.cursor), min(max(anchor, self.cursor) + 1, len(self.items) - 1))

    @property
    def selection(self) -> list[Row]:
        """The selected rows, or else the one under the cursor."""
        return [row for at in self._range if (row := self.items[at].row)]

    def rest_on(self, index: int | None = None, *, rows: int = 1) -> None:
        """None is the place of the next row. With more `rows`, those that follow are selected too."""
        first = len(self.items) if index is None else index
        self._anchor = first if rows > 1 else None
        self.go_to(first + rows - 1)

    def action_move(self, rows: int) -> None:
        self.rest_on(self.cursor + rows)

    def extend(self, by: int) -> None:
        last = len(self.items) - 2
        if self.row is None:
            self._anchor, by = last, -1
        elif self._anchor is None:
            self._anchor = self.cursor
        self.go_to(min(self.cursor + by, last))

    def on_mouse_down(self) -> None:
        self._anchor = None

"""Rows of text that are set out for the room that there is."""

from collections.abc import Callable, Sequence

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from scoring.language import Translator
from tui.widgets.ink import DOWN, UP, Words, fitted, ink, line, lines
from tui.widgets.page import Page

_ = Translator(__package__)

Draw = Callable[[int, int], Sequence[Content]]
"""Gives the rows for a width and a height."""


def wrapped(words: Words, width: int, start: Words = "") -> list[Content]:
    """The first row follows `start`, and the rest are indented as far."""
    indent = ink(start).cell_length
    rows = ink(words).wrap(max(10, width - indent))
    return [line(" " * indent if at else start, row) for at, row in enumerate(rows)]


class Pane(Widget):
    """What does not fit is reached with `turn`, the wheel or a click, and the last row says so."""

    DEFAULT_CSS = "Pane { height: auto; padding: 0 1; text-wrap: nowrap; }"

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self._draw: Draw | None = None
        self._first = 0

    def show(self, draw: Draw | None, *, from_start: bool = True) -> None:
        self._draw = draw
        self._first = 0 if from_start else self._first
        self.refresh(layout=self.styles.is_auto_height)

    @property
    def overflows(self) -> bool:
        return len(self._rows(*self.size)) > self.size.height > 0

    def turn(self) -> None:
        """A page on, or back to the start from the last."""
        self.move(max(1, self.size.height - 1) if self._first < self._last else -self._first)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._rows(width, viewport.height))

    def render(self) -> Content:
        width, height = self.size
        rows = self._rows(width, height)
        if len(rows) > height > 1:
            first = min(self._first, self._last)
            more = f"{DOWN} {_('more below')}" if first < self._last else f"{UP} {_('more above')}"
            rows = [*rows[first : first + height - 1], fitted(ink(more, "faint"), width, right=True)]
        return lines(fitted(row, width) for row in rows)

    def on_resize(self) -> None:
        if isinstance(self.screen, Page):
            self.screen.refresh_bars_when_drawn()

    def on_click(self) -> None:
        self.turn()

    def on_mouse_scroll_down(self) -> None:
        self.move(2)

    def on_mouse_scroll_up(self) -> None:
        self.move(-2)

    def _rows(self, width: int, height: int) -> Sequence[Content]:
        return self._draw(width, height) if self._draw and width else ()

    @property
    def _last(self) -> int:
        """The first row of the last page."""
        return len(self._rows(*self.size)) - self.size.height + 1 if self.overflows else 0

    def move(self, rows: int) -> None:
        self._first = max(0, min(self._first + rows, self._last))
        self.refresh()

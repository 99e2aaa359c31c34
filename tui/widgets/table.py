"""A table that draws only the rows in sight, so that its length costs nothing."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from textual import events
from textual.binding import BindingType
from textual.content import Content
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from tui.widgets.columns import Column, laid_out
from tui.widgets.ink import POINTER, Words, fitted, ink, line, prose

__all__ = ["Column", "Table"]

T = TypeVar("T")

_GUTTER = 2
_SAMPLE = 200


class Table(ScrollView, Generic[T], can_focus=True):
    """`cells(item)` gives an item's row. A click on the row under the cursor presses Enter."""

    DEFAULT_CSS = """
    Table { height: 1fr; overflow-x: hidden; scrollbar-size-vertical: 1; background: transparent; }
    Table > .table--cursor { background: $panel; }
    Table:focus > .table--cursor, Table.-led > .table--cursor { background: $cursor; }
    """
    COMPONENT_CLASSES: ClassVar[set[str]] = {"table--cursor"}
    BINDINGS: ClassVar[list[BindingType]] = [
        ("up", "move(-1)"),
        ("down", "move(1)"),
        ("pageup", "turn(-1)"),
        ("pagedown", "turn(1)"),
        ("home", "leap(-1)"),
        ("end", "leap(1)"),
    ]

    @dataclass
    class Moved(Message):
        """The cursor is on another item, or the items have changed."""

        table: "Table[Any]"

        @property
        def control(self) -> "Table[Any]":
            return self.table

    def __init__(
        self,
        columns: Sequence[Column],
        cells: Callable[[T], Sequence[Words]],
        *,
        key: Callable[[T], Hashable] | None = None,
        empty: Words = "",
        id: str | None = None,
    ) -> None:
        """With a `key`, the cursor stays on its item when the items change. `empty` says what to do next."""
        super().__init__(id=id)
        self.columns, self.cells, self.empty = columns, cells, empty
        self.items: Sequence[T] = ()
        self.cursor = 0
        self._key = key
        self._widths: tuple[int, list[int]] | None = None

    @property
    def current(self) -> T | None:
        return self.items[self.cursor] if self.cursor < len(self.items) else None

    @property
    def _headings(self) -> int:
        return int(any(column.title for column in self.columns))

    def show(self, items: Sequence[T], cursor: int | None = None) -> None:
        if cursor is None and self._key and (current := self.current) is not None:
            wanted = self._key(current)
            cursor = next((index for index, item in enumerate(items) if self._key(item) == wanted), None)
        self.items = items
        self._widths = None
        self.virtual_size = Size(0, len(items) + self._headings)
        self.go_to(self.cursor if cursor is None else cursor)
        self.call_after_refresh(self._reveal)

    def go_to(self, index: int) -> None:
        self.cursor = max(0, min(index, len(self.items) - 1))
        self._reveal()
        self.refresh()
        self.post_message(self.Moved(self))

    def action_move(self, rows: int) -> None:
        self.go_to(self.cursor + rows)

    def action_turn(self, pages: int) -> None:
        self.action_move(pages * max(1, self.size.height - self._headings - 1))

    def action_leap(self, direction: int) -> None:
        self.action_move(direction * len(self.items))

    def on_resize(self) -> None:
        self._reveal()

    def on_click(self, click: events.Click) -> None:
        at = click.get_content_offset(self)
        if at is None or at.y < self._headings:
            return
        index = self.scroll_offset.y + at.y - self._headings
        if index == self.cursor and self.items:
            self.app.simulate_key("enter")
        elif index < len(self.items):
            self.go_to(index)

    def render_line(self, y: int) -> Strip:
        width = self.scrollable_content_region.width
        index = self.scroll_offset.y + y - self._headings
        style = self.visual_style
        if not self.items:
            wrapped = prose(self.empty, "faint").wrap(max(1, width - 2 * _GUTTER))
            text = line(" " * _GUTTER, wrapped[y - 1] if 0 < y <= len(wrapped) else "")
        elif y < self._headings:
            text = ink(self._row("", [column.title for column in self.columns], width), "faint")
        elif index < len(self.items):
            if index == self.cursor:
                style = self.get_visual_style("table--cursor")
            text = self._row(POINTER if index == self.cursor else "", self.cells(self.items[index]), width)
        else:
            text = Content()
        return Strip(fitted(text, width).render_segments(style), width)

    def _row(self, mark: str, cells: Sequence[Words], width: int) -> Content:
        if self._widths is None or self._widths[0] != width:
            stride = max(1, len(self.items) // _SAMPLE)
            sample = [self.cells(item) for item in (*self.items[::stride], self.items[-1])]
            self._widths = (width, laid_out(self.columns, sample, width - _GUTTER - 1))
        shown = [
            fitted(cell, size, right=column.right)
            for cell, column, size in zip(cells, self.columns, self._widths[1], strict=True)
            if size
        ]
        return line(fitted(ink(mark, "key"), _GUTTER), Content("  ").join(shown))

    def _reveal(self) -> None:
        if self.is_mounted and self.size.height:
            row = Region(0, self.cursor, 1, 1 + self._headings)
            self.scroll_to_region(row, animate=False, force=True, immediate=True)

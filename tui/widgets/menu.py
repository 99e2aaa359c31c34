"""Keys in a column, in groups. A click on one presses it."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.content import Content
from textual.events import Click
from textual.widget import Widget

from tui.keys import Key, key_name
from tui.widgets.bars import KeyBar
from tui.widgets.ink import Words, fitted, ink, line, lines


class Item(NamedTuple):
    key: Key
    badge: Words = ""  # at the right: how many wait there


class Menu(Widget):
    """A short window takes away the headings first, and then the gaps."""

    DEFAULT_CSS = "Menu { width: 23; height: 1fr; padding: 0 1; text-wrap: nowrap; }"

    _groups: Sequence[tuple[str, Sequence[Item]]] = ()

    def show(self, groups: Sequence[tuple[str, Sequence[Item]]]) -> None:
        self._groups = groups
        self.refresh()

    def render(self) -> Content:
        return lines(self._drawn(row) for row in self._rows())

    def on_click(self, click: Click) -> None:
        rows, at = self._rows(), click.get_content_offset(self)
        if at is not None and at.y < len(rows) and isinstance(row := rows[at.y], Item):
            self.post_message(KeyBar.Clicked(row.key))

    def _rows(self) -> list[Item | str]:
        spare = self.size.height - sum(len(items) for _heading, items in self._groups)
        gaps = len(self._groups) - 1
        rows: list[Item | str] = []
        for at, (heading, items) in enumerate(self._groups):
            rows += [""] * (0 < at <= spare) + [heading] * (spare > 2 * gaps)
            rows += items
        return rows

    def _drawn(self, row: Item | str) -> Content:
        if not isinstance(row, Item):
            return ink(row, "faint")
        badge = ink(row.badge, "warn")
        label = line(ink(key_name(row.key.key), "key"), " ", row.key.label)
        return line(fitted(label, self.size.width - badge.cell_length), badge)

"""The strips around a screen: its title, and its keys, which can be clicked."""

from collections.abc import Sequence

from textual.content import Content
from textual.events import Click
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget

from tui.keys import Key, key_name
from tui.widgets.ink import POINTER, Words, fitted, ink, line, lines

_GAP = 2
_SHORTEST_NAME = 12


class TitleBar(Widget):
    DEFAULT_CSS = "TitleBar { dock: top; height: 1; padding: 0 1; background: $panel; }"

    _parts: tuple[Words, Content, Content] = ("", Content(), Content())

    def show(self, name: str, round_name: str, trail: Sequence[Words], summary: Words) -> None:
        steps = [line(ink(f" {POINTER} ", "faint"), ink(step, "strong")) for step in trail]
        self._parts = (name, line(round_name and f" · {round_name}", *steps), ink(summary))
        self.refresh()

    def render(self) -> Content:
        """The contest's name gives way first."""
        name, trail, summary = self._parts
        room = self.size.width - (summary.cell_length + _GAP if summary else 0)
        name = ink(name).truncate(max(_SHORTEST_NAME, room - trail.cell_length), ellipsis=True)
        return line(fitted(line(name, trail), room), " " * _GAP if summary else "", summary)


class KeyBar(Widget):
    """As many keys as fit in two rows. The fixed ones always show, at the right of the last row."""

    DEFAULT_CSS = "KeyBar { height: auto; text-wrap: nowrap; }"

    class Clicked(Message):
        def __init__(self, key: Key) -> None:
            super().__init__()
            self.key = key

    _keys: Sequence[Key] = ()
    _fixed: Sequence[Key] = ()

    def show(self, keys: Sequence[Key], fixed: Sequence[Key] = ()) -> None:
        before = [(key.key, key.label) for key in (*self._keys, *self._fixed)]
        self._keys, self._fixed = [key for key in keys if key.footer and key.key], fixed
        if before != [(key.key, key.label) for key in (*self._keys, *fixed)]:
            self.refresh(layout=True)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._rows(width))

    def render(self) -> Content:
        drawn = []
        for row in self._rows(self.size.width):
            text = Content()
            for start, key in row:
                text = line(fitted(text, start), _cap(key))
            drawn.append(text)
        return lines(drawn)

    def on_click(self, click: Click) -> None:
        rows = self._rows(self.size.width)
        if (at := click.get_content_offset(self)) is not None and at.y < len(rows):
            for start, key in rows[at.y]:
                if start <= at.x < start + _cap(key).cell_length:
                    self.post_message(self.Clicked(key))

    def _rows(self, width: int) -> list[list[tuple[int, Key]]]:
        """Each row's keys, with the columns at which they start."""
        edge = width - _span(self._fixed) + _GAP
        room = edge - _GAP if self._fixed else width
        rows = [_placed(self._keys, 0, room)]
        if len(rows[0]) < len(self._keys):
            first = _placed(self._keys, 0, width)
            rows = [first, _placed(self._keys[len(first) :], 0, room)]
        rows[-1] += _placed(self._fixed, max(edge, 0), width)
        return rows


def _cap(key: Key) -> Content:
    return line(ink(key_name(key.key), "key"), " ", key.label)


def _span(keys: Sequence[Key]) -> int:
    return sum(_cap(key).cell_length + _GAP for key in keys)


def _placed(keys: Sequence[Key], start: int, end: int) -> list[tuple[int, Key]]:
    starts = [start + _span(keys[:index]) for index in range(len(keys))]
    return [(at, key) for at, key in zip(starts, keys, strict=True) if at + _cap(key).cell_length <= end]

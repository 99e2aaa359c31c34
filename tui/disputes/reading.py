"""Sections of words on the screen."""

from collections.abc import Iterable, Iterator, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from scoring.document import Section
from tui.widgets.ink import Note, ink, line, lines

_INDENT = "  "


def set_out(sections: Iterable[Section], width: int) -> Content:
    """Wrapped here, so that a long line goes on beneath its own start."""
    return lines(list(_rows(sections, max(20, width)))[1:])


def _rows(sections: Iterable[Section], width: int) -> Iterator[Content]:
    for title, passages in sections:
        yield Content()
        yield from ink(title, "key").wrap(width) if title else ()
        for text, details, _label in passages:
            yield from ink(text).wrap(width)
            for detail in details:
                yield from (line(_INDENT, row) for row in ink(detail).wrap(width - len(_INDENT)))


class Reading(VerticalScroll):
    DEFAULT_CSS = "Reading { height: 1fr; padding: 0 1; scrollbar-gutter: stable; }"

    def __init__(self) -> None:
        super().__init__()
        self._note = Note()
        self._sections: Sequence[Section] = ()

    def compose(self) -> ComposeResult:
        yield self._note

    def show(self, sections: Sequence[Section]) -> None:
        if sections != self._sections:
            self._sections = sections
            self.scroll_home(animate=False)
            self.on_resize()

    def on_resize(self) -> None:
        self._note.show(set_out(self._sections, self.scrollable_content_region.width))

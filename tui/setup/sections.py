"""Sentences under headings, to scroll through."""

from collections.abc import Iterable, Iterator, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from tui.widgets.ink import Note, Tone, Words, hanging, ink, lines

_SIGNS: dict[str, Tone] = {"- ": "bad", "+ ": "good"}


class Sections(VerticalScroll):
    DEFAULT_CSS = "Sections { padding: 0 1; scrollbar-gutter: stable; }"

    def __init__(self, sections: Iterable[tuple[str, Sequence[str]]] = ()) -> None:
        super().__init__()
        self._sections, self._note = list(sections), Note()

    def compose(self) -> ComposeResult:
        yield self._note

    def show(self, sections: Iterable[tuple[str, Sequence[str]]]) -> None:
        self._sections = list(sections)
        self.on_resize()

    def on_resize(self) -> None:
        if width := self.scrollable_content_region.width:
            self._note.show(lines(self._rows(width)))

    def _rows(self, width: int) -> Iterator[Words]:
        for title, sentences in self._sections:
            yield from ("", ink(title, "key"))
            for text in sentences:
                if tone := _SIGNS.get(text[:2]):
                    yield hanging(ink(text[:2], tone), text[2:], width)
                else:
                    yield hanging(ink("· ", "faint"), text, width)

"""Sentences under headings, to scroll through."""

from collections.abc import Iterable, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from tui.widgets.ink import Note, ink


class Sections(VerticalScroll):
    DEFAULT_CSS = """
    Sections { padding: 0 1; }
    Sections > .heading { margin-top: 1; }
    Sections > .sentence { margin-left: 2; }
    """

    def __init__(self, sections: Iterable[tuple[str, Sequence[str]]] = ()) -> None:
        super().__init__()
        self._sections = list(sections)

    def compose(self) -> ComposeResult:
        for title, sentences in self._sections:
            yield Note(ink(title, "key"), classes="heading")
            yield Note("\n".join(sentences), classes="sentence")

    def show(self, sections: Iterable[tuple[str, Sequence[str]]]) -> None:
        if (wanted := list(sections)) != self._sections:
            self._sections = wanted
            self.refresh(recompose=True)

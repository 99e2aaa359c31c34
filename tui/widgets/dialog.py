"""A box over the screen, and the two simplest: a message and a question."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen

from scoring.language import Translator
from tui.keys import Key
from tui.widgets.bars import KeyBar
from tui.widgets.ink import Note, Words, ink, line
from tui.widgets.page import Page

_ = Translator(__package__)


class Dialog(Page, ModalScreen[None]):
    DEFAULT_CSS = """
    Dialog { align: center middle; background: $background 60%; }
    Dialog > #box {
        width: 76; max-width: 100%; height: auto; max-height: 100%; padding: 0 1;
        background: $surface; border: solid $key;
        border-title-color: $foreground; border-title-style: bold;
    }
    Dialog > #box > KeyBar { dock: bottom; padding-top: 1; }
    """

    def __init__(self, title: Words) -> None:
        super().__init__()
        self.heading = title

    def body(self) -> ComposeResult:
        return ()

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = line(ink(self.heading))
            yield from self.body()
            yield KeyBar()

    def fixed_keys(self) -> list[Key]:
        explain = [Key("f1", _("help"), self.desk.explain)] if self.explanation() else []
        return [*explain, Key("escape", _("cancel"), self.close)]

    def close_and(self, then: Callable[[], object]) -> None:
        self.close()
        then()


class Notice(Dialog):
    """Something to read. Each of the `offers` closes it and runs."""

    DEFAULT_CSS = "Notice VerticalScroll { height: auto; max-height: 75vh; margin-top: 1; }"
    EXPLANATION = _.later(
        "The arrows scroll a long message. The keys at its foot say what can be done about it, "
        "and Esc closes it and does nothing."
    )

    def __init__(self, title: Words, text: Words, offers: Sequence[Key] = ()) -> None:
        super().__init__(title)
        self._text = text
        self._offers = offers

    def body(self) -> ComposeResult:
        with VerticalScroll():
            yield Note(self._text)

    def on_resize(self) -> None:
        """Only once it is laid out is it known whether the text fits."""
        self.refresh_bars_when_drawn()

    def keys(self) -> Iterable[Key]:
        yield from (replace(key, run=partial(self.close_and, key.run)) for key in self._offers)
        if not self._offers:
            yield Key("enter", _("close"), self.close, footer=False)
        for text in self.query(VerticalScroll):
            if text.max_scroll_y:
                yield Key("down", _("read on"), text.scroll_down)

    def fixed_keys(self) -> list[Key]:
        return [Key("escape", _("close"), self.close)]


class Confirm(Notice):
    """Enter does it, and Esc does not. `verb` says what Enter does."""

    def __init__(self, title: Words, text: Words, verb: str, then: Callable[[], object]) -> None:
        super().__init__(title, text, [Key("enter", verb, then)])

    def fixed_keys(self) -> list[Key]:
        return [Key("escape", _("cancel"), self.close)]

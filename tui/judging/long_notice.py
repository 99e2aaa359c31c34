"""A dialog for rows that may take more than one page."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.content import Content

from scoring.language import Translator
from tui.judging.pane import Pane
from tui.keys import Key
from tui.widgets.dialog import Dialog
from tui.widgets.ink import Words

_ = Translator(__package__)


class LongNotice(Dialog):
    DEFAULT_CSS = "LongNotice Pane { max-height: 80vh; padding: 0; }"

    def __init__(self, title: Words, rows: Callable[[int], Sequence[Content]]) -> None:
        """`rows` takes the width."""
        super().__init__(title)
        self._pane = Pane("rows")
        self._pane.show(lambda width, _height: rows(width))

    def body(self) -> ComposeResult:
        yield self._pane

    def keys(self) -> Iterable[Key]:
        yield Key("space", _("more"), self._pane.turn)
        for key, rows in (("down", 1), ("up", -1), ("pagedown", 15), ("pageup", -15)):
            yield Key(key, _("more"), partial(self._pane.move, rows), footer=False)
        yield Key("enter", _("close"), self.close, footer=False)

    def fixed_keys(self) -> list[Key]:
        return [Key("escape", _("close"), self.close)]

"""Picks one of many things, narrowing the list as the volunteer types."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic, TypeVar

from textual.app import ComposeResult
from textual.widgets import Input

from scoring.language import Translator
from scoring.text import fold
from tui.keys import Key
from tui.widgets.dialog import Dialog
from tui.widgets.ink import Note, Words, ink
from tui.widgets.line_input import LineInput
from tui.widgets.table import Column, Table

_ = Translator(__package__)

T = TypeVar("T")

_ROWS = 14


@dataclass(frozen=True)
class Option(Generic[T]):
    value: T
    label: Words
    detail: Words = ""
    alias: str = ""  # another name by which it can be found
    note: Words = ""  # shown beneath the list while the cursor is on it

    @cached_property
    def folded(self) -> tuple[str, ...]:
        return tuple(fold(ink(words).plain) for words in (self.label, self.detail, self.alias))


class Chooser(Dialog, Generic[T]):
    DEFAULT_CSS = """
    Chooser Note, Chooser LineInput { margin-top: 1; }
    Chooser Table { margin-top: 1; max-height: 60vh; }
    """
    EXPLANATION = _.later(
        "Type a few letters to narrow the list; accents and capitals do not matter. "
        "Move with the arrows, and choose with Enter or with the mouse."
    )

    def __init__(
        self,
        title: Words,
        options: Sequence[Option[T]],
        then: Callable[[T], object],
        *,
        current: T | None = None,
        intro: Words = "",
    ) -> None:
        super().__init__(title)
        self.options, self._then, self._intro = options, then, intro
        self._first = next((at for at, option in enumerate(options) if option.value == current), 0)
        self.table: Table[Option[T]] = Table(
            [Column(width=24, grow=True), Column(grow=True)],
            lambda option: (option.label, ink(option.detail, "faint")),
            empty=_("Nothing matches. Delete some letters."),
        )
        self.table.can_focus = False
        self.table.add_class("-led")
        self.table.styles.height = max(3, min(len(options), _ROWS))

    def body(self) -> ComposeResult:
        yield Note(self._intro)
        yield LineInput(placeholder=_("Type to search"))
        yield self.table
        yield Note(id="note")

    def on_mount(self) -> None:
        self.table.show(self.matching(""), self._first)

    def matching(self, typed: str) -> Sequence[Option[T]]:
        """Those that hold every word typed; first the ones that are it, then the ones that start with it."""
        if not (wanted := fold(typed)):
            return self.options
        found = [own for own in self.options if all(word in " ".join(own.folded) for word in wanted.split())]
        return sorted(found, key=lambda own: (wanted not in own.folded, not own.folded[0].startswith(wanted)))

    def on_input_changed(self, changed: Input.Changed) -> None:
        self.table.show(self.matching(changed.value), 0)

    def on_table_moved(self) -> None:
        if any(option.note for option in self.options):
            note = self.table.current and self.table.current.note
            self.query_one("#note", Note).show(note or " ", "faint")

    def keys(self) -> Iterable[Key]:
        yield Key("enter", _("choose"), self._choose)
        yield from steering(self.table)

    def _choose(self) -> None:
        if option := self.table.current:
            self.close_and(partial(self._then, option.value))


def steering(table: Table[T]) -> Iterable[Key]:
    """The keys that move a table's cursor while an input has the focus."""
    yield Key("up", _("up"), partial(table.action_move, -1), footer=False)
    yield Key("down", _("down"), partial(table.action_move, 1), footer=False)
    yield Key("pageup", _("page up"), partial(table.action_turn, -1), footer=False)
    yield Key("pagedown", _("page down"), partial(table.action_turn, 1), footer=False)

"""Asks for a few things at once. Enter moves on, and on the last field it submits."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from textual import on
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.events import DescendantFocus
from textual.widgets import Input

from scoring.language import Refusal, Translator
from tui.keys import Key
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Dialog
from tui.widgets.field_row import Choice, FieldRow
from tui.widgets.fields import ChoiceField, PathField, TextField, Values, typed_path
from tui.widgets.ink import Note, Words, ink
from tui.widgets.picker import Picker

_ = Translator(__package__)

_WIDEST_LABEL = 26
_FEWEST_ROWS = 2


class Form(Dialog):
    DEFAULT_CSS = """
    Form #intro, Form #preview { margin-top: 1; }
    Form VerticalScroll { height: auto; max-height: 60vh; margin-top: 1; scrollbar-size-vertical: 1; }
    Form #hint { margin-top: 1; min-height: 2; max-height: 8; }
    """
    EXPLANATION = _.later(
        "Fill in each field and press Enter to go on to the next. Enter on the last one finishes. "
        "The arrows ↑ and ↓ move between fields, and ← and → change a choice.\n\n"
        "A field marked ! needs mending, and the line beneath says how. Esc leaves, and changes nothing."
    )

    def __init__(
        self,
        title: Words,
        fields: Sequence[TextField],
        submit: Callable[[Values], object],
        *,
        verb: str = "",
        intro: Words = "",
        preview: Callable[[Values], Words] | None = None,
    ) -> None:
        """A `Refusal` from `submit` keeps the form open. `preview` runs in a thread, on the valid fields."""
        super().__init__(title)
        self._submit, self._verb, self._intro, self._preview = submit, verb, intro, preview
        width = min(_WIDEST_LABEL, max(ink(field.label).cell_length for field in fields))
        self._rows = [FieldRow(field, width) for field in fields]
        self._previewed: Values | None = None
        self._room = self._rows_in_sight = 0

    def body(self) -> ComposeResult:
        yield Note(self._intro, id="intro")
        yield VerticalScroll(*self._rows, can_focus=False)
        yield Note(id="preview")
        yield Note(id="hint")

    def on_mount(self) -> None:
        self.screen_layout_refresh_signal.subscribe(self, lambda _screen: self._fit(), immediate=True)
        self._review()
        self.set_focus(self._asked[0].input)

    def keys(self) -> Iterable[Key]:
        row = self._row
        verb = self._verb or _("save")
        last = row is self._asked[-1]
        browse = partial(self._browse, row, row.field) if isinstance(row.field, PathField) else None
        lacks_path = not (row.input.value or row.field.optional)
        if browse and lacks_path:
            yield Key("enter", _("browse"), browse)
        else:
            yield Key("enter", verb if last else _("next"), self._go_on)
        yield Key("ctrl+s", verb, self._finish, footer=not last)
        if browse:
            yield Key("f2", _("browse"), browse, footer=not lacks_path)
        if isinstance(row.field, ChoiceField):
            yield Key("f2", _("list"), partial(self._list, row, row.field))
        yield Key("up", _("up"), partial(self._move, -1), footer=False)
        yield Key("down", _("down"), partial(self._move, 1), footer=False)

    @property
    def _asked(self) -> list[FieldRow]:
        return [row for row in self._rows if row.display]

    @property
    def _row(self) -> FieldRow:
        return next((row for row in self._asked if row.input is self.focused), self._asked[0])

    def _values(self) -> dict[str, Any]:
        """Top to bottom, since a field may depend on those above it. A wrong or unasked one is None."""
        values: dict[str, Any] = dict.fromkeys(row.field.name for row in self._rows)
        for row in self._rows:
            field = row.field
            row.display = field.when is None or field.when(values)
            if field.default:
                row.follow(field.default(values))
            with suppress(Refusal):
                values[field.name] = row.read() if row.display else None
        return values

    @on(Input.Changed)
    @on(Choice.Changed)
    @on(DescendantFocus)
    def _review(self) -> None:
        values, current = self._values(), self._row
        for row in self._rows:
            row.draw(focused=row is current)
        fault = current.fault if current.visited else ""
        self.query_one("#hint", Note).show(fault or current.field.hint or " ", "bad" if fault else "faint")
        if self._preview and values != self._previewed:
            self._previewed = values
            self.in_background(partial(self._preview, values), self.query_one("#preview", Note).show)
        self.refresh_bars()

    def _fit(self) -> None:
        """The fields scroll sooner than what is said beneath them is cut off."""
        if self.closed or not self._asked:
            return
        fields, box = self.query_one(VerticalScroll), self.query_one("#box")
        shown = [own for own in box.children if own.display]
        taken = sum(own.styles.margin.top + (own is not fields) * own.outer_size.height for own in shown)
        room = max(_FEWEST_ROWS, self.size.height - box.gutter.height - taken)
        if room != self._room:
            self._room = fields.styles.max_height = room
        if fields.size.height != self._rows_in_sight:
            self._rows_in_sight = fields.size.height
            fields.scroll_to_region(self._row.virtual_region, animate=False, force=True, immediate=True)

    def _move(self, by: int) -> None:
        asked, row = self._asked, self._row
        row.visited = row.visited or bool(row.input.value)
        self.set_focus(asked[max(0, min(asked.index(row) + by, len(asked) - 1))].input)

    def _go_on(self) -> None:
        row = self._row
        row.visited = True
        if row.fault:
            self._review()
        elif row is self._asked[-1]:
            self._finish()
        else:
            self._move(1)

    def _finish(self) -> None:
        values = self._values()
        if wrong := [row for row in self._asked if row.fault]:
            for row in wrong:
                row.visited = True
            self.set_focus(wrong[0].input)
            self._review()
            return
        try:
            self._submit(values)
        except Refusal as refusal:
            self.query_one("#hint", Note).show(refusal, "bad")
        else:
            self.close()

    def _browse(self, row: FieldRow, field: PathField) -> None:
        def take(path: Path) -> None:
            row.input.put(str(path))

        start = typed_path(row.input.value) if row.input.value else None
        self.desk.open(Picker(field.label, take, kind=field.kind, suffixes=field.suffixes, start=start))

    def _list(self, row: FieldRow, field: ChoiceField) -> None:
        options = [Option(value, label) for value, label in field.options.items()]
        self.desk.open(Chooser(field.label, options, row.input.put, current=row.input.value))

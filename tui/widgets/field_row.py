"""One field of a form, on one row: its label, its input, and a mark when it is wrong."""

from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from scoring.language import Refusal
from scoring.text import fold
from tui.widgets.fields import ChoiceField, TextField
from tui.widgets.ink import ALERT, POINTER, Note, fitted, ink, line
from tui.widgets.line_input import LineInput


class Choice(Widget, can_focus=True):
    """The arrows, a click or an option's first letter change it."""

    DEFAULT_CSS = (
        "Choice { height: 1; width: 1fr; background: $panel; } Choice:focus { background: $cursor; }"
    )

    class Changed(Message):
        pass

    def __init__(self, field: ChoiceField) -> None:
        super().__init__()
        self.options = field.options
        self.value = field.value if field.value in field.options else next(iter(field.options))

    def put(self, value: Any) -> None:
        if value != self.value:
            self.value = value
            self.refresh()
            self.post_message(self.Changed())

    def render(self) -> Content:
        place = ink(f" ← {list(self.options).index(self.value) + 1}/{len(self.options)} →", "faint")
        return line(fitted(self.options[self.value], self.size.width - place.cell_length), place)

    def on_click(self) -> None:
        self.put(self._following()[0])

    def on_key(self, event: events.Key) -> None:
        following = self._following()
        if event.key in ("right", "space"):
            self.put(following[0])
        elif event.key == "left":
            self.put(following[len(following) - 2])
        elif event.is_printable and (letter := fold(event.character or "")):
            starting = (own for own in following if fold(ink(self.options[own]).plain).startswith(letter))
            self.put(next(starting, self.value))

    def _following(self) -> list[Any]:
        """The values from the next one on, round to the present one."""
        values = list(self.options)
        after = values.index(self.value) + 1
        return values[after:] + values[:after]


class FieldRow(Horizontal):
    DEFAULT_CSS = """
    FieldRow { height: 1; }
    FieldRow > Note { width: auto; }
    FieldRow > LineInput { width: 1fr; }
    FieldRow > LineInput:focus { background: $cursor; }
    """

    def __init__(self, field: TextField, label_width: int) -> None:
        super().__init__()
        self.field = field
        self.visited = False
        self._label_width = label_width
        self._label = Note()
        self._default = field.text_of(field.value)
        self.input = Choice(field) if isinstance(field, ChoiceField) else LineInput(self._default)

    def compose(self) -> ComposeResult:
        yield self._label
        yield self.input

    def on_click(self) -> None:
        self.input.focus()

    def read(self) -> Any:
        return self.input.value if isinstance(self.input, Choice) else self.field.read(self.input.value)

    @property
    def fault(self) -> str:
        try:
            self.read()
        except Refusal as refusal:
            return str(refusal)
        return ""

    def follow(self, default: Any) -> None:
        """Takes a new default, unless the volunteer has typed over the last one."""
        if isinstance(self.input, LineInput) and self.input.value == self._default:
            self._default = self.field.text_of(default)
            if self.input.value != self._default:
                self.input.put(self._default)

    def draw(self, *, focused: bool) -> None:
        wrong = self.visited and self.fault
        mark = ink(ALERT, "bad") if wrong else ink(POINTER if focused else " ", "key")
        label = ink(self.field.label, "strong" if focused else "")
        self._label.show(line(mark, " ", fitted(label, self._label_width), "  "))

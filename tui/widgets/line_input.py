"""One line of typing."""

from textual import events
from textual.geometry import Size
from textual.reactive import Reactive
from textual.widgets import Input

from scoring.text import printable


class LineInput(Input):
    """Holds no control characters, and keeps all of a paste."""

    DEFAULT_CSS = """
    LineInput, LineInput:focus { background: $panel; background-tint: transparent; }
    LineInput > .input--placeholder, LineInput > .input--suggestion { color: $faint; }
    """

    # An input lays the whole screen out again at each character, although its size never changes.
    virtual_size = Reactive(Size(0, 0))

    def __init__(
        self, value: str = "", *, placeholder: str = "", id: str | None = None, select_on_focus: bool = True
    ) -> None:
        super().__init__(printable(value), placeholder, id=id, select_on_focus=select_on_focus, compact=True)
        # Blinking redraws an idle screen, and an old laptop runs on its battery.
        self.cursor_blink = False

    def validate_value(self, value: str) -> str:
        return printable(value)

    def put(self, value: str) -> None:
        """Replaces the text, and leaves the cursor at its end."""
        self.value = value
        self.cursor_position = len(self.value)

    def on_paste(self, paste: events.Paste) -> None:
        paste.stop()
        paste.prevent_default()
        self.replace(" ".join(paste.text.splitlines()), *self.selection)

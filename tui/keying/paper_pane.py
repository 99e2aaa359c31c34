"""A paper that came as plain text, shown beside the rows as if it lay on the desk. It fills nothing in."""

from collections.abc import Sequence

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from scoring.language import Translator
from transcription.event import Event
from transcription.paper.model import PaperLog
from transcription.paper.sheet import is_row, text_lines
from tui.widgets.ink import POINTER, ink, line, lines

_ = Translator(__package__)

_LONGEST = 200_000
_WIDE, _TALL = 130, 36


def text_of_paper(event: Event, paper: PaperLog) -> list[str]:
    """The lines of its first attachment in plain text; none if it has only pictures."""
    for attachment in paper.attachments:
        if attachment.name.lower().endswith(".txt"):
            text = event.journal.blob(attachment.file)[:_LONGEST].decode("utf-8", errors="replace")
            return [own.expandtabs().rstrip() for own in text_lines(text.rstrip())]
    return []


class PaperPane(Widget):
    DEFAULT_CSS = """
    PaperPane {
        padding: 0 1; background: $surface; text-wrap: nowrap; text-overflow: ellipsis;
        dock: top; height: 4; border-top: solid $rule; border-title-color: $faint;
    }
    PaperPane.-tall { height: 12; }
    PaperPane.-beside { dock: right; width: 50; height: 100%; }
    """

    def __init__(self, text: Sequence[str]) -> None:
        super().__init__()
        self.display = bool(text)
        self.border_title = ink(_("On the paper"))
        self._text = text
        self._rows = [at for at, own in enumerate(text) if is_row(own, among_rows=False)]
        self._at = 0

    def fit(self, window: Size) -> None:
        self.set_class(window.height >= _TALL, "-tall")
        self.set_class(window.width >= _WIDE, "-beside")

    def point_at(self, row: int) -> None:
        at = self._rows[row] if row < len(self._rows) else len(self._text)
        if at != self._at:
            self._at = at
            self.refresh()

    def render(self) -> Content:
        height = self.size.height
        text = [*self._text, _("(the paper ends here)")]
        first = max(0, min(self._at - height // 2, len(text) - height))
        return lines(
            line(ink(f"{POINTER} ", "key"), ink(own, "strong"))
            if at == self._at
            else ink(f"  {own}", "faint")
            for at, own in enumerate(text[first : first + height], first)
        )

"""Text in a space of fixed size."""

from textual.content import Content
from textual.widget import Widget

from tui.widgets.ink import Words, prose


class Caption(Widget):
    """It changes at every key, so unlike a `Note` it never makes the screen work out its layout again."""

    DEFAULT_CSS = "Caption { height: 1; padding: 0 1; text-wrap: nowrap; text-overflow: ellipsis; }"

    _content = Content()

    def show(self, words: Words) -> None:
        content = prose(words)
        if not content.is_same(self._content):
            self._content = content
            self.refresh()

    def render(self) -> Content:
        return self._content

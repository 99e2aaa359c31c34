"""A row of numbered views, one of them chosen."""

from collections.abc import Sequence

from textual.content import Content
from textual.events import Click
from textual.widget import Widget

from tui.widgets.ink import ink, line


class Tabs(Widget):
    """A click on one presses its number."""

    DEFAULT_CSS = "Tabs { height: 1; padding: 0 1; background: $surface; text-wrap: nowrap; }"

    _tabs: Sequence[Content] = ()

    def show(self, names: Sequence[str], chosen: int) -> None:
        self._tabs = [
            line(ink(at + 1, "key"), " ", ink(f"[{name}]", "strong") if at == chosen else f" {name} ", "  ")
            for at, name in enumerate(names)
        ]
        self.refresh()

    def render(self) -> Content:
        return line(*self._tabs)

    def on_click(self, click: Click) -> None:
        edge = self.gutter.left
        for number, tab in enumerate(self._tabs, 1):
            edge += tab.cell_length
            if click.x < edge:
                self.app.simulate_key(str(number))
                return

"""What screens and dialogs share: their keys, their help, and work off the UI thread."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, ClassVar, TypeVar, cast

from textual import events
from textual.screen import Screen

from scoring.language import Message
from tui.keys import Key
from tui.widgets.bars import KeyBar
from tui.widgets.ink import Words

if TYPE_CHECKING:
    from tui.app import Desk

T = TypeVar("T")


class Page(Screen[None], inherit_bindings=True):
    EXPLANATION: ClassVar[Message | str] = ""
    """What F1 says: short paragraphs, with a blank line between them."""

    closed = False

    @property
    def desk(self) -> "Desk":
        return cast("Desk", self.app)

    def keys(self) -> Iterable[Key]:
        """What can be done now, the most useful first. Asked for again after every key and click."""
        return ()

    def fixed_keys(self) -> list[Key]:
        """Those that keep their place at the right of the footer."""
        return []

    def all_keys(self) -> list[Key]:
        """The page's own come first, and so take a key over from the desk."""
        found: dict[object, Key] = {}
        for key in (*self.keys(), *self.fixed_keys()):
            found.setdefault(key.key or key, key)
        return list(found.values())

    def explanation(self) -> Words:
        return self.EXPLANATION

    def refresh_bars(self) -> None:
        """Draws the title and the keys again."""
        keys = list(self.keys())
        taken = {key.key for key in keys if key.footer}
        for bar in self.query(KeyBar):
            bar.show(keys, [key for key in self.fixed_keys() if key.key not in taken])

    def close(self) -> None:
        """Leaves the page; if another lies over it, as soon as that one has gone."""
        self.closed = True
        if self.app.screen is self:
            self.app.pop_screen()

    def in_background(self, job: Callable[[], T], then: Callable[[T], object], group: str = "page") -> None:
        """Runs `job` in a thread. `then` gets its result, unless a later job of the group has started."""

        def finish(result: T) -> None:
            if self.is_attached and not self.closed:
                then(result)

        self.desk.jobs.start(self, job, finish, group)

    def on_screen_resume(self) -> None:
        if self.closed:
            self.close()
        else:
            self.call_later(self._refresh_if_open)

    def _refresh_if_open(self) -> None:
        """By now the page may have closed, and its event with it."""
        if self.is_attached and not self.closed:
            self.desk.attempt(self.refresh_bars)

    def on_key(self, event: events.Key) -> None:
        # Whoever keys in call signs leaves Caps Lock on.
        pressed = event.key.lower()
        if self.closed or self.app.screen is not self:
            return
        if key := next((key for key in self.all_keys() if key.key == pressed), None):
            event.stop()
            event.prevent_default()
            self.desk.attempt(key.run)
        else:
            self.app.call_later(self._refresh_if_open)

    def on_table_moved(self) -> None:
        self.refresh_bars_when_drawn()

    def refresh_bars_when_drawn(self) -> None:
        """The keys follow the row under the cursor, and whether what is shown of it fits."""
        self.call_after_refresh(self._refresh_if_open)

    def on_key_bar_clicked(self, clicked: KeyBar.Clicked) -> None:
        self.desk.attempt(clicked.key.run)

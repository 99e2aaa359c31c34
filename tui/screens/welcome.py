"""The first screen, with no event open: the recent events, and the ways to begin."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from scoring.language import Translator
from scoring.times import day_text
from tui.actions import key_for
from tui.keys import ON_THE_WELCOME, Key
from tui.sitting import forget_event, recent_events
from tui.widgets.ink import Note, Words, ink, lines
from tui.widgets.menu import Item, Menu
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

Recent = tuple[Path, date | None]
"""An event, and the day when it last changed: None if it is not there."""


class WelcomeScreen(DeskScreen):
    DEFAULT_CSS = """
    WelcomeScreen #greeting { padding: 1 2; border-bottom: solid $rule; }
    WelcomeScreen Menu { width: 26; padding: 1 1 0 2; border-right: solid $rule; }
    WelcomeScreen #heading { padding: 1 2 0 2; }
    WelcomeScreen #folder { padding: 0 2; }
    """
    FOLLOWS_EVENT = False
    EXPLANATION = _.later(
        "An event is one contest's year. Its rulebook, lists, logs and rulings are all in one file, "
        "which saves itself as you work.\n\n"
        "Choose a recent event with the arrows and Enter, or press its letter for anything in the menu. "
        "The mouse works too.\n\n"
        "The demonstration is an invented season, where nothing that you try can do harm."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[Recent] = Table(
            [Column(width=30, grow=True), Column(), Column(grow=True, optional=True)],
            _cells,
            empty=_(
                "None yet.\n\nIs this your first time? Press D to practise on an invented contest.\n\n"
                "Press N to begin a real one, or A to open the file that another volunteer gave you."
            ),
        )

    def body(self) -> ComposeResult:
        greeting = [
            ink(_("The desk at which a radio contest committee judges its logs"), "strong"),
            ink(_("From the envelope to the diploma, with a reason for every point."), "faint"),
        ]
        yield Note(lines(greeting), id="greeting")
        with Horizontal():
            yield Menu()
            with Vertical():
                yield Note(ink(_("Recent events"), "faint"), id="heading")
                yield self._table
                yield Note(id="folder")

    def summary(self) -> Words:
        return _("At the desk: {name}", name=self.desk.by)

    def on_mount(self) -> None:
        groups = {_("Begin"): ("new", "open", "demo"), _("The desk"): ("language", "theme", "author")}
        self.query_one(Menu).show(
            [(heading, [Item(self._key(name)) for name in names]) for heading, names in groups.items()]
        )
        self._list()

    def on_screen_resume(self) -> None:
        """A stick may have been plugged in meanwhile."""
        self._list()

    def on_table_moved(self) -> None:
        recent = self._table.current
        self.query_one("#folder", Note).show(recent and _("In {folder}", folder=recent[0].parent), "faint")

    def keys(self) -> Iterable[Key]:
        if recent := self._table.current:
            yield Key(
                "enter", _("open"), partial(self._open, recent[0]), _("Open the event under the cursor")
            )
            about = _("Take it off this list; its file is not touched")
            yield Key("delete", _("take off the list"), partial(self._forget, recent[0]), about)
        yield from map(self._key, ON_THE_WELCOME)

    def fixed_keys(self) -> list[Key]:
        return [super().fixed_keys()[0], Key("escape", _("leave"), self.back, _("Leave the desk"))]

    def back(self) -> None:
        from tui.screens.settings import ask_to_leave

        ask_to_leave(self.desk)

    def _key(self, name: str) -> Key:
        return key_for(self.desk, name, ON_THE_WELCOME[name])

    def _list(self) -> None:
        self._table.show([(path, _changed(path)) for path in recent_events()])

    def _open(self, path: Path) -> None:
        from tui.screens.opening import open_file

        open_file(self.desk, path)

    def _forget(self, path: Path) -> None:
        forget_event(path)
        self._list()


def _changed(path: Path) -> date | None:
    with suppress(OSError, ValueError, OverflowError):
        return date.fromtimestamp(path.stat().st_mtime)
    return None


def _cells(recent: Recent) -> Sequence[Words]:
    path, day = recent
    changed = ink(day_text(day), "faint") if day else ink(_("not found"), "warn")
    return path.name, changed, ink(path.parent.name + os.sep, "faint")

"""Finds a file or a folder, by walking the folders or by typing its path."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.text import fold
from scoring.times import day_text
from tui.keys import Key
from tui.preferences import recall, remember
from tui.widgets.chooser import Chooser, Option, steering
from tui.widgets.dialog import Dialog
from tui.widgets.fields import PathKind, typed_path
from tui.widgets.ink import Note, Words, ink
from tui.widgets.line_input import LineInput
from tui.widgets.places import places
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_PATH_WIDTH = 70


class _Item(NamedTuple):
    role: Literal["take", "up", "folder", "file"]
    path: Path


class Picker(Dialog):
    DEFAULT_CSS = "Picker #folder { margin-top: 1; } Picker Table { margin-top: 1; height: 55vh; }"
    EXPLANATION = _.later(
        "Move with the arrows. Enter goes into a folder, or chooses a file. "
        "Type a few letters to narrow the list, or type or paste a whole path.\n\n"
        "F2 lists your usual folders and any USB stick that is plugged in."
    )

    def __init__(
        self,
        title: Words,
        then: Callable[[Path], object],
        *,
        kind: PathKind = "file",
        suffixes: Sequence[str] = (),
        start: Path | None = None,
    ) -> None:
        super().__init__(title)
        self._then, self._kind, self._suffixes = then, kind, tuple(suffixes)
        wanted = (start or Path(recall("folder", "") or recall("events", "."))).absolute()
        self._folder = next((path for path in (wanted, *wanted.parents) if _is_folder(path)), Path.cwd())
        self._new_name = wanted.name if start and kind == "new" and wanted != self._folder else ""
        self._listed: list[_Item] = []
        self._input = LineInput(placeholder=_("Type a name or a path"))
        self._table: Table[_Item] = Table([Column(grow=True), Column(right=True)], self._cells)
        self._table.can_focus = False
        self._table.add_class("-led")

    def body(self) -> ComposeResult:
        yield Note(id="folder")
        yield self._input
        yield self._table

    def on_mount(self) -> None:
        self._enter(self._folder)

    def keys(self) -> Iterable[Key]:
        item = self._table.current
        yield Key("enter", _("open") if item and item.role in ("up", "folder") else _("choose"), self._choose)
        yield Key("f2", _("folders and USB"), self._offer_places)
        yield from steering(self._table)

    def on_input_changed(self) -> None:
        self._narrow()

    def _cells(self, item: _Item) -> tuple[Words, Words]:
        if item.role == "take":
            if item.path == self._folder:
                return ink(_("Choose this folder"), "key"), ""
            return ink(_("Choose {name}", name=item.path.name), "key"), ""
        if item.role == "up":
            return ink(_("↑ The folder above"), "faint"), ""
        if item.role == "folder":
            return ink(item.path.name + os.sep, "strong"), ""
        with suppress(OSError, ValueError, OverflowError):
            return item.path.name, ink(day_text(date.fromtimestamp(item.path.stat().st_mtime)), "faint")
        return item.path.name, ""

    def _enter(self, folder: Path) -> None:
        self._folder, self._listed = Path(os.path.normpath(folder)), []
        shown = str(self._folder)
        note = self.query_one("#folder", Note)
        note.show(ink(shown if len(shown) <= _PATH_WIDTH else "…" + shown[1 - _PATH_WIDTH :], "strong"))
        try:
            self._listed = sorted(self._contents(), key=lambda own: (own.role == "file", fold(own.path.name)))
        except OSError:
            note.show(_("{path} cannot be read. Choose another folder.", path=shown), "bad")
        self._input.put("")
        self._narrow()

    def _contents(self) -> Iterable[_Item]:
        for path in self._folder.iterdir():
            if path.name.startswith("."):
                continue
            if _is_folder(path):
                yield _Item("folder", path)
            elif self._kind != "folder" and path.name.lower().endswith(self._suffixes or ""):
                yield _Item("file", path)

    def _narrow(self) -> None:
        typed = self._input.value.strip()
        if not typed:
            items = [_Item("up", self._folder.parent)] if self._folder.parent != self._folder else []
            if self._kind in ("folder", "any") or self._new_name:
                items.insert(0, _Item("take", self._folder / self._new_name))
            cursor = len(items) + _first_file(self._listed) if self._kind == "file" and self._listed else 0
            self._table.show(items + self._listed, cursor)
            return
        path = self._folder / typed_path(typed)
        items = [item for item in self._listed if fold(typed) in fold(item.path.name) and item.path != path]
        if _is_folder(path):
            items.insert(0, _Item("folder", path))
        elif os.path.lexists(path) and self._kind != "folder":
            items.insert(0, _Item("file", path))
        elif self._kind in ("new", "folder") and not os.path.lexists(path):
            items.append(_Item("take", path))
        self._table.empty = _("Nothing matches. Delete some letters.")
        self._table.show(items, _first_file(items) if self._kind == "file" and not _is_folder(path) else 0)

    def _choose(self) -> None:
        if (item := self._table.current) is None:
            return
        if item.role in ("up", "folder"):
            self._enter(item.path)
        else:
            remember("folder", str(item.path if _is_folder(item.path) else item.path.parent))
            self.close_and(partial(self._then, item.path))

    def _offer_places(self) -> None:
        options = [Option(path, name, path) for path, name in places().items()]
        self.desk.open(Chooser(_("Folders and USB sticks"), options, self._enter))


def _first_file(items: Sequence[_Item]) -> int:
    """An event's backups are listed before it, in a folder of nearly the same name."""
    return next((at for at, item in enumerate(items) if item.role == "file"), 0)


def _is_folder(path: Path) -> bool:
    with suppress(OSError, ValueError):
        return path.is_dir()
    return False

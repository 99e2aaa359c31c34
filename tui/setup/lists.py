"""The event's lists: which ones the score needs, and how each stands."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.notices import LIST_NOTICES
from scoring.outcome import Outcome
from scoring.reasons import describe
from transcription.setup.list_rows import list_title
from transcription.setup.lists import list_names, list_state
from tui.keys import Key
from tui.setup.codes import CodesScreen
from tui.setup.loading import loading_form
from tui.setup.rows import RowsScreen
from tui.widgets.ink import ALERT, GOOD, Note, Words, ink, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_PURPOSES = {
    "municipalities": _.later("what each code stands for"),
    "members": _.later("the group's call signs"),
    "special-stations": _.later("those named for each round"),
    "homes": _.later("each expedition's usual site"),
    "validated": _.later("the activations that were proved"),
}


class ListsScreen(DeskScreen):
    DEFAULT_CSS = "ListsScreen Table { margin-top: 1; } ListsScreen #lacking { margin: 0 2 1 2; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "Some points and awards depend on lists that only the committee has. "
        "You can work without them, but the results then say that they may change.\n\n"
        "Load a list from a spreadsheet or a text file, or open it and add its rows one by one. "
        "For municipalities, the quickest way is to go through the codes that the logs use."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[str] = Table(
            [Column(_("List")), Column(_("State")), Column(_("What it holds"), grow=True)],
            self._cells,
            key=str,
            empty=_("This contest uses no lists."),
        )

    def body(self) -> ComposeResult:
        yield self._table
        yield Note(id="lacking")

    def trail(self) -> Sequence[Words]:
        return [_("Lists")]

    def show(self, outcome: Outcome) -> None:
        self._table.show(list_names(self.event))
        lacking = (notice for notice in outcome.notices if notice.code in LIST_NOTICES)
        self.query_one("#lacking", Note).show(lines(f"{ALERT} {describe(own)}." for own in lacking), "warn")

    def keys(self) -> Iterable[Key]:
        if name := self._table.current:
            yield Key(
                "enter", _("open"), lambda: self.desk.open(RowsScreen(name)), _("See and edit this list")
            )
            yield Key("f", _("load a file"), lambda: self.desk.open(loading_form(self.desk, name)))
        if "municipalities" in self._table.items:
            yield Key("c", _("codes in the logs"), lambda: self.desk.open(CodesScreen()))
        yield Key("r", _("rulebook"), partial(self.desk.perform, "rules"))

    def _cells(self, name: str) -> Sequence[Words]:
        state = list_state(self.event, name)
        loaded = name in self.event.lists.tables
        return [
            list_title(name).capitalize(),
            ink(f"{GOOD} {state}", "good") if loaded else ink(f"{ALERT} {state}", "warn"),
            ink(_PURPOSES.get(name, _("call signs")), "faint"),
        ]

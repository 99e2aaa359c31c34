"""One list, row by row."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.lists import Row
from scoring.outcome import Outcome
from transcription.setup.list_rows import HEADINGS, OPTIONAL, columns_of, list_title, row_key, row_text
from transcription.setup.lists import add_row, declare_empty, list_state, remove_rows, rows_of
from tui.keys import Key
from tui.setup.codes import CodesScreen
from tui.setup.loading import loading_form
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Confirm
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

_HINTS = {
    "code": _.later("As it is sent on the air."),
    "province": _.later("Left empty, it is found from the municipality's name."),
    "club": _.later("The club of its stations that name none. It may be left empty."),
    "counts_as": _.later("Another code that is the same multiplier, such as IJ. Usually empty."),
    "round": _.later("Its number or its name. Left empty, it holds for every round."),
    "locator": _.later("Six characters, such as EL82wx."),
}
_HOME_HINT = _.later("Its code, or its name if it is on the list of municipalities.")
_LONG = ("municipality", "province", "club")


class RowsScreen(DeskScreen):
    OF_ROUND = False
    EXPLANATION = _.later(
        "Each change is saved at once, and the scores follow. All of them are in the history, "
        "and can be undone.\n\nA row that is added takes the place of any with the same code or call sign."
    )

    def __init__(self, name: str) -> None:
        super().__init__()
        self._list = name
        self._columns = columns_of(name)
        self._table: Table[Row] = Table(
            [Column(HEADINGS[own], grow=own in _LONG or len(self._columns) == 1) for own in self._columns],
            self._cells,
            key=row_key,
            empty=_("The list has no rows. Press A to add one, or F to load a file."),
        )

    def body(self) -> ComposeResult:
        yield self._table

    def trail(self) -> Sequence[Words]:
        return [_("Lists"), list_title(self._list).capitalize()]

    def summary(self) -> Words:
        return list_state(self.event, self._list)

    def show(self, outcome: Outcome) -> None:
        self._fill()

    def keys(self) -> Iterable[Key]:
        yield Key("a", _("add"), partial(self._ask, None), _("Add a row"))
        if row := self._table.current:
            yield Key("enter", _("edit"), partial(self._ask, row), _("Edit this row"))
            yield Key("delete", _("remove"), partial(self._remove, row), _("Remove this row"))
            yield Key("b", _("find"), self._find, _("Find a row"))
        yield Key(
            "f", _("file"), lambda: self.desk.open(loading_form(self.desk, self._list)), _("Load a file")
        )
        if self._list == "municipalities":
            about = _("Go through the codes that the logs use")
            yield Key("c", _("codes"), lambda: self.desk.open(CodesScreen()), about)
        elif self._list not in self.event.lists.tables:
            yield Key("n", _("nobody is on it"), self._declare_empty)

    def _cells(self, row: Row) -> Sequence[Words]:
        cells = dict(row)
        if "round" in self._columns:
            names = {str(own.number): own.name for own in self.event.rulebook.rounds}
            cells["round"] = names.get(row.get("round", ""), row.get("round") or _("all"))
        return [cells.get(column, "") for column in self._columns]

    def _fill(self, cursor_on: Row | None = None) -> None:
        rows = sorted(rows_of(self.event, self._list), key=row_key)
        self._table.show(rows, rows.index(cursor_on) if cursor_on in rows and cursor_on else None)

    def _ask(self, row: Row | None) -> None:
        def save(values: Values) -> None:
            saved = add_row(self.event, self._list, values, replacing=row)
            self._fill(saved)
            self.desk.say(_("Saved: {row}", row=row_text(saved)), "good")

        hints = _HINTS | ({"municipality": _HOME_HINT} if self._list == "homes" else {})
        fields = [
            TextField(
                own, HEADINGS[own], row and row.get(own), hint=hints.get(own, ""), optional=own in OPTIONAL
            )
            for own in self._columns
        ]
        self.desk.open(Form(_("Edit this row") if row else _("Add a row"), fields, save))

    def _remove(self, row: Row) -> None:
        remove_rows(self.event, self._list, [row])
        self._fill()
        self.desk.say(_("Removed: {row}. Ctrl+Z brings it back.", row=row_text(row)))

    def _find(self) -> None:
        options = [Option(at, row_text(row)) for at, row in enumerate(self._table.items)]
        self.desk.open(Chooser(_("Find a row"), options, self._table.go_to))

    def _declare_empty(self) -> None:
        text = _(
            "The results will be worked out with nobody on this list, and will "
            "no longer say that it is missing."
        )
        title = list_title(self._list).capitalize()
        self.desk.open(Confirm(title, text, _("confirm"), partial(declare_empty, self.event, self._list)))

"""Shows a table whose columns are unclear, and asks what each holds."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Refusal, Translator
from transcription.readers.table.roles import UNUSED, UnclearColumns, checked_roles, role_names
from tui.keys import Key
from tui.widgets.chooser import Chooser, Option
from tui.widgets.ink import Note, Words, ink
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class ColumnsScreen(DeskScreen):
    DEFAULT_CSS = "ColumnsScreen #question { padding: 0 1; margin: 1 0; }"
    FOLLOWS_EVENT = False
    OF_ROUND = False
    EXPLANATION = _.later(
        "Each row here is a column of the entrant's table, with its heading and its first cells. "
        "Beside it is a suggestion, made from what the cells look like.\n\n"
        "Check every one. The arrows ← and → change it, and F2 lists the choices. "
        "Nothing goes in until you press Enter."
    )

    def __init__(self, question: UnclearColumns, then: Callable[[tuple[str, ...]], object]) -> None:
        super().__init__()
        self._question, self._then = question, then
        self._roles = list(question.columns.roles)
        columns = [
            Column(right=True),
            Column(_("Holds")),
            Column(_("Heading"), grow=True),
            Column(_("First cells"), width=20, grow=True),
        ]
        self._table: Table[int] = Table(columns, self._cells)

    def trail(self) -> Sequence[Words]:
        return [_("Import"), _("Columns")]

    def body(self) -> ComposeResult:
        yield Note(f"{self._question}\n{_('Check what each one holds.')}", id="question")
        yield self._table

    def on_mount(self) -> None:
        self._table.show(range(len(self._roles)))
        self._table.focus()

    def _cells(self, at: int) -> Sequence[Words]:
        headings, sample, _proposal = self._question.columns
        names = role_names(self.event.rulebook)
        name = names[self._roles[at]].ljust(max(map(len, names.values())))
        holds = ink(name, "faint" if self._roles[at] == UNUSED else "key")
        return at + 1, holds, headings[at], " · ".join(row[at] for row in sample)

    def keys(self) -> Iterable[Key]:
        yield Key("enter", _("import like this"), self._finish)
        yield Key("right", _("change"), partial(self._turn, 1))
        yield Key("left", _("change back"), partial(self._turn, -1), footer=False)
        yield Key("f2", _("list"), self._list)

    def _set(self, role: str) -> None:
        self._roles[self._table.cursor] = role
        self._table.show(self._table.items)

    def _turn(self, by: int) -> None:
        roles = list(role_names(self.event.rulebook))
        self._set(roles[(roles.index(self._roles[self._table.cursor]) + by) % len(roles)])

    def _list(self) -> None:
        options = [Option(role, name) for role, name in role_names(self.event.rulebook).items()]
        title = _("Column {number}", number=self._table.cursor + 1)
        self.desk.open(Chooser(title, options, self._set, current=self._roles[self._table.cursor]))

    def _finish(self) -> None:
        try:
            roles = checked_roles(self._roles, self.event.rulebook)
        except Refusal as refusal:
            self.say(refusal, "bad")
        else:
            self.close()
            self._then(roles)

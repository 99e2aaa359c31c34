"""The files that wait for an answer."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.outcome import Outcome
from scoring.times import day_text
from transcription.intake.account import Account
from transcription.intake.held import HeldFile, discard, held_files
from tui.intake.account import AccountScreen, items_of
from tui.intake.questions import ask
from tui.keys import Key
from tui.widgets.dialog import Confirm
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class HeldScreen(DeskScreen):
    OF_ROUND = False
    EXPLANATION = _.later(
        "These files hold a log, but do not say whose it is, or its round, or what their columns hold. "
        "They are kept in the event, and count for nothing until somebody answers."
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[HeldFile] = Table(
            [Column(_("File"), grow=True), Column(_("Subject"), grow=True), Column(_("Arrived on"))],
            lambda held: (held.name, held.subject, day_text(held.received) if held.received else ""),
            empty=_("No file waits for an answer. Press Esc to go back."),
        )

    def trail(self) -> Sequence[Words]:
        return [_("Held files")]

    def body(self) -> ComposeResult:
        yield self._table

    def show(self, outcome: Outcome) -> None:
        self._table.show(held_files(self.event))
        self._table.focus()

    def keys(self) -> Iterable[Key]:
        if held := self._table.current:
            yield Key("enter", _("answer"), partial(ask, self.desk, held, self._answered))
            yield Key("delete", _("discard"), partial(self._discard, held))

    def _answered(self, account: Account) -> None:
        self.desk.open(AccountScreen(account, items_of(account, self.event)))

    def _discard(self, held: HeldFile) -> None:
        text = _("{name} will no longer wait for an answer. The history can bring it back.", name=held.name)
        self.desk.open(
            Confirm(_("Discard the file?"), text, _("discard"), partial(discard, self.event, held))
        )

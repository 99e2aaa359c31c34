"""Every log that came for a round, those that were replaced too, with its receipt."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Refusal, Translator
from scoring.names import FORMS
from scoring.outcome import Outcome
from scoring.records import Log
from scoring.times import day_text
from transcription.intake.receipts import log_with_code, receipt_code
from transcription.intake.versions import Versions, versions_by_log
from tui.intake.differences import compare
from tui.intake.receipts import save_all, show_receipt
from tui.keys import Key
from tui.widgets.fields import TextField
from tui.widgets.form import Form
from tui.widgets.ink import Words, ink
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class ArrivalsScreen(DeskScreen):
    EXPLANATION = _.later(
        "Every log that came for this round, and those that fit no round. "
        "When a station sent more than one, the others are kept, and D shows what differs.\n\n"
        "A receipt tells the entrant that the log arrived. Its code is the same in every copy of the event, "
        "so anybody on the committee can look it up."
    )

    def __init__(self) -> None:
        super().__init__()
        self._versions: dict[str, Versions] = {}
        columns = [
            Column(_("Station")),
            Column(_("Receipt")),
            Column(_("Lines"), right=True),
            Column(_("Arrived on"), optional=True),
            Column(_("File"), grow=True),
            Column(),
        ]
        empty = _("No log has come for this round. Press I to import some.")
        self._table: Table[Log] = Table(columns, self._cells, key=lambda log: log.id, empty=empty)

    def trail(self) -> Sequence[Words]:
        return [_("Receipts")]

    def body(self) -> ComposeResult:
        yield self._table

    def show(self, outcome: Outcome) -> None:
        self._versions = versions = versions_by_log(self.event)
        rounds = {
            log.id: versions[log.id].standing.round if log.id in versions else log.round
            for log in self.event.logs
        }
        logs = [log for log in self.event.logs if rounds[log.id] in (self.round.number, None)]
        self._table.show(sorted(logs, key=lambda log: log.call))
        self._table.focus()

    def _cells(self, log: Log) -> Sequence[Words]:
        arrival = day_text(log.received) if log.received else ""
        return (
            log.call,
            receipt_code(log),
            len(log.lines),
            arrival,
            log.source or FORMS[log.form],
            self._state(log),
        )

    def _state(self, log: Log) -> Words:
        versions = self._versions.get(log.id)
        if log.unfinished:
            return ink(_("to be keyed"), "warn")
        if versions is None:
            return ink(_("no round"), "warn")
        if versions.standing.id != log.id:
            return ink(_("set aside"), "faint")
        return ink(_("stands"), "good") if versions.set_aside else ""

    def keys(self) -> Iterable[Key]:
        if log := self._table.current:
            yield Key("enter", _("receipt"), partial(show_receipt, self.desk, log))
            if log.id in self._versions and self._versions[log.id].set_aside:
                yield Key("d", _("differences"), partial(compare, self.desk, log))
            yield Key("g", _("save all"), partial(save_all, self.desk, self._table.items))
        yield Key("b", _("find"), self._ask_code, _("Find a receipt by its code"))
        yield Key("i", _("import"), partial(self.desk.perform, "import"), footer=log is None)

    def _ask_code(self) -> None:
        field = TextField("log", _("Receipt code"), convert=self._coded)
        self.desk.open(
            Form(
                _("Find a receipt"),
                [field],
                lambda values: show_receipt(self.desk, values["log"]),
                verb=_("find"),
            )
        )

    def _coded(self, code: str) -> Log:
        if log := log_with_code(self.event.logs, code):
            return log
        raise Refusal(_("No log has that code. A code has eight characters, as in 7K3M-Q9TD."))

"""The table of what has come in for a round."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scoring.language import Translator
from scoring.names import ENTRY_STATUSES, FORMS, ordinal
from scoring.outcome import Entry, RoundOutcome
from scoring.records import Log
from tui.widgets.ink import Words, ink, line
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class Arrival(NamedTuple):
    log: Log
    entry: Entry | None  # None for an envelope that is not judged yet

    @property
    def call(self) -> str:
        return self.entry.call if self.entry else self.log.call


class LogTable(Table[Arrival]):
    doubts: Mapping[str, int] = {}

    def __init__(self) -> None:
        columns = [
            Column(_("Station")),
            Column(_("Name"), width=18, grow=True, optional=True),
            Column(_("Category"), optional=True),
            Column(_("Form")),
            Column(_("Status")),
            Column(_("Lines"), right=True),
            Column(_("Score"), right=True),
            Column("?", width=2, right=True),
        ]
        super().__init__(columns, self._cells, key=lambda own: own.call, empty=_("Judging the logs…"))

    def fill(self, judged: RoundOutcome) -> None:
        """What waits to be keyed comes first, and the rest by call."""
        rows = {log.id: Arrival(log, None) for log in judged.waiting}
        rows |= {entry.log.id: Arrival(entry.log, entry) for entry in judged.entries}
        self.empty = _("No log has come in for this round yet.")
        self.show(sorted(rows.values(), key=lambda own: (not own.log.unfinished, own.call)))

    def _cells(self, arrival: Arrival) -> Sequence[Words]:
        log, entry = arrival
        return (
            ink(arrival.call, "strong"),
            log.header.name,
            line(entry.place and ordinal(entry.place), entry.category.name, between=" ") if entry else "",
            _("sheet") if log.form == "sheet" else FORMS[log.form],
            _status(arrival),
            len(log.lines) if entry or log.lines else "",
            entry.score if entry else "",
            ink(self.doubts.get(arrival.call), "warn"),
        )


def _status(arrival: Arrival) -> Words:
    log, entry = arrival
    if log.unfinished or not entry:
        return ink(_("half keyed") if log.lines else _("to key"), "warn")
    return ink(ENTRY_STATUSES[entry.status], "" if entry.status == "ranked" else "bad")

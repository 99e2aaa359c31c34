"""The stations that were worked but sent no log, so that the committee can ask them."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult
from textual.content import Content

from scoring.calls import licensee
from scoring.language import Translator
from scoring.outcome import Outcome
from tui.judging.evidence import Evidence
from tui.judging.mentions import MentionsScreen
from tui.judging.pane import Pane, wrapped
from tui.keys import Key
from tui.widgets.ink import BAD, GOOD, Words, ink, line
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class AbsentScreen(DeskScreen):
    DEFAULT_CSS = "AbsentScreen Pane { height: 6; border-top: solid $panel; }"
    EXPLANATION = _.later(
        "These stations stand in other logs of this round, and sent none. Those in most logs come first: "
        "they were surely on the air, and are worth asking. One that stands in a single log may be a "
        "miscopy.\n\n"
        "Where the station sent a log in another round, its name and address are shown. Enter shows the "
        "lines that hold it. T keys its log in, if the sheet has come."
    )

    def __init__(self) -> None:
        super().__init__()
        self._shows: tuple[Outcome, Evidence, set[str]] | None = None
        self._detail = Pane("absent")
        self._table: Table[tuple[str, int]] = Table(
            [
                Column(_("Station")),
                Column(_("In logs"), right=True),
                Column(_("Sent")),
                Column(_("Its contacts")),
                Column(grow=True),
            ],
            self._cells,
            key=lambda row: row[0],
        )

    def body(self) -> ComposeResult:
        yield from (self._table, self._detail)

    def trail(self) -> Sequence[Words]:
        return [_("Worked, with no log")]

    def summary(self) -> Words:
        return _.plural("{n} station", "{n} stations", len(self._table.items))

    def show(self, outcome: Outcome) -> None:
        round = outcome.rounds[self.desk.round_number]
        self._shows = (outcome, Evidence(round), {licensee(log.call) for log in round.waiting})
        self._table.empty = (
            _("Every station that was worked has sent its log.")
            if round.entries
            else _("This round has no logs yet. Go back with Esc, and import or key some in.")
        )
        self._table.show(round.check.absent)

    def _cells(self, row: tuple[str, int]) -> Sequence[Words]:
        assert self._shows
        (call, logs), (outcome, evidence, waiting) = row, self._shows
        lines = evidence.check.claims(call)
        valid = sum(evidence.verdict(own).counts for own in lines)
        mark = ink(GOOD, "good") if valid else ink(BAD, "bad")
        station = outcome.station(call)
        envelope = ink(_("envelope not keyed yet"), "warn") if licensee(call) in waiting else ""
        return (
            call,
            logs,
            line(*evidence.check.majority(call), between=" "),
            line(mark, " ", _("{n} of {all} count", n=valid, all=len(lines))),
            line(envelope, station and station.name, between=" · "),
        )

    def on_table_moved(self) -> None:
        row, shows = self._table.current, self._shows
        self._detail.show(
            (lambda width, _height: _rows(*shows[:2], row[0], width)) if row and shows else None
        )

    def keys(self) -> Iterable[Key]:
        desk = self.desk
        if row := self._table.current:
            yield Key(
                "enter", _("who logged it"), lambda: desk.open(MentionsScreen(row[0], desk.round_number))
            )
            yield Key("t", _("key in"), partial(desk.perform, "key", call=row[0]), _("Key its log in"))
        if len(self.event.rulebook.rounds) > 1:
            yield Key("o", _("other round"), partial(desk.perform, "round"))
        if self._detail.overflows:
            yield Key("space", _("more"), self._detail.turn)


def _rows(outcome: Outcome, evidence: Evidence, call: str, width: int) -> list[Content]:
    rows = []
    if station := outcome.station(call):
        headers = [entry.log.header for entry in reversed(station.entries)]
        ways = (
            next(filter(None, (getattr(own, name) for own in headers)), "") for name in ("email", "address")
        )
        rounds = ", ".join(outcome.rounds[entry.round].round.name for entry in station.entries)
        rows += wrapped(
            line(station.name, *ways, _("Sent a log in: {rounds}", rounds=rounds), between=" · "), width
        )
    holders = ", ".join(sorted({own.station for own in evidence.check.claims(call)}))
    return rows + wrapped(_("Logged by: {calls}", calls=holders), width)

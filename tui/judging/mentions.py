"""Who logged a call: every line that holds it, in every round."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult
from textual.content import Content

from scoring.calls import licensee
from scoring.language import Translator
from scoring.outcome import Entry, Outcome, RoundOutcome, Verdict
from scoring.reasons import why
from tui.judging.cells import line_cells, verdict_cell
from tui.judging.evidence import Evidence
from tui.judging.pane import Pane, wrapped
from tui.keys import Key
from tui.widgets.ink import Words
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class Mention(NamedTuple):
    round: RoundOutcome
    entry: Entry
    verdict: Verdict


def mentions(outcome: Outcome, call: str) -> list[Mention]:
    """As logged, miscopied, or as a listener's correspondent. By round and time."""
    wanted = licensee(call)

    def holds(verdict: Verdict) -> bool:
        contact = verdict.contact
        named = (contact.worked, contact.near.station if contact.near else "", contact.line.correspondent)
        return any(wanted in own and licensee(own) == wanted for own in named)

    found = [
        Mention(round, entry, verdict)
        for round in outcome.rounds.values()
        for entry in round.entries
        for verdict in entry.verdicts
        if holds(verdict)
    ]
    return sorted(found, key=lambda own: (own.entry.round, own.verdict.contact.time or 0, own.entry.call))


class MentionsScreen(DeskScreen):
    DEFAULT_CSS = "MentionsScreen Pane { height: 7; border-top: solid $panel; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "Every line, in any log and round, that holds this call or a miscopy of it. "
        "Enter goes to the line in its own log, where it can be ruled on."
    )

    def __init__(self, call: str, round_number: int | None = None) -> None:
        """The cursor starts on that round."""
        super().__init__()
        self._call, self._start = call, round_number
        self._detail = Pane("mention")
        self._table: Table[Mention] = Table(
            [],
            self._cells,
            key=lambda own: (own.entry.round, own.entry.call, own.verdict.contact.n),
        )
        self._by_round = False

    def body(self) -> ComposeResult:
        yield from (self._table, self._detail)

    def trail(self) -> Sequence[Words]:
        return [_("Who logged {call}", call=self._call)]

    def summary(self) -> Words:
        found = self._table.items
        logs = len({own.entry for own in found})
        return f"{_.plural('{n} line', '{n} lines', len(found))} · {_.plural('{n} log', '{n} logs', logs)}"

    def show(self, outcome: Outcome) -> None:
        self._by_round = len(outcome.rounds) > 1
        self.in_background(partial(mentions, outcome, self._call), self._list)

    def _list(self, found: list[Mention]) -> None:
        self._table.columns = [
            Column(_("Round") if self._by_round else ""),
            Column(_("Log")),
            Column("#", right=True, optional=True),
            *map(Column, (_("Band"), _("Time"), _("Station"))),
            Column(_("Received"), optional=True),
            Column(_("Verdict"), width=12, grow=True),
        ]
        self._table.empty = _("No log holds {call}. Ctrl+F looks for calls like it.", call=self._call)
        self._table.show(
            found, next((at for at, own in enumerate(found) if own.entry.round == self._start), None)
        )
        self._start = None

    def _cells(self, mention: Mention) -> Sequence[Words]:
        round, entry, verdict = mention
        cells = line_cells(round.check, verdict.contact)
        where = (round.round.name if self._by_round else "", entry.call, verdict.contact.n)
        return (*where, cells.band, cells.time, cells.call, cells.received, verdict_cell(verdict))

    def on_table_moved(self) -> None:
        self._detail.show(partial(_rows, mention) if (mention := self._table.current) else None)

    def keys(self) -> Iterable[Key]:
        if mention := self._table.current:
            entry, line = mention.entry, mention.verdict.contact.n - 1
            go = partial(self.desk.perform, "entry", call=entry.call, line=line, round_number=entry.round)
            yield Key("enter", _("log"), go, _("Go to this line in its log"))


def _rows(mention: Mention, width: int, height: int) -> list[Content]:
    rows = wrapped(f"{why(mention.verdict, mention.round.check.rulebook)}.", width)
    return rows + Evidence(mention.round).of_line(mention.verdict, width, height - len(rows))

"""Rulings in force, each with its author, time and reason. Any of them can be taken back."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.content import Content

from scoring.doubts import doubts_of
from scoring.doubts.model import Doubt
from scoring.doubts.words import KINDS
from scoring.language import Translator
from scoring.outcome import Outcome, Verdict
from scoring.ruling_words import ruling_text, when_text
from scoring.rulings import Ruling
from tui.disputes.undoing import turn_over
from tui.judging.asking import reason_field
from tui.judging.doubt_view import doubt_rows, subject_text
from tui.judging.effects import Foresight, record
from tui.judging.evidence import Evidence
from tui.judging.pane import Pane, wrapped
from tui.keys import Key
from tui.widgets.form import Form
from tui.widgets.ink import Words, ink, line
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)

Decision = Sequence[Ruling]
"""One choice on a doubt may take several rulings."""


def decisions(outcome: Outcome, wanted: Callable[[Ruling], bool]) -> list[Decision]:
    """The latest first. A withdrawal that settles no doubt only took another ruling off this list."""
    grouped: dict[object, list[Ruling]] = {}
    for own in outcome.rulings:
        if own.doubt or own.kind != "withdraw":
            grouped.setdefault((own.doubt, own.author, own.at) if own.doubt else own.id, []).append(own)
    return [own for own in reversed(grouped.values()) if any(map(wanted, own))]


def take_back(desk: "Desk", decision: Decision) -> None:
    """Undoes it. One of many doubts that were decided together is withdrawn, so that the rest stand."""
    ids, records = {own.id for own in decision}, desk.event.journal.records
    first = next(own for own in records if own.id in ids)
    if not any(own.step == first.step and own.id not in ids and own.body.get("doubt") for own in records):
        turn_over(desk, first)
        return

    def withdrawals(reason: str) -> list[Ruling]:
        return [Ruling("withdraw", own.call, own.round, value=own.id, reason=reason) for own in decision]

    text, foresight = ruling_text(decision[0], desk.outcome), Foresight(desk.event)
    form = Form(
        _("Undo"),
        [reason_field(_("To be looked at again"))],
        lambda values: record(desk, withdrawals(values["reason"]), _("Undone: {step}", step=text)),
        verb=_("undo"),
        intro=f"{text}.\n{_('The other doubts that were decided with it stay decided.')}",
        preview=lambda _values: foresight.text(withdrawals("")),
    )
    desk.open(form)


class RulingsScreen(DeskScreen):
    DEFAULT_CSS = "RulingsScreen Pane { height: 12; border-top: solid $panel; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "The rulings in force, the latest first, with who made each, when and why. Times are in UTC.\n\n"
        "U undoes the one under the cursor, however old it is. If it settled a doubt, the doubt is open "
        "again. Nothing is erased: the history keeps both the ruling and its undoing."
    )

    def __init__(self, trail: Sequence[Words], wanted: Callable[[Ruling], bool]) -> None:
        super().__init__()
        self._trail, self._wanted = trail, wanted
        self._outcome: Outcome | None = None
        self._doubts: dict[str, Doubt] = {}
        self._detail = Pane("ruling")
        self._table: Table[Decision] = Table(
            [Column(_("When")), Column(_("Who"), width=10), Column(_("What"), grow=True)],
            self._cells,
            key=lambda decision: decision[0].id,
        )

    def body(self) -> ComposeResult:
        yield from (self._table, self._detail)

    def trail(self) -> Sequence[Words]:
        return self._trail

    def summary(self) -> Words:
        return _.plural("{n} ruling", "{n} rulings", len(self._table.items))

    def show(self, outcome: Outcome) -> None:
        def gather() -> tuple[list[Decision], dict[str, Doubt]]:
            made = decisions(outcome, self._wanted)
            # Every round's doubts include the year's.
            rounds = {own[0].round or 1 for own in made if own[0].doubt} & set(outcome.rounds)
            return made, {doubt.id: doubt for number in rounds for doubt in doubts_of(outcome, number)}

        def take(found: tuple[list[Decision], dict[str, Doubt]]) -> None:
            self._outcome, self._doubts = outcome, found[1]
            self._table.empty = _("No ruling is in force here. Esc goes back.")
            self._table.show(found[0])

        self.in_background(gather, take)

    def on_table_moved(self) -> None:
        decision, outcome = self._table.current, self._outcome
        self._detail.show(partial(self._rows, outcome, decision) if decision and outcome else None)

    def keys(self) -> Iterable[Key]:
        if not (decision := self._table.current):
            return
        yield Key("u", _("undo"), partial(take_back, self.desk, decision), _("Undo this ruling"))
        if self._outcome and self._outcome.station(decision[0].call):
            yield Key("enter", _("log"), partial(self._open_entry, decision[0]), _("See the whole log"))
        if self._detail.overflows:
            yield Key("space", _("more"), self._detail.turn)

    def _cells(self, decision: Decision) -> Sequence[Words]:
        assert self._outcome
        day, hour, *_zone = [*when_text(decision[0].at).split(), ""]
        return (f"{day[:5]} {hour}", decision[0].author, self._text(self._outcome, decision))

    def _open_entry(self, ruling: Ruling) -> None:
        verdict = _line_of(self.outcome, ruling)
        at = verdict.contact.n - 1 if verdict else None
        self.desk.perform("entry", call=ruling.call, line=at, round_number=ruling.round)

    def _text(self, outcome: Outcome, decision: Decision) -> str:
        first = decision[0]
        if first.kind == "keep" and (doubt := self._doubts.get(first.doubt)):
            name = outcome.rounds[doubt.round].round.name if doubt.round and len(outcome.rounds) > 1 else ""
            about = ", ".join(filter(None, (subject_text(doubt), name, str(KINDS[doubt.kind]))))
            return _("{doubt}: left as it is", doubt=about)
        text = ruling_text(first, outcome)
        return _("{ruling}, and {n} more", ruling=text, n=len(decision) - 1) if len(decision) > 1 else text

    def _rows(self, outcome: Outcome, decision: Decision, width: int, height: int) -> list[Content]:
        first = decision[0]
        rows = [
            *wrapped(ink(f"{self._text(outcome, decision)}.", "strong"), width),
            *wrapped(line(first.reason, ink(f" ({first.author}, {when_text(first.at)})", "faint")), width),
        ]
        if doubt := self._doubts.get(first.doubt):
            rows += doubt_rows(outcome, doubt, width, height - len(rows))
        elif first.round and (verdict := _line_of(outcome, first)):
            rows += Evidence(outcome.rounds[first.round]).of_line(verdict, width, height - len(rows))
        return rows


def _line_of(outcome: Outcome, ruling: Ruling) -> Verdict | None:
    round = outcome.rounds.get(ruling.round or 0)
    entry = round.entry(ruling.call) if round and ruling.line else None
    at = entry.log.position(ruling.line) if entry else None
    return entry.verdicts[at] if entry and at is not None else None

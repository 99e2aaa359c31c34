"""Where two keyings of a sheet differ, to be settled against the paper with one key each."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.outcome import Outcome
from transcription.double_keying import settling
from transcription.double_keying.comparing import (
    Difference,
    RowDifference,
    differences,
    further_keyings,
    half_done,
    unsettled,
)
from transcription.double_keying.states import paper_named
from transcription.double_keying.wording import place_text, sides_text, subject_text
from transcription.paper.folder import latest
from transcription.paper.model import PaperLog
from tui.envelopes import scans
from tui.envelopes.side_by_side import as_read, brief_sides, in_full
from tui.keys import Key
from tui.widgets.fields import TextField, Values
from tui.widgets.form import Form
from tui.widgets.ink import Note, Words, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

if TYPE_CHECKING:
    from tui.app import Desk

_ = Translator(__package__)


def open_differences(desk: "Desk", call: str = "") -> None:
    if call := call or next(iter(unsettled(desk.event, desk.round_number)), ""):
        desk.open(DifferencesScreen(call))
    else:
        desk.say(_("No log of this round has differences between its keyings."))


def _answers(difference: Difference) -> tuple[str, str]:
    if isinstance(difference, RowDifference) and not (pair := difference.pairs[0]).columns:
        there, absent = _("on the paper"), _("not on the paper")
        return (there, absent) if pair.first else (absent, there)
    return _("the first"), _("the second")


class DifferencesScreen(DeskScreen):
    DEFAULT_CSS = "DifferencesScreen #sides { border-top: solid $panel; padding: 0 1; height: 10; }"
    EXPLANATION = _.later(
        "Two volunteers keyed this log, and only where they differ is shown. Find the row on the paper, "
        "and press 1 if the paper says what the first keying says, or 2 if it says what the second does. "
        "If it says neither, press 3 and type it.\n\n"
        "Choose what the entrant wrote, even if it is wrong. That is why no other log is shown here.\n\n"
        "Rows that differ in one same way, as after a missed change of band, are settled together; "
        "S takes them one by one. U undoes the last settlement."
    )

    def __init__(self, call: str) -> None:
        super().__init__()
        self._call = call
        self._paper: PaperLog | None = None
        self._steps: list[str] = []  # a record of each settlement made here
        self._grouped = True
        columns = [Column(_("Where")), Column(_("What"), grow=True)]
        columns += [Column(f"1 {_('First')}", 17, grow=True), Column(f"2 {_('Second')}", 17, grow=True)]
        self._table: Table[Difference] = Table(columns, self._cells, key=lambda own: own.id)
        self._sides = Note(id="sides")

    def body(self) -> ComposeResult:
        yield self._table
        yield self._sides

    def trail(self) -> Sequence[Words]:
        return [self._call, _("Differences")]

    def summary(self) -> Words:
        count = len(self._table.items)
        return _.plural("{n} to settle", "{n} to settle", count) if count else ""

    @property
    def paper(self) -> PaperLog:
        known = self._paper or paper_named(self.event, self._call, self.desk.round_number)
        self._paper = latest(self.event, known)
        return self._paper

    def on_mount(self) -> None:
        self.desk.attempt(self._list)

    def show(self, outcome: Outcome) -> None:
        self._list()

    def _list(self) -> None:
        """Also called straight after each key, since the next one may come before the judging is done."""
        paper = self.paper
        self._table.empty = self._nothing_to_settle(paper)
        self._table.show(list(self._listed(paper)))

    def _listed(self, paper: PaperLog) -> Iterator[Difference]:
        for own in differences(paper, self.event.rulebook):
            yield from own.one_by_one() if isinstance(own, RowDifference) and not self._grouped else [own]

    def _nothing_to_settle(self, paper: PaperLog) -> str:
        if half_done(paper):
            return _("The second keying is not finished. The two are compared once it is.")
        if further_keyings(paper):
            return _("The two keyings agree: nothing is left to settle. Press Esc.")
        return _("Nothing is left to settle. To key this log a second time, press 2 on its envelope.")

    def _cells(self, difference: Difference) -> Sequence[Words]:
        paper, rulebook = self._paper, self.event.rulebook
        assert paper
        return (
            place_text(difference),
            subject_text(difference, paper, rulebook),
            *brief_sides(difference, paper, rulebook),
        )

    def on_table_moved(self) -> None:
        current = self._table.current
        self._sides.show(lines(in_full(self.event, self.paper, current)) if current else "")
        self.refresh_bars()

    def keys(self) -> Iterable[Key]:
        if current := self._table.current:
            settle = partial(self._settle, current)
            first, second = _answers(current)
            yield Key(
                "1",
                first,
                partial(settle, settling.FIRST),
                _("The paper says what the first keying says"),
            )
            yield Key(
                "2",
                second,
                partial(settle, settling.SECOND),
                _("The paper says what the second keying says"),
            )
            if isinstance(current, RowDifference) and len(current.pairs) > 1:
                yield Key("s", _("one by one"), self._regroup, _("Take these rows one by one"))
            else:
                yield Key(
                    "3", _("neither: type it"), partial(self._ask, current), _("Type what the paper says")
                )
                if not self._grouped:
                    yield Key("s", _("together"), self._regroup, _("Take like rows together"))
        if self._steps:
            yield Key("u", _("undo"), self._undo, _("Undo the last settlement"))
        if self._paper and self._paper.attachments:
            yield Key("v", _("view"), partial(scans.view_one, self.desk, self._paper), _("Open the scan"))

    def _regroup(self) -> None:
        self._grouped = not self._grouped
        self._list()

    def _settle(self, difference: Difference, side: settling.Side) -> None:
        place = place_text(difference)
        settling.settle(self.event, self.paper, difference, side)
        self._settled(
            _("Settled as in the second: {place}.", place=place)
            if side
            else _("Settled as in the first: {place}.", place=place)
        )

    def _settled(self, text: str) -> None:
        self._steps.append(self.event.journal.records[-1].id)
        self._list()
        self.desk.say(text, "good")

    def _undo(self) -> None:
        before = {own.id for own in self._table.items}
        if (record := self._steps[-1]) not in self.event.journal.undone:
            self.event.undo(record)
        self._steps.pop()
        self._list()
        self._table.go_to(next((at for at, own in enumerate(self._table.items) if own.id not in before), 0))

    def _ask(self, difference: Difference) -> None:
        event, paper, place = self.event, self.paper, place_text(difference)
        if isinstance(difference, RowDifference):
            hint = _("Correct it as the paper has it. Write ? for a character that cannot be read.")
            field = TextField("text", _("Row"), settling.row_text(event, paper, difference), hint=hint)
        else:
            field = TextField("text", difference.label, sides_text(difference, paper, event.rulebook)[0])

        def submit(values: Values) -> None:
            settling.settle_as_typed(event, paper, difference, values["text"])
            self._settled(_("Settled as typed: {place}.", place=place))

        preview = partial(self._reading, paper, difference) if isinstance(difference, RowDifference) else None
        self.desk.open(Form(_("What does the paper say?"), [field], submit, preview=preview))

    def _reading(self, paper: PaperLog, difference: RowDifference, values: Values) -> Words:
        return as_read(self.event, paper, difference, values["text"]) if values["text"] else ""

"""The history: who did what, when and why."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import ComposeResult

from scoring.language import Translator
from scoring.outcome import Outcome
from transcription.history.items import Item, history
from tui.disputes.filing import save_minutes
from tui.disputes.undoing import turn_over
from tui.keys import Key
from tui.widgets.chooser import Chooser, Option
from tui.widgets.dialog import Notice
from tui.widgets.ink import BAD, Note, Words, ink, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)


class HistoryScreen(DeskScreen):
    DEFAULT_CSS = "HistoryScreen #item { height: 6; padding: 0 1; border-top: solid $panel; }"
    OF_ROUND = False
    EXPLANATION = _.later(
        "Everything that has been done to this event, the latest first, with who did it and why. "
        "Times are in UTC.\n\n"
        "U undoes the step under the cursor, however old it is. Nothing is erased: the step stays here, "
        "marked ×, and U on it does it again.\n\n"
        "A writes the minutes, ready to sign."
    )

    def __init__(self, call: str = "") -> None:
        super().__init__()
        self._call, self._decisions = call, False
        self._detail = Note(id="item")
        self._table: Table[Item] = Table(
            [
                Column(width=1),
                Column(_("When (UTC)")),
                Column(_("Who"), width=10),
                Column(_("What"), grow=True),
            ],
            _cells,
            key=lambda item: item.records[0].id,
            empty=_("Nothing of that kind has been done yet."),
        )

    def body(self) -> ComposeResult:
        yield self._table
        yield self._detail

    def trail(self) -> Sequence[Words]:
        return [_("History"), *filter(None, [self._call, self._decisions and _("decisions")])]

    def show(self, outcome: Outcome) -> None:
        items = history(self.event, call=self._call)
        self._table.show([item for item in reversed(items) if item.is_decision or not self._decisions])

    def on_table_moved(self) -> None:
        item = self._table.current
        self._detail.show(_described(item) if item else " ")

    def keys(self) -> Iterable[Key]:
        if item := self._table.current:
            verb = _("do again") if item.undone else _("undo")
            yield Key("u", verb, partial(turn_over, self.desk, item.record, divisible=True))
            read = partial(self.desk.open, Notice(_("History"), _described(item)))
            yield Key("enter", _("read"), read, _("Read all of it"), footer=False)
        yield Key("a", _("minutes"), partial(save_minutes, self.desk), _("Write the minutes, ready to sign"))
        yield Key("d", _("everything") if self._decisions else _("only decisions"), self._switch)
        yield Key("e", _("station"), self._choose_station, _("Show one station's history"))

    def _switch(self) -> None:
        self._decisions = not self._decisions
        self.show(self.outcome)

    def _choose_station(self) -> None:
        def take(call: str) -> None:
            self._call = call
            self.show(self.outcome)

        stations = [Option(own.call, own.call, own.name) for own in self.outcome.stations.values()]
        self.desk.open(Chooser(_("Station"), [Option("", _("All")), *stations], take, current=self._call))


def _cells(item: Item) -> Sequence[Words]:
    day, hour, _zone = item.when.split()
    cells = (f"{day[:5]} {hour}", item.record.author, item.text)
    return (ink(BAD, "bad"), *(ink(cell, "faint") for cell in cells)) if item.undone else ("", *cells)


def _described(item: Item) -> Words:
    signature = f"{item.when} · {item.record.author} · {item.id}"
    return lines(
        [
            ink(_("UNDONE · {signature}", signature=signature), "warn")
            if item.undone
            else ink(signature, "faint"),
            f"{item.text}.",
            *([_("Reason: {reason}", reason=item.reason)] if item.reason else []),
            *item.details,
        ]
    )

"""What an import took in, repaired and refused, with whatever needs somebody at the top."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult

from scoring.language import Refusal, Translator
from scoring.records import Log
from transcription.event import Event
from transcription.intake import wording
from transcription.intake.account import Account, Taken
from transcription.intake.held import held_files
from transcription.intake.importing import place
from transcription.intake.versions import Versions
from transcription.intake.wording import Remark
from tui.intake.differences import compare
from tui.intake.questions import ask, choose_round
from tui.intake.receipts import save_all, show_receipt
from tui.keys import Key
from tui.widgets.dialog import Notice
from tui.widgets.ink import ALERT, BAD, GOOD, NEAR, Note, Tone, Words, ink, lines
from tui.widgets.screen import DeskScreen
from tui.widgets.table import Column, Table

_ = Translator(__package__)

# In the order in which they are listed.
_STATES: dict[str, tuple[str, Words, Tone]] = {
    "held": ("?", _.later("needs an answer"), "warn"),
    "refused": (BAD, _.later("refused"), "bad"),
    "warning": (ALERT, _.later("in, with warnings"), "warn"),
    "scan": (NEAR, _.later("to be keyed"), ""),
    "repaired": (GOOD, _.later("in, repaired"), "good"),
    "in": (GOOD, _.later("in"), "good"),
    "known": ("=", _.later("was in already"), "faint"),
    "passed": ("-", _.later("no log"), "faint"),
}
_MARKS = {"warning": f"{ALERT} ", "repaired": f"{GOOD} ", "plain": "    "}


class Item(NamedTuple):
    state: str
    source: str
    remarks: Sequence[Remark] = ()
    taken: Taken | None = None
    held: str = ""


def items_of(account: Account, event: Event) -> list[Item]:
    versions = wording.versions_for(account, event)
    items = [
        *(
            Item("held" if held else "refused", name, [Remark("warning", str(why))], held=held)
            for name, why, held in account.refusals
        ),
        *_logs(account.taken, event, versions),
        *(
            Item("scan", own.source, [Remark("warning", wording.attached_text(own, event))])
            for own in account.attached
        ),
        *(Item("known", own.source, wording.remarks(own, event, {}), own) for own in account.known),
        *(Item("passed", source) for source in account.passed_over),
    ]
    return _in_order(items)


def _logs(logs: list[Taken], event: Event, versions: dict[str, Versions]) -> Iterator[Item]:
    for taken in logs:
        remarks = wording.remarks(taken, event, versions)
        yield Item(remarks[0].level if remarks else "in", taken.source, remarks, taken)


def _in_order(items: list[Item]) -> list[Item]:
    return sorted(items, key=lambda item: list(_STATES).index(item.state))


class AccountScreen(DeskScreen):
    DEFAULT_CSS = """
    AccountScreen #summary { padding: 0 1; margin: 1 0; }
    AccountScreen #remarks { height: 40%; padding: 0 1; border-top: solid $faint; }
    """
    FOLLOWS_EVENT = False
    OF_ROUND = False
    EXPLANATION = _.later(
        "A row for each log or file, with those that need you at the top. Below the list is what was "
        "repaired in the chosen one, and what it lacks; the line numbers are the file's own.\n\n"
        "A repair leaves no doubt about what the entrant meant. A warning is worth a look. "
        "A refused file did not go in, and did not stop the others.\n\n"
        "Each log has a receipt, to send to its entrant."
    )

    def __init__(self, account: Account, items: list[Item]) -> None:
        super().__init__()
        self._account, self._items = account, items
        columns = [
            Column(_("File"), width=16, grow=True),
            Column(_("Station")),
            Column(_("Round"), optional=True),
            Column(_("Lines"), right=True),
            Column(_("Result"), width=20),
        ]
        self._table: Table[Item] = Table(columns, self._cells)

    def trail(self) -> Sequence[Words]:
        return [_("Import")]

    def body(self) -> ComposeResult:
        yield Note(id="summary")
        yield self._table
        yield Note(id="remarks")

    def on_mount(self) -> None:
        self._fill()
        self._table.focus()

    def _fill(self) -> None:
        self.query_one("#summary", Note).show(" ".join(wording.summary(self._account)), "strong")
        self._table.show(self._items, 0)

    def _cells(self, item: Item) -> Sequence[Words]:
        mark, words, tone = _STATES[item.state]
        taken = item.taken
        about = (
            (taken.call, wording.round_name(self.event, taken.round), taken.lines) if taken else ("", "", "")
        )
        return (item.source, *about, ink(f"{mark} {words}", tone))

    def _told(self, item: Item) -> Words:
        heading = [ink(wording.title(item.taken, self.event), "strong")] if item.taken else []
        said = [
            ink(_MARKS[level] + text, "faint" if level == "repaired" else "") for level, text in item.remarks
        ]
        return lines([*heading, *said] or [_("It came along with a log, and is none itself.")])

    def on_table_moved(self) -> None:
        if item := self._table.current:
            self.query_one("#remarks", Note).show(self._told(item))

    def keys(self) -> Iterable[Key]:
        item = self._table.current
        if item and item.held:
            yield Key("enter", _("answer"), partial(self._answer, item), _("Say what the file leaves open"))
        elif item and item.taken and item.taken.round is None:
            yield Key("enter", _("give it a round"), partial(self._ask_round, item, item.taken))
        elif item and item.state == "scan":
            yield Key("enter", _("envelopes"), partial(self.desk.perform, "envelopes"))
        elif item:
            yield Key("enter", _("read all"), lambda: self.desk.open(Notice(item.source, self._told(item))))
        if item and (taken := item.taken):
            if taken.resent:
                yield Key("d", _("differences"), lambda: compare(self.desk, self._logs([taken])[0]))
            yield Key("a", _("receipt"), lambda: show_receipt(self.desk, self._logs([taken])[0]))
        if logs := [*self._account.taken, *self._account.known]:
            saving = _("Save all the receipts, to send them")
            yield Key("g", _("receipts"), lambda: save_all(self.desk, self._logs(logs)), saving)
        yield Key("i", _("import more"), self._again, footer=False)

    def _logs(self, taken: Iterable[Taken]) -> list[Log]:
        ids = {own.log for own in taken}
        if logs := [log for log in self.event.logs if log.id in ids]:
            return logs
        raise Refusal(_("That import has been undone."))

    def _answer(self, item: Item) -> None:
        def answered(account: Account) -> None:
            self._account.take(account, instead_of=item.held)
            self._items = _in_order(
                [*items_of(account, self.event), *(own for own in self._items if own.held != item.held)]
            )
            self._fill()

        for held in held_files(self.event):
            if held.file == item.held:
                ask(self.desk, held, answered)

    def _ask_round(self, item: Item, taken: Taken) -> None:
        def give(number: int) -> None:
            place(self.event, placed := taken._replace(round=number))
            self._account.taken = [placed if own == taken else own for own in self._account.taken]
            now = _logs([placed], self.event, {})
            self._items = _in_order([*now, *(own for own in self._items if own is not item)])
            self._fill()

        choose_round(self.desk, self._told(item), give)

    def _again(self) -> None:
        self.close()
        self.desk.perform("import")
